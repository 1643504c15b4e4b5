"""The folder that a theory or a simulation leaves for one state, and what must hold within it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy.integrate import simpson

from common.checks import STANDARD_ERRORS, Check, Source, consistent, measured, worst
from common.identities import gap_to_ornstein_zernike, gap_to_series, relative_gap
from common.species import PURE, as_column, grid, matrices, pair_densities
from common.tables import Array, Columns, row_of
from common.units import read_in_diameters

CONVERGED = 1.05  # the density up to which the series leaves out less than rounding does
LOOSEST_TOLERANCE = 1e-4  # of the Galerkin solver, by default
SHARPNESS = np.array([[0.5], [2], [16]])  # of Gaussians that have decayed by r = 6 and by q = 40


@dataclass(frozen=True)
class SolvedState:
    eos: Columns
    gr: Columns
    sq: Columns
    fractions: Sequence[float] = PURE

    @property
    def state(self) -> dict[str, float]:
        return row_of(self.eos)

    @property
    def is_classic(self) -> bool:
        """Hard discs of one size under Percus-Yevick, which alone come with both routes."""
        return "z_compressibility" in self.eos and len(self.fractions) == 1

    @property
    def is_charged(self) -> bool:
        """Only the table of S of charges lacks the row q = 0, where their c diverges."""
        return bool(self.sq["q"][0] > 0)


@dataclass(frozen=True)
class Simulation:
    summary: dict[str, float]
    g: Columns
    s: Columns
    fractions: Sequence[float] = PURE


def read_theory(
    folder: Path, diameter: float = 1, fractions: Sequence[float] = PURE
) -> SolvedState:
    eos, gr, sq = (read_in_diameters(folder / f"{n}.csv", diameter) for n in ("eos", "gr", "sq"))
    return SolvedState(eos, gr, sq, fractions)


def read_simulation(
    folder: Path, diameter: float = 1, fractions: Sequence[float] = PURE
) -> Simulation:
    summary, g, s = (
        read_in_diameters(folder / f"simulation{part}.csv", diameter)
        for part in ("-summary", "", "-structure")
    )
    return Simulation(row_of(summary), g, s, fractions)


def gamma_transform(sq: Columns, density: float, fractions: Sequence[float] = PURE) -> Array:
    """Of h - c, which has no jump."""
    s = matrices(sq, sq["s"])
    h = s - np.eye(len(fractions))
    return as_column(h @ np.linalg.solve(s, h) / pair_densities(density, fractions))


def gap_to_sum_rules(theory: SolvedState, is_hard: bool) -> float:
    state, gr = theory.state, theory.gr
    if theory.is_charged:
        return gap_to_ornstein_zernike(theory.sq)
    s, roots = matrices(theory.sq, theory.sq["s"])[0], np.sqrt(theory.fractions)
    pairs = [(1 / (roots @ np.linalg.solve(s, roots)), state["s0"])]
    if is_hard:
        contact = row_of(gr, r=1)["g"]
        pairs += [(contact, state["contact"])]
        pairs += [(1 + 2 * state["packing_fraction"] * contact, state["z_virial"])]
    if theory.is_classic:
        pairs += [(-1 / row_of(gr, r=0)["c"], state["s0"])]
    gap = gap_to_ornstein_zernike(theory.sq, theory.fractions)
    return max(relative_gap(*zip(*pairs, strict=True)), gap)


def parseval_checks(name: str, theory: SolvedState) -> Iterator[Check]:
    """Gaussian means of h - c, taken in r and in q."""
    r, q = grid(theory.gr, "r"), grid(theory.sq, "q")
    # The axes are the pair, the Gaussian, and r or q.
    gamma = (theory.gr["g"] - 1 - theory.gr["c"]).reshape(-1, 1, len(r))
    transform = gamma_transform(theory.sq, theory.state["density"], theory.fractions)
    in_r = 2 * SHARPNESS * r * np.exp(-SHARPNESS * r**2) * gamma
    in_q = q / (2 * np.pi) * np.exp(-(q**2) / (4 * SHARPNESS)) * transform.reshape(-1, 1, len(q))
    if theory.is_charged:
        # The transform diverges at q = 0, but its product with a difference of Gaussians vanishes.
        in_r, in_q = np.diff(in_r, axis=1), np.diff(in_q, axis=1)
        q, in_q = np.insert(q, 0, 0), np.insert(in_q, 0, 0, axis=2)
    scale = np.maximum(1, abs(simpson(in_r, x=r)))
    fine, coarse = (
        (simpson(in_r[..., ::n], x=r[::n]) - simpson(in_q[..., ::n], x=q[::n])) / scale
        for n in (1, 2)
    )
    # The tables of a user's state may be too coarse for its fluid, which is no fault of the solver.
    reason = "the solver's loosest default tolerance, plus the error of this check's own quadrature"
    for gap, error in zip(abs(fine).flat, abs(fine - coarse).flat, strict=True):
        yield consistent(name, gap, LOOSEST_TOLERANCE + error, "Parseval", reason)


def within_tolerance(name: str, gap: float, source: str) -> Check:
    """For two results of one solution of the Galerkin solver."""
    return consistent(
        name, gap, LOOSEST_TOLERANCE, source, "the solver's loosest default tolerance"
    )


def parseval_check(what: str, theories: list[SolvedState]) -> Check:
    name = f"g and c against S of the {what}"
    found = worst((check for each in theories for check in parseval_checks(name, each)), "all")
    return replace(found, check=name)


def power_law_check(name: str, states: list[dict[str, float]]) -> Check:
    """Of dipoles, for which the virial is 3/2 of the energy, whatever g is."""
    gap = relative_gap([s["z_virial"] for s in states], [1 + 1.5 * s["energy"] for s in states])
    return consistent(name, gap, 1e-11, "the virial of 1/r^3", "rounding, in sums over the grid")


def simulated_power_law_check(name: str, run: dict[str, float]) -> Check:
    """The same for a simulation, whose split of the potential differs between the two."""
    source = Source.consistency("the virial of 1/r^3")
    tolerance, reason = STANDARD_ERRORS * run["z_error"], f"{STANDARD_ERRORS} standard errors"
    return Check(name, run["z"], 1 + 1.5 * run["energy"], tolerance, source, reason)


def theory_checks(
    what: str, theories: list[SolvedState], is_hard: bool, series: Columns
) -> Iterator[Check]:
    """One row for the worst of all, so that a sweep does not bury the other checks.

    `is_hard` is for discs of one size, whose table of g has a row at contact.
    """
    if gaps := [gap_to_sum_rules(theory, is_hard) for theory in theories]:
        name, reason = f"sum rules of the {what}", "the accuracy that is promised for g"
        yield consistent(name, np.max(gaps), 1e-8, "the sum rules", reason)
    summable = [t for t in theories if t.is_classic and t.state["density"] <= CONVERGED]
    if gaps := [gap_to_series(theory.eos, series) for theory in summable]:
        name = f"equation of state of the {what}"
        yield measured(name, np.max(gaps), 4.9e-13, "the series, summed")
    if others := [theory for theory in theories if not theory.is_classic]:
        yield parseval_check(what, others)
