"""The Gauss-Newton iteration of an inversion, and the two loops around it.

One loop finds the closure's parameter that the fitted potential itself asks for. The other corrects
the closure by simulation.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import option
from yevick._core import ConvergenceError
from yevick._inversion.bridge import REMAINING_FRACTION, Whitening
from yevick._inversion.posterior import Posterior, posterior
from yevick._inversion.spline import INTERVALS
from yevick._measurement import noise
from yevick._measurement.closure_correction import ClosureCorrection, measure_correction
from yevick._measurement.curve import Curve, scatter_of
from yevick._measurement.least_squares import Residuals
from yevick._measurement.model import Gaussian, Model
from yevick._measurement.parameters import Parameter
from yevick._measurement.progress import Progress
from yevick._measurement.theory import NO_SOLUTION

# The constants of this file are empirical.

# No point counts as more accurate than this. It is above the solver's error.
_ERROR_FLOOR = 1e-3

_TYPICAL_FREEDOM = 12  # the effective number of parameters

_MAX_STEPS = 40
_MAX_HALVINGS = 8
# Beyond the wall, no step changes u by more than this many kT. The solver is slow to give up on a
# wild potential.
_LARGEST_STEP, _FIRST_LIMITED = 1.5, INTERVALS // 3
# If the data ask for S(0) < 0, u grows without end, and the iteration is stopped here.
_LOWEST_S0 = 2e-3
# The iteration ends when a step would change chi-squared by less than this.
_SMALL_STEP = 1
# A step is taken if it brings this fraction of the predicted fall of chi-squared, less some slack.
_SUFFICIENT_FALL = 0.3
_SLACK = 3

# For the logarithm of the closure's parameter, in the secant method.
_MAX_SECANT_STEPS = 6
_LARGEST_SECANT_STEP = 0.06
_SECANT_TOLERANCE = 2e-3
_FIRST_SLOPE = -2  # of the mismatch; plain iteration has -1, and overshoots


@dataclass(frozen=True)
class Estimate:
    """A model that the iteration has reached, with the linear problem around it."""

    model: Model
    theory: Array
    noise: Array  # theory - data, without the part that the closure's error explains
    error: Array  # of the points, scaled up if the residuals show that they are too small
    parameters: list[Parameter]
    posterior: Posterior
    converged: bool
    whitened: Callable[[Array], Array]  # takes a change of the curve to units of independent noise
    jacobian: Array  # of the whitened curve

    def response_to(self, values: dict[str, float], data: Curve) -> tuple[Array, float]:
        """For a change of the model that the fit held: what a new fit would make of it.

        Returns the move of the coefficients, and by how many standard errors the data favour it.
        """
        change = self.whitened(self.model.with_values(values).predict(data) - self.theory)
        projection = self.jacobian.T @ change
        move = -self.posterior.covariance @ projection
        unexplained = np.sqrt(max(float(change @ change + projection @ move), 1))
        evidence = change @ self.whitened(data.y - self.theory) / unexplained
        return move[: len(self.coefficients)], float(evidence)

    @property
    def coefficients(self) -> Array:
        return np.array([self.model[name] for name in self.model.theory.parameters])


class Inverter:
    """One inversion. `priors` has those of the free parameters that follow the B-splines."""

    def __init__(
        self,
        data: Curve,
        priors: list[Gaussian],
        bridge_error: Array,
        cutoff: int | None,
        progress: Progress,
    ) -> None:
        self.data, self.priors, self.cutoff = data, priors, cutoff
        self.bridge_error = bridge_error
        self.progress, self.steps = progress, count(1)
        given = data.error if data.error is not None else np.full_like(data.y, scatter_of(data.y))
        self.measured_error = self.error = np.hypot(given, _ERROR_FLOOR)
        self.correction: ClosureCorrection | None = None
        # The modes of the noise that bins share, in units of the errors.
        samples = np.empty((0, len(data.y))) if data.samples is None else data.samples
        self.shared_noise = self.film_noise = (samples / self.error).T

    def run(self, start: Model) -> Estimate:
        estimate = self._fit(start)
        if self.data.error is None:
            self._estimate_errors(estimate)
            estimate = self._fit(estimate.model)
        if start.potential.get("closure_parameter"):
            estimate = self._with_consistent_closure(estimate)
        return estimate

    def corrected(self, estimate: Estimate, rounds: int, seed: int) -> Estimate:
        """Repeats the fit `rounds` times, each time with the closure corrected by a simulation.

        The potential moves so little that all rounds measure the same correction, and are averaged.
        """
        if not rounds:
            return estimate
        plain, self.bridge_error = estimate, REMAINING_FRACTION * self.bridge_error
        for n in range(1, rounds + 1):
            correction = measure_correction(
                estimate.model, self.data, seed, n, rounds, self.progress
            )
            self.correction = (
                correction.pooled_with(self.correction) if self.correction else correction
            )
            samples = self.correction.noise(estimate.model, self.data)
            simulated = np.linalg.norm(samples, axis=0)
            # The peaks of a fluid fluctuate together, in the data as in the simulation.
            modes = (samples / np.where(simulated > 0, simulated, np.inf)).T
            self.shared_noise = np.c_[self.film_noise, modes]
            self.error = np.hypot(self.measured_error, simulated)
            estimate = self._fit(replace(estimate.model, corrections=(self.correction.mean,)))
        return self._blended(plain, estimate)

    def _blended(self, plain: Estimate, refined: Estimate) -> Estimate:
        """The mean of the two, each weighted by its inverse variance.

        A simulation trades the closure's error for noise, which a dense fluid amplifies. So it gets
        its full weight only if it has made the potential far more certain.
        """
        before, after = (e.posterior.covariance for e in (plain, refined))
        variances = [np.diag(each)[_FIRST_LIMITED:INTERVALS].sum() for each in (before, after)]
        share = variances[1] / sum(variances)  # of the plain estimate
        values = {
            n: share * plain.model[n] + (1 - share) * refined.model[n] for n in plain.model.free
        }
        model = refined.model.with_values(values)
        linear = replace(
            refined.posterior,
            cutoff=max(plain.posterior.cutoff, refined.posterior.cutoff),
            covariance=share * before + (1 - share) * after,
        )
        return replace(refined, model=model, theory=model.predict(self.data), posterior=linear)

    def _estimate_errors(self, estimate: Estimate) -> None:
        """For points without errors, infers those from the residuals."""
        theory = self.data.y + estimate.noise
        weights = noise.estimated_weights(self.data, theory, np.empty((len(theory), 0)))
        size = np.sqrt(self._variance(estimate.noise * weights, theory))
        self.measured_error = self.error = np.hypot(size / weights, _ERROR_FLOOR)

    def _variance(self, weighted: Array, theory: Array) -> float:
        """The reduced chi-squared."""
        points = noise.informative_points(self.data, theory).sum()
        return float(weighted @ weighted / max(points - _TYPICAL_FREEDOM, points / 2, 1))

    def _with_consistent_closure(self, estimate: Estimate) -> Estimate:
        """Solves for the closure's parameter by the secant method, with a fit at each value."""
        slope, last = _FIRST_SLOPE, None
        for _ in range(_MAX_SECANT_STEPS):
            model = estimate.model
            try:
                given, own = model["closure_parameter"], own_closure_parameter(model)
                if not (given and own):
                    break
                here, mismatch = np.log(given), np.log(own / given)
                if last:
                    slope = np.clip((mismatch - last[1]) / (here - last[0]), -20, -0.2)
                step = np.clip(-mismatch / slope, -_LARGEST_SECANT_STEP, _LARGEST_SECANT_STEP)
                if abs(step) < _SECANT_TOLERANCE:
                    break
                moved = model.with_values({"closure_parameter": float(np.exp(here + step))})
                estimate, last = self._fit(moved), (here, mismatch)
            except NO_SOLUTION:  # at the end of the closure's range
                break
        return estimate

    def _fit(self, model: Model) -> Estimate:
        """Gauss-Newton steps, each halved until the model behaves about as predicted.

        The errors are scaled up to match the residuals. Far from the solution, that makes the
        penalty dominate, which damps the steps.
        """
        # With coefficients of 0, the optimiser's coordinates are the coefficients themselves.
        origin = model.with_values(dict.fromkeys(model.theory.parameters, 0.0) | {"scale": 1})
        residuals = Residuals(self.data, 1 / self.error, origin, lambda: None)
        here = np.array([p.coordinate(model[p.name]) for p in residuals.parameters])
        linear, converged, error = None, False, self.error
        for _ in range(_MAX_STEPS):
            self.progress(f"step {next(self.steps)}")
            if not np.isfinite(misfit := residuals(here)).all():
                raise ConvergenceError("the closure has no solution near these data")
            if residuals.model_at(here).fluid.s0 < _LOWEST_S0:
                raise ConvergenceError(
                    "no pair potential reproduces the curve at so high a density, where S(q) "
                    "would be negative; "
                    f"check {option('density')}, which counts particles per unit area in the "
                    "curve's own unit of length"
                )
            jacobian = residuals.jacobian(here)
            whitened = Whitening.of(
                np.c_[jacobian[:, :INTERVALS] @ self.bridge_error, self.shared_noise]
            )
            theory = self.data.y + misfit * self.error
            scale = np.sqrt(max(self._variance(whitened(misfit), theory), 1))
            jacobian = whitened(jacobian) / scale
            target = jacobian @ here - whitened(misfit) / scale
            last_cutoff = linear.cutoff if linear else 0
            linear = posterior(jacobian, target, self.priors, self.cutoff, last_cutoff)
            step = self._bounded(linear, residuals) - here
            converged = np.sum((jacobian @ step) ** 2) < _SMALL_STEP
            step /= max(abs(step[_FIRST_LIMITED:INTERVALS]).max() / _LARGEST_STEP, 1)
            moved = _halved(lambda at: whitened(residuals(at)) / scale, here, step, jacobian)  # noqa: B023
            here = here if moved is None else moved
            if converged or moved is None:
                break
        assert linear
        model = residuals.model_at(here)
        unexplained = whitened(whitened(residuals(here))) * self.error
        return Estimate(
            model,
            model.predict(self.data),
            unexplained,
            self.error * scale,
            residuals.parameters,
            linear,
            converged,
            lambda change: whitened(change / error) / scale,
            jacobian,
        )

    def _bounded(self, linear: Posterior, residuals: Residuals) -> Array:
        """The mean. If it has a negative blur or droop, it is the mean given that this is 0."""
        mean = linear.mean
        nearest = np.clip(mean, residuals.low, residuals.high)
        for n in np.flatnonzero(mean != nearest):
            regression = linear.covariance[:, n] / linear.covariance[n, n]
            mean = mean + regression * (nearest[n] - mean[n])
        return np.asarray(np.clip(mean, residuals.low, residuals.high))


def _halved(
    residuals: Callable[[Array], Array], here: Array, step: Array, jacobian: Array
) -> Array | None:
    """The end of the longest part of a step that is good enough, or None."""
    misfit = residuals(here)
    for halvings in range(_MAX_HALVINGS):
        part = step / 2**halvings
        predicted = misfit @ misfit - np.sum((misfit + jacobian @ part) ** 2)
        fall = misfit @ misfit - np.sum(residuals(here + part) ** 2)
        if fall > min(predicted, _SUFFICIENT_FALL * predicted) - _SLACK:
            return np.asarray(here + part)
    return None


def own_closure_parameter(model: Model) -> float:
    """The parameter that the closure would choose for the model's potential."""
    free = replace(model, potential=model.potential | {"closure_parameter": 0})
    return float(free.fluid.closure_parameter)
