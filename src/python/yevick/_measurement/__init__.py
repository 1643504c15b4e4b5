"""The model of a measurement, on which both the fit and the inversion build. None of it is public.

The curve is a radial distribution function g(r), a structure factor S(q) or a scattered intensity
I(q). Three terms recur. `x` is r or q. A `Model` is a `Theory` (the potential and the closure) with
a value for each parameter; an array named `theory` holds its values at the measured points. The
optimiser varies a parameter's "coordinate": its logarithm, its square or itself, scaled to order 1.

    curve               cleans the measured points
    flaws               tells from the shape of g what went wrong in measuring it
    options             has those that say how the curve was measured
    theory, species     solve the fluid, and give its response to a change of the potential
    model               predicts the measurement by a chain of stages; start here
    stages              blurs, smears and bins a curve
    bin_conventions     lists what x may mean: a bin's centre, or one of its edges
    noise               weights the points, and estimates their noise if they have no errors
    parameters          gives each free parameter its bounds and its coordinate
    least_squares       gives the residuals, and minimises chi-squared from one start
    trust_region        is the optimiser
    closure_correction  measures the closure's error by simulation, so that it can be added back
"""
