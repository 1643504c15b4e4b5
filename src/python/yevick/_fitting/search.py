"""Starting values for least squares, from a grid search over packing fraction and diameter.

The theory is solved once for each packing fraction, at unit diameter. Another diameter only
stretches that curve along x, so all diameters are tried by interpolation. What is held is not
searched for.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import option
from yevick._core import ConvergenceError
from yevick._measurement.curve import Curve, plateau
from yevick._measurement.model import Model
from yevick._measurement.stages import bin_edges, centres
from yevick._measurement.theory import JUMP_OFFSET, NO_SOLUTION

# The constants of this file are empirical.

# A longer curve is subsampled to about this many points.
_MAX_POINTS = 300
# Where the theory is tabulated, for particles of unit size.
_DISTANCES = np.r_[0.02:1:0.02, 1 - JUMP_OFFSET, 1:3:0.02, 3:12:0.05]
_WAVENUMBERS = np.r_[0:1:0.01, 1:20:0.04, 20:300:0.25]
# As a fraction of the largest x: the least that counts as a position, or as the width of a bin.
_X_RESOLUTION = 1e-6

# The diameters to try for g(r). The smallest is a fraction of the first r, or of the last r in the
# core if that gives more. The core ends where g first exceeds _CORE_LEVEL times its plateau.
_FRACTION_OF_FIRST_R = 0.25
_FRACTION_OF_CORE = 0.9
_CORE_LEVEL = 0.1
_LOG_STEP_FOR_G = 0.006
# The diameters to try for S(q) and I(q), by their product with q. They range from data that end
# before the first peak to data that start near the third.
_MIN_LAST_Q_SIGMA = 0.5
_MAX_FIRST_Q_SIGMA = 20
_LOG_STEP_FOR_S = 0.01

# The packing fractions to try, for discs of the particle size. Monodisperse Percus-Yevick (PY)
# discs are the cheapest to solve.
_FRACTIONS_PY_FOR_G = np.linspace(0.02, 0.88, 12)
_FRACTIONS_PY_FOR_S = np.linspace(0.02, 0.88, 30)
_FRACTIONS_OTHER_HARD_DISCS = np.linspace(0.04, 0.76, 13)
_FRACTIONS_CORE_AND_TAIL = np.geomspace(0.003, 0.8, 36)
_FRACTIONS_SOFT = np.geomspace(0.003, 20, 36)
_COARSE_STRIDE = 3  # of a first scan through either of the last two
_SCATTERER_SIZES = [0.3, 0.45, 0.6, 0.7, 0.8, 0.9, 1, 1.15]
_POLYDISPERSITIES = (0.03, 0.1, 0.2)
# Below this packing fraction the scan goes on after a failure, since a liquid may lie beyond it.
_DENSE_LIQUID = 0.7
# Above this packing fraction, neighbouring soft particles are closer than one diameter.
_SOFT_OVERLAP = 0.6

# For a potential whose range is fitted: multiples of its reach beyond the core, and multiples of
# the best packing fraction at which each is tried.
_RANGE_FACTORS = np.geomspace(0.3, 3, 14)
_CORE_FACTORS = np.geomspace(0.8, 1.25, 14)  # for a fitted core: multiples of the core itself
_NEARBY_FRACTION_FACTORS = np.array([0.65, 0.8, 1, 1.2])
# At a held state: multiples of a fitted strength.
_STRENGTH_FACTORS = np.array([1 / 27, 1 / 9, 1 / 3, 3, 9])

# How many starts are kept: many for S or I of PY hard discs, and otherwise few. Each of the few
# must also be within a factor of the best chi-squared.
_MANY_STARTS = 4
_FEW_STARTS = 2
_CONTENDER_FACTOR = 1.5

_TINY = 1e-300  # avoids 0 / 0


class _Candidate(NamedTuple):
    chi_squared: float
    model: Model


def starting_models(data: Curve, weights: Array, given: Model) -> list[Model]:
    """Copies of a model, at the values of its free parameters that match the data best."""
    # A held density ties the packing fraction to a free diameter. The scan varies both.
    model = replace(given, held_density=None)
    stretchable = "diameter" in model.free
    scans_state = "packing_fraction" in model.free or bool(stretchable and given.held_density)
    scan = _DiameterScan(data, weights, model)
    candidates, stretched = [], []

    def scan_over(variant: Model, fractions: Array) -> None:
        for state in _solvable_states(variant, fractions):
            candidates.append(scan.best_match(state, stretchable))
            if model.potential and scans_state and not stretchable:
                stretched.append(scan.best_match(state, stretchable=True))

    def best_fraction() -> float:
        return min(candidates, key=lambda c: c.chi_squared).model.packing_fraction

    fractions = np.array([model.packing_fraction])
    if scans_state:
        fractions = _packing_fractions(model, data.quantity) / model.theory.relative_area
    if scans_state and stretchable and not model.theory.is_hard_disc:
        # The stretch puts the peaks in place, so a coarse scan finds the neighbourhood.
        scan_over(model, fractions[::_COARSE_STRIDE])
        distances = abs(
            np.arange(len(fractions))
            - np.searchsorted(fractions, best_fraction() if candidates else 0)
        )
        fractions = fractions[(distances > 0) & (distances < _COARSE_STRIDE)]
    scan_over(model, fractions)
    if not candidates:
        raise ConvergenceError(
            f"the theory has no solution at any density; use another {option('closure')}"
        )

    nearby = best_fraction() * (_NEARBY_FRACTION_FACTORS if scans_state else np.ones(1))
    for variant in _other_potentials(model, scans_state):
        states = _solvable_states(variant, nearby)
        candidates += [scan.best_match(state, stretchable) for state in states]

    if stretched:
        best = min(stretched, key=lambda candidate: candidate.chi_squared)
        candidates.append(best._replace(model=_unstretched(best.model, model.diameter)))

    candidates.sort(key=lambda candidate: candidate.chi_squared)
    kept = candidates[:_MANY_STARTS]
    if data.quantity == "gr" or not model.theory.is_hard_disc_py:
        # A few suffice for g, whose first peak is unambiguous. Other theories are slow to solve.
        limit = _CONTENDER_FACTOR * candidates[0].chi_squared
        kept = [c for c in candidates[:_FEW_STARTS] if c.chi_squared <= limit]
    return [replace(c.model, held_density=given.held_density) for c in kept]


def _unstretched(match: Model, diameter: float) -> Model:
    """A start with a held `diameter`, for a potential whose parameters may be a wrong guess.

    If they are, the peaks lie in the wrong place at every density, and a dilute gas fits best. The
    stretched curve still shows the density. That is lowered if the guessed particles are too large
    to be packed so densely.
    """
    eta = match.packing_fraction / max(match.diameter / diameter, 1) ** 2
    return replace(match, packing_fraction=eta, diameter=diameter)


class _DiameterScan:
    """Compares a fluid with the data at many diameters at once.

    Each of the `stretches` converts the measured x to the abscissa of the tabulated theory.
    """

    def __init__(self, data: Curve, weights: Array, model: Model) -> None:
        self.quantity = data.quantity
        x = centres(data.x, model.bins)
        first, last = x[x > 0][[0, -1]]
        first = max(first, _X_RESOLUTION * last)

        subsample = slice(None, None, len(x) // _MAX_POINTS + 1)
        self.x, self.y, self.weights = x[subsample], data.y[subsample], weights[subsample]
        low, high = (edge[subsample] for edge in bin_edges(x))
        self.edges = np.array([low, high + _X_RESOLUTION * last])

        if data.quantity == "gr":
            smallest = _FRACTION_OF_FIRST_R * first
            if model.theory.has_core:  # or wide bins could pass for samples of much smaller discs
                core = x[: np.argmax(data.y > _CORE_LEVEL * plateau(data.y))]
                smallest = max(smallest, _FRACTION_OF_CORE * core.max(initial=0))
            self.stretches = np.exp(-np.arange(np.log(smallest), np.log(last), _LOG_STEP_FOR_G))
            self.grid = _DISTANCES
            self.weights = np.ones_like(self.y)  # or the tiny errors in the core would dominate
        else:
            smallest, largest = _MIN_LAST_Q_SIGMA / last, _MAX_FIRST_Q_SIGMA / first
            self.stretches = np.exp(np.arange(np.log(smallest), np.log(largest), _LOG_STEP_FOR_S))
            self.grid = _WAVENUMBERS

    def best_match(self, state: Model, stretchable: bool) -> _Candidate:
        """`state` with the diameter, scale and background that suit the data best."""
        # Dense soft particles overlap, so the table is laid out in units of their spacing.
        spacing = state.size
        if not state.theory.has_core:
            spacing = min(spacing, state.diameter * np.sqrt(_SOFT_OVERLAP / state.packing_fraction))
        unit = spacing if self.quantity == "gr" else 1 / spacing
        stretches = self.stretches if stretchable else np.array([1 / unit])
        if not (state.qz or "scatterer_size" in state.free):
            curves = self._stretched(state.curve(self.quantity, self.grid * unit), stretches)
            return self._best_of(curves, state, stretches * unit, stretchable)
        # The form factor then does not stretch with S, so each has its own table.
        s = self._stretched(state.curve("sq", self.grid * unit), stretches)
        table = replace(state, qz=0, scatterer_size=1).form_factor("intensity", self.grid * unit)
        whole = np.outer(stretches, np.hypot(self.x, state.qz))
        sizes = _SCATTERER_SIZES if "scatterer_size" in state.free else [state.scatterer_size]
        matches = (
            self._best_of(
                s * np.interp(size * whole, self.grid, table),
                replace(state, scatterer_size=size),
                stretches * unit,
                stretchable,
            )
            for size in sizes
        )
        return min(matches, key=lambda match: match.chi_squared)

    def _best_of(
        self, curves: Array, state: Model, factors: Array, stretchable: bool
    ) -> _Candidate:
        """Each of the `factors` belongs to a row of `curves`, and converts x to that of `state`."""
        scale, background = linear_fit(curves, self.y, self.weights, state.free)
        chi_squared = (((scale * curves + background - self.y) * self.weights) ** 2).sum(axis=1)
        n = chi_squared.argmin()
        model = replace(state, scale=scale[n, 0], background=background[n, 0])
        if stretchable:
            stretch = factors[n] ** (-1 if self.quantity == "gr" else 1)
            model = replace(model, diameter=stretch * state.diameter)
        return _Candidate(chi_squared[n], model)

    def _stretched(self, curve: Array, stretches: Array) -> Array:
        """The tabulated `curve` at the measured points, with a row for each stretch."""
        if self.quantity != "gr":
            return np.asarray(np.interp(np.outer(stretches, self.x), self.grid, curve))
        # g is averaged over each bin, since a wide bin may hold the jump. Beyond the table g = 1.
        integral = np.r_[0, np.cumsum(np.diff(self.grid) * (curve[1:] + curve[:-1]) / 2)]
        edges = np.multiply.outer(self.edges, stretches)
        beyond_table = np.maximum(edges - self.grid[-1], 0)
        to_low, to_high = np.interp(edges, self.grid, integral) + beyond_table
        return np.asarray((to_high - to_low) / (edges[1] - edges[0])).T


def _packing_fractions(model: Model, quantity: str) -> Array:
    if not model.theory.is_hard_disc:
        return _FRACTIONS_CORE_AND_TAIL if model.theory.has_core else _FRACTIONS_SOFT
    if model.stays_monodisperse_py:
        return _FRACTIONS_PY_FOR_G if quantity == "gr" else _FRACTIONS_PY_FOR_S
    return _FRACTIONS_OTHER_HARD_DISCS


def _other_potentials(model: Model, scans_state: bool) -> Iterator[Model]:
    """Least squares cannot find a jump of the potential more than a bin away, so it is scanned.

    So is the strength, if the state is held: no other density can then make up for a poor guess.
    """
    for name in () if scans_state else sorted(model.potential.keys() & {"epsilon", "strength"}):
        for factor in _STRENGTH_FACTORS.tolist():
            yield model.with_values({name: model[name] * factor})
    size = model.theory.relative_size * model.theory.diameter
    for name in sorted(model.potential.keys() & {"range", "cutoff"}):
        for factor in _RANGE_FACTORS.tolist():
            yield model.with_values({name: size + (model[name] - size) * factor})
    if "core" in model.potential:
        for factor in _CORE_FACTORS.tolist():
            yield model.with_values({"core": model["core"] * factor})


def _solvable_states(model: Model, fractions: Array) -> Iterator[Model]:
    """`model` at each packing fraction that has a solution, up to freezing."""
    theory, free = model.theory, model.free
    for polydispersity in _POLYDISPERSITIES if "polydispersity" in free else [model.polydispersity]:
        for eta in fractions.tolist():
            state = replace(model, packing_fraction=eta, polydispersity=polydispersity)
            try:
                fluid = state.fluid
            except NO_SOLUTION:
                if eta * theory.relative_area < _DENSE_LIQUID:
                    continue
                break
            yield state
            if fluid._solved.doubts and not theory.is_hard_disc_py:  # as that it is frozen
                break


def linear_fit(
    curves: Array, y: Array, weights: Array, free: tuple[str, ...]
) -> tuple[Array, Array]:
    """The scale and background for each row of `curves`, by weighted linear least squares.

    A scale that is not in `free` is 1, and such a background is 0.
    """
    squared_weights = (weights / weights.max()) ** 2

    def mean(values: Array) -> Array:
        return np.asarray(values @ squared_weights / squared_weights.sum())[..., None]

    scale = np.ones((len(curves), 1))
    if "scale" in free:
        shapes = curves - mean(curves) if "background" in free else curves
        scale = np.maximum(mean(shapes * y) / (mean(shapes**2) + _TINY), 0)
    background = mean(y - scale * curves) if "background" in free else np.zeros_like(scale)
    return scale, background
