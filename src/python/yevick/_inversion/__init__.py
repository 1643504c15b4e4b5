"""The pair potential from a measured g(r) or S(q). Only `yevick.invert` and its result are public.

An inversion is a fit whose potential is a penalised cubic spline. It uses the model of a
measurement, the derivatives and the correction by simulation of yevick._measurement. The penalty is
a Gaussian prior on the spline's third differences. The result is averaged over the prior's
strength, its decay with r and its cut-off, with their marginal likelihoods as the weights. That is
how Bayesian statistics weighs the quality of a fit against its freedom.
paper/sections/inversion.tex has the equations.

Start reading at `inverted` in options.py. The other modules, in the order in which it uses them:

    shape        takes a first look at the curve, to find where g rises
    spline       places the knots, and turns coefficients into a potential for the solver
    inverter     runs the Gauss-Newton iteration
    bridge       allows for the closure's own error
    posterior    solves the linear problem of each step, and weighs the penalties
    band         computes the error of u
    diagnostics  warns of a curve or a density that cannot be trusted
    result, plot hold and draw the answer
"""
