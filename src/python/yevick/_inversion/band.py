"""The standard error of u: from the noise, from the choice of the penalty, and from the closure."""

import numpy as np

from yevick._arguments import Array
from yevick._inversion.inverter import Estimate
from yevick._inversion.spline import Spline

# Empirical. Inside the wall nothing is measured, and the error is this fraction of the rise of u.
_EXTRAPOLATION = 0.5
# Empirical, in kT. A spline rounds off a kink, such as that at a cut-off, by about this much.
_FINEST = 2e-3


def error_of_u(spline: Spline, estimate: Estimate) -> Array:
    count = len(spline.names)
    covariance = estimate.posterior.covariance
    statistical = ((spline.basis @ covariance[:count, :count]) * spline.basis).sum(axis=1)
    u = spline.u(estimate.coefficients)
    unseen = (u - np.interp(spline.onset, spline.r, u)) * (spline.r < spline.onset)
    return np.asarray(np.sqrt(abs(statistical) + _FINEST**2 + (_EXTRAPOLATION * unseen) ** 2))


def other_parameters(estimate: Estimate) -> dict[str, float]:
    """The fitted scale, blur, image size and density, with their errors."""
    columns: dict[str, float] = {}
    deviations = np.sqrt(np.diag(estimate.posterior.covariance))
    for parameter, deviation in zip(estimate.parameters, deviations.tolist(), strict=True):
        if (name := parameter.name) in ("scale", "blur", "image_size"):
            value = estimate.model[name]
            columns |= {name: value, f"{name}_error": parameter.error(value, deviation)}
        elif name == "packing_fraction":
            columns["density_error"] = estimate.model.density * deviation
    return columns
