"""Bounded nonlinear least squares from one starting point, and the covariance at the minimum."""

import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from yevick._arguments import Array
from yevick._measurement.curve import Curve
from yevick._measurement.model import Model
from yevick._measurement.parameters import Parameter, free_parameters
from yevick._measurement.theory import NO_SOLUTION
from yevick._measurement.trust_region import Stopping, minimise

# Empirical steps for finite differences. They lie well above the numerical noise of the model,
# which is far lower for monodisperse hard discs without blur.
_PRECISE_STEP = 1e-6
_GENERAL_STEP = 3e-4

# Empirical settings of the optimiser.
_FIRST_RADIUS, _FIRST_RADIUS_OF_FORMULA = 0.7, 0.2  # of the trust region
_STEP_TOLERANCE = 1e-4  # as a fraction of the finite-difference step
_MAX_COARSE_EVALUATIONS = 20  # a pass with this budget or less stops at the coarse tolerance
_COARSE_COST_TOLERANCE = 1e-3  # on the relative change of chi-squared
_FINE_COST_TOLERANCE = 1e-5

# These keep the covariance finite when the Jacobian is singular.
_MIN_COLUMN_NORM = 1e-150
_MIN_SINGULAR_VALUE = 1e-9
_MAX_DEVIATION = 1e100


@dataclass(frozen=True)
class LeastSquaresResult:
    model: Model
    parameters: list[Parameter]
    theory: Array  # the model's values at the measured points
    residuals: Array  # weights * (theory - data)
    jacobian: Array  # of the residuals, with respect to the parameters' coordinates
    converged: bool
    # A row for the prior of the density, if there is one: its Jacobian, and last its residual.
    prior: Array

    @property
    def names(self) -> list[str]:
        return [parameter.name for parameter in self.parameters]

    @property
    def chi_squared(self) -> float:
        return float(self.residuals @ self.residuals + np.sum(self.prior[:, -1] ** 2))

    def covariance(self) -> Array:
        """The covariance of the coordinates, if the weights are the inverse errors of the points.

        This is the inverse of J^T J, by singular value decomposition of the Jacobian J. A direction
        that the data do not determine gets a huge variance.
        """
        jacobian = np.vstack([self.jacobian, self.prior[:, :-1]])
        norms = np.linalg.norm(jacobian, axis=0) + _MIN_COLUMN_NORM
        _, singular_values, directions = np.linalg.svd(jacobian / norms, full_matrices=False)
        # The covariance is root^T root. Scaling the columns to unit norm keeps the SVD accurate.
        root = directions / norms / np.maximum(singular_values, _MIN_SINGULAR_VALUE)[:, None]
        root = np.clip(root, -_MAX_DEVIATION, _MAX_DEVIATION)
        return np.asarray(root.T @ root)


class Residuals:
    """The weighted residuals, as a function of the coordinates of the free parameters."""

    def __init__(
        self, data: Curve, weights: Array, start: Model, count_curve: Callable[[], None]
    ) -> None:
        self.data, self.weights, self.start, self.count_curve = data, weights, start, count_curve
        self.parameters = free_parameters(data, start)
        self.low = np.array([p.coordinate(p.low) for p in self.parameters])
        self.high = np.array([p.coordinate(p.high) for p in self.parameters])
        initial = [p.coordinate(start[p.name]) for p in self.parameters]
        self.initial = np.clip(initial, self.low, self.high)
        precise = start.stays_monodisperse_py and "blur" not in start.free
        self.step = _PRECISE_STEP if precise else _GENERAL_STEP
        # The optimiser asks for the Jacobian at the point that it has just evaluated.
        self._cached = functools.lru_cache(maxsize=1)(self._evaluate)

    def model_at(self, coordinates: Array) -> Model:
        values = {
            p.name: float(np.clip(p.value(coordinate), p.low, p.high))
            for p, coordinate in zip(self.parameters, coordinates, strict=True)
        }
        return self.start.with_values(values)

    def __call__(self, coordinates: Array) -> Array:
        return self._cached(*coordinates.tolist())

    def _evaluate(self, *coordinates: float) -> Array:
        return self._of(lambda: self.model_at(np.array(coordinates)))

    def _of(self, model: Callable[[], Model]) -> Array:
        self.count_curve()
        try:
            theory = model().predict(self.data)
        except NO_SOLUTION:  # no solution here; NaN makes the step shrink
            return np.full_like(self.data.y, np.nan)
        return (theory - self.data.y) * self.weights

    def jacobian(self, coordinates: Array) -> Array:
        """By forward differences, or backward ones at a bound or where there is no solution."""
        here, model = self(coordinates), self.model_at(coordinates)
        jacobian = np.zeros((len(here), len(coordinates)))
        for n, parameter in enumerate(self.parameters):
            first_step = self.step if coordinates[n] + self.step <= self.high[n] else -self.step
            for step in (first_step, -first_step):
                value = parameter.value(coordinates[n] + step)
                value = float(np.clip(value, parameter.low, parameter.high))
                nearby = functools.partial(model.nearby, parameter.name, value, self.data)
                column = (self._of(nearby) - here) / step
                if np.isfinite(column).all():
                    break
            jacobian[:, n] = np.nan_to_num(column)
        return jacobian

    def prior(self, coordinates: Array) -> Array:
        """See `LeastSquaresResult.prior`."""
        if not (known := self.start.prior_density):
            return np.empty((0, len(coordinates) + 1))
        points = coordinates + _PRECISE_STEP * np.eye(len(coordinates) + 1, len(coordinates))
        misfits = (
            np.log([self.model_at(at).density / known.mean for at in points]) / known.deviation
        )
        return np.append((misfits[:-1] - misfits[-1]) / _PRECISE_STEP, misfits[-1])[None]

    def minimise(self, max_evaluations: int) -> LeastSquaresResult | None:
        """Minimises chi-squared. Returns None if the theory has no solution at the start."""
        if not np.isfinite(self(self.initial)).all():
            return None
        if not self.parameters:
            residuals, jacobian = self(self.initial), self.jacobian(self.initial)
            theory = self.start.predict(self.data)
            return LeastSquaresResult(
                self.start, [], theory, residuals, jacobian, True, np.empty((0, 1))
            )
        coarse = max_evaluations <= _MAX_COARSE_EVALUATIONS
        fall = _COARSE_COST_TOLERANCE if coarse else _FINE_COST_TOLERANCE
        # A long first step could double a length in a formula, and lead to a state so dense that
        # the solver takes minutes to give up.
        radius = _FIRST_RADIUS if self.start.theory.is_named else _FIRST_RADIUS_OF_FORMULA

        def with_prior(coordinates: Array) -> Array:
            return np.append(self(coordinates), self.prior(coordinates)[:, -1])

        def jacobian_with_prior(coordinates: Array) -> Array:
            return np.vstack([self.jacobian(coordinates), self.prior(coordinates)[:, :-1]])

        stop = Stopping(_STEP_TOLERANCE * self.step, fall, max_evaluations)
        x, residuals, jacobian, converged = minimise(
            with_prior, jacobian_with_prior, self.initial, (self.low, self.high), radius, stop
        )
        model, points = self.model_at(x), len(self.data.y)
        return LeastSquaresResult(
            model,
            self.parameters,
            theory=model.predict(self.data),
            residuals=residuals[:points],
            jacobian=jacobian[:points],
            converged=converged,
            prior=self.prior(x),
        )
