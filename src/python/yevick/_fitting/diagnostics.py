"""Whether a fit can be trusted: tests of its residuals, and of its covariance."""

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._catalogue import for_files, option
from yevick._core import ConvergenceError
from yevick._fitting import closure_error, remedies
from yevick._measurement.curve import Curve
from yevick._measurement.least_squares import LeastSquaresResult
from yevick._measurement.noise import informative_points, systematic_part
from yevick._measurement.parameters import Parameter, Transform

# Each test has a false-alarm rate of about 1 in 2000. For a Gaussian, that is a z-score of 3.3.
_Z_THRESHOLD = 3.3

# The other constants of this file are empirical.

# Two of the tests need a higher threshold.
_AUTOCORRELATION_Z_THRESHOLD = _Z_THRESHOLD + 0.4
_EXTRA_PARAMETER_Z_THRESHOLD = _Z_THRESHOLD + 0.7
# Relative residuals below this are of the size of the numerical error, and are not tested.
_NEGLIGIBLE_RESIDUALS = 3e-4
# Relative residuals above this are too large for noise. The peaks of a lattice give such residuals.
_GROSS_RESIDUALS = 0.6
# The bins of a film are correlated, so it is tested only if its reduced chi-squared exceeds this.
_FILM_CHI_SQUARED = 1.8
# A point that makes up more than this fraction of chi-squared is an outlier.
_OUTLIER_FRACTION = 0.5
# An extra parameter is advised if it removes this fraction of the systematic part of chi-squared.
_EXPLAINED_FRACTION = 0.4
# If it removes less than this, it may only be mimicking the error of the closure.
_FULLY_EXPLAINED_FRACTION = 0.8
# How far from 1 a curve may level off before its normalisation is blamed for a fit.
_POOR_FIT_PLATEAU_TOLERANCE = 0.2
_FAILED_FIT_PLATEAU_TOLERANCE = 0.1

# A parameter is uncertain if its error exceeds this fraction of its value. One that can be zero
# must also have an error above the second fraction of its unit.
_LARGE_RELATIVE_ERROR = 0.25
_LARGE_ERROR_IN_UNITS = 0.05
# Two parameters cannot be told apart if one is uncertain and their correlation reaches this.
_STRONG_CORRELATION = 0.9

# A fit fails if the relative error of the diameter reaches this.
_UNDETERMINED_DIAMETER = 0.5
# A parameter within this relative distance of a bound has run into it.
_AT_BOUND = 1e-5
# The diameter may normally double. An upper bound below this multiple of its start shows that it
# was confined between two measured points.
_CONFINED_DIAMETER = 1.9


def poor_fit_warnings(data: Curve, weights: Array, fit: LeastSquaresResult) -> list[str]:
    """One warning, with the evidence and a remedy, if the residuals are not just noise."""
    residuals = fit.residuals[informative_points(data, fit.theory)]
    if np.linalg.norm(residuals) < _NEGLIGIBLE_RESIDUALS * np.linalg.norm(fit.theory * weights):
        return []
    if fit.model.theory.closure == "rhnc" and _is_at_end_of_table(fit, margin=1e-3):
        return [
            f"the fit is poor: it has stopped at the end of the table of rhnc, a packing fraction "
            f"of {_core.densest_real_discs}; use {option('closure', 'mhnc')} with "
            f"{option('refine', '1')}"
        ]
    degrees_of_freedom = len(residuals) - len(fit.parameters)
    if data.samples is not None and fit.chi_squared < _FILM_CHI_SQUARED * degrees_of_freedom:
        return []

    evidence = _chi_squared_test(data, fit, degrees_of_freedom)
    serial_correlation = _runs_test(residuals) or _autocorrelation_test(residuals)
    evidence += serial_correlation
    reduction, extension_advice = remedies.best_extension(data, weights, fit)
    extension_helps = _extra_parameter_test(fit, reduction, degrees_of_freedom)
    evidence = (evidence or extension_helps) + _gross_deviation_test(data, fit)
    if not evidence:
        return []

    worst = int(np.argmax(abs(fit.residuals)))
    has_outlier = fit.residuals[worst] ** 2 > _OUTLIER_FRACTION * fit.chi_squared
    is_systematic = bool(serial_correlation or extension_helps)
    explained = reduction / max(systematic_part(residuals), 1e-300) if extension_helps else 0
    # Check the shape first: if it is wrong, the linear estimate of `reduction` means nothing.
    if not has_outlier and (
        advice := remedies.shape_advice(data, fit, _POOR_FIT_PLATEAU_TOLERANCE)
    ):
        remedy = advice
    elif (
        is_systematic
        and not has_outlier
        and explained < _FULLY_EXPLAINED_FRACTION
        and closure_error.explains_misfit(data, fit)
    ):
        rival = extension_advice if explained >= _EXPLAINED_FRACTION else ""
        return [] if closure_error.is_exact(fit) else [_closure_warning(data, fit, rival)]
    elif explained >= _EXPLAINED_FRACTION:
        remedy = extension_advice
        if (
            option("fit_blur") in remedy or option("fit_polydispersity") in remedy
        ):  # both mimic other causes
            remedy += f"; failing that, {remedies.model_advice(data, fit)}"
    elif has_outlier:
        remedy = (
            f"the point at {data.x[worst]:.4g} stands out: correct it, or avoid it with "
            f"{option('range')}"
        )
    elif is_systematic or data.error is None:
        remedy = f"{remedies.model_advice(data, fit)}, or leave a part out with {option('range')}"
    else:
        remedy = "the errors of the points may be too small, and the printed ones allow for that"
    remedy = remedies.with_advice_on_holding(remedy, fit)
    return [f"the fit is poor, so its errors mean little: {', and '.join(evidence)}; {remedy}"]


