"""How far a theory is from a simulation, in the simulation's own bins."""

from dataclasses import dataclass
from math import isnan, nan
from pathlib import Path

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.interpolate import CubicSpline

from common import tex as latex
from common.checks import METHOD_MARGIN, STANDARD_ERRORS, Check, Source
from common.species import as_column, by_pair, grid, matrices
from common.tables import Array, Columns, read_rows, where

Q_BIN = 0.1  # the default of yevick-mc
ACROSS_BIN = (np.arange(20) + 0.5) / 20 - 0.5
NOISE = 3  # standard errors: about the most that chance gives in some hundreds of bins
WINDOWS = (1, 2, 4, 8, 16)  # in bins. The widest is about a third of a period of g
EARLIER = Source.regression("the distance from simulation that an earlier run measured")


@dataclass(frozen=True)
class Distance:
    size: float
    error: float
    place: float

    def typeset(self, scale: float = 1) -> str:
        """A gap from a published value has no standard error."""
        size, error = scale * self.size, scale * self.error
        return latex.with_error(size, error) if error else latex.number(size, 3)


def earlier(path: Path, potential: str, theory: str, density: float) -> tuple[float, float] | None:
    """The distances in g and in S from the stored table, if that reaches this density."""
    rows = [r for r in read_rows(path) if (r["potential"], r["theory"]) == (potential, theory)]
    densities, in_g, in_s = ([float(r[n]) for r in rows] for n in ("density", "g", "s"))
    if not rows or round(density, 4) > densities[-1]:
        return None
    return float(np.interp(density, densities, in_g)), float(np.interp(density, densities, in_s))


def rings(bins: Columns) -> Array:
    """Evenly spread r, in a row for each bin."""
    r: Array = bins["r"][:, None] + (bins["r"][1] - bins["r"][0]) * ACROSS_BIN
    return r


def g_at(r: Array, theory: Columns) -> Array:
    """Without interpolating across the jump at a core."""
    outside = where(theory, theory["g"] != 0)
    core = outside["r"][0] - (outside["r"][1] - outside["r"][0])
    return np.where(r > core, np.interp(r, outside["r"], outside["g"]), 0)


def gap_in_g(bins: Columns, theory: Columns) -> Array:
    """Simulation minus the theory's mean over each ring."""
    curves, gaps = by_pair(theory), []
    for pair, part in by_pair(bins).items():
        r = rings(part)
        gaps.append(part["g"] - np.average(g_at(r, curves[pair]), axis=1, weights=r))
    return np.concatenate(gaps)


def from_origin(sq: Columns) -> Columns:
    """The S of yevick-sq from q = 0. For charges the tool leaves out that row, where S is 0."""
    if sq["q"][0] == 0:
        return sq
    return {name: np.insert(sq[name], 0, 0) for name in ("q", "s")}


def binned_s(bins: Columns, theory: Columns) -> Array:
    if theory["s"][0] == 0:
        # For charges 1 / S diverges. S is so curved in the first bins that it matters that their
        # few wave vectors do not fill them, so those bins are narrowed.
        widths = np.minimum(Q_BIN, bins["q"] / 5)
        q = bins["q"][:, None] + widths[:, None] * ACROSS_BIN
        return np.asarray(CubicSpline(theory["q"], theory["s"])(q).mean(axis=1))
    # The inverse is smooth where S is sharp.
    inverse = CubicSpline(grid(theory, "q"), np.linalg.inv(matrices(theory, theory["s"])))
    q = abs(grid(bins, "q")[:, None] + Q_BIN * ACROSS_BIN)
    return as_column(np.linalg.inv(inverse(q)).mean(axis=1))


def gap_in_s(bins: Columns, theory: Columns) -> tuple[Array, Array]:
    """Simulation minus theory, over the simulation, and the standard error of that.

    The S of an unlike pair passes through 0, so its gap is over sqrt(S_ii S_jj).
    """

    def scale_of(s: Array) -> Array:
        like = np.diagonal(matrices(bins, s), axis1=1, axis2=2)
        return as_column(np.sqrt(like[:, :, None] * like[:, None, :]))

    expected, scale = binned_s(bins, theory), scale_of(bins["s"])
    # A bin that is high by chance must not shrink its own error.
    error = np.maximum(scale_of(expected) / scale, 1) * bins["s_error"]
    return (bins["s"] - expected) / scale, error / scale


def largest(gaps: Array, errors: Array, places: Array) -> Distance:
    """[eq:distance] The gap that stands out most from its noise, in any window of bins.

    Windows find an error that is spread over several bins, each too noisy to show it.
    """
    found: list[Distance] = []
    starts_of_pairs = np.flatnonzero(np.diff(places) < 0) + 1
    for part in np.split(np.array([gaps, errors**-2, places]), starts_of_pairs, axis=1):
        for width in (width for width in WINDOWS if width <= part.shape[1]):
            gap, weight, place = sliding_window_view(part, width, axis=1)
            mean, middle = (np.average(x, axis=1, weights=weight) for x in (gap, place))
            found += map(Distance, abs(mean), weight.sum(axis=1) ** -0.5, middle)
    return max(found, key=significance)


def significance(distance: Distance) -> float:
    return distance.size - NOISE * distance.error


def in_g(bins: Columns, theory: Columns) -> Distance:
    # An empty bin has no error estimate.
    errors = np.where(bins["g"] > 0, bins["g_error"], bins["g_error"].max())
    return largest(gap_in_g(bins, theory), errors, bins["r"])


def in_s(bins: Columns, theory: Columns, true_s0: float = nan) -> Distance:
    """No box holds q = 0, so a published `true_s0` serves as one more bin."""
    in_bins = largest(*gap_in_s(bins, theory), bins["q"])
    if isnan(true_s0):
        return in_bins
    return max(in_bins, Distance(abs(gap_in_s0(theory, true_s0)), 0, 0), key=significance)


def gap_in_s0(theory: Columns, true_s0: float) -> float:
    return float(1 - theory["s"][0] / true_s0)


def as_before(name: str, found: Distance, usual: float) -> Check:
    """`usual` is the distance that an earlier run measured at this state."""
    share = METHOD_MARGIN - 1
    reason = f"{share:.0%} off the measured {usual:.3g}, plus {STANDARD_ERRORS} standard errors"
    tolerance = share * usual + STANDARD_ERRORS * found.error
    return Check(name, found.size, usual, tolerance, EARLIER, reason)
