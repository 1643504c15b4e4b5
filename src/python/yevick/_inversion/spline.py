"""The potential of an inversion. Lengths are in units of the particles' size, and u is in kT."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import CATALOGUE, checked
from yevick._measurement.theory import SolvedState, Theory
from yevick._resolved import Resolved

# The closures that have a parameter of their own, and its name.
CLOSURE_PARAMETERS = {
    c["name"]: key for c in CATALOGUE["closures"] for key in c.get("parameters", ())
}

# The other constants of this file are empirical.

INTERVALS = 24
# The knots are evenly spaced in the logarithm of the distance from a point that lies this many
# widths inside the wall. They are then dense in the wall, and sparse far out.
_KNOT_ORIGIN = 4
# No pairs are seen inside the wall. There u rises by an extra HEIGHT * (depth / width)^3, so that
# it stays a wall whatever the coefficients are, and the table starts at this depth, in widths.
_WALL_HEIGHT = 2
_WALL_DEPTH = 3
# A power-law tail is continued inwards from here, if the wall lies farther in.
_TAIL_START = 0.6

_ROWS_PER_INTERVAL = 4  # the shortest one
_LARGEST_STEP = 0.02
# A table's reader needs the last quarter to recognise a tail, and takes this energy for a core.
_TAIL_MARGIN = 1.4
CORE_ENERGY = 1e6
_ZERO_ROWS = 8  # it takes so many to show that a potential has ended


@dataclass(frozen=True)
class Spline:
    """A sum of cubic B-splines, which goes smoothly to 0 at `reach`, and a tail."""

    onset: float
    width: float
    reach: float
    has_core: bool
    tail_power: float | None

    @property
    def names(self) -> list[str]:
        """Of the coefficients. Those of the B-splines come first."""
        return [f"a{k}" for k in range(INTERVALS)] + ["tail"] * bool(self.tail_power)

    def _position(self, r: Array) -> Array:
        """In intervals between knots, from 0 at the onset."""
        origin = _KNOT_ORIGIN * self.width
        whole = np.log1p((self.reach - self.onset) / origin)
        return np.asarray(INTERVALS * np.log1p((r - self.onset) / origin) / whole)

    def with_knot_at(self, r: float) -> tuple["Spline", int]:
        """Nearly the same spline, but with a knot at r, and the number of that knot."""
        k = int(np.clip(np.ceil(self._position(np.array(r))), INTERVALS // 2, INTERVALS))
        origin = _KNOT_ORIGIN * self.width
        ratio = (1 + (r - self.onset) / origin) ** (INTERVALS / k)
        return replace(self, reach=self.onset + origin * (ratio - 1)), k

    def knot(self, k: int) -> float:
        """The first k B-splines vanish beyond this r."""
        origin = _KNOT_ORIGIN * self.width
        ratio = 1 + (self.reach - self.onset) / origin
        return float(self.onset + origin * (ratio ** (k / INTERVALS) - 1))

    @cached_property
    def r(self) -> Array:
        """The rows of the table."""
        step = min((self.knot(1) - self.onset) / _ROWS_PER_INTERVAL, _LARGEST_STEP)
        first = self.onset if self.has_core else max(self.onset - _WALL_DEPTH * self.width, 0)
        last = self.reach * (_TAIL_MARGIN if self.tail_power else 1)
        return np.linspace(first, last, int((last - first) / step) + 2)

    @cached_property
    def basis(self) -> Array:
        """[eq:spline] The derivative of u at each row with respect to each coefficient."""

        def splines(r: Array) -> Array:
            position = np.clip(self._position(r), 0, INTERVALS)
            distance = abs(position[:, None] - np.arange(-1, INTERVALS - 1))  # from each peak
            outer, inner = np.maximum(2 - distance, 0), np.maximum(1 - distance, 0)
            return np.asarray((outer**3 - 4 * inner**3) / 6)

        columns = [self._continued_inwards(splines, self.onset)]
        if power := self.tail_power:
            start = max(self.onset, _TAIL_START)
            columns.append(self._continued_inwards(lambda r: r[:, None] ** -power, start))
        return np.hstack(columns)

    def _continued_inwards(self, function: Any, start: float) -> Array:
        """A function's values at the rows, with its Taylor parabola in its place inside `start`."""
        step = 1e-3 * self.width
        here, ahead, beyond = function(start + step * np.arange(3))
        slope = (4 * ahead - 3 * here - beyond) / (2 * step)
        curvature = (here - 2 * ahead + beyond) / step**2
        depth = np.maximum(start - self.r, 0)[:, None]
        outside = function(np.maximum(self.r, start))
        return np.asarray(outside - slope * depth + curvature * depth**2 / 2)

    @property
    def wall(self) -> Array:
        return np.asarray(_WALL_HEIGHT * (np.maximum(self.onset - self.r, 0) / self.width) ** 3)

    def u(self, coefficients: Array) -> Array:
        u = self.basis @ coefficients
        lowest = np.where(self.r < self.onset, np.interp(self.onset, self.r, u), -np.inf)
        return np.asarray(np.maximum(u, lowest) + self.wall)

    def rows_needed(self, cutoff: int) -> int:
        """How many rows of the table describe a potential that is cut off at this knot."""
        r = self.table(self.r)[0]
        return (
            int(
                np.searchsorted(
                    r, self.knot(cutoff) * _TAIL_MARGIN if self.tail_power else self.knot(cutoff)
                )
            )
            + _ZERO_ROWS
        )

    def table(self, u: Array, in_core: float = CORE_ENERGY) -> tuple[Array, Array]:
        """The rows with these values, after one that marks a hard core if there is one."""
        if not self.has_core:
            return self.r, u
        return np.r_[2 * self.r[0] - self.r[1], self.r], np.r_[in_core, u]


class SplineTheory(Theory):
    """A theory whose parameters are the coefficients of a spline, and that of the closure.

    The solver's derivatives hold the closure's parameter fixed, so the inversion sets it itself.
    """

    def __init__(self, spline: Spline, start: Array, closure: Any) -> None:
        table = spline.table(spline.u(start))
        super().__init__(Resolved(checked({"density": 0, "potential": table, "closure": closure})))
        self.spline, self.parameters = spline, dict.fromkeys(spline.names, 0.0)

    def changes_for(self, parameters: dict[str, float]) -> dict[str, Any]:
        u = self.spline.u(np.array([parameters[name] for name in self.spline.names]))
        changes = checked({"potential": self.spline.table(u)})
        if value := parameters.get("closure_parameter"):
            changes["closure"] = f"{self.closure}:{CLOSURE_PARAMETERS[self.closure]}={value}"
        return changes

    def change_of_potential(
        self, solution: SolvedState, name: str, value: float
    ) -> tuple[Array, Array] | None:
        if name not in self.spline.names[:INTERVALS]:
            return None
        column = self.spline.basis[:, self.spline.names.index(name)]
        return self.spline.r, (value - solution.parameters[name]) * column
