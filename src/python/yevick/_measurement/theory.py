"""What a fit holds fixed, and the solutions that it computes and caches on the way."""

import functools
from typing import Any

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._catalogue import option
from yevick._fluid import Fluid
from yevick._measurement.species import Species
from yevick._measurement.stages import Signal
from yevick._models import Scatterer
from yevick._resolved import Resolved

# What the library raises for a state without a solution. The user's function raises neither.
NO_SOLUTION = (_core.ConvergenceError, _core.InputError)

# A point at this relative distance from a jump lies on a definite side of it.
JUMP_OFFSET = 1e-9

# Where g is tabulated, in particle sizes. Linear interpolation in that table gives g to 1e-4.
TABLE_END = 60
_TABLE_DISTANCES = np.r_[0:3:0.002, 3:10:0.005, 10:TABLE_END:0.02]

# Empirical. A response is only a derivative, so a coarser table serves: every so many of those
# distances, or this step in q times the particle size, up to a last q.
_RESPONSE_STRIDE = 5
_RESPONSE_Q_STEP, _RESPONSE_LAST_Q = 0.04, 100
# Empirical. A change of u has a short range if, this many particle sizes out, it has fallen to
# this fraction of its value at one size.
_SHORT_RANGE, _SHORT_RANGE_FRACTION = 5, 1e-4

# Solutions are cached, since a change of diameter, blur, scale or background needs no new one, and
# the fits under all bin conventions start from the same state.
_CACHED_SOLUTIONS = 32

# The columns and attributes of a fit, and the solver's tolerance. A parameter of a formula cannot
# be fitted under such a name.
_TAKEN_NAMES = {
    *("packing_fraction", "diameter", "density", "polydispersity", "blur", "scale", "background"),
    *("points", "max_deviation", "rms_deviation", "reduced_chi_squared", "tolerance"),
    *("image_size", "scatterer_size", "missed_fraction"),
    *("columns", "quantity", "bins", "x", "measured", "error", "theory", "warnings", "plot"),
}


def _is_taken(name: str) -> bool:
    return name in _TAKEN_NAMES or name.endswith("_error") or name.startswith("_")


class Theory:
    """The form of the potential, the closure and the kind of particle.

    Most potentials scale with the diameter, so they are solved at a diameter of 1 and then
    stretched. One whose r is a length is solved at the user's diameter, which a fit cannot change.
    `pair` names the species of a partial curve.
    """

    def __init__(
        self, resolved: Resolved, scatterer: Scatterer = "disc", pair: tuple[int, int] | None = None
    ) -> None:
        state, model = resolved.state, resolved.model
        potential, diameter = state["potential"], state["diameter"][0]
        self.species = Species([d / diameter for d in state["diameter"]], state["fraction"], pair)
        self.closure, self.scatterer, self.length_unit = (
            state["closure"],
            scatterer,
            state["length_unit"],
        )
        self.is_named = isinstance(potential, str) and not potential.lstrip().startswith("formula")
        self.is_hard_disc = model.is_additive_hard
        self.is_hard_disc_py = _core.Solver(model).is_hard_percus_yevick
        self.has_absolute_lengths = model.has_absolute_lengths
        self.diameter = diameter if self.has_absolute_lengths else 1.0

        by_pair = {ij: d * self.diameter / diameter for ij, d in state["pair_diameter"].items()}
        self.state = state | self.species.arguments(self.diameter)
        self.state |= {"pair_diameter": by_pair, "density": None}
        measured = self.species.measured_potentials(model)
        self.has_core = any(u.has_contact for u in measured)
        self.relative_size = min(u.size for u in measured) / diameter
        mean_square = self.species.mean_square * diameter**2
        self.relative_area = self.species.mean_square_size(model) / mean_square

        self._written = _core.parameters_of(potential) if isinstance(potential, str) else {}
        # The parameters that can be fitted, with their starting values.
        self.parameters = {
            name: value
            for name, value in self._written.items()
            if name != "shift" and not _is_taken(name)
        }
        self.has_strength_factor = not self.is_hard_disc and "strength" not in self._written
        if self.has_strength_factor:
            self.parameters["strength"] = 1.0
        self.solved = functools.lru_cache(_CACHED_SOLUTIONS)(functools.partial(SolvedState, self))

    def require_fittable(self, name: str) -> None:
        if name in self.parameters:
            return
        if name in self._written and _is_taken(name):
            raise ValueError(
                f"{option('fit_potential')}: a fit uses the name {name!r} for something else; "
                "rename that parameter in the formula"
            )
        problem = f"the potential has no parameter {name!r}"
        if name in self._written:
            problem = f"{name} is a switch, and cannot be fitted"
        known = " or ".join(self.parameters)
        remedy = f"use {known}" if known else f"name one that has with {option('potential')}"
        raise ValueError(f"{option('fit_potential')}: {problem}; {remedy}")

    def changes_for(self, parameters: dict[str, float]) -> dict[str, Any]:
        """The options of the state that new values for some of the parameters change."""
        changes: dict[str, Any] = {}
        parameters = dict(parameters)
        if self.has_strength_factor and "strength" in parameters:
            # Only u / kT matters, so a factor on u is a divisor of the temperature.
            temperature = self.state["temperature"]
            changes = {} if temperature else {"energy_unit": "reduced"}
            changes["temperature"] = (temperature or 1) / parameters.pop("strength")
        if parameters:
            changes["potential"] = _core.with_parameters(self.state["potential"], parameters)
        return changes

    def change_of_potential(
        self, solution: "SolvedState", name: str, value: float
    ) -> tuple[Array, Array] | None:
        """A table of the change of u with a parameter, or None if the solver has no response to it.

        It has none if the change moves a jump or has a long range, or if the closure has a
        parameter of its own that would follow the change, or for a mixture.
        """
        follows = solution.fluid.closure_parameter and "=" not in str(self.closure)
        if follows or self.species.is_mixture:
            return None
        r = solution.distances(2 * _SHORT_RANGE)[1:]
        distances = r * self.relative_size * self.diameter
        changed = solution.resolved.changed(**self.changes_for(solution.parameters | {name: value}))
        old, new = (each.model.pair(0, 0) for each in (solution.resolved, changed))
        if old.edges != new.edges or changed.model.is_charged:
            return None
        with np.errstate(invalid="ignore"):  # both are infinite in a core
            change = np.subtract(new.energies(distances.tolist()), old.energies(distances.tolist()))
        change = np.nan_to_num(change, posinf=0, neginf=0)
        near, far = abs(change[r >= 1]).max(), abs(change[r >= _SHORT_RANGE]).max()
        if far > _SHORT_RANGE_FRACTION * near:
            return None
        return distances, change