def _is_at_end_of_table(fit: LeastSquaresResult, margin: float) -> bool:
    """Whether the discs, or those of the reference, are about as dense as rhnc can have them."""
    model = fit.model
    eta = model.packing_fraction if model.theory.is_hard_disc else model.fluid.closure_parameter
    return bool(eta > _core.densest_real_discs - margin)


def _closure_warning(data: Curve, fit: LeastSquaresResult, rival: str) -> str:
    biases, theory = closure_error.expected_biases(data, fit), fit.model.theory
    nearer = ""
    is_pure = not (theory.species.is_mixture or fit.model.polydispersity)
    if is_pure and theory.closure != "rhnc" and not _is_at_end_of_table(fit, margin=0.01):
        effect = "removes" if theory.is_hard_disc else "lessens"
        nearer = f"{option('closure', 'rhnc')} {effect} that error at once, and "
    return (
        "the closure limits this fit: the data are more precise than the theory, and the misfit of "
        f"{closure_error.relative_misfit(data, fit):.1%} is within its known error; "
        + f"expect a bias of up to about {biases}, which the printed errors leave out; "
        * bool(biases)
        + f"{nearer}{option('refine', '1')} removes that error by simulation"
        + f"; if a misfit remains, {rival}" * bool(rival)
    )


# Each test returns a list with its finding in words, or an empty list if the fit passes.


def _chi_squared_test(data: Curve, fit: LeastSquaresResult, degrees_of_freedom: int) -> list[str]:
    """The cube root of a reduced chi-squared is nearly Gaussian (Wilson and Hilferty)."""
    count = max(degrees_of_freedom, 1)
    reduced, variance = fit.chi_squared / count, 2 / (9 * count)
    if data.error is not None and np.cbrt(reduced) > 1 - variance + _Z_THRESHOLD * variance**0.5:
        return [f"its reduced chi-squared is {reduced:.3g}"]
    return []


def _runs_test(residuals: Array) -> list[str]:
    """Independent noise changes sign at half of the steps, with a binomial distribution."""
    changes = np.count_nonzero(np.diff(residuals > 0))
    expected = (len(residuals) - 1) / 2
    if changes < expected - _Z_THRESHOLD * np.sqrt(expected / 2):
        return [f"its residuals have {changes} changes of sign, where noise has {expected:.0f}"]
    return []


def _autocorrelation_test(residuals: Array) -> list[str]:
    """For n values of independent noise, the lag-1 autocorrelation is 0 +- 1/sqrt(n)."""
    correlation = systematic_part(residuals) / float(residuals @ residuals)
    if correlation > _AUTOCORRELATION_Z_THRESHOLD / np.sqrt(len(residuals)):
        return [f"neighbouring residuals have a correlation of {correlation:.2f}"]
    return []


def _extra_parameter_test(
    fit: LeastSquaresResult, reduction: float, degrees_of_freedom: int
) -> list[str]:
    """An F-test of the `reduction` of chi-squared that one more parameter would bring."""
    remaining_variance = (fit.chi_squared - reduction) / degrees_of_freedom
    if reduction > remaining_variance * _EXTRA_PARAMETER_Z_THRESHOLD**2:
        fraction = reduction / fit.chi_squared
        return [f"one more parameter would lower its chi-squared by {fraction:.0%}"]
    return []


