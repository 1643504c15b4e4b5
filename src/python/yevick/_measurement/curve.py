"""A measured curve, without the points that do not measure structure. Each change gets a note."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from yevick._arguments import Array
from yevick._catalogue import for_files, option

MAX_POINTS = 100_000

# The median of |z| for a standard Gaussian z.
_GAUSSIAN_MEDIAN_DEVIATION = 0.6745

# The other constants of this file are empirical.

# A curve with fewer points is too short to be judged by its shape.
_MIN_POINTS_FOR_SHAPE = 8

# Three signs that a column does not hold errors. "Scatter" is the noise that `scatter_of` finds.
# 1. More than this fraction of it is zero.
_MOSTLY_ZERO = 0.9
# 2. It never falls, and ends above these multiples of its first value and of the scatter.
_GROWTH_OVER_START = 100
_GROWTH_OVER_SCATTER = 30
# 3. It is a large fraction f of the curve, and above max(FLOOR, SLOPE / f) times the scatter.
_LARGE_RELATIVE_ERROR = 0.15
_OVER_SCATTER_FLOOR = 4
_OVER_SCATTER_SLOPE = 2

# A curve levels off if its last quarter is above these fractions of its first quarter and its peak.
_END_OVER_START = 0.5
_END_OVER_PEAK = 0.05

# A spike at the origin starts within this many bins of 0, and is this many times higher than all
# the rest. An intensity needs a larger factor, since its form factor falls anyway.
_SPIKE_MAX_OFFSET = 1.01
_SPIKE_MAX_POINTS = 3  # for S; a spike in g or in an intensity is a single point
_SPIKE_FACTOR = 2
_SPIKE_FACTOR_INTENSITY = 10
# The next point belongs to the spike if it is this many times higher than the three after it.
_SPIKE_FOOT_FACTOR = 3

# A last bin is partly filled if it lies this far below its forecast: as a fraction of it, and in
# units of the rms error of the forecasts for the bins before it.
_MIN_SHORTFALL = 0.005
_SHORTFALL_OVER_RMS = 4
_FORECAST_POINTS = (8, 30)  # the fewest and the most bins on which a forecast rests

# A resolution whose median is above this fraction of q is something else.
_MAX_RELATIVE_WIDTH = 0.5

# Let x_rise be where a curve climbs through this fraction of its plateau for good. Its "floor" is
# its median between these multiples of x_rise, and its "foot" its value at this one.
_RISEN_LEVEL = 0.7
_HIGH_POINT = 2  # higher values count as this one in the search for x_rise
_FLOOR_RANGE = (0.2, 0.65)
_FOOT_POSITION = 0.8
# The rest are fractions of the plateau. A g is likelier if the floor or the foot is below the
# second value of its pair, and certain if it is below the first.
_CORE_FLOOR = (0.001, 0.004)
_CORE_FOOT = (0.01, 0.03)
# Stray pairs raise the floor of a g up to this level. A g is then likelier if the floor scatters by
# this fraction of itself, if the foot is hardly above it, or if the curve leaps this far in a step.
_STRAY_FLOOR = 0.25
_ROUGH_FLOOR = 0.5
_FLAT_FOOT = 0.02
_LEAP = 1.5
# An S is certain if its floor is in this range, scatters by less than this fraction, and rises by
# this factor from each third to the next, and if a peak follows.
_SURE_FLOOR = (0.015, 0.5)
_SMOOTH_FLOOR = 0.15
_FLOOR_GROWTH = 1.05
_SURE_PEAK = 1.15
# A g that starts at contact has its peak and its end within these multiples of its first r.
_CONTACT_PEAK_RATIO = 1.5
_CONTACT_RANGE_RATIO = 30

# A uniform grid is restored if it has this many points, and rounding has moved them by an amount
# within this range, in bin widths.
_MIN_POINTS_FOR_GRID = 20
_ROUNDING_RANGE = (1e-3, 0.3)
# The unit of the last printed digit is the first power of ten above this multiple of that amount.
# Each x must be a whole number of such units, within the tolerance.
_DIGIT_OVER_ROUNDING = 1.5
_DIGIT_TOLERANCE = 1e-3


@dataclass(frozen=True)
class Count:
    """The particles that were counted in the film from which a curve comes."""

    density: float
    samples: Array  # of its relative noise, from the same parts of the film as the curve's
    particles_in_box: float | None  # None for an image
    pair: tuple[int, int] | None  # the types of a partial curve
    share: float  # of all particles that have those types

    @property
    def error(self) -> float:
        """Relative to the density."""
        return float(np.linalg.norm(self.samples))


@dataclass(frozen=True)
class Curve:
    """The measured points that are compared with the theory."""

    quantity: str  # gr, sq or intensity
    x: Array  # in increasing order
    y: Array
    error: Array | None
    bins: str | None  # which point of its bin x is, if that is known: left, centre or right
    notes: list[str]  # what was assumed or left out, for the user
    q_width: Array | None = None  # the standard deviation of the resolution at each q
    alternative: "Curve | None" = None  # the other of g and S, if the shape leaves a doubt
    is_guessed: bool = False  # whether the quantity was told from the shape
    unit: str | None = None  # of length, if the file names it
    samples: Array | None = None  # rows N of the noise, whose covariance is N^T N
    count: Count | None = None


def curve_of(
    table: Array,
    quantity: str | None,
    bins: str | None = None,
    limits: tuple[float, float] = (0, math.inf),
    q_width: Array | None = None,
) -> Curve:
    """Sorts and cleans `table`, whose columns are x >= 0, y and perhaps the error, all finite.

    `q_width` has a value for each row of `table`.
    """
    order = np.argsort(table[:, 0], kind="stable")
    spike, rows = np.split(order, [_spike_at_origin(table[order, 0], table[order, 1], quantity)])

    def cleaned(quantity: str, notes: list[str]) -> Curve:
        if (table[spike, 0] >= limits[0]).any():
            name, cause = ("r", "self pairs") if quantity == "gr" else ("q", "forward scattering")
            points = " and ".join(f"{y:g} at {name} = {x:g}" for x, y in table[spike, :2])
            notes.append(f"left out {points}, as {cause}")
        used = rows[_measured(table[rows, 0], table[rows, 1], quantity, limits, notes)]
        if not 2 <= len(used) <= MAX_POINTS:
            raise ValueError(
                f"has {len(used)} points in range; give 2 to {MAX_POINTS}, see {option('range')}"
            )
        x, y = _unrounded(table[used, 0]), table[used, 1]
        error = _usable_errors(table[used, 2], y, notes) if table.shape[1] > 2 else None
        width = None if q_width is None else _usable_widths(q_width[used], x, quantity, notes)
        return Curve(quantity, x, y, error, bins, notes, width)

    if quantity or q_width is not None:
        return cleaned(quantity or "sq", [])
    guess, is_clear = _guess_quantity(table[rows, 0], table[rows, 1])
    advice = f"give {option('quantity')} to be sure"
    notes = [] if is_clear and guess == "gr" else [f"taken as {guess} from its shape; {advice}"]
    curve = replace(cleaned(guess, notes), is_guessed=True)
    if is_clear:
        return curve
    other = "sq" if guess == "gr" else "gr"
    try:
        note = f"taken as {other}, which fits better than {guess}; {advice}"
        return replace(curve, alternative=cleaned(other, [note]))
    except ValueError:  # too few points are left in that reading
        return curve


def why_no_error(column: Array, y: Array) -> str | None:
    """The reason why `column` cannot hold the error bars of y, or None if it can."""
    if (column < 0).any():
        return "it has negative values"
    if not (nonzero := y != 0).any():
        return None
    column, y, start = column[nonzero], y[nonzero], column[0]
    if np.mean(column == 0) > _MOSTLY_ZERO:
        return "it is zero where the curve is not"
    if len(y) < _MIN_POINTS_FOR_SHAPE:
        return None
    scatter = scatter_of(y)
    large_end = max(_GROWTH_OVER_START * start, _GROWTH_OVER_SCATTER * scatter)
    if (np.diff(column) >= 0).all() and column[-1] > large_end:
        return "it only grows, as a running integral does"
    relative, typical = np.median(column / abs(y)), np.median(column)
    if (
        relative > _LARGE_RELATIVE_ERROR
        and typical > max(_OVER_SCATTER_FLOOR, _OVER_SCATTER_SLOPE / relative) * scatter
    ):
        return "it is of the size of the curve or more, and far above its scatter"
    return None


def scatter_of(y: Array) -> float:
    """The standard deviation of the noise along the last axis, from second differences.

    These have 6 times the variance of the noise. Their median is not affected by a jump.
    """
    return float(np.median(abs(np.diff(y, 2)))) / (_GAUSSIAN_MEDIAN_DEVIATION * math.sqrt(6))


def tail(y: Array) -> Array:
    """The last third of the curve."""
    return y[-max(len(y) // 3, 1) :]


def plateau(y: Array) -> float:
    """The level at which the curve ends."""
    return float(np.mean(tail(y)))


def levels_off(y: Array) -> bool:
    """Whether the curve ends on a plateau, as S does. An intensity falls with its form factor."""
    if len(y) < _MIN_POINTS_FOR_SHAPE:
        return True
    quarter = max(len(y) // 4, 1)
    start, end = y[:quarter].mean(), y[-quarter:].mean()
    return bool(end > max(_END_OVER_START * start, _END_OVER_PEAK * y.max()))


def _spike_at_origin(x: Array, y: Array, quantity: str | None) -> int:
    """How many leading points are self pairs in g, or the forward-scattering peak S(0) = N."""
    if len(x) < _MIN_POINTS_FOR_SHAPE or x[0] > _SPIKE_MAX_OFFSET * (x[1] - x[0]):
        return 0
    if quantity in ("gr", None) and y[0] > 0 and not y[1:4].any():
        return 1  # one filled bin, followed by the empty core
    factor = _SPIKE_FACTOR_INTENSITY if quantity == "intensity" and x[0] > 0 else _SPIKE_FACTOR
    max_width = 1 if quantity in ("gr", "intensity") else _SPIKE_MAX_POINTS
    width = next((n for n in range(max_width, 0, -1) if y[:n].min() > factor * y[n:].max() > 0), 0)
    # The foot of the spike may be lower than the main peak, so it is compared with its neighbours.
    if 0 < width < max_width and y[width] > _SPIKE_FOOT_FACTOR * y[width + 1 : width + 4].max() > 0:
        return width + 1
    return width


def _measured(
    x: Array, y: Array, quantity: str, limits: tuple[float, float], notes: list[str]
) -> NDArray[np.bool_]:
    """Marks the points in range, except those where a program has measured nothing, or a part."""
    in_range = (x >= limits[0]) & (x <= limits[1])
    masked = y == 0
    if quantity == "gr":  # only trailing zeros are masked; those in the core are measurements
        masked = np.logical_and.accumulate(masked[::-1])[::-1] & ~masked.all()
    if count := (masked & in_range).sum():
        name = {"gr": "g", "sq": "S", "intensity": "I"}[quantity]
        notes.append(f"left out {count} points where {name} is exactly 0, as masked")
    used: NDArray[np.bool_] = in_range & ~masked
    last = int((~masked).sum()) - 1
    if quantity == "gr" and used.any() and used[last] and _ends_short(y[: last + 1]):
        notes.append(
            f"left out the last bin, where g drops to {y[last]:.3g}, as only partly filled: "
            "the cut-off seems to lie inside it"
        )
        used[last] = False
    return used


def _ends_short(g: Array) -> bool:
    """Whether the last bin lies far below what the bins before it lead one to expect.

    Beyond its peak g is a damped oscillation, so each value is nearly a linear function of the two
    before it. That forecast is sharp even where the bins are too wide for g to look smooth.
    """
    fewest, most = _FORECAST_POINTS
    beyond_peak = g[np.argmax(g) + 1 :]
    g = beyond_peak[-min(max(2 * len(beyond_peak) // 3, fewest + 2), most) :]
    if len(g) < fewest:
        return False
    before = np.column_stack([g[:-2], g[1:-1], np.ones(len(g) - 2)])
    shortfall = before @ np.linalg.lstsq(before[:-1], g[2:-1], rcond=None)[0] - g[2:]
    rms = math.sqrt(np.sum(shortfall[:-1] ** 2) / (len(before) - 1 - before.shape[1]))
    return bool(shortfall[-1] > max(_SHORTFALL_OVER_RMS * rms, _MIN_SHORTFALL * abs(g[-2])))


def _usable_widths(width: Array, q: Array, quantity: str, notes: list[str]) -> Array | None:
    """The resolution, or None if it is no pinhole's. As in SasView, a 0 marks a sharp point."""
    if quantity == "gr":
        reason = (
            f"it applies to q, and this is g(r); {option('fit_blur')} fits a blur of the positions"
        )
    elif (width < 0).any():
        reason = "its name or its sign marks a slit, whose smearing biases a fit; desmear the curve"
    elif not width.any():
        reason = "it is zero everywhere"
    elif np.median(width - _MAX_RELATIVE_WIDTH * q) > 0:
        reason = "it is nearly as large as q, or larger; give it in the unit of q"
    else:
        return width
    notes.append(f"the column of the resolution is not used, since {reason}")
    return None


