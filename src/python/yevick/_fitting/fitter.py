"""The steps of a fit, from the grid search to the standard errors and the warnings."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import compress, count

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import option
from yevick._core import ConvergenceError
from yevick._fitting import diagnostics, search, uncertainty
from yevick._measurement import bin_conventions, noise
from yevick._measurement.bin_conventions import RARE_PENALTY, BinConvention, convention_of
from yevick._measurement.closure_correction import ClosureCorrection, measure_correction
from yevick._measurement.curve import Curve
from yevick._measurement.flaws import rough_image_size
from yevick._measurement.least_squares import LeastSquaresResult, Residuals
from yevick._measurement.model import Model
from yevick._measurement.parameters import Transform
from yevick._measurement.progress import Progress
from yevick._measurement.stages import droop
from yevick._measurement.theory import NO_SOLUTION

# The tuned constants of this file are empirical.

# Tolerances of the solver. The coarse one locates the minimum, several times faster.
_COARSE_TOLERANCE = 3e-3
_FINE_TOLERANCE = 1e-4
# A solver's error that is this many times below the noise moves no parameter significantly.
_NOISE_OVER_TOLERANCE = 30

# The most evaluations of the residuals in each pass of least squares.
_COARSE_EVALUATIONS = 15
_REFINING_EVALUATIONS = 21
_FINAL_EVALUATIONS = 100

# A coarse fit is refined if its chi-squared is within a factor of the best fit's. The second best
# gets the wider margin, since it may win once the weights have been estimated.
_RUNNER_UP_FACTOR = 20
_CONTENDER_FACTOR = 1.5

# A bin convention whose score exceeds the best by this is ruled out, at three standard deviations.
_RULED_OUT_SCORE = 9

# In particle sizes. A fit cannot start from no blur, where the curve does not respond to it.
_INITIAL_BLUR = 0.03

# The diameter is redundant if the other parameters reproduce its effect to this relative accuracy.
_REDUNDANCY_TOLERANCE = 2e-3
# A redundant diameter within this range suggests data in reduced units, so it is held at 1.
_REDUCED_UNITS = (0.1, 10)
# It is moved there in steps of at most this in its logarithm, each followed by a short fit.
_LOG_DIAMETER_STEP = 0.2
_EVALUATIONS_PER_STEP = 3

# A simulation corrects the closure at its own state. If the fit then moves, about this fraction of
# the move remains as a bias, which is added to the error.
_REMAINING_BIAS = 0.1
# An earlier simulation is still of use if the fit is within this many errors of its state.
_SETTLED_ERRORS = 5

# Keeps the variance positive when the theory matches the data exactly.
_TINY_VARIANCE = 1e-300

Guess = Callable[[Model, Model], Model | None]


@dataclass(frozen=True)
class BestFit:
    """The winning model, with the standard error of each parameter and of the density."""

    model: Model
    theory: Array  # the model's values at the measured points
    errors: dict[str, float]  # without the parameters that are held
    reduced_chi_squared: float
    warnings: list[str]


class Fitter:
    """One fit of the free parameters of a model.

    Between the steps, a list of `fits` holds one fit for each bin convention, the best first.
    """

    def __init__(self, data: Curve, sampling: str, progress: Progress) -> None:
        self.measured = data
        self.data = data  # with the noise of a simulation in its errors, once there is one
        self.progress, self.curves = progress, count(1)
        self.penalties = bin_conventions.penalties(data, sampling)
        self.weights = noise.initial_weights(data)
        self.warnings: list[str] = []
        self.fits: list[LeastSquaresResult] = []
        self.correction: ClosureCorrection | None = None

    def run(self, model: Model, guess: Guess, given_diameter: float | None) -> BestFit:
        """Fits `model`. `guess` may give one more start, from it and the best of the search."""
        self._require_enough_data(model)
        starts = self._search_for_starts(model, guess)
        starts = self._hold_diameter_if_redundant(starts, given_diameter)

        fits = self._fit_under_each_convention(starts)
        self._estimate_weights(fits[0])

        fits = self._refine_contenders(fits, self._final_tolerance(model, fits[0]))
        self._estimate_weights(fits[0])  # again, since the coarse fit may not have converged

        self.fits = self._converge(fits)
        return self._assess(self.fits)

    def corrected(self, best: BestFit, rounds: int, seed: int) -> BestFit:
        """Repeats the fit `rounds` times, each time with the closure corrected by a simulation."""
        for n in range(1, rounds + 1):
            correction = measure_correction(
                best.model, self.measured, seed, n, rounds, self.progress
            )
            if self.correction and _has_settled(best, self.correction.model):
                correction = correction.pooled_with(self.correction)
            self._add_noise_of(correction, best.model)
            starts = [replace(fit.model, corrections=(correction.mean,)) for fit in self.fits]
            self.fits = self._fit_and_rank(starts, _FINAL_EVALUATIONS)
            self._estimate_weights(self.fits[0])
            self.fits, self.correction = self._converge(self.fits), correction
            best = self._assess(self.fits)
        return _with_remaining_bias(best, self.correction) if self.correction else best

    def _add_noise_of(self, correction: ClosureCorrection, model: Model) -> None:
        """If the points have no errors, the residuals show this noise together with theirs."""
        if self.measured.error is not None:
            simulated = np.linalg.norm(correction.noise(model, self.measured), axis=0)
            self.data = replace(self.measured, error=np.hypot(self.measured.error, simulated))
            self.weights = noise.initial_weights(self.data)

    def _count_curve(self) -> None:
        self.progress(f"{next(self.curves)} curves tried")

    def _require_enough_data(self, model: Model) -> None:
        if np.count_nonzero(self.data.y) <= len(model.free) + 1 or not np.ptp(self.data.y):
            raise ValueError(
                f"a fit needs more than {len(model.free) + 1} values that vary; give more points"
            )

    def _search_for_starts(self, model: Model, guess: Guess) -> list[Model]:
        likeliest = min(self.penalties, key=self.penalties.__getitem__)
        model = replace(model, bins=likeliest.bins)
        if not model.stays_monodisperse_py:  # that case is fast at any tolerance
            model = replace(model, tolerance=max(model.tolerance or 0, _COARSE_TOLERANCE))
        side = rough_image_size(self.data) if "image_size" in model.free else np.inf
        level = replace(self.data, y=self.data.y / droop(self.data.x, side))
        starts = search.starting_models(level, self.weights, replace(model, resolution=None))
        if given := guess(model, starts[0]):
            starts.append(given)
        starts = [replace(start, resolution=model.resolution, image_size=side) for start in starts]
        if "blur" in model.free:
            return [replace(start, blur=_INITIAL_BLUR * start.size) for start in starts]
        return starts

    def _hold_diameter_if_redundant(self, starts: list[Model], given: float | None) -> list[Model]:
        """Fixes the diameter if the other parameters can make up for any change in it.

        For an inverse power law, for example, a change of diameter is a change of strength.
        """
        model = replace(starts[0], tolerance=_FINE_TOLERANCE)
        if "diameter" not in model.free or not model.potential or model.theory.has_core:
            return starts
        exponents = self._exponents_that_mimic_diameter(model)
        if exponents is None:
            return starts

        in_reduced_units = _REDUCED_UNITS[0] < model.diameter < _REDUCED_UNITS[1]
        held = given or (1 if in_reduced_units else model.diameter)
        model = replace(model.holding("diameter"), tolerance=starts[0].tolerance)
        # Move the diameter to `held` in steps, along the valley of chi-squared, which may bend.
        steps = int(abs(np.log(held / model.diameter)) / _LOG_DIAMETER_STEP) + 1
        ratio = (held / model.diameter) ** (1 / steps)
        for step in range(steps):
            if step > 0:
                model = self._fit_and_rank([model], _EVALUATIONS_PER_STEP)[0].model
            values = {name: model[name] * ratio**-power for name, power in exponents.items()}
            model = model.with_values(values | {"diameter": model.diameter * ratio})
        self.warnings.append(
            f"diameter and {', '.join(model.potential)} cannot be told apart by these data, so "
            f"the diameter is held at {held:.6g}"
            + ("" if given else f"; give yours with {option('diameter')}")
        )
        return [replace(model, diameter=held)]

    def _exponents_that_mimic_diameter(self, model: Model) -> dict[str, float] | None:
        """Exponents p such that scaling each parameter by s**p acts as scaling the diameter by s.

        They come from a linear regression among the columns of the Jacobian with respect to the
        parameters' logarithms. Returns None if there are no such exponents.
        """
        others = [name for name in ("packing_fraction", *model.potential) if name in model.free]
        model = replace(model, free=("diameter", *others))
        residuals = Residuals(self.data, self.weights, model, self._count_curve)
        jacobian = residuals.jacobian(residuals.initial)
        for column, parameter in zip(jacobian.T, residuals.parameters, strict=True):
            if parameter.transform is Transform.LINEAR:
                column *= model[parameter.name] / parameter.unit
        of_diameter, of_others = jacobian[:, 0], jacobian[:, 1:]
        exponents = np.linalg.lstsq(of_others, of_diameter, rcond=None)[0]
        unexplained = np.linalg.norm(of_others @ exponents - of_diameter)
        if unexplained > _REDUNDANCY_TOLERANCE * np.linalg.norm(of_diameter):
            return None
        return dict(zip(others, exponents.tolist(), strict=True))

    def _fit_under_each_convention(self, starts: list[Model]) -> list[LeastSquaresResult]:
        candidates = [
            bin_conventions.with_convention(start, self.data, convention)
            for convention in self.penalties
            for start in starts
        ]
        return self._fit_and_rank(candidates, _COARSE_EVALUATIONS)

    def _estimate_weights(self, fit: LeastSquaresResult) -> None:
        """If the points have no errors, infers their weights from the residuals of `fit`."""
        if self.data.error is None:
            unweighted_jacobian = fit.jacobian / self.weights[:, None]
            self.weights = noise.estimated_weights(self.data, fit.theory, unweighted_jacobian)
            if fit.model.prior_density:  # which competes with the points, so their scale matters
                residuals = (fit.theory - self.data.y) * self.weights
                variance = self._variance(replace(fit, residuals=residuals, prior=fit.prior[:0]))
                self.weights /= np.sqrt(variance)

    def _final_tolerance(self, model: Model, fit: LeastSquaresResult) -> float | None:
        """The user's tolerance, or one that suits the noise. None is the solver's default."""
        if model.tolerance:
            return model.tolerance
        if model.stays_monodisperse_py:
            return None
        used = noise.informative_points(self.data, fit.theory) & (fit.theory != 0)
        relative_noise = np.median(abs(self.data.y[used] / fit.theory[used] - 1))
        tolerance = relative_noise / _NOISE_OVER_TOLERANCE
        return float(np.clip(tolerance, _FINE_TOLERANCE, _COARSE_TOLERANCE))

    def _refine_contenders(
        self, fits: list[LeastSquaresResult], tolerance: float | None
    ) -> list[LeastSquaresResult]:
        """Drops the conventions that are far behind, and fits the rest at the final tolerance."""
        contenders = []
        for rank, fit in enumerate(fits):
            factor = _RUNNER_UP_FACTOR if rank < 2 else _CONTENDER_FACTOR
            if fit.chi_squared <= factor * fits[0].chi_squared:
                contenders.append(replace(fit.model, tolerance=tolerance))
        return self._fit_and_rank(contenders, _REFINING_EVALUATIONS)

    def _converge(self, fits: list[LeastSquaresResult]) -> list[LeastSquaresResult]:
        """Restarts the fits if the weights have changed, or if one has not converged.

        The optimiser's steps become tiny when contact lies on the edge of a bin, where chi-squared
        has a kink. A restart resets their size.
        """
        if self.data.error is not None and all(fit.converged for fit in fits):
            return fits
        return self._fit_and_rank([fit.model for fit in fits], _FINAL_EVALUATIONS)

    def _assess(self, fits: list[LeastSquaresResult]) -> BestFit:
        """Gives the best fit its standard errors and its warnings."""
        best, variance = fits[0], self._variance(fits[0])
        samples = self.correction.noise(best.model, self.data) if self.correction else None
        covariance = self._covariance(best, samples)
        diagnostics.require_determined(self.data, best, covariance)
        poor_fit = diagnostics.poor_fit_warnings(self.data, self.weights, best)
        excess_scores = np.array(
            [self._score(f, variance) - self._score(best, variance) for f in fits]
        )

        # Shifting x absorbs a part of any systematic error, so a poor fit is weak evidence for a
        # rare convention. Drop the rare ones, unless all the usual ones are far behind.
        usual = [self.penalties[convention_of(fit.model)] < RARE_PENALTY for fit in fits]
        if poor_fit and not all(usual) and (excess_scores[usual] < 2 * RARE_PENALTY).any():
            return self._assess(list(compress(fits, usual)))

        errors = uncertainty.model_averaged_errors(
            fits, [self._covariance(fit, samples) for fit in fits], excess_scores
        )
        if self.data.count and not (best.model.held_density or self.data.count.particles_in_box):
            errors["missed_fraction"] = uncertainty.error_of_missed(
                self.data, self.weights, best, covariance
            )
        plausible = compress((fit.model for fit in fits), excess_scores < _RULED_OUT_SCORE)
        rival = next((model for model in plausible if model.bins != best.model.bins), None)
        return BestFit(
            best.model,
            best.theory,
            errors,
            self._reduced_chi_squared(best),
            self.warnings
            + bin_conventions.convention_warnings(self.data, best.model, rival)
            + poor_fit
            + diagnostics.correlation_warnings(best, covariance),
        )

    def _covariance(self, fit: LeastSquaresResult, noise_samples: Array | None) -> Array:
        if self.data.samples is not None:
            hidden = uncertainty.errors_of_disc_model(self.data, fit.model)
            simulated = hidden[:0] if noise_samples is None else noise_samples
            samples = np.vstack([self.data.samples, hidden, simulated])
            moves = uncertainty.refitted(fit, samples * self.weights)
            return np.asarray(moves.T @ moves * self._variance(fit))
        covariance = fit.covariance() * self._variance(fit)
        if noise_samples is None:
            return covariance
        return uncertainty.widened_for_correlation(covariance, fit, noise_samples)

    def _fit_and_rank(self, starts: list[Model], max_evaluations: int) -> list[LeastSquaresResult]:
        """Fits from each start. Returns the best fit of each bin convention, by rising score."""
        best: dict[BinConvention, LeastSquaresResult] = {}
        for start in starts:
            try:
                residuals = Residuals(self.data, self.weights, start, self._count_curve)
            except NO_SOLUTION:  # as at a given state that is too dense
                continue
            fit = residuals.minimise(max_evaluations)
            previous = best.get(convention_of(start))
            if fit and (not previous or fit.chi_squared < previous.chi_squared):
                best[convention_of(start)] = fit
        if not best:
            raise ConvergenceError(
                f"the theory has no solution near these data; use another {option('closure')}"
            )
        variance = min(map(self._variance, best.values()))
        return sorted(best.values(), key=lambda fit: self._score(fit, variance))

    def _score(self, fit: LeastSquaresResult, variance: float) -> float:
        """Chi-squared plus the penalty of the bin convention. Lower is better."""
        return fit.chi_squared / variance + self.penalties.get(convention_of(fit.model), 0)

    def _variance(self, fit: LeastSquaresResult) -> float:
        """The variance of a weighted residual. Given errors may be scaled up, but never down."""
        lowest = _TINY_VARIANCE if self.data.error is None else 1
        return max(self._reduced_chi_squared(fit), lowest)

    def _reduced_chi_squared(self, fit: LeastSquaresResult) -> float:
        points = noise.informative_points(self.data, fit.theory).sum()
        return fit.chi_squared / max(points - len(fit.parameters), 1)


def _has_settled(best: BestFit, simulated: Model) -> bool:
    return all(
        abs(best.model[name] - simulated[name]) <= _SETTLED_ERRORS * best.errors[name]
        for name in best.model.free
    )


def _with_remaining_bias(best: BestFit, correction: ClosureCorrection) -> BestFit:
    """Widens the errors for the distance between the fitted state and the simulated one."""
    errors = dict(best.errors)
    for name in errors.keys() - {"scale", "background", "blur", "image_size", "missed_fraction"}:
        move = best.model[name] - correction.model[name]
        errors[name] = float(np.hypot(errors[name], _REMAINING_BIAS * move))
    return replace(best, errors=errors, warnings=best.warnings + correction.warnings)
