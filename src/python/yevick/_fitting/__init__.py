"""Fits of the theory to a measured curve. Only `yevick.fit` and its result are public.

The method is weighted nonlinear least squares on the model of yevick._measurement, started from the
best states of a grid search. The standard errors come from the Jacobian at the minimum, and tests
of the residuals tell whether they can be trusted.

Start reading at `Fitter.run` in fitter.py, which calls the steps. The other modules, in the order
in which a fit uses them:

    options        turns the options into a model; has the entry points `fitted` and `compared`
    search         finds starting values on a grid
    uncertainty    computes the standard errors
    diagnostics    tests the goodness of fit, and whether the parameters are determined
    closure_error  tells the closure's own error from a wrong model
    remedies       works out what to advise when a test fails
    result, plot   hold and draw the answer
"""