def _usable_errors(error: Array, y: Array, notes: list[str]) -> Array | None:
    """The errors, with zeros replaced, or None if the column cannot hold errors."""
    if (error < 0).any():
        raise ValueError(
            "has a negative error; correct it"
            + for_files(", or leave that column out with --columns")
        )
    if not error.any():
        notes.append("every error is zero, so they are not used")
        return None
    if reason := why_no_error(error, y):
        notes.append(f"the column of errors is not used, since it cannot be one: {reason}")
        return None
    if not error[np.argmax(y != 0) :].all():  # zeros in the core are expected, and get no note
        notes.append("errors of zero were replaced by the median of the others")
    return np.where(error > 0, error, np.median(error[error > 0]))


def _guess_quantity(x: Array, y: Array) -> tuple[str, bool]:
    """Tells g from S, and says whether the shape is clear.

    g vanishes in its core, apart from stray pairs. S climbs smoothly from a small positive value.
    """
    if (level := plateau(y)) <= 0:
        return "sq", False
    y = y / level
    # The best place for a step from 0 to the plateau, which a few high points do not move.
    lead = np.cumsum(_RISEN_LEVEL - np.minimum(y, _HIGH_POINT))
    risen = min(int(np.argmax(np.r_[0, lead])), len(y) - 1)
    if risen < 2:
        # A g may be given without its core, so that it starts at its peak.
        first = x[np.argmax(y > 0)]
        starts_at_peak = x[np.argmax(y)] <= _CONTACT_PEAK_RATIO * first
        is_level = _END_OVER_PEAK * y.max() < 1
        from_contact = starts_at_peak and x[-1] < _CONTACT_RANGE_RATIO * first and is_level
        return "gr" if from_contact else "sq", not levels_off(y) and not from_contact
    if not y[:risen].any() and y[risen : risen + 2].max() > 1:
        return "gr", True

    position = x[:risen] / x[risen]
    inside = y[:risen][(position >= _FLOOR_RANGE[0]) & (position <= _FLOOR_RANGE[1])]
    inside = inside if len(inside) else y[:1]
    floor = float(np.median(abs(inside)))
    foot = float(np.interp(_FOOT_POSITION, position, abs(y[:risen])))
    scatter = scatter_of(inside) if len(inside) > 3 else 0.0
    thirds = [np.median(part) for part in np.array_split(inside, min(len(inside), 3))]
    if floor < _CORE_FLOOR[1] or foot < _CORE_FOOT[1]:
        is_empty = floor < _CORE_FLOOR[0] and thirds[-1] < _SURE_FLOOR[0]  # and not just masked
        return "gr", bool(is_empty or foot < _CORE_FOOT[0])
    starts_empty, is_rough = not y[:2].any(), scatter > _ROUGH_FLOOR * floor
    is_abrupt = foot - floor < _FLAT_FOOT + scatter or y[risen] - y[risen - 1] > _LEAP
    if floor < _STRAY_FLOOR and (starts_empty or is_rough or is_abrupt):
        return "gr", False
    climbs = len(thirds) > 1 and all(b > _FLOOR_GROWTH * a > 0 for a, b in pairwise(thirds))
    is_smooth = scatter < _SMOOTH_FLOOR * floor and not starts_empty
    has_peak = y[risen:].max() > _SURE_PEAK
    return "sq", bool(climbs and is_smooth and has_peak and _SURE_FLOOR[0] < floor < _SURE_FLOOR[1])


def _unrounded(x: Array) -> Array:
    """Restores a uniform grid that was printed with too few decimals. Other grids are unchanged."""
    if len(x) < _MIN_POINTS_FOR_GRID:
        return x
    steps = np.arange(len(x))
    width, first = np.polyfit(steps, x, 1)
    rounding = abs(first + width * steps - x).max()
    if not _ROUNDING_RANGE[0] * width < rounding < _ROUNDING_RANGE[1] * width:
        return x
    digit = 10 ** np.ceil(np.log10(_DIGIT_OVER_ROUNDING * rounding))
    printed = np.allclose(x / digit, np.round(x / digit), rtol=0, atol=_DIGIT_TOLERANCE)
    return np.maximum(first + width * steps, 0) if printed else x
