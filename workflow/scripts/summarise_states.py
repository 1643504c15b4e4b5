"""One table of the configured states, and their checks."""

import json
from collections.abc import Iterator
from dataclasses import replace
from math import isnan, nan, pi
from pathlib import Path

from common import distance
from common import tex as latex
from common.charges import Charges
from common.checks import Check, consistent, write_checks
from common.cli import run
from common.references import KOLAFA_ROTTNER_FIT, fitted_pressure, fitted_s0, pressure_check
from common.simulation import contact_check, energy_check, potential_from
from common.species import PURE, by_pair
from common.states import Simulation, SolvedState, read_simulation, read_theory, theory_checks
from common.tables import Columns, read_columns, select, write_rows
from common.units import read_in_diameters

COLUMNS = (
    *("density", "packing_fraction", "z_virial", "z_compressibility", "contact", "s0"),
    *("z_simulation", "z_simulation_error", "z_published", "note"),
    *("energy", "closure_parameter", "energy_simulation", "energy_simulation_error"),
    *("g_distance", "g_distance_error", "s_distance", "s_distance_error"),
)
# The article shows those of these that some state has.
HEADINGS = {
    "z_virial": "$Z^{(v)}$",
    "z_compressibility": "$Z^{(c)}$",
    "contact": "$g(1^+)$",
    "s0": "$S(0)$",
    "energy": "$U$",
    "z_simulation": "simulated $Z$",
    "z_published": "published $Z$",
    "energy_simulation": "simulated $U$",
    "g_distance": "$D_g$",
    "s_distance": "$D_S$",
}
MAX_FIGURES = 12  # in the article; a sweep would bury it
# In a mixture, the lower limits hold for each species, with its own density and diameter.
CONTACT_FIT = (0.1, 0.8)  # densities: below, the bins are too empty; above, g is too steep
THINNEST_CURVE = 0.01  # the density below which the bins of g are mostly noise
# Below this density, the bins of g span under three spacings, and miss much of a charge's energy.
THINNEST_CHARGES = 0.25
# In a thin fluid the distance is the loudest noise among a thousand windows, typically 3 to 4.2
# standard errors. This many are out of its reach.
LOUDEST_NOISE = 6

Row = dict[str, float]


def simulated_columns(
    gr: Columns,
    theory: SolvedState,
    simulation: Simulation,
    is_hard: bool,
    thinnest: float,
    true_s0: float,
) -> Row:
    row = {
        f"{name}_simulation{part}": simulation.summary[name + part]
        for name in (("z",) if is_hard else ("z", "energy"))
        for part in ("", "_error")
    }
    density = theory.state["density"]
    if thinnest >= THINNEST_CURVE:
        gr = select(gr, density=density)
        sq = distance.from_origin(theory.sq)
        gaps = distance.in_g(simulation.g, gr), distance.in_s(simulation.s, sq, true_s0)
        for name, gap in zip("gs", gaps, strict=True):
            row |= {f"{name}_distance": gap.size, f"{name}_distance_error": gap.error}
    return row


def disc_checks(state: str, row: Row, simulation: Simulation, thinnest: float) -> Iterator[Check]:
    result = simulation.summary
    # Rounded, so that a density at the limit is not lost on its way through pi.
    if thinnest >= CONTACT_FIT[0] and round(row["packing_fraction"] * 4 / pi, 12) <= CONTACT_FIT[1]:
        name = f"simulated contact value of state {state}"
        yield contact_check(
            name, simulation.g, result["z"], result["z_error"], simulation.fractions
        )
    if not isnan(row.get("z_published", nan)):
        name = f"simulated Z of state {state}"
        yield pressure_check(name, result, row["z_published"], KOLAFA_ROTTNER_FIT)


def soft_checks(
    state: str,
    fine: Columns,
    row: Row,
    simulation: Simulation,
    charges: Charges | None,
    thinnest: float,
) -> Iterator[Check]:
    if thinnest >= (THINNEST_CHARGES if charges else THINNEST_CURVE):
        gr = select(fine, density=row["density"])
        thin = () if charges else by_pair(select(fine, density=0)).values()
        potentials = [charges.potential] if charges else map(potential_from, thin)
        name = f"simulated energy of state {state}"
        yield energy_check(name, simulation, row["energy"], gr, *potentials)


def scaling_check(charges: Charges, states: list[Row]) -> Check:
    gap = max(abs(s["z_virial"] - charges.z(s["energy"])) / (1 + abs(s["energy"])) for s in states)
    name, reason = "Z against the energy of the states", "rounding, in sums over the grid"
    return consistent(name, gap, 1e-11, "scaling", reason)


