"""A binary mixture of dipoles under two closures, beside its simulation."""

from collections.abc import Callable, Iterator
from math import pi
from pathlib import Path

from scipy.integrate import simpson

from common import distance, style
from common import tex as latex
from common.checks import Check, write_checks
from common.cli import run
from common.fluids import claim
from common.identities import relative_gap
from common.simulation import energy_check
from common.species import by_pair, shares
from common.states import (
    Simulation,
    SolvedState,
    power_law_check,
    read_theory,
    simulated_power_law_check,
    theory_checks,
    within_tolerance,
)
from common.tables import Array, read_columns, row_of

USUAL_DISTANCES = {"mhnc": 0.15, "hnc": 0.35}  # measured, in the pair that is furthest off
LEAST_GAIN = 1.5  # of mhnc over hnc, as the article claims


def potential(strength: float) -> Callable[[Array], Array]:
    return lambda r: strength / r**3


def energy_from_g(theory: SolvedState, strengths: list[float]) -> float:
    """Beyond the table g is 1. The integrand vanishes at r = 0, where g does."""
    total = 0.0
    for strength, pair in zip(strengths, by_pair(theory.gr).values(), strict=True):
        r, g = pair["r"][1:], pair["g"][1:]
        total += shares(pair, theory.fractions)[0] * strength * (simpson(g / r**2, x=r) + 1 / r[-1])
    return pi * theory.state["density"] * total


def closure_checks(
    closure: str, theory: SolvedState, simulation: Simulation, strengths: list[float]
) -> Iterator[Check]:
    state, name = theory.state, f"of binary dipoles by {closure}"
    gap = distance.in_g(simulation.g, theory.gr)
    yield distance.as_before(f"distance in g {name}", gap, USUAL_DISTANCES[closure])
    yield power_law_check(f"Z against the energy {name}", [state])
    error = relative_gap(energy_from_g(theory, strengths), state["energy"])
    yield within_tolerance(f"energy against g {name}", error, "the integral of u g")


def simulation_checks(
    simulation: Simulation, theory: SolvedState, strengths: list[float]
) -> Iterator[Check]:
    name = "simulated Z against the energy of binary dipoles"
    yield simulated_power_law_check(name, simulation.summary)
    name, energy = "simulated energy of binary dipoles", theory.state["energy"]
    yield energy_check(name, simulation, energy, theory.gr, *map(potential, strengths))


def ranking_checks(simulation: Simulation, mhnc: SolvedState, hnc: SolvedState) -> Iterator[Check]:
    for (i, j), bins in by_pair(simulation.g).items():
        near, far = (distance.in_g(bins, by_pair(theory.gr)[i, j]).size for theory in (mhnc, hnc))
        yield claim(f"g{i}{j} of binary dipoles, mhnc over hnc", near / far, 1 / LEAST_GAIN)
    near, far = (relative_gap(t.state["z_virial"], simulation.summary["z"]) for t in (mhnc, hnc))
    yield claim("Z of binary dipoles, mhnc over hnc", near / far, 1 / LEAST_GAIN)


def draw(simulation: Simulation, theories: dict[str, SolvedState], output: list[Path]) -> None:
    pairs = by_pair(simulation.g)
    figure, columns = style.panels_with_residuals(len(pairs))
    for ((i, j), bins), (upper, lower) in zip(pairs.items(), columns, strict=True):
        for (closure, theory), look in zip(theories.items(), style.LINES, strict=False):
            curve = by_pair(theory.gr)[i, j]
            upper.plot(curve["r"], curve["g"], **look, label=style.label(closure), zorder=3)
            lower.plot(bins["r"], distance.gap_in_g(bins, curve), **look, linewidth=0.9)
        style.draw_simulation(upper, bins["r"], bins["g"])
        upper.set(title=f"$g_{{{i}{j}}}(r)$", xlim=(0.3, 3.8))
        lower.set(xlabel=r"$r\sqrt{\rho}$")
    for row in columns.T:
        for axes in row[1:]:
            axes.sharey(row[0])
        row[0].autoscale(axis="y")
    columns[0][1].set(ylabel=style.RESIDUAL)
    columns[-1][0].legend()
    style.save(figure, output)


def main(
    folder: Path,
    fractions: list[float],
    strengths: list[float],
    output: list[Path],
    checks: Path,
    tex: Path,
) -> None:
    """`strengths` holds the epsilon of each pair, in the order of the tables."""
    result = row_of(read_columns(folder / "simulation-summary.csv"))
    simulation = Simulation(result, read_columns(folder / "simulation.csv"), {}, fractions)
    theories = {name: read_theory(folder / name, fractions=fractions) for name in USUAL_DISTANCES}
    found = [*theory_checks("binary dipoles", list(theories.values()), is_hard=False, series={})]
    found += simulation_checks(simulation, theories["mhnc"], strengths)
    for closure, theory in theories.items():
        found += closure_checks(closure, theory, simulation, strengths)
    found += ranking_checks(simulation, theories["mhnc"], theories["hnc"])
    gaps = {name: distance.in_g(simulation.g, theory.gr) for name, theory in theories.items()}
    write_checks(checks, found)
    draw(simulation, theories, output)
    latex.write_macros(
        tex,
        SoftMixtureParticles=round(result["particles"]),
        SoftMixtureMhncG=latex.with_error(gaps["mhnc"].size, gaps["mhnc"].error),
        SoftMixtureHncG=latex.with_error(gaps["hnc"].size, gaps["hnc"].error),
        SoftMixtureGain=f"{LEAST_GAIN:g}",
        SoftMixtureZ=latex.with_error(result["z"], result["z_error"]),
        SoftMixtureMhncZ=latex.fixed(theories["mhnc"].state["z_virial"], 2),
        SoftMixtureHncZ=latex.fixed(theories["hnc"].state["z_virial"], 2),
    )


if __name__ == "__main__":
    run(main)
