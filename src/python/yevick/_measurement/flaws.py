"""Flaws of a measured g(r) that its shape alone gives away."""

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import option
from yevick._measurement.curve import Curve, plateau, scatter_of

# The constants of this file are empirical.

# A drift of g is looked for only with this many points, which reach this many contact distances.
_DRIFT_MIN_POINTS = 20
_DRIFT_MIN_RANGE = 3.5
# Contact is where g first exceeds this fraction of its final level.
_CONTACT_LEVEL = 0.2
# The oscillations of g explain a relative drift of FLOOR + AMPLITUDE (contact / range)^2.
_OSCILLATION_FLOOR = 0.02
_OSCILLATION_AMPLITUDE = 1.5
# Noise explains a drift of DEVIATIONS * scatter / sqrt(points / DIVISOR). That is a generous bound
# on the random difference between the means of two quarters.
_DRIFT_DEVIATIONS = 3
_DRIFT_POINTS_DIVISOR = 16

# Edges are blamed if g has lost at least this much over its outer half, and falls there at a rate
# within these multiples of the one that edges would give.
_LEAST_DROOP = 0.05
_DROOP_RATE = (0.6, 1.6)
_LARGEST_IMAGE = 1000  # times the last r; a fit of the edges starts below this

# A second layer is blamed if g has a floor within this range, over these fractions of the distance
# at which it is half way to 1. Over the two it must agree to this fraction of its distance from 1.
_FLOOR_LEVEL = (0.25, 0.85)
_INNER_FLOOR, _OUTER_FLOOR = (0.2, 0.5), (0.5, 0.75)
_FLATNESS = 0.07


def of_shape(data: Curve) -> str:
    """The advice for the first flaw that shows, or else empty."""
    if data.count:  # measured here, and so corrected for its edges
        return _second_layer(data)
    if data.quantity != "gr" or len(data.y) < _DRIFT_MIN_POINTS or plateau(data.y) <= 0:
        return ""
    return edges_advice() * droops(data) or _drift(data) or _second_layer(data)


def edges_advice() -> str:
    return (
        "g droops as it does if it is not corrected for the edges of its image, which looks like "
        f"an attraction: give {option('fit_edges')}"
    )


def _outer_trend(data: Curve) -> tuple[float, float, float]:
    """The middle of the outer half, and the level and slope of g there, without its
    oscillations."""
    r, g = data.x[len(data.x) // 2 :], data.y[len(data.x) // 2 :]
    middle, weights = (r[0] + r[-1]) / 2, np.sin(np.linspace(0, np.pi, len(r) + 2)[1:-1])
    slope, level = np.polyfit(r - middle, g, 1, w=weights)
    return middle, level, slope


def droops(data: Curve) -> bool:
    """Whether g plainly falls along a line that starts at 1. A slight droop shows only in a fit."""
    if data.quantity != "gr" or data.count or len(data.y) < _DRIFT_MIN_POINTS:
        return False
    middle, level, slope = _outer_trend(data)
    loss = 1 - level
    return bool(loss > _LEAST_DROOP and _DROOP_RATE[0] < -slope * middle / loss < _DROOP_RATE[1])


def rough_image_size(data: Curve) -> float:
    """The side of the square whose edges would lower the outer half of g to its level."""
    if len(data.y) < _DRIFT_MIN_POINTS:
        return float(_LARGEST_IMAGE * data.x[-1])
    middle, level, _ = _outer_trend(data)
    loss = np.clip(1 - level, 1 / _LARGEST_IMAGE, 1 / 2)
    return float(4 / np.pi * middle / loss)


def _drift(data: Curve) -> str:
    """For a g whose last two quarters differ by more than oscillation and noise allow."""
    third, last = (float(quarter.mean()) for quarter in np.array_split(data.y, 4)[2:])
    contact = data.x[np.argmax(data.y > _CONTACT_LEVEL * last)]
    oscillation = _OSCILLATION_FLOOR + _OSCILLATION_AMPLITUDE * (contact / data.x[-1]) ** 2
    scatter = scatter_of(data.y[len(data.y) // 2 :])
    noise = _DRIFT_DEVIATIONS * scatter / np.sqrt(len(data.y) / _DRIFT_POINTS_DIVISOR)
    if data.x[-1] < _DRIFT_MIN_RANGE * contact or abs(last - third) < oscillation * third + noise:
        return ""
    return (
        f"the curve goes from {third:.2g} to {last:.2g} where it should level off: normalise it by "
        "the area of each ring that lies within the sample, or leave the end out with "
        f"{option('range')}"
    )


def _second_layer(data: Curve) -> str:
    """Particles in two layers overlap freely when they are projected on one plane."""
    g: Array = data.y / (plateau(data.y) or 1)
    inside = g[: np.argmax(g)]
    floor = float(np.median(inside[: len(inside) // 2])) if len(inside) > 1 else 0
    if not _FLOOR_LEVEL[0] < floor < _FLOOR_LEVEL[1]:
        return ""
    position = data.x / data.x[np.flatnonzero(inside < (1 + floor) / 2)[-1] + 1]
    inner, outer = (
        g[(position > low) & (position <= high)] for low, high in (_INNER_FLOOR, _OUTER_FLOOR)
    )
    if not (len(inner) and len(outer)) or abs(outer.mean() - inner.mean()) > _FLATNESS * (
        1 - floor
    ):
        return ""
    return (
        f"g levels off at {floor:.2g} in the core, and not at 0, as for two layers that are "
        "projected on one plane, such as the leaflets of a membrane: measure each layer by itself"
    )