class SolvedState:
    """A solved fluid. Its g, both in full and as a table, takes r in units of the particle size."""

    def __init__(self, theory: Theory, arguments: tuple[tuple[str, Any], ...]) -> None:
        """`arguments` are names and values, in a tuple so that they can be the key of a cache."""
        changes = dict(arguments)
        state = {
            name: changes.pop(name) for name in ("packing_fraction", "polydispersity", "tolerance")
        }
        self._theory, self.parameters = theory, changes
        self._size = theory.relative_size * theory.diameter
        self.resolved = Resolved(theory.state | state | theory.changes_for(changes))
        self.fluid = Fluid._of(self.resolved)
        self.tabulated_g = functools.cache(self._tabulate)

    @functools.cached_property
    def full_g(self) -> Signal:
        """g straight from the solver, with a breakpoint at each edge of the potential."""
        fluid, species = self.fluid, self._theory.species
        potentials = species.measured_potentials(self.resolved.model)
        edges = np.unique([edge / self._size for u in potentials for edge in u.edges])
        g = Signal(lambda r: species.measured(fluid._pair_correlation(r * self._size), "gr"), edges)
        # Polydispersity spreads contact over the distribution of the mean of two diameters.
        width = self.fluid.polydispersity / np.sqrt(2)
        return g.with_step_width(width) if width else g

    def distances(self, end: float, stride: int = 1) -> Array:
        """The rows of a table up to r = `end`, with one on either side of each jump."""
        edges = self.full_g.breakpoints[self.full_g.breakpoints > 0]
        regular = _TABLE_DISTANCES[: np.searchsorted(_TABLE_DISTANCES, end) + stride : stride]
        return np.union1d(regular, np.r_[edges, edges * (1 - JUMP_OFFSET)])

    def _tabulate(self, end: int) -> Signal:
        r = self.distances(end)
        g = self.full_g.at(r)
        return Signal(lambda at: np.interp(at, r, g, right=1), self.full_g.breakpoints)

    def response_of_g(self, change: tuple[Array, Array], end: int) -> tuple[Array, Array]:
        """A table of r in particle sizes, and of the first-order change of g."""
        r = self.distances(end, _RESPONSE_STRIDE)
        return r, self.fluid._solved.response(*change, r * self._size, np.empty(0))

    def response_of_s(self, change: tuple[Array, Array], end: float) -> tuple[Array, Array]:
        """A table of q in the fluid's unit, and of the first-order change of S."""
        q = np.arange(0, min(end * self._size, _RESPONSE_LAST_Q), _RESPONSE_Q_STEP) / self._size
        return q, self.fluid._solved.response(*change, np.empty(0), q)