def distance_checks(state: str, row: Row, usual: tuple[float, float]) -> Iterator[Check]:
    for curve, size in zip("gS", usual, strict=True):
        column = f"{curve.lower()}_distance"
        gap = distance.Distance(row[column], row[f"{column}_error"], nan)
        check = distance.as_before(f"{curve} of state {state} against simulation", gap, size)
        # Only an upper bound: between the stored densities, the line lies above the true distance.
        limit = max(size + check.tolerance, LOUDEST_NOISE * gap.error)
        reason = f"{check.reason}; or {LOUDEST_NOISE} standard errors"
        yield replace(check, reference=0, tolerance=limit, reason=reason)


def cell(row: Row, name: str) -> str:
    if row.get(f"{name}_error"):
        return latex.with_error(row[name], row[f"{name}_error"])
    return latex.number(row.get(name, nan), 3 if name.endswith("distance") else 5)


def settings(flags: list[str]) -> str:
    """The configuration's further keys, for the article."""
    parts = (flag.removeprefix("--").partition("=") for flag in flags)
    items = (f"{key.replace('-', '_')}={value}".removesuffix(".0") for key, _, value in parts)
    return ", ".join(map(latex.verbatim, items))


def main(
    folder: Path,
    densities: list[str],
    simulated: list[str],
    excuse: str,
    fluid: str,
    closure: str,
    valid: Path,
    fit: Path,
    stored: Path,
    series: Path,
    table: Path,
    checks: Path,
    tex: Path,
) -> None:
    """`fluid` is JSON, as densities.smk writes it. `valid` is from yevick-eos --dry-run."""
    described = json.loads(fluid)
    potential, is_hard, given = (described[key] for key in ("potential", "is_hard", "options"))
    diameters, fractions = given.get("diameter", [1]), given.get("fraction", PURE)
    diameter, is_pure, is_in_kt = max(diameters), len(diameters) == 1, "temperature" not in given
    rarest = min(x * (d / diameter) ** 2 for x, d in zip(fractions, diameters, strict=True))
    are_equal_discs = is_hard and is_pure
    theories = [read_theory(folder / density, diameter, fractions) for density in densities]
    found = list(theory_checks("states", theories, are_equal_discs, read_columns(series)))
    charges = Charges.named(potential, read_columns(valid)["energy_unit"][0]) if is_pure else None
    if charges and theories:
        found.append(scaling_check(charges, [theory.state for theory in theories]))
    gr_file = "gr.csv" if are_equal_discs else "fine-gr.csv"
    rows, notes = [], []
    for density, theory in zip(densities, theories, strict=True):
        row, note = theory.state, f"not simulated: {excuse}"
        if is_hard:
            row.pop("energy", None)
        if are_equal_discs:
            row["z_published"] = fitted_pressure(fit, row["density"])
        if density in simulated:
            simulation = read_simulation(folder / density, diameter, fractions)
            thinnest = rarest * row["density"]
            gr = read_in_diameters(folder / density / gr_file, diameter)
            true_s0 = fitted_s0(fit, row["density"]) if are_equal_discs else nan
            row |= simulated_columns(gr, theory, simulation, is_hard, thinnest, true_s0)
            # In another unit of energy, the same text names another fluid.
            is_as_named = is_pure and (is_hard or is_in_kt)
            usual = (
                distance.earlier(stored, potential, closure, row["density"])
                if is_as_named
                else None
            )
            if usual and "g_distance" in row:
                found += distance_checks(density, row, usual)
            if is_hard:
                found += disc_checks(density, row, simulation, thinnest)
            else:
                found += soft_checks(density, gr, row, simulation, charges, thinnest)
            if are_equal_discs:
                note = "not checked: beyond the published fit" if isnan(row["z_published"]) else ""
            else:
                note = "" if usual else "not held to a distance: none is stated for this fluid"
        if note and excuse != "switched off":
            print(f"note: density {density} is {note}")
        rows.append({**row, "density": float(density)})  # in the user's units again
        notes.append(note)
    write_rows(table, COLUMNS, ({**r, "note": n} for r, n in zip(rows, notes, strict=True)))
    write_checks(checks, found)

    shown = [name for name in HEADINGS if any(name in row for row in rows)]
    drawn = densities[:: -(-len(densities) // MAX_FIGURES) or 1]
    latex.write_macros(
        tex,
        StateCount=len(densities),
        StateFigureCount=len(drawn),
        StatesAreHard=int(is_hard),
        StateSpecies=len(diameters),
        StatePotential=latex.verbatim(potential),
        StateHasUnits=int(bool(given)),
        StateUnits=settings(described["flags"]),
        StateClosure=latex.verbatim(closure),
        StateHeadings=" & ".join(HEADINGS[name] for name in shown),
        StateRows=latex.rows(
            [f"{r['density']:.6g}", f"{r['packing_fraction']:.6g}", *(cell(r, n) for n in shown)]
            for r in rows
        ),
        StateFigures="".join(rf"\statefigure{{{d}}}{{{float(d):.6g}}}" for d in drawn),
    )


if __name__ == "__main__":
    run(main)
