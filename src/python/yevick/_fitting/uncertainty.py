"""The standard errors of the fitted parameters, and of the quantities that follow from them."""

import numpy as np

from yevick._arguments import Array
from yevick._measurement.least_squares import LeastSquaresResult

# Empirical. A bin convention that is less probable than this does not widen the errors.
_NEGLIGIBLE_PROBABILITY = 1e-3

_STEP = 1e-6  # of a coordinate, for the gradient of a quantity that follows from the parameters


def model_averaged_errors(
    fits: list[LeastSquaresResult], covariances: list[Array], excess_scores: Array
) -> dict[str, float]:
    """The errors of the first fit, widened to cover other bin conventions that fit about as well.

    Each fit adds its squared error and its squared distance from the first, weighted by its
    probability, which is proportional to exp(-excess / 2). The excess is how far its score, the
    penalised chi-squared, lies above that of the first fit.
    """
    likelihoods = np.exp(-excess_scores / 2)
    probabilities = (likelihoods / likelihoods.sum()).tolist()
    errors = [standard_errors(*pair) for pair in zip(fits, covariances, strict=True)]
    mean_squares = dict.fromkeys(errors[0], 0.0)
    for fit, its_errors, probability in zip(fits, errors, probabilities, strict=True):
        if probability > _NEGLIGIBLE_PROBABILITY:
            for name, error in its_errors.items():
                distance = fit.model[name] - fits[0].model[name]
                mean_squares[name] += probability * (error**2 + distance**2)
    return {name: float(np.sqrt(square)) for name, square in mean_squares.items()}


def standard_errors(fit: LeastSquaresResult, covariance: Array) -> dict[str, float]:
    """The errors of one fit. None exceeds half of its parameter's allowed range."""
    errors = {name: _propagated(fit, covariance, name) for name in ("packing_fraction", "density")}
    deviations = np.sqrt(np.diag(covariance)).tolist()
    for parameter, deviation in zip(fit.parameters, deviations, strict=True):
        error = parameter.error(fit.model[parameter.name], deviation)
        errors[parameter.name] = min(error, (parameter.high - parameter.low) / 2)
    return errors


def _propagated(fit: LeastSquaresResult, covariance: Array, name: str) -> float:
    """The error of a quantity that follows from the parameters, by linear propagation."""
    model = fit.model
    stepped = ({p.name: p.value(p.coordinate(model[p.name]) + _STEP)} for p in fit.parameters)
    gradient = np.array([model.with_values(step)[name] - model[name] for step in stepped]) / _STEP
    return float(np.sqrt(abs(gradient @ covariance @ gradient)))


def widened_for_correlation(covariance: Array, fit: LeastSquaresResult, noise: Array) -> Array:
    """The `covariance` for independent points, widened for noise that is correlated as `noise` is.

    In a histogram of pairs, a fluctuation of the whole structure moves many bins together. The rows
    of `noise` are samples of that, from a simulation. Scaled to unit variance at each point, they
    are sent through the linearised fit, and their scatter is compared with that of white noise.
    """
    sizes = np.linalg.norm(noise, axis=0)
    samples = noise / np.where(sizes > 0, sizes, np.inf)
    gain = fit.covariance() @ fit.jacobian.T  # from the residuals to the coordinates
    correlated, white = ((samples @ gain.T) ** 2).sum(axis=0), (gain**2).sum(axis=1)
    factors = np.sqrt(np.maximum(correlated / np.maximum(white, np.finfo(float).tiny), 1))
    return np.asarray(covariance * np.outer(factors, factors))