def _gross_deviation_test(data: Curve, fit: LeastSquaresResult) -> list[str]:
    """Without given errors, sharp peaks can pass the other tests as noise."""
    deviation = float(np.linalg.norm(data.y - fit.theory) / np.linalg.norm(data.y))
    if data.error is None and deviation > _GROSS_RESIDUALS:
        return [f"it misses the curve by {deviation:.0%}"]
    return []


def correlation_warnings(fit: LeastSquaresResult, covariance: Array) -> list[str]:
    """One warning, if two parameters are strongly correlated and one of them is uncertain."""
    deviations = np.sqrt(np.diag(covariance))
    correlation = abs(covariance / np.outer(deviations, deviations)) - np.eye(len(deviations))
    uncertain = [
        _is_uncertain(parameter, fit.model[parameter.name], deviation)
        for parameter, deviation in zip(fit.parameters, deviations, strict=True)
    ]
    correlation *= np.logical_or.outer(uncertain, uncertain)
    if correlation.max(initial=0) < _STRONG_CORRELATION:
        return []
    first, second = (
        fit.names[n] for n in np.unravel_index(correlation.argmax(), correlation.shape)
    )
    optional = [name for name in (second, first) if name not in ("packing_fraction", "diameter")]
    remedy = f"leave out {remedies.option_that_fits(optional[0])}, or " if optional else ""
    if {first, second} == {"blur", "polydispersity"}:  # without the blur, the other is too large
        remedy = f"give the {option('polydispersity')} that you know in place of fitting it, or "
    if len(optional) < 2:
        remedy = f"fix what you know with {option('hold')}, or {remedy}"
    return [
        f"{first} and {second} cannot be told apart by these data (their correlation is "
        f"{correlation.max():.3f}); {remedy}measure over a wider range"
    ]


def _is_uncertain(parameter: Parameter, value: float, deviation: float) -> bool:
    if parameter.name in ("background", "image_size"):  # often near 0 and near infinity
        return False
    error = parameter.error(value, deviation)
    can_be_zero = parameter.transform is not Transform.LOGARITHM
    floor = _LARGE_ERROR_IN_UNITS * parameter.unit if can_be_zero else 0
    return error > _LARGE_RELATIVE_ERROR * abs(value) and error > floor


def require_determined(data: Curve, fit: LeastSquaresResult, covariance: Array) -> None:
    """Raises unless the fit converged within its bounds, and determines the diameter."""
    shape_advice = remedies.shape_advice(data, fit, _FAILED_FIT_PLATEAU_TOLERANCE)
    remedy = (
        shape_advice
        or f"check {option('quantity')}{for_files(' and --columns')}, or "
        f"{remedies.model_advice(data, fit)}"
    )
    remedy = remedies.with_advice_on_holding(remedy, fit)
    if not fit.converged:
        raise ConvergenceError(f"the fit did not converge; {remedy}")
    for parameter, deviation in zip(fit.parameters, np.sqrt(np.diag(covariance)), strict=True):
        is_contact = parameter.name in ("diameter", "core")
        if is_contact and parameter.high < _CONFINED_DIAMETER * parameter.unit:
            continue  # the two points on either side of contact determine it
        if parameter.name == "diameter" and not deviation < _UNDETERMINED_DIAMETER:
            correlated = [] if shape_advice else correlation_warnings(fit, covariance)
            reason = correlated[0] if correlated else remedy
            raise ConvergenceError(f"the data do not determine a fit: {reason}")
        value = fit.model[parameter.name]
        if _is_at_bound(parameter, value):
            bound = f"{parameter.name.replace('_', ' ')} {value:.3g}"
            raise ConvergenceError(f"the fit ran into {bound}, the end of its range; {remedy}")


def _is_at_bound(parameter: Parameter, value: float) -> bool:
    """A blur or a polydispersity of zero is a valid result, so those lower bounds do not count."""
    if parameter.transform is Transform.INVERSE:  # so is an image too large for its edges to show
        return value <= parameter.low * (1 + _AT_BOUND)
    if value >= parameter.high * (1 - _AT_BOUND):
        return True
    return parameter.transform is Transform.LOGARITHM and value <= parameter.low * (1 + _AT_BOUND)
