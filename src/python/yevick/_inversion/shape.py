"""A first look at the measured curve, before anything is fitted."""

from dataclasses import dataclass, replace

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._catalogue import option
from yevick._measurement.curve import Curve, plateau
from yevick._measurement.stages import centres

# The constants of this file are empirical.

# Levels of g. The spline starts at the first, which is higher for a g that was transformed from
# S(q), because that has ripples. The second gives the width of the wall, and the third its place.
_ONSET_LEVEL, _ONSET_LEVEL_WITH_RIPPLES = 0.02, 0.1
_WIDTH_LEVEL = 0.25
_RISEN_LEVEL = 0.8
_HIGH_POINT = 2  # higher values of g count as this one in the search for that place
# A curve starts at the origin if its first r is below this fraction of the particles' size.
_NEAR_ORIGIN = 0.3
# The first peak of g lies within this many sizes.
_FIRST_SHELL = 1.7
# The longest range that a potential may have, in sizes, unless the user gives one.
MAX_RANGE = 5

_EARLIEST_RISE_OF_S = 15  # q^2 over the density; a liquid has about 30
_TRANSFORM_POINTS = 400


@dataclass(frozen=True)
class Shape:
    """A rough g(r), with the lengths that describe its rise."""

    r: Array
    g: Array
    onset: float  # where the closest pairs are found
    width: float  # of the rise that follows
    size: float  # where g has nearly reached 1, or the given core

    @property
    def peak(self) -> int:
        """The index of the first peak."""
        return int(np.argmax(np.where(self.r <= _FIRST_SHELL * self.size, self.g, 0)))

    def repulsion(self, r: Array) -> Array:
        """A first guess of u: -ln g inside the first peak, shifted to 0 there, and 0 beyond it."""
        inner = slice(self.peak + 1)
        g = np.maximum(self.g[inner], _ONSET_LEVEL / 2)
        return np.asarray(np.interp(r, self.r[inner], np.log(g[-1] / g)))


def likelier_reading(data: Curve, density: float) -> Curve:
    """Takes for g(r) what was only guessed to be S(q), if it rises too early for that.

    S rises no earlier than at the wavenumber that belongs to the particles' spacing.
    """
    rise = data.x[np.argmax(data.y > _RISEN_LEVEL * plateau(data.y))]
    if not (data.is_guessed and data.quantity == "sq" and rise**2 < _EARLIEST_RISE_OF_S * density):
        return data
    notes = [note for note in (data.alternative or data).notes if "taken as" not in note]
    note = f"taken as gr from its shape and the density; give {option('quantity')} to be sure"
    return replace(data.alternative or data, quantity="gr", notes=[*notes, note])


def shape_of(data: Curve, bins: str, density: float, core: float | None) -> Shape:
    x, level = centres(data.x, bins), plateau(data.y)
    if not level > 0:
        raise ValueError("the curve does not level off at 1; give g(r) or S(q), not g - 1")
    r, g = (x, data.y / level) if data.quantity == "gr" else _transformed(x, data.y, density)
    step = float(np.median(np.diff(r)))
    if core:
        return Shape(r, g, core, core / MAX_RANGE, core)

    # The best place for a step from 0 to 1, which a few stray points do not move.
    above = np.flatnonzero((g[:-2] > 1) & (g[1:-1] > 1) & (g[2:] > 1))
    first_shell = g[: above[0] + 1] if len(above) else g
    lead = np.cumsum(_RISEN_LEVEL - np.minimum(first_shell, _HIGH_POINT))
    risen = min(int(np.argmax(np.r_[0, lead])), len(r) - 1)
    size = float(r[risen] if risen > 1 else r[-1] / MAX_RANGE)
    lowest = _ONSET_LEVEL if data.quantity == "gr" else _ONSET_LEVEL_WITH_RIPPLES
    empty = np.flatnonzero(g[:risen] < lowest)
    onset = float(r[empty[-1]] if len(empty) else r[0] if r[0] > _NEAR_ORIGIN * size else 0)
    if onset and risen <= 1 and not len(empty):
        raise ValueError(
            f"the curve starts at r = {r[0]:.4g}, where g is already {g[0]:.2g}; give it from "
            f"r = 0, or give the diameter of a hard core with {option('core')}"
        )
    climbed = float(r[np.argmax((r > onset) & (g > _WIDTH_LEVEL))])
    width = max(2 * (climbed - onset), step) if onset else size / 2
    return Shape(r, g, onset, width, size)


def hankel_kernel(rows: Array, columns: Array) -> Array:
    """The Bessel function J0 of each product."""
    return _core.bessel_j0(np.outer(rows, columns).ravel()).reshape(len(rows), -1)


def _transformed(q: Array, s: Array, density: float) -> tuple[Array, Array]:
    """g from S by a Hankel transform. Lorch's window damps the ripples from the end of the data."""
    k = np.linspace(0, q[-1], 2 * _TRANSFORM_POINTS)
    h = (np.interp(k, q, s / plateau(s)) - 1) / density * np.sinc(k / q[-1])
    r = np.linspace(0, MAX_RANGE * 1.5 / np.sqrt(density), _TRANSFORM_POINTS)
    return r, 1 + hankel_kernel(r, k) @ (h * k) * k[1] / (2 * np.pi)
