"""Tells a misfit that the closure itself explains from a wrong model.

Good data are more precise than any closure, so the tests of the residuals fail on them even if the
model is right. The size of the misfit then decides.
"""

import numpy as np

from yevick._arguments import Array
from yevick._measurement.curve import Curve
from yevick._measurement.least_squares import LeastSquaresResult
from yevick._measurement.noise import informative_points, systematic_part

# These limits on `relative_misfit` are empirical. `./reproduce benchmark fit_bias` shows how right
# and wrong models of simulated fluids fall on either side of them.
_LIMIT_FOR_HARD_DISCS = 0.03
_LIMIT_FOR_SOFT_PARTICLES = 0.075
_LIMIT_PER_PEAK_HEIGHT = 0.035  # towards freezing, the limit grows with the peak's height above 1
# Below this packing fraction, the error of a closure falls as the square of the density.
_DILUTE = 0.3
_LIMIT_AFTER_CORRECTION = 0.012
# In a simulated curve, up to this fraction of the noise's variance is shared by neighbouring bins.
_SHARED_NOISE = 0.5
_SMALLEST_FORM_FACTOR = 0.01  # by which an intensity is divided, since a form factor has zeros


def _structure(data: Curve, fit: LeastSquaresResult) -> tuple[Array, Array]:
    """The fitted curve and that of an ideal gas, both without the background."""
    ideal = fit.model.scale * fit.model.form_factor(data.quantity, data.x)
    return fit.theory - fit.model.background, ideal


def relative_misfit(data: Curve, fit: LeastSquaresResult) -> float:
    """The norm of the residuals without their noise, over that of g - 1 or S - 1."""
    used = informative_points(data, fit.theory)
    fitted, ideal = _structure(data, fit)
    # An intensity is divided by its form factor, which would hide all but the first peak of S.
    unit = np.maximum(ideal + abs(fit.model.background), _SMALLEST_FORM_FACTOR * ideal.max() or 1)
    misfit = np.sqrt(max(systematic_part(((fit.theory - data.y) / unit)[used]), 0))
    return float(misfit / (np.linalg.norm(((fitted - ideal) / unit)[used]) or 1))


def is_exact(fit: LeastSquaresResult) -> bool:
    """Whether the theory is the real fluid, but for the noise of a simulation."""
    theory = fit.model.theory
    return bool(fit.model.corrections) or (theory.is_hard_disc and theory.closure == "rhnc")


def explains_misfit(data: Curve, fit: LeastSquaresResult) -> bool:
    """Whether the misfit is within the known error of the closure, if that is a good one."""
    model = fit.model
    if is_exact(fit):
        residuals = fit.residuals[informative_points(data, fit.theory)]
        is_noise = systematic_part(residuals) < _SHARED_NOISE * fit.chi_squared
        return is_noise or relative_misfit(data, fit) < _LIMIT_AFTER_CORRECTION
    if model.theory.is_hard_disc and model.theory.closure != "hnc":
        limit, crowding = _LIMIT_FOR_HARD_DISCS, model.packing_fraction
    elif model.theory.closure in (None, "mhnc", "rhnc"):
        limit, crowding = _LIMIT_FOR_SOFT_PARTICLES, model.fluid.closure_parameter
    else:
        return False
    fitted, ideal = _structure(data, fit)
    peak = np.max(fitted / np.maximum(ideal, _SMALLEST_FORM_FACTOR * ideal.max()))
    limit = max(limit * min(crowding / _DILUTE, 1) ** 2, _LIMIT_PER_PEAK_HEIGHT * (peak - 1))
    return bool(relative_misfit(data, fit) < limit)


def expected_biases(data: Curve, fit: LeastSquaresResult) -> str:
    """In words, how far the closure's error may have moved each parameter of the fluid.

    The fit has absorbed a part of that error, and left the rest in its residuals. The two parts are
    taken to be equally large, which in simulated fluids is nearly always an upper bound.
    """
    left = systematic_part(fit.residuals[informative_points(data, fit.theory)])
    deviations = np.sqrt(
        np.diag(fit.covariance()) * max(left, fit.chi_squared / len(fit.residuals))
    )
    return ", ".join(
        f"{p.error(fit.model[p.name], deviation):.2g} in {p.name.replace('_', ' ')}"
        for p, deviation in zip(fit.parameters, deviations, strict=True)
        if p.name not in ("scale", "background")
    )
