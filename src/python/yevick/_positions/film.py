"""The positions as given, and the part of them that is measured."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from yevick._arguments import Array
from yevick._catalogue import for_files, option
from yevick._plot import unit_symbol

Codes = NDArray[np.int32]

# Empirical. A layer is flat if the standard deviation of z is below this many particle spacings.
# The head groups of one leaflet of a membrane are, and two layers in contact are not.
_FLAT = 0.35
# Empirical. With fewer particles in a frame, no bin of g holds more than a few pairs.
_MIN_PARTICLES = 10
_FIRST_ROWS = 1000  # enough to show that the coordinates are whole numbers
# Empirical. A box that is this many times wider or narrower than its positions is suspect.
_MUCH_WIDER = 1.5


@dataclass
class Positions:
    """One row for each particle in each frame. Frames and types are numbered from 0, in order."""

    x: Array
    y: Array
    frame: Codes
    z: NDArray[np.floating[Any]] | None = None
    type: Codes | None = None
    type_names: list[str] = field(default_factory=list)
    boxes: Array | None = None  # the two sides of each frame, if the file names a periodic box
    unit: str | None = None
    notes: list[str] = field(default_factory=list)

    def keep(self, rows: NDArray[Any]) -> None:
        """Changes one column at a time, so that a long film is never held twice."""
        for name in ("x", "y", "frame", "z", "type"):
            if getattr(self, name) is not None:
                setattr(self, name, getattr(self, name)[rows])


@dataclass(frozen=True)
class Film:
    """What the library surveys; see its positions/survey.hpp."""

    x: Array
    y: Array
    species: NDArray[np.uint8]
    starts: NDArray[np.int64]
    sides: Array
    is_periodic: bool
    share: float  # of all particles that belong to the species which are measured

    @property
    def frames(self) -> int:
        return len(self.sides)

    @property
    def spacing(self) -> float:
        return math.sqrt(self.sides.prod(axis=1).sum() / len(self.x))


def film_of(positions: Positions, options: dict[str, Any]) -> Film:
    """Selects from the positions, which it uses up."""
    if options["box"] and options["window"]:
        raise ValueError(f"give only one of {option('box')} and {option('window')}")
    _select_frames(positions, options["frames"])
    if not (positions.x[:_FIRST_ROWS] % 1).any() and not options["bin_width"]:
        positions.notes.append(
            "the coordinates are whole pixels, which narrow bins show as spikes; give a "
            f"{option('bin_width')} of two pixels or more, or locate the particles more finely"
        )
    units = {unit_symbol(unit) for unit in (positions.unit, options["length_unit"]) if unit}
    if len(units) > 1 and not options["pixel_size"]:
        positions.notes.append(
            f"the file's unit is {positions.unit}, and {option('length_unit')} does not convert "
            f"it; give the factor as {option('pixel_size')}"
        )
    sides, is_periodic = _select_window(positions, options["window"], options["box"])
    everyone = len(positions.x)
    species = _select_species(positions, options["pair"])
    if (positions.frame[1:] < positions.frame[:-1]).any():
        order = np.argsort(positions.frame, kind="stable")
        positions.keep(order)
        species = species[order] if len(species) else species
    numbers = np.flatnonzero(counts := np.bincount(positions.frame))
    if len(positions.x) < _MIN_PARTICLES * max(len(numbers), 1):
        raise ValueError(
            f"a frame has {len(positions.x) / max(len(numbers), 1):.2g} particles on average, and "
            f"needs {_MIN_PARTICLES}; check which column holds the frames, and what is selected"
        )
    sides = sides[numbers] if sides.ndim == 2 else np.tile(sides, (len(numbers), 1))
    if factor := options["pixel_size"]:
        positions.x *= factor
        positions.y *= factor
        sides *= factor
    starts = np.r_[0, np.cumsum(counts[numbers])].astype(np.int64)
    film = Film(
        positions.x, positions.y, species, starts, sides, is_periodic, len(positions.x) / everyone
    )
    _require_plane(positions, film, factor or 1)
    return film


def _select_frames(positions: Positions, wanted: tuple[float, float] | None) -> None:
    if wanted is None:
        return
    count = int(positions.frame.max()) + 1
    first, last = wanted[0], count if math.isinf(wanted[1]) else wanted[1]
    if not 1 <= first <= last <= count or first % 1 or last % 1:
        raise ValueError(f"{option('frames')} must be whole numbers from 1 to {count}, in order")
    positions.keep((positions.frame >= first - 1) & (positions.frame < last))


def _select_window(
    positions: Positions, window: tuple[float, ...] | None, box: list[float] | None
) -> tuple[Array, bool]:
    """Moves the origin to a corner. Returns the sides, and whether they are periodic."""
    spans = np.array([np.ptp(positions.x), np.ptp(positions.y)])
    if not spans.all():
        raise ValueError("the positions lie on a line; give the two coordinates in their plane")
    if box:
        if len(box) > 2 or not all(0 < side < math.inf for side in box):
            raise ValueError(f"{option('box')} needs two sides above 0")
        sides = np.resize(np.array(box), 2)
        if (sides > _MUCH_WIDER * spans).all() or (spans > _MUCH_WIDER * sides).all():
            positions.notes.append(
                f"the positions span {spans[0]:.4g} by {spans[1]:.4g}, which is far from "
                f"{option('box')}; check its unit, unless the coordinates are unwrapped"
            )
        return sides, True
    if positions.boxes is not None and not window:
        return positions.boxes, True
    if window:
        low, high = np.reshape(window, (2, 2)).T
        x, y = positions.x, positions.y
        inside = (x >= low[0]) & (x < high[0]) & (y >= low[1]) & (y < high[1])
        if not inside.any():
            raise ValueError(
                f"{option('window')} holds no position; x runs from {x.min():.4g} to "
                f"{x.max():.4g}, and y from {y.min():.4g} to {y.max():.4g}"
            )
        del x, y
        positions.keep(inside)
    else:
        # On average, the outermost of n random points lies one of their gaps inside the edge.
        gaps = spans / (len(positions.x) - 1)
        low = np.array([positions.x.min(), positions.y.min()]) - gaps
        high = low + spans + 2 * gaps
    positions.x -= low[0]
    positions.y -= low[1]
    return high - low, False


def _select_species(positions: Positions, pair: tuple[int, int] | None) -> NDArray[np.uint8]:
    """Keeps the two types. If they differ, returns which of them each particle is."""
    none = np.empty(0, np.uint8)
    if pair is None:
        return none
    if positions.type is None:
        raise ValueError(f"{option('pair')} needs the type of each particle")
    names = positions.type_names
    if not all(0 <= n < len(names) for n in pair):
        raise ValueError(
            f"{option('pair')} names no two of the {len(names)} types, which in their order are "
            f"{', '.join(names):.200}; count them from {for_files('1') or 0}"
        )
    positions.keep((positions.type == pair[0]) | (positions.type == pair[1]))
    is_second = positions.type == pair[1]
    if pair[0] != pair[1] and (is_second.all() or not is_second.any()):
        raise ValueError(f"one of the types in {option('pair')} is absent from what is selected")
    return none if pair[0] == pair[1] else is_second.astype(np.uint8)


def _require_plane(positions: Positions, film: Film, factor: float) -> None:
    if positions.z is None:
        return
    # The whole layer may drift, so a few frames are judged each by itself.
    frames = np.unique(np.linspace(0, film.frames - 1, 9).astype(int))
    spread = factor * np.median(
        [np.std(positions.z[film.starts[n] : film.starts[n + 1]]) for n in frames]
    )
    if not spread <= _FLAT * film.spacing:
        raise ValueError(
            f"the positions do not lie in a plane: z varies by {spread:.3g}, and the particles' "
            f"spacing is {film.spacing:.3g}; give one layer, which {option('pair')} can pick by "
            "its type"
        )
