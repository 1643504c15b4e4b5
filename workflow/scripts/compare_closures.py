"""How far each closure and Rosenfeld's form are from simulation, and the article's claims on it."""

from collections.abc import Iterator
from pathlib import Path

from common import distance, rosenfeld, style
from common import tex as latex
from common.checks import (
    METHOD_MARGIN,
    Check,
    bound,
    measured,
    write_checks,
)
from common.cli import run
from common.fluids import DISTANCE_COLUMNS, POTENTIALS, ROSENFELD, SolvedFluid, claim, read_fluid
from common.references import KOLAFA_ROTTNER_FIT, fitted_pressure, pressure_check
from common.simulation import contact_check, energy_check, s0_check
from common.states import power_law_check, simulated_power_law_check, theory_checks
from common.tables import Columns, read_columns, read_rows, write_rows

COLUMNS = ("fluid", "theory", *DISTANCE_COLUMNS, "z_virial", "note")


def nearer(name: str, near: distance.Distance, far: distance.Distance, factor: float) -> Check:
    return claim(name, near.size / far.size, 1 / factor)


def fluid_checks(fluid: SolvedFluid, series: Columns, stored: Path) -> Iterator[Check]:
    theories = list(fluid.theories.values())
    yield from theory_checks(fluid.name, theories, fluid.name == "discs", series)
    density, potential = fluid.simulation.summary["density"], POTENTIALS[fluid.name]
    known = {row["theory"] for row in read_rows(stored) if row["potential"] == potential}
    known.add("rhnc")  # for discs its distance is only noise, and check_real_fluid.py holds it
    name = f"closures solved for {fluid.name}, against the list"
    yield bound(name, len(known ^ fluid.curves.keys()), 0, distance.EARLIER, "a count")
    for theory in fluid.curves:
        yield from fluid.earlier_checks(theory, stored, density)


def disc_checks(discs: SolvedFluid, fit: Path) -> Iterator[Check]:
    run, py = discs.simulation.summary, discs.theories["py"]
    published = fitted_pressure(fit, run["density"])
    yield pressure_check("simulated Z of the discs", run, published, KOLAFA_ROTTNER_FIT)
    name = "simulated contact value of the discs"
    yield contact_check(name, discs.simulation.g, run["z"], run["z_error"])
    name = "simulated S(0) of the discs"
    yield s0_check(name, discs.simulation.s, discs.true_s0, KOLAFA_ROTTNER_FIT)
    inverted = rosenfeld.pair_correlation(py.sq, run["density"], 1)
    gap = abs(inverted["g"] - distance.g_at(inverted["r"], py.gr)).max()
    yield measured("g of the discs from their S", gap, 2.4e-3, "yevick-gr", METHOD_MARGIN)
    yield nearer("g of discs, mhnc over py", discs.in_g("mhnc"), discs.in_g("py"), 5)
    yield nearer("g of discs, ry over py", discs.in_g("ry"), discs.in_g("py"), 3)
    yield nearer("S of discs, py over mhnc", discs.in_s("py"), discs.in_s("mhnc"), 2 / 3)
    others = max((discs.in_g(name) for name in discs.curves if name != "hnc"), key=size)
    yield nearer("g of discs, the others over hnc", others, discs.in_g("hnc"), 2)


def dipole_checks(dipoles: SolvedFluid) -> Iterator[Check]:
    run, mhnc = dipoles.simulation.summary, dipoles.theories["mhnc"]
    states = [theory.state for theory in dipoles.theories.values()]
    yield power_law_check("Z against the energy of the dipoles", states)
    yield simulated_power_law_check("simulated Z against the energy of the dipoles", run)
    name = "simulated energy of the dipoles"
    yield energy_check(name, dipoles.simulation, mhnc.state["energy"], mhnc.gr, lambda r: 5 / r**3)
    for curve, gap_of in (("g", dipoles.in_g), ("S", dipoles.in_s)):
        others = min(
            (gap_of(name) for name in dipoles.curves if name not in ("mhnc", "rhnc")), key=size
        )
        yield nearer(f"{curve} of dipoles, mhnc over the next best", gap_of("mhnc"), others, 2.5)


def size(gap: distance.Distance) -> float:
    return gap.size


def row(fluid: SolvedFluid, theory: str) -> dict[str, object]:
    if theory not in fluid.curves:
        return {"fluid": fluid.name, "theory": theory, "note": "no solution found"}
    z = fluid.theories[theory].state["z_virial"] if theory in fluid.theories else ""
    return {"fluid": fluid.name, "theory": theory, **fluid.distances(theory), "z_virial": z}


def cells(fluid: SolvedFluid, theory: str) -> list[str]:
    if theory not in fluid.curves:
        return [latex.call("multicolumn", 3, "l", "no solution found")]
    g, s, solved = fluid.in_g(theory), fluid.in_s(theory), fluid.theories.get(theory)
    return [
        g.typeset(),
        s.typeset(100),
        latex.fixed(solved.state["z_virial"], 3) if solved else "--",
    ]


def main(
    folder: Path,
    closures: list[str],
    series: Path,
    fit: Path,
    stored: Path,
    table: Path,
    checks: Path,
    tex: Path,
) -> None:
    discs = read_fluid(folder / "discs", closures, fit)
    dipoles = read_fluid(folder / "dipoles", closures, fit)
    fluids, theories = [discs, dipoles], [*closures, ROSENFELD]
    write_rows(table, COLUMNS, (row(fluid, theory) for fluid in fluids for theory in theories))
    shared = [
        check for fluid in fluids for check in fluid_checks(fluid, read_columns(series), stored)
    ]
    write_checks(checks, [*shared, *disc_checks(discs, fit), *dipole_checks(dipoles)])
    runs = [fluid.simulation.summary for fluid in fluids]
    simulated = [cell for r in runs for cell in ("", "", latex.with_error(r["z"], r["z_error"]))]
    lines = [[style.label(name), *cells(discs, name), *cells(dipoles, name)] for name in theories]
    latex.write_macros(
        tex,
        ClosureRows=latex.rows([*lines, ["simulation", *simulated]]),
        ClosureDiscDensity=latex.number(discs.theories["py"].state["density"], 3),
        ClosureDiscPacking=latex.number(discs.theories["py"].state["packing_fraction"], 3),
        ClosureDipolePacking=latex.number(dipoles.theories["mhnc"].state["closure_parameter"]),
        ClosurePlainG=latex.number(discs.in_g("py").size),
        ClosurePlainS=latex.percent(discs.in_s("py").size),
        ClosureBestG=latex.number(max(fluid.in_g("mhnc").size for fluid in fluids)),
        ClosureBestS=latex.percent(max(fluid.in_s("mhnc").size for fluid in fluids)),
    )


if __name__ == "__main__":
    run(main)
