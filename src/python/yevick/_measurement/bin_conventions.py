"""What x means: which point of its bin it is, and whether a value of g is a mean over the bin.

Files seldom say, so the fit tries each plausible convention. Each has a penalty that is added to
its chi-squared and acts as a prior: an unusual convention wins only if it fits clearly better.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from yevick._catalogue import option
from yevick._measurement.curve import Curve
from yevick._measurement.model import Model
from yevick._measurement.stages import centres

# Empirical penalties, in units of chi-squared.
_POINT_VALUES = 1  # g is sampled at x itself, and not averaged over a bin
_FIRST_RIGHT_EDGE = 2  # x is the right edge, on a grid that starts one bin from the origin
_UNUSUAL = 3  # possible on this grid, but not what most programs write
_POINTS_IN_BINS = 8  # g is sampled at the centre of a bin whose edge is x
RARE_PENALTY = 15  # x is an edge, although nothing about the grid suggests it

# Empirical limits for recognising the grid of a histogram.
_MIN_BINS = 10
_WIDTH_TOLERANCE = 0.03  # the relative variation of the spacing
_OFFSET_TOLERANCE = 0.05  # in bin widths, for the position of the first point


class BinConvention(NamedTuple):
    bins: str  # which point of its bin x is: left, centre or right
    ring_averaged: bool  # whether each value of g is a mean over a ring


def convention_of(model: Model) -> BinConvention:
    return BinConvention(model.bins, model.ring_averaged)


def penalties(data: Curve, sampling: str) -> dict[BinConvention, float]:
    """The conventions that are worth trying, each with its penalty."""
    positions = {data.bins: 0.0} if data.bins else _position_penalties(data)
    if data.quantity != "gr":
        return {BinConvention(bins, False): penalty for bins, penalty in positions.items()}
    means = {BinConvention(bins, True): penalty for bins, penalty in positions.items()}
    points = {
        BinConvention(bins, False): penalty + _POINTS_IN_BINS
        for bins, penalty in positions.items()
        if penalty < RARE_PENALTY
    }
    points[BinConvention(data.bins or "centre", False)] = _POINT_VALUES  # plausible on any grid
    return {"points": points, "bins": means, "auto": means | points}[sampling]


def _position_penalties(data: Curve) -> dict[str, float]:
    """The penalty for taking x as the centre, the left edge or the right edge of its bin.

    Most histograms start at 0. Their edges are then whole multiples of the bin width, and their
    centres lie half way between.
    """
    width = (data.x[-1] - data.x[0]) / (len(data.x) - 1)
    uniform = len(data.x) >= _MIN_BINS and np.allclose(
        np.diff(data.x), width, rtol=_WIDTH_TOLERANCE
    )
    offset = data.x[0] / width  # of the first point from the origin, in bin widths
    if not uniform or (data.quantity == "gr" and abs(offset % 1 - 0.5) < _OFFSET_TOLERANCE):
        return {"centre": 0}
    if data.quantity != "gr" or abs(offset - round(offset)) > _OFFSET_TOLERANCE:
        return {"centre": 0, "left": RARE_PENALTY, "right": RARE_PENALTY}
    if round(offset) == 0:
        return {"centre": _UNUSUAL, "left": 0, "right": RARE_PENALTY}
    right = _FIRST_RIGHT_EDGE if round(offset) == 1 else _UNUSUAL
    return {"centre": _UNUSUAL, "left": _UNUSUAL, "right": right}


def with_convention(start: Model, data: Curve, convention: BinConvention) -> Model:
    """`start` under another convention. The diameter moves so that contact stays in its bin."""
    diameter = start.diameter
    if data.quantity == "gr" and start.theory.has_core and "diameter" in start.free:
        shift = float(centres(data.x, convention.bins)[-1] - centres(data.x, start.bins)[-1])
        diameter = max(diameter + shift / start.theory.relative_size, diameter / 2)
    return replace(
        start, diameter=diameter, bins=convention.bins, ring_averaged=convention.ring_averaged
    )


def convention_warnings(data: Curve, chosen: Model, rival: Model | None) -> list[str]:
    """Tells the user if x was taken as an edge, or if a `rival` convention fits about as well."""
    words = {"left": "left edge", "centre": "centre", "right": "right edge"}
    x = "r" if data.quantity == "gr" else "q"
    assumption = f"{x} is taken as the {words[chosen.bins]} of each bin"
    if rival:
        name = "diameter" if "diameter" in chosen.free else "density"
        return [
            f"{assumption}, but as the {words[rival.bins]} it fits about as well, with {name} "
            f"{rival[name]:.4g}; say which with {option('bins')}"
        ]
    if chosen.bins != "centre" and not data.bins:
        return [f"{assumption}, which fits best; confirm or change this with {option('bins')}"]
    return []
