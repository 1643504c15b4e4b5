"""The Levenberg-Marquardt method with a trust region, within bounds.

SciPy has such a method, but loading it takes three times as long as a whole fit.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from yevick._arguments import Array

# The usual thresholds for the achieved fall of the sum of squares, over the predicted one.
_POOR_STEP, _GOOD_STEP = 0.25, 0.75
# The dampings to try in turn, over the largest singular value of the Jacobian.
_DAMPINGS = np.r_[0, np.geomspace(1e-6, 1e6, 41)]


class Minimum(NamedTuple):
    x: Array
    residuals: Array
    jacobian: Array
    converged: bool


class Stopping(NamedTuple):
    step: float  # relative to x
    fall: float  # of the sum of squares, relative to itself
    evaluations: int


def minimise(
    residuals_at: Callable[[Array], Array],
    jacobian_at: Callable[[Array], Array],
    x: Array,
    bounds: tuple[Array, Array],
    radius: float,
    stop: Stopping,
) -> Minimum:
    """No coordinate moves by more than `radius` at first. Residuals of NaN shorten the step."""
    residuals, jacobian, converged = residuals_at(x), jacobian_at(x), False
    for _ in range(stop.evaluations - 1):
        step = _step_within(radius, jacobian, residuals, bounds[0] - x, bounds[1] - x)
        length, cost = float(abs(step).max()), float(residuals @ residuals)
        predicted = cost - float(np.sum((residuals + jacobian @ step) ** 2))
        if predicted <= 0:
            return Minimum(x, residuals, jacobian, True)
        moved = np.clip(x + step, *bounds)
        trial = residuals_at(moved)
        fall = float(np.nan_to_num(cost - trial @ trial, nan=-np.inf))
        if fall < _POOR_STEP * predicted:
            radius = length / 4
        elif fall > _GOOD_STEP * predicted:
            radius = max(radius, 2 * length)
        has_levelled = _POOR_STEP * predicted < fall < stop.fall * cost
        is_short = length < stop.step * (stop.step + float(np.linalg.norm(x)))
        if fall > 0:
            x, residuals, jacobian = moved, trial, jacobian_at(moved)
        if converged := has_levelled or is_short:
            break
    return Minimum(x, residuals, jacobian, converged)


def _step_within(
    radius: float, jacobian: Array, residuals: Array, low: Array, high: Array
) -> Array:
    """The least damped step that stays in the trust region."""
    gradient = jacobian.T @ residuals
    free = ~(((low >= 0) & (gradient > 0)) | ((high <= 0) & (gradient < 0)))
    step = np.zeros_like(gradient)
    # A coordinate that meets its bound on the way stays there, and the others are solved for again.
    while free.any():
        left, sizes, right = np.linalg.svd(jacobian[:, free], full_matrices=False)
        if not sizes[0]:
            break
        projections = -(residuals + jacobian[:, ~free] @ step[~free]) @ left
        squares = sizes**2 + (np.maximum(_DAMPINGS[:, None], 1e-14) * sizes[0]) ** 2
        targets = (projections * sizes / squares) @ right
        fits = abs(targets).max(axis=1) <= radius
        target = targets[np.argmax(fits)] if fits.any() else 0 * targets[0]
        change = target - step[free]
        limits = np.where(change > 0, high[free], low[free])
        parts = np.divide(
            limits - step[free], change, np.full_like(change, np.inf), where=change != 0
        )
        step[free] += min(parts.min(), 1) * change
        if parts.min() >= 1:
            break
        stopped = np.flatnonzero(free)[parts.argmin()]
        step[stopped], free[stopped] = limits[parts.argmin()], False
    return step
