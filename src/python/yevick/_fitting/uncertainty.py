"""The standard errors of the fitted parameters, and of the quantities that follow from them."""

from dataclasses import replace

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._measurement.curve import Curve
from yevick._measurement.least_squares import LeastSquaresResult
from yevick._measurement.model import Model
from yevick._measurement.theory import Theory
from yevick._resolved import Resolved

# Empirical. A bin convention that is less probable than this does not widen the errors.
_NEGLIGIBLE_PROBABILITY = 1e-3

# Empirical. A wider spread of sizes shows as a misfit, and this tolerance is below a film's noise.
_LARGEST_HIDDEN_SPREAD, _ROUGH_TOLERANCE = 0.06, 1e-3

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
    gradient = _gradient(fit, name)
    return float(np.sqrt(abs(gradient @ covariance @ gradient)))


def _gradient(fit: LeastSquaresResult, name: str) -> Array:
    model = fit.model
    stepped = ({p.name: p.value(p.coordinate(model[p.name]) + _STEP)} for p in fit.parameters)
    return np.array([(model.with_values(step)[name] - model[name]) / _STEP for step in stepped])


def refitted(fit: LeastSquaresResult, noise: Array) -> Array:
    """[eq:refit] How far each sample of the weighted noise moves the coordinates, to first order.

    A last row is for the error of a prior. The covariance is the sum of the rows' outer products.
    """
    return np.asarray(np.vstack([noise @ fit.jacobian, fit.prior[:, :-1]]) @ fit.covariance())


def errors_of_disc_model(data: Curve, model: Model) -> Array:
    """Further samples of noise, for what a model of hard discs leaves out of a film.

    A part of a fitted blur may be a spread of sizes. Both soften the wall alike, but the spread
    also damps the far peaks, as a lower density would. Its share is taken as uniform from 0 to 1.
    If the spread is modelled, the closure is Percus-Yevick, whose error is known for one size.
    """
    eta, spread = model.packing_fraction, model.polydispersity or 2 * model.blur / model.size
    if not (spread and model.theory.is_hard_disc) or model.theory.species.is_mixture:
        return np.empty((0, len(data.x)))
    spread, weight = min(spread, _LARGEST_HIDDEN_SPREAD), 1.0
    theory, real = (Theory(Resolved({"density": 0.0, "closure": name})) for name in ("py", "rhnc"))
    plain = Model(theory, eta, model.diameter, blur=spread * model.size / 2, ring_averaged=True)
    if model.polydispersity:
        plain = replace(plain, packing_fraction=min(eta, _core.densest_real_discs))
        other = replace(plain, theory=real)
    else:
        other, weight = replace(plain, blur=0, polydispersity=spread), 1 / np.sqrt(3)
    change = replace(other, tolerance=_ROUGH_TOLERANCE).predict(data) - plain.predict(data)
    return np.asarray(weight * change[None])


def error_of_missed(
    data: Curve, weights: Array, fit: LeastSquaresResult, covariance: Array
) -> float:
    """Of the fraction of the particles that were not counted.

    If the window is crowded for a while, the fitted density rises together with the counted one.
    """
    assert data.count and data.samples is not None
    gradient = _gradient(fit, "density") / fit.model.density
    moves = (refitted(fit, data.samples * weights) @ gradient)[: len(data.samples)]
    rest = max(float(gradient @ covariance @ gradient - moves @ moves), 0)
    return float(np.sqrt(np.sum((moves - data.count.samples) ** 2) + rest))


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
