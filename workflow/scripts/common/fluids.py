"""A simulated fluid at one state, with the g(r) and S(q) that each theory gives for it."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import nan
from pathlib import Path

from common import distance, rosenfeld
from common.checks import Check, bound
from common.references import fitted_s0
from common.states import Simulation, SolvedState, read_simulation, read_theory
from common.tables import Columns

ROSENFELD = "Rosenfeld"
POTENTIALS = {"discs": "hard", "dipoles": "power:epsilon=5,n=3"}
DISTANCE_COLUMNS = ("g_distance", "g_distance_error", "r", "s_distance", "s_distance_error", "q")


@dataclass(frozen=True)
class SimulatedFluid:
    name: str
    simulation: Simulation
    curves: dict[str, tuple[Columns, Columns]]  # g and S, by theory
    true_s0: float  # from a published equation of state, or NaN

    def in_g(self, theory: str) -> distance.Distance:
        return distance.in_g(self.simulation.g, self.curves[theory][0])

    def in_s(self, theory: str) -> distance.Distance:
        return distance.in_s(self.simulation.s, self.curves[theory][1], self.true_s0)

    def distances(self, theory: str) -> dict[str, float]:
        """As the cells of a table."""
        cells = (*vars(self.in_g(theory)).values(), *vars(self.in_s(theory)).values())
        return dict(zip(DISTANCE_COLUMNS, cells, strict=True))

    def gap_in_s0(self, theory: str) -> float:
        return distance.gap_in_s0(self.curves[theory][1], self.true_s0)

    def earlier_checks(self, theory: str, stored: Path, density: float) -> Iterator[Check]:
        """At `density`, the stored table's potential is in the same state as this fluid."""
        if usual := distance.earlier(stored, POTENTIALS[self.name], theory, density):
            gaps = self.in_g(theory), self.in_s(theory)
            for curve, gap, size in zip("gS", gaps, usual, strict=True):
                yield distance.as_before(f"{curve} of {self.name} by {theory}", gap, size)


@dataclass(frozen=True)
class SolvedFluid(SimulatedFluid):
    """One whose equations of state are known too."""

    theories: dict[str, SolvedState]  # by closure, if it has a solution


def read_fluid(folder: Path, closures: list[str], fit: Path) -> SolvedFluid:
    solved = [name for name in closures if (folder / name / "eos.csv").stat().st_size]
    theories = {name: read_theory(folder / name) for name in solved}
    curves = {name: (theory.gr, theory.sq) for name, theory in theories.items()}
    # Soft particles have no diameter, so they get that of the reference discs of MHNC.
    state = theories["mhnc"].state
    eta = state["packing_fraction" if folder.name == "discs" else "closure_parameter"]
    curves[ROSENFELD] = rosenfeld.curves(eta, state["density"])
    true_s0 = fitted_s0(fit, state["density"]) if folder.name == "discs" else nan
    return SolvedFluid(folder.name, read_simulation(folder), curves, true_s0, theories)


def claim(name: str, value: float, limit: float) -> Check:
    """For a distance, or a ratio of two, that a statement in the article needs below `limit`."""
    reason = "a limit chosen from an earlier run, within which the article's statement holds"
    return bound(name, value, limit, distance.EARLIER, reason)
