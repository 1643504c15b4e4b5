"""The free parameters of a fit: their bounds, and the coordinates that the optimiser varies."""

from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from yevick._catalogue import LIMITS
from yevick._measurement.curve import Curve
from yevick._measurement.model import Model
from yevick._measurement.stages import centres
from yevick._measurement.theory import JUMP_OFFSET

# The constants of this file are empirical.

# Typical values, which make the coordinates of order 1.
_POLYDISPERSITY_UNIT = 0.2
_BLUR_UNIT = 0.2  # in particle sizes

# These packing fractions are those of discs of the particle size.
_MIN_PACKING_FRACTION = 1e-5
_MAX_PACKING_FRACTION_SOFT = 1e4
_MAX_BLUR = 2  # in particle sizes
_LARGEST_IMAGE = 1e5  # times the last r
_MIN_SCATTERER_SIZE = 0.02

# The factors by which parameters may grow or shrink from their starting values.
_HARD_DIAMETER_FACTOR = 2
_SOFT_DIAMETER_FACTOR = 100
_SOFT_POTENTIAL_FACTOR = 1e6
# The unit of a parameter that may change sign is at least this fraction of the user's value.
# Otherwise its finite differences would vanish as it passes 0.
_MIN_UNIT_FRACTION = 0.05

# The jump of g is looked for between these multiples of the starting distance of contact.
_JUMP_WINDOW = (0.9, 1.1)
# A point lies outside the core if its g exceeds this fraction of the contact value. A high contact
# value is first capped, because g then falls steeply and the first point may be far below it.
_JUMP_FRACTION = 0.35
_JUMP_MAX_CONTACT = 2


class Transform(Enum):
    """How a parameter becomes a coordinate, along which the curve changes about linearly."""

    LOGARITHM = auto()  # for a positive parameter
    LINEAR = auto()  # for one of either sign
    SQUARE = auto()  # for a width, whose effect starts at second order
    INVERSE = auto()  # for a length whose effect vanishes as it grows; negated, so that it rises


@dataclass(frozen=True)
class Parameter:
    """A free parameter between `low` and `high`. Its coordinate is transform(value / unit)."""

    name: str
    transform: Transform
    unit: float
    low: float
    high: float

    def coordinate(self, value: float) -> float:
        ratio = value / self.unit
        if self.transform is Transform.LOGARITHM:
            return float(np.log(ratio))
        if self.transform is Transform.INVERSE:
            return -1 / ratio
        return float(ratio**2 if self.transform is Transform.SQUARE else ratio)

    def value(self, coordinate: float) -> float:
        if self.transform is Transform.LOGARITHM:
            return self.unit * float(np.exp(coordinate))
        if self.transform is Transform.INVERSE:
            return -self.unit / min(float(coordinate), self.coordinate(self.high))
        if self.transform is Transform.SQUARE:
            return self.unit * float(np.sqrt(max(coordinate, 0)))
        return self.unit * float(coordinate)

    def error(self, value: float, deviation: float) -> float:
        """The standard error of `value`, from the standard `deviation` of its coordinate."""
        if self.transform is Transform.LOGARITHM:
            return value * deviation
        if self.transform is Transform.INVERSE:
            return value**2 / self.unit * deviation
        coordinate = self.coordinate(value)
        lower, upper = self.value(coordinate - deviation), self.value(coordinate + deviation)
        # For a width near 0 the interval is cut off below, and only its upper end is informative.
        return max((upper - lower) / 2, upper - value)


