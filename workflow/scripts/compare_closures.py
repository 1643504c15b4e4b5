"""How far each closure and Rosenfeld's form are from simulation, and the article's claims on it."""

from collections.abc import Iterator
from pathlib import Path

from common import distance, rosenfeld, style
from common import tex as latex
from common.checks import (
    METHOD_MARGIN,
    STANDARD_ERRORS,
    Check,
    Source,
    bound,
    measured,
    write_checks,
)
from common.cli import run
from common.fluids import DISTANCE_COLUMNS, ROSENFELD, SolvedFluid, claim, read_fluid
from common.identities import relative_gap
from common.references import KOLAFA_ROTTNER_FIT, fitted_pressure, pressure_check
from common.simulation import contact_check, energy_check
from common.states import theory_checks
from common.tables import Columns, read_columns, write_rows

COLUMNS = ("fluid", "theory", *DISTANCE_COLUMNS, "z_virial", "note")
POTENTIALS = {"discs": "hard", "dipoles": "power:epsilon=5,n=3"}


def nearer(name: str, near: distance.Distance, far: distance.Distance, factor: float) -> Check:
    return claim(name, near.size / far.size, 1 / factor)


def fluid_checks(fluid: SolvedFluid, series: Columns) -> Iterator[Check]:
    theories = list(fluid.theories.values())
    yield from theory_checks(fluid.name, theories, fluid.name == "discs", series)
    known = distance.MEASURED[POTENTIALS[fluid.name]].distances
    surprises = len(known.keys() ^ fluid.curves.keys())
    name = f"closures solved for {fluid.name}, against the list"
    yield bound(name, surprises, 0, Source.regression("an earlier run"), "a count")
    for theory in (theory for theory in known if theory in fluid.curves):
        gaps = fluid.in_g(theory), fluid.in_s(theory)
        for curve, gap, usual in zip("gS", gaps, known[theory], strict=True):
            name = f"{curve} of {fluid.name} by {theory}"
            yield Check(name, gap.size, usual, *distance.allowance(gap, usual))


def disc_checks(discs: SolvedFluid, fit: Path) -> Iterator[Check]:
    run, py = discs.simulation.summary, discs.theories["py"]
    published = fitted_pressure(fit, run["density"])
    yield pressure_check("simulated Z of the discs", run, published, KOLAFA_ROTTNER_FIT)
    name = "simulated contact value of the discs"
    yield contact_check(name, discs.simulation.g, run["z"], run["z_error"])
    inverted = rosenfeld.pair_correlation(py.sq, run["density"], 1)
    gap = abs(inverted["g"] - distance.g_at(inverted["r"], py.gr)).max()
    yield measured(
        "g of the discs from their S", gap, 2.4e-3, Source.independent("yevick-gr"), METHOD_MARGIN
    )
    yield nearer("g of discs, mhnc over py", discs.in_g("mhnc"), discs.in_g("py"), 5)
    yield nearer("g of discs, ry over py", discs.in_g("ry"), discs.in_g("py"), 3)
    yield nearer("S of discs, py over mhnc", discs.in_s("py"), discs.in_s("mhnc"), 2 / 3)
    others = max((discs.in_g(name) for name in discs.curves if name != "hnc"), key=size)
    yield nearer("g of discs, the others over hnc", others, discs.in_g("hnc"), 2)


def dipole_checks(dipoles: SolvedFluid) -> Iterator[Check]:
    run, mhnc = dipoles.simulation.summary, dipoles.theories["mhnc"]
    states = [theory.state for theory in dipoles.theories.values()]
    gap = relative_gap([s["z_virial"] for s in states], [1 + 1.5 * s["energy"] for s in states])
    yield measured(
        "Z against the energy of the dipoles", gap, 1e-12, Source.exact("the virial of 1/r^3")
    )
    tolerance = STANDARD_ERRORS * run["z_error"]
    reason = f"{STANDARD_ERRORS} standard errors"
    name = "simulated Z against the energy of the dipoles"
    yield Check(
        name,
        run["z"],
        1 + 1.5 * run["energy"],
        tolerance,
        Source.exact("the virial of 1/r^3"),
        reason,
    )
    name = "simulated energy of the dipoles"
    yield energy_check(name, dipoles.simulation, mhnc.state["energy"], mhnc.gr, lambda r: 5 / r**3)
    for curve, gap_of in (("g", dipoles.in_g), ("S", dipoles.in_s)):
        others = min((gap_of(name) for name in dipoles.curves if name != "mhnc"), key=size)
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
        latex.with_error(g.size, g.error),
        latex.with_error(100 * s.size, 100 * s.error),
        latex.fixed(solved.state["z_virial"], 3) if solved else "--",
    ]


def main(
    folder: Path,
    closures: list[str],
    series: Path,
    fit: Path,
    table: Path,
    checks: Path,
    tex: Path,
) -> None:
    discs = read_fluid(folder / "discs", closures)
    dipoles = read_fluid(folder / "dipoles", closures)
    fluids, theories = [discs, dipoles], [*closures, ROSENFELD]
    write_rows(table, COLUMNS, (row(fluid, theory) for fluid in fluids for theory in theories))
    shared = [check for fluid in fluids for check in fluid_checks(fluid, read_columns(series))]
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
