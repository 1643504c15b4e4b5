"""The model that is fitted: the theory of the fluid, as a measurement would record it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from yevick._arguments import Array
from yevick._fluid import Fluid
from yevick._measurement.curve import Curve
from yevick._measurement.stages import Correction, Signal, bin_edges, centres, droop
from yevick._measurement.theory import TABLE_END, SolvedState, Theory

# Empirical, in particle sizes. A smaller polydispersity or blur is taken as zero: it is slow to
# compute, and changes the curve only within that distance of a jump.
_NEGLIGIBLE_WIDTH = 1e-3

# Empirical. For more points than this, g is interpolated in the table, which is faster.
_MAX_DIRECT_POINTS = 3000
# Empirical. The table ends at FACTOR * (the last r) + BLURS * blur + SIZES * size.
_REACH_FACTOR, _REACH_BLURS, _REACH_SIZES = 1.2, 8, 2


class Gaussian(NamedTuple):
    """What is known of a quantity before the fit."""

    mean: float
    deviation: float


@dataclass(frozen=True)
class Model:
    """A theory with a value for each parameter. `model[name]` gives any of those values.

    A fit varies the parameters that are named in `free`, and holds all others.
    """

    theory: Theory
    packing_fraction: float
    diameter: float
    polydispersity: float = 0
    blur: float = 0  # the standard deviation of the error in each coordinate of a particle
    scale: float = 1
    background: float = 0
    image_size: float = math.inf  # the side of a square whose edges g is not corrected for
    scatterer_size: float = 1
    qz: float = 0
    potential: dict[str, float] = field(default_factory=dict)  # its fitted parameters only
    free: tuple[str, ...] = ()
    held_density: float | None = None  # if given, the packing fraction follows from it
    prior_density: Gaussian | None = None  # a measurement of the density, with its relative error
    particles_in_box: float | None = None  # of a periodic box in which g was measured

    corrections: tuple[Correction, ...] = ()  # added to the theory's g or S
    resolution: Callable[[Array], Array] | None = None  # the standard deviation of q, at each q
    bins: str = "centre"  # which point of its bin x is
    ring_averaged: bool = False  # each value of g is a mean over a ring
    tolerance: float | None = None

    def __post_init__(self) -> None:
        if self.held_density is not None:
            object.__setattr__(self, "packing_fraction", self.held_density * self._particle_area)

    def __getitem__(self, name: str) -> float:
        return self.potential[name] if name in self.potential else float(getattr(self, name))

    def with_values(self, values: dict[str, float]) -> "Model":
        potential = {name: values.get(name, old) for name, old in self.potential.items()}
        others: dict[str, Any] = {k: v for k, v in values.items() if k not in potential}
        return replace(self, potential=potential, **others)

    def holding(self, name: str) -> "Model":
        return replace(self, free=tuple(other for other in self.free if other != name))

    @property
    def stays_monodisperse_py(self) -> bool:
        """Whether this stays Percus-Yevick (PY) hard discs of one size while it is fitted."""
        polydisperse = self.polydispersity or "polydispersity" in self.free
        return self.theory.is_hard_disc_py and not (polydisperse or self.theory.species.is_mixture)

    @property
    def _solved(self) -> SolvedState:
        polydispersity = 0 if 0 < self.polydispersity < _NEGLIGIBLE_WIDTH else self.polydispersity
        state = {"packing_fraction": self.packing_fraction, "polydispersity": polydispersity}
        return self.theory.solved(
            tuple((state | self.potential | {"tolerance": self.tolerance}).items())
        )

    @property
    def fluid(self) -> Fluid:
        """The solved fluid, whose lengths times `stretch` are those of the data."""
        return self._solved.fluid

    @property
    def stretch(self) -> float:
        return self.diameter / self.theory.diameter

    @property
    def size(self) -> float:
        """The particle size as a length. It is the distance of contact, if there is a core."""
        if "core" in self.potential:
            return self.potential["core"] * self.stretch
        return self._nominal_size

    @property
    def _nominal_size(self) -> float:
        return float(self.diameter * self.theory.relative_size)

    @property
    def structure_length(self) -> float:
        """The length with which the peaks of g move: the core, or else the particles' spacing."""
        return self.size if self.theory.has_core else float(self.density**-0.5)

    @property
    def _particle_area(self) -> float:
        mean_square = self.theory.species.mean_square * (1 + self.polydispersity**2)
        return np.pi / 4 * self.diameter**2 * mean_square

    @property
    def density(self) -> float:
        return self.held_density or self.packing_fraction / self._particle_area

    @property
    def jumps_at_contact(self) -> bool:
        width = max(self.polydispersity, self.blur / self.size)
        return self.theory.has_core and width < _NEGLIGIBLE_WIDTH

    def predict(self, data: Curve) -> Array:
        """The value that the model expects for each measured point."""
        return self.curve(data.quantity, centres(data.x, self.bins), self.ring_averaged)

    def curve(self, quantity: str, x: Array, ring_averaged: bool = False) -> Array:
        """The chain of stages: theory, correction, blur and resolution, binning, edges, scale."""
        signal = self._theory(quantity, x)
        signal = self._corrected(quantity, signal)
        signal = self._broadened(quantity, signal)
        values = signal.ring_means(*bin_edges(x)) if ring_averaged else signal.at(x)
        if quantity == "gr":
            values = values * droop(x, self.image_size)
        if quantity == "gr" and self.particles_in_box:  # a fixed number of particles lowers g
            values = values * (1 - self.fluid.s0 / self.particles_in_box)
        return self.scale * values + self.background

    def _theory(self, quantity: str, x: Array) -> Signal:
        if quantity == "sq":
            measured = self.theory.species.measured
            return Signal(lambda q: measured(self.fluid.structure_factor(q * self.stretch), "sq"))
        if quantity == "intensity":
            return Signal(lambda q: self.fluid.intensity(q * self.stretch, **self._scatterer()))
        g = self._solved.full_g
        if self._is_blurred or x.size > _MAX_DIRECT_POINTS:
            g = self._solved.tabulated_g(self._reach(x))
        return g.stretched(self._nominal_size)

    def _corrected(self, quantity: str, signal: Signal) -> Signal:
        if not self.corrections:
            return signal
        unit = self.structure_length if quantity == "gr" else 1 / self.structure_length

        def at(x: Array) -> Array:
            change = sum(
                np.interp(x / unit, *correction, right=0) for correction in self.corrections
            )
            return np.asarray(signal.at(x) + change * self.form_factor(quantity, x))

        return replace(signal, at=at)

    def form_factor(self, quantity: str, x: Array) -> Array:
        """The factor by which an intensity differs from a structure factor. For g and S it is 1."""
        if quantity != "intensity":
            return np.ones_like(x)
        return np.asarray(self.fluid.form_factor(x * self.stretch, **self._scatterer()))

    def _broadened(self, quantity: str, signal: Signal) -> Signal:
        if quantity == "gr":
            return signal.blurred(self.blur) if self._is_blurred else signal
        damped = signal.damped(self.blur) if self.blur else signal
        return damped.smeared(self.resolution) if self.resolution else damped

    @property
    def _is_blurred(self) -> bool:
        return self.blur >= _NEGLIGIBLE_WIDTH * self.size

    def _reach(self, r: Array) -> int:
        """How far g is needed for a measurement at r, in particle sizes."""
        reach = (_REACH_FACTOR * r.max() + _REACH_BLURS * self.blur) / self._nominal_size
        return int(min(reach + _REACH_SIZES, TABLE_END))

    def _scatterer(self) -> dict[str, Any]:
        """The scatterer for `fluid`. A user's function expects the units of the data."""
        given, unit = self.theory.scatterer, self.stretch
        shape = (lambda q, size: given(q / unit, size * unit)) if callable(given) else given
        return {"scatterer": shape, "scatterer_size": self.scatterer_size, "qz": self.qz * unit}

    def nearby(self, name: str, value: float, data: Curve) -> "Model":
        """The model with a slightly different value of one parameter, for a derivative.

        Where the solver has the linear response to that change, it replaces a new solve.
        """
        change = None
        if name in self.potential:
            change = self.theory.change_of_potential(self._solved, name, value)
        if change is None:
            return self.with_values({name: value})
        if data.quantity == "gr":
            r, dg = self._solved.response_of_g(change, self._reach(data.x))
            response = Correction(r * self._nominal_size / self.structure_length, dg)
        else:
            q = data.x.max() * self.stretch
            q, ds = self._solved.response_of_s(change, _REACH_FACTOR * q)
            response = Correction(q / self.stretch * self.structure_length, ds)
        return replace(self, corrections=(*self.corrections, response))

    def predict_with_contact_bin(self, data: Curve) -> Array:
        """As `predict`, but the bin that holds contact is averaged if that matches it better."""
        values = self.predict(data)
        if data.quantity != "gr" or not self.jumps_at_contact:
            return values
        low, high = bin_edges(centres(data.x, self.bins))
        means = replace(self, ring_averaged=True).predict(data)
        better = abs(means - data.y) < abs(values - data.y)
        return np.where((low < self.size) & (self.size < high) & better, means, values)