def free_parameters(data: Curve, start: Model) -> list[Parameter]:
    """The free parameters of `start`, with units and bounds that suit its values."""
    peak, sigma = float(abs(data.y).max()), start.diameter
    area = start.theory.relative_area
    fractions = (_MIN_PACKING_FRACTION / area, _max_packing_fraction(start) / area)
    unbounded, last = (-np.inf, np.inf), float(data.x[-1])
    table = {
        "packing_fraction": (Transform.LOGARITHM, 1 / area, *fractions),
        "diameter": (Transform.LOGARITHM, sigma, *_diameter_bounds(data, start)),
        "polydispersity": (Transform.SQUARE, _POLYDISPERSITY_UNIT, 0, LIMITS["polydispersity"]),
        "blur": (Transform.SQUARE, _BLUR_UNIT * start.size, 0, _MAX_BLUR * start.size),
        "scale": (Transform.LINEAR, start.scale or peak, *unbounded),
        "background": (Transform.LINEAR, float(np.median(abs(data.y))) or peak, *unbounded),
        "image_size": (Transform.INVERSE, last, last, _LARGEST_IMAGE * last),
        "scatterer_size": (Transform.LOGARITHM, 1, _MIN_SCATTERER_SIZE, LIMITS["scatterer_size"]),
    }
    if "core" in start.free and "diameter" not in start.free and _samples_a_jump(data, start):
        core = start["core"]
        table["core"] = (Transform.LOGARITHM, core, *_points_around_contact(data, start, core))
    return [
        Parameter(name, *table[name]) if name in table else _of_potential(start, name)
        for name in start.free
    ]


def _of_potential(start: Model, name: str) -> Parameter:
    theory, value = start.theory, start[name]
    # A named potential needs a hard core to keep particles apart if a parameter changes sign. The
    # parameters of a formula may mean anything.
    is_factor = name == "strength" and theory.has_strength_factor
    if is_factor or (theory.is_named and not theory.has_core):
        bounds = (value / _SOFT_POTENTIAL_FACTOR, value * _SOFT_POTENTIAL_FACTOR)
        return Parameter(name, Transform.LOGARITHM, value, *bounds)
    unit = max(abs(value), _MIN_UNIT_FRACTION * (abs(theory.parameters[name]) or 1))
    return Parameter(name, Transform.LINEAR, unit if value else 1, -np.inf, np.inf)


def _max_packing_fraction(model: Model) -> float:
    if model.polydispersity or "polydispersity" in model.free:
        return LIMITS["densest_mixture"]
    return LIMITS["densest_discs"] if model.theory.has_core else _MAX_PACKING_FRACTION_SOFT


def _samples_a_jump(data: Curve, start: Model) -> bool:
    smoothed = start.ring_averaged or {"blur", "polydispersity"} & set(start.free)
    return data.quantity == "gr" and start.jumps_at_contact and not smoothed


def _diameter_bounds(data: Curve, start: Model) -> tuple[float, float]:
    if _samples_a_jump(data, start) and "core" not in start.free:
        low, high = _points_around_contact(data, start, start.size)
        return low / start.theory.relative_size, high / start.theory.relative_size
    factor = _HARD_DIAMETER_FACTOR if start.theory.has_core else _SOFT_DIAMETER_FACTOR
    return start.diameter / factor, start.diameter * factor


def _points_around_contact(data: Curve, start: Model, sigma: float) -> tuple[float, float]:
    """The two measured points between which g jumps, near the distance `sigma`.

    If g is sampled at points, chi-squared is discontinuous wherever contact passes one. The
    optimiser needs a smooth function, so contact is confined between two.
    """
    x = centres(data.x, start.bins)
    window = [multiple * sigma for multiple in _JUMP_WINDOW]
    first, last = np.searchsorted(x, window)
    first = max(first - 1, 0)
    contact = replace(start, scale=1, background=0).curve("gr", np.array([start.size]))[0]
    height = _JUMP_FRACTION * start.scale * min(contact, _JUMP_MAX_CONTACT)
    excess = data.y[first : last + 1] - (start.background + height)
    # The cumulative sum falls inside the core and rises outside it, so its minimum marks the jump.
    first_outside = first + int(np.argmin(np.cumsum(np.append(0, excess))))
    if x[0] > window[1] or first_outside == 0:  # the data start outside the core
        return min(sigma, x[0]) / _HARD_DIAMETER_FACTOR, x[0]
    low = max(x[first_outside - 1] * (1 + JUMP_OFFSET), sigma / _HARD_DIAMETER_FACTOR)
    high = x[first_outside] if first_outside < len(x) else _HARD_DIAMETER_FACTOR * low
    return low, max(high, low * (1 + JUMP_OFFSET))
