"""Checks the simulation against molecular dynamics, and the theory against the simulation."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import pi
from pathlib import Path

from common import distance
from common import tex as latex
from common.checks import Check, Source, write_checks
from common.cli import run
from common.references import KOLAFA_ROTTNER, KOLAFA_ROTTNER_FIT, fitted_pressure, pressure_check
from common.simulation import closeness_checks, contact_check, contact_value, gaps_by_place
from common.tables import Columns, read_columns, row_of, select

# The gaps of Figure 3 in an earlier run, by density: near contact, and away from it.
EARLIER_GAPS = {0.462: (0.046, 0.015), 0.794: (0.37, 0.12)}


@dataclass(frozen=True)
class Simulation:
    g: Columns
    density: float
    particles: float
    z: float
    z_error: float
    reference_z: float
    source: Source

    def contact_from(self, z: float) -> float:
        return (z - 1) / (pi / 2 * self.density)


def load(g: Path, summary: Path, dynamics: Columns, fit: Path) -> Simulation:
    values = [read_columns(summary)[n].item() for n in ("density", "particles", "z", "z_error")]
    density, particles, z, z_error = values
    if density in dynamics["density"]:
        reference, source = row_of(dynamics, density=density)["z"], KOLAFA_ROTTNER
    else:
        reference, source = fitted_pressure(fit, density), KOLAFA_ROTTNER_FIT
    return Simulation(read_columns(g), density, particles, z, z_error, reference, source)


def own_checks(sim: Simulation) -> Iterator[Check]:
    name = f"simulated Z at density {sim.density:g}"
    check = pressure_check(name, vars(sim), sim.reference_z, sim.source)
    tolerance = min(check.tolerance, 0.003 * sim.reference_z)
    yield replace(check, tolerance=tolerance, reason=f"{check.reason}, and at most 0.3%")
    name = f"simulated contact value at density {sim.density:g}"
    yield contact_check(name, sim.g, sim.z, sim.z_error)


def gap_checks(density: float, bins: Columns, theory: Columns) -> Iterator[Check]:
    """That the theory is close, as the paper claims, and that it is no closer than it should be."""
    yield from closeness_checks(f"at density {density:g}", bins, theory)
    gaps = gaps_by_place(bins, theory).items()
    for (place, gap), usual in zip(gaps, EARLIER_GAPS[density], strict=True):
        yield distance.as_before(f"change of g {place} contact at density {density:g}", gap, usual)


def main(
    theory: Path,
    simulations: list[Path],
    summaries: list[Path],
    dynamics: Path,
    fit: Path,
    checks: Path,
    tex: Path,
) -> None:
    curves, tabulated = read_columns(theory), read_columns(dynamics)
    runs = [load(g, s, tabulated, fit) for g, s in zip(simulations, summaries, strict=True)]
    runs.sort(key=lambda sim: sim.density)
    rows = [check for sim in runs for check in own_checks(sim)]

    macros = {}
    drawn = [sim for sim in runs if sim.density in curves["density"]]
    for name, sim in zip(("Thin", "Dense"), drawn, strict=True):
        curve = select(curves, density=sim.density)
        rows += gap_checks(sim.density, sim.g, curve)
        near, away = gaps_by_place(sim.g, curve).values()
        deficit = 1 - row_of(curve, r=1)["g"] / sim.contact_from(sim.z)
        macros[f"ContactDeficit{name}"] = latex.percent(deficit)
        macros[f"NearGap{name}"] = latex.number(near.size)
        macros[f"AwayGap{name}"] = latex.number(away.size)

    write_checks(checks, rows)
    latex.write_macros(
        tex,
        **macros,
        SimulatedParticles=int(runs[0].particles),
        SimulationRows=latex.rows(
            [
                f"{sim.density:g}",
                latex.with_error(sim.z, sim.z_error),
                latex.fixed(sim.reference_z, 4),
                latex.with_error(*contact_value(sim.g)),
                latex.fixed(sim.contact_from(sim.z), 3),
            ]
            for sim in runs
        ),
    )


if __name__ == "__main__":
    run(main)
