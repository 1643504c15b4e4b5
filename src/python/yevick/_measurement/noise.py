"""The weights of the points: their inverse errors, which are estimated if the data have none."""

import numpy as np
from numpy.typing import NDArray

from yevick._arguments import Array
from yevick._measurement.curve import Curve

# Empirical. Below this fraction of the peak of g, a bin holds a few counts at most.
_NEARLY_EMPTY = 0.01
# Empirical. The number of points in the moving average of an intensity.
_WINDOW = 5
# Empirical, in units of deviance. It favours counting noise for g, which is usually a histogram.
_HISTOGRAM_PREFERENCE = 3

# These keep variances and the arguments of logarithms positive.
_MIN_RELATIVE_LEVEL = 1e-12
_TINY = 1e-300


def initial_weights(data: Curve) -> Array:
    """The weights before there is a fit whose residuals show the noise."""
    if data.error is not None:
        return 1 / data.error
    if data.quantity != "intensity":
        return np.ones_like(data.y)
    # An intensity falls by decades, and its noise falls with it.
    padded = np.pad(abs(data.y), _WINDOW // 2, "edge")
    return 1 / np.convolve(padded, np.ones(_WINDOW) / _WINDOW, "valid")


def informative_points(data: Curve, theory: Array) -> NDArray[np.bool_]:
    """Which points count as degrees of freedom. Empty bins in the core match any state."""
    if data.quantity != "gr":
        return np.ones(len(theory), bool)
    threshold = _NEARLY_EMPTY * abs(theory).max()
    data_threshold = threshold if data.error is None else 0
    return np.asarray((abs(theory) > threshold) | (abs(data.y) > data_threshold))


def systematic_part(residuals: Array) -> float:
    """How much of chi-squared is not noise. Neighbours share a systematic error, but not noise."""
    return float(residuals[1:] @ residuals[:-1])


def estimated_weights(data: Curve, theory: Array, jacobian: Array) -> Array:
    """Weights from an average of noise models, each weighted by its restricted likelihood (REML).

    REML allows for the noise that a fit with this unweighted `jacobian` absorbs. Without that, the
    few points near the peak, which the fit follows closely, would make any noise look uniform.
    """
    used = informative_points(data, theory)
    degrees_of_freedom = max(used.sum() - jacobian.shape[1], 1)
    variances, deviances = [], []  # a deviance is -2 log(likelihood), up to a constant
    for shape in _variance_shapes(data, theory):
        weights = shape[used] ** -0.5
        basis, triangle = np.linalg.qr(jacobian[used] * weights[:, None])
        residuals = (data.y - theory)[used] * weights
        unexplained = residuals - basis @ (basis.T @ residuals)
        amplitude = np.sum(unexplained**2) / degrees_of_freedom + _TINY
        log_determinant = 2 * np.log(abs(np.diag(triangle)) + _TINY).sum()
        deviances.append(
            np.log(shape[used]).sum() + log_determinant + degrees_of_freedom * np.log(amplitude)
        )
        variances.append(amplitude * shape)
    if data.quantity == "gr":
        deviances[0] -= _HISTOGRAM_PREFERENCE  # the first shape is that of a histogram
    likelihoods = np.exp((min(deviances) - np.array(deviances)) / 2)
    variance = likelihoods @ np.array(variances)
    return np.asarray(np.sqrt(np.median(variance) / variance))


def _variance_shapes(data: Curve, theory: Array) -> list[Array]:
    """The variance of each point under each noise model, up to a factor."""
    peak = abs(theory).max() or 1  # a bad fit may put every point in the core
    floor = _NEARLY_EMPTY if data.quantity == "gr" else _MIN_RELATIVE_LEVEL
    level = np.maximum(abs(theory), floor * peak)
    # The number of pairs, or of wave vectors, in a ring grows with its radius.
    radius = np.maximum(data.x, data.x[-1] / len(data.x))
    return [
        level / radius,  # counting noise, averaged over a ring
        np.ones_like(level),  # uniform noise
        level**2,  # relative noise
        level,  # counting noise
        level**2 / radius,  # relative noise, averaged over a ring
    ]
