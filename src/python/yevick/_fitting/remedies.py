"""What to advise when a fit is poor or fails: correct the curve, or extend the model."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import OPTIONS, for_files, option
from yevick._measurement import flaws
from yevick._measurement.curve import Curve, levels_off, plateau, tail
from yevick._measurement.least_squares import LeastSquaresResult
from yevick._measurement.stages import droop
from yevick._measurement.theory import NO_SOLUTION

# The constants of this file are empirical. They choose the advice, and move no fitted value.

# A curve that never falls and ends above this is taken for a running integral.
_RUNNING_INTEGRAL_END = 2
# A curve oscillates about 0 if its plateau is below this fraction of its deepest negative value.
_ZERO_PLATEAU = 0.2
# Pairs of a distance from 1 and the digits with which a plateau beyond it is printed; else 4.
_PLATEAU_DIGITS = ((0.06, 2), (0.006, 3))

# The trial changes of the model, by which the effect of an extra parameter is estimated.
_TRIAL_CHANGE = 0.1  # of the scale, the background, or a parameter of the potential
_TRIAL_STATE_CHANGE = 0.01  # of a held density or diameter
_TRIAL_BLURS = (0.02, 0.06)  # in particle sizes
_TRIAL_POLYDISPERSITIES = (0.04, 0.1)
# Every extension is named that brings at least this fraction of the best reduction of chi-squared.
_COMPARABLE_REDUCTION = 0.75


def option_that_fits(name: str) -> str:
    name = "edges" if name == "image_size" else name
    has_own_option = f"fit_{name}" in OPTIONS and name != "potential"
    return option(f"fit_{name}") if has_own_option else option("fit_potential", name)


def shape_advice(data: Curve, fit: LeastSquaresResult, plateau_tolerance: float) -> str:
    """The cause and remedy if the curve does not level off at 1 as g and S do, or else empty."""
    y, level = data.y, plateau(data.y)
    if data.quantity == "intensity":
        return ""
    if (np.diff(y) >= 0).all() and y[-1] > _RUNNING_INTEGRAL_END:
        return "the curve only grows, as a running integral does: pick another" + for_files(
            " with --columns"
        )
    if abs(level) < -_ZERO_PLATEAU * y.min():
        return "the curve oscillates about 0, as g - 1 or S - 1 does: add 1 to it"
    if data.quantity == "sq" and not levels_off(y):
        return f"the curve falls, as with a form factor: try {option('quantity', 'intensity')}"
    level_data = replace(data, y=y / droop(data.x, fit.model.image_size))
    if flaw := flaws.of_shape(level_data):
        return flaw
    level = plateau(level_data.y)
    oscillation = float(np.std(tail(y)))
    if abs(level - 1) < max(plateau_tolerance, oscillation) or "scale" in fit.names:
        return ""
    return _scale_advice(level)


def _scale_advice(level: float) -> str:
    digits = next((n for distance, n in _PLATEAU_DIGITS if abs(level - 1) > distance), 4)
    return f"the curve levels off near {level:.{digits}g}, not 1: try {option('fit_scale')}"


def model_advice(data: Curve, fit: LeastSquaresResult) -> str:
    """What to try when the residuals point to no particular cause."""
    theory = fit.model.theory
    if data.quantity == "intensity" and theory.scatterer in ("disc", "sphere"):
        causes = ["try " + option("scatterer", "sphere" if theory.scatterer == "disc" else "disc")]
        if "scatterer_size" not in fit.names:
            causes.insert(
                0, f"if only a part of each particle scatters, give {option('fit_scatterer_size')}"
            )
        if theory.scatterer == "sphere" and not fit.model.qz:
            causes.insert(0, f"at grazing incidence, give {option('qz')}")
        return "; ".join(causes)
    if data.quantity == "sq" and "scale" in fit.names and "background" not in fit.names:
        return f"try {option('fit_background')}"
    if fit.model.polydispersity:  # the other closures and potentials are for one size only
        return f"try another {option('distribution')}, or one size with a {option('potential')}"
    is_best = fit.model.corrections or (
        theory.closure in (None, "mhnc", "rhnc") and not theory.is_hard_disc_py
    )
    advice = (
        f"try another {option('potential')}"
        if is_best
        else f"try {option('closure', 'mhnc')}, or another {option('potential')}"
    )
    if theory.has_absolute_lengths:
        return f"check that the curve's unit of length is {theory.length_unit}, or {advice}"
    return advice


def with_advice_on_holding(remedy: str, fit: LeastSquaresResult) -> str:
    """A wrong held value can spoil a fit in any way, so it is always named as a possible cause."""
    if not _held_by_choice(fit) or option("hold") in remedy:
        return remedy
    return f"{remedy}; check too what is held, by a fit without {option('hold')}" + (
        f" or with a {option('density_error')}" * bool(fit.model.held_density)
    )


def best_extension(data: Curve, weights: Array, fit: LeastSquaresResult) -> tuple[float, str]:
    """The most that an extra parameter would lower chi-squared, and the advice to fit it."""
    reductions: dict[str, float] = {}
    potential = fit.model.theory.parameters | fit.model.potential
    model = replace(fit.model, potential=potential)
    for values, advice in _trial_changes(data, fit):
        if values.keys() & fit.names:
            continue
        try:
            change = model.with_values(values).predict(data) - fit.theory
        except NO_SOLUTION:  # the solver does not cover this state
            continue
        reversible = not values.keys() & {"blur", "polydispersity", "image_size", "qz"}
        reduction = _linear_reduction(fit, weights * change, reversible)
        reductions[advice] = max(reductions.get(advice, 0), reduction)
    best = max(reductions.values(), default=0)
    ranked = sorted(reductions, key=lambda advice: -reductions[advice])
    comparable = [advice for advice in ranked if reductions[advice] >= _COMPARABLE_REDUCTION * best]
    return best, ", or ".join(comparable)


def _trial_changes(data: Curve, fit: LeastSquaresResult) -> Iterator[tuple[dict[str, float], str]]:
    """New values for parameters of the model, each with the advice to give if they help."""
    model = fit.model
    level = plateau(data.y) / (plateau(fit.theory) or 1)
    yield {"scale": 1 + _TRIAL_CHANGE}, _scale_advice(level)
    if data.quantity == "sq":
        yield (
            {"background": _TRIAL_CHANGE},
            f"there may be a background: try {option('fit_background')}",
        )
        yield (
            {"scale": 1 - _TRIAL_CHANGE, "background": _TRIAL_CHANGE},
            f"S - 1 may be scaled: try {option('fit_scale')} with {option('fit_background')}",
        )
    if data.quantity == "gr" and not data.count:
        yield {"image_size": data.x[-1] / _TRIAL_CHANGE}, flaws.edges_advice()
    if data.quantity == "intensity":
        yield from _trial_scatterers(data, fit)
    else:
        for blur in _TRIAL_BLURS:
            yield (
                {"blur": blur * model.size},
                f"the positions may have errors: try {option('fit_blur')}",
            )
    if model.theory.is_hard_disc_py:
        for increase in _TRIAL_POLYDISPERSITIES:
            yield (
                {"polydispersity": model.polydispersity + increase},
                f"the particles may be polydisperse: try {option('fit_polydispersity')}",
            )
    for name in _held_by_choice(fit):
        field = "held_density" if name == "density" else name
        advice = f"the {name.replace('_', ' ')} may be off: leave it out of {option('hold')}"
        advice += f", or give its error with {option('density_error')}" * (name == "density")
        yield {field: (1 + _TRIAL_STATE_CHANGE) * model[name]}, advice
    for name, value in _parameters_to_suggest(fit).items():
        yield (
            {name: (1 + _TRIAL_CHANGE) * value},
            f"{name} may be off: try {option_that_fits(name)}",
        )


def _trial_scatterers(
    data: Curve, fit: LeastSquaresResult
) -> Iterator[tuple[dict[str, float], str]]:
    """Another form factor changes the misfit in so many ways that the advice names all causes."""
    model, advice = fit.model, model_advice(data, fit)
    if model.theory.scatterer in ("disc", "sphere"):
        yield {"scatterer_size": (1 - _TRIAL_CHANGE) * model.scatterer_size}, advice
    if model.theory.scatterer == "sphere" and not model.qz:
        yield {"qz": 1 / model.size}, advice


def _held_by_choice(fit: LeastSquaresResult) -> list[str]:
    state = "density" if fit.model.held_density else "packing_fraction"
    names = [state] if fit.model.theory.has_absolute_lengths else [state, "diameter"]
    return [name for name in names if name not in fit.names]


def _parameters_to_suggest(fit: LeastSquaresResult) -> dict[str, float]:
    """The potential's parameters, without one that would only repeat the effect of another."""
    theory = fit.model.theory
    parameters = dict(theory.parameters)
    if theory.has_strength_factor and len(parameters) > 1:
        del parameters["strength"]
        if theory.is_named and "strength" in fit.names:
            parameters.pop("epsilon", None)
    return parameters


def _linear_reduction(fit: LeastSquaresResult, change: Array, reversible: bool) -> float:
    """How far the best multiple of `change` lowers chi-squared, in a linear model (a score test).

    Only the part of `change` that the free parameters cannot reproduce counts. The multiple may be
    negative only if the change is `reversible`.
    """
    basis = np.linalg.qr(fit.jacobian)[0]
    orthogonal = change - basis @ (basis.T @ change)
    projection = -float(orthogonal @ fit.residuals)
    if orthogonal.any() and (reversible or projection > 0):
        return projection**2 / float(orthogonal @ orthogonal)
    return 0
