"""The distance of the theories from simulation, as a function of density up to freezing."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from common import rosenfeld, style
from common import tex as latex
from common.checks import STANDARD_ERRORS, Check, Source, identity, worst, write_checks
from common.cli import run
from common.fluids import DISTANCE_COLUMNS, ROSENFELD, SimulatedFluid, claim
from common.identities import gap_to_ornstein_zernike
from common.references import KOLAFA_ROTTNER_FIT, fitted_pressure, fitted_s0, pressure_check
from common.simulation import contact_check, s0_check
from common.states import SolvedState, parseval_check, read_simulation, simulated_power_law_check
from common.tables import read_columns, write_rows

# By packing fraction for discs, and by the coupling epsilon rho^(3/2) for dipoles.
Scan = dict[float, SimulatedFluid]

# Empirical: above this packing fraction order relaxes so slowly that the errors are too small.
WELL_SAMPLED = 0.66
ABOVE_NOISE = 0.7  # empirical: below this density, these short runs mostly measure their own noise
FREEZING_PEAK = 4.3  # of S under MHNC: above it the tools warn that a soft fluid may be frozen

# What the article and the manual claim up to WELL_SAMPLED: the largest distance in g and in S.
CLAIMED = {"py": (0.53, 0.135), "mhnc": (0.12, 0.12)}
MARKERS = {"mhnc": "o", "py": "s", "ry": "^", ROSENFELD: "x", "hnc": "D"}


def read_scan(folder: Path, states: list[str], closures: list[str], fit: Path) -> Scan:
    scan = {}
    for state in states:
        here = folder / state
        simulation = read_simulation(here)
        curves = {
            name: (read_columns(here / name / "gr.csv"), read_columns(here / name / "sq.csv"))
            for name in closures
        }
        density, true_s0 = simulation.summary["density"], np.nan
        if folder.name == "discs":
            curves[ROSENFELD] = rosenfeld.curves(float(state), density)
            true_s0 = fitted_s0(fit, density)
        scan[float(state)] = SimulatedFluid(folder.name, simulation, curves, true_s0)
    return scan


def part(scan: Scan, low: float, high: float) -> list[SimulatedFluid]:
    return [fluid for state, fluid in scan.items() if low <= state <= high]


def sizes(fluids: Iterable[SimulatedFluid], theory: str) -> np.ndarray:
    """Two rows, D_g and D_S, with a column for each state."""
    return np.array([(f.in_g(theory).size, f.in_s(theory).size) for f in fluids]).T


def shared_checks(name: str, scan: Scan, stored: Path) -> Iterator[Check]:
    theories = [
        SolvedState({"density": sq["density"][:1]}, gr, sq)
        for fluid in scan.values()
        for theory, (gr, sq) in fluid.curves.items()
        if theory != ROSENFELD
    ]
    gap = max(gap_to_ornstein_zernike(theory.sq) for theory in theories)
    yield identity(f"S against c of the {name} up to freezing", gap, "Ornstein-Zernike")
    yield parseval_check(f"{name} up to freezing", theories)
    # The stored dipoles have epsilon = 5, and reach each coupling by their density.
    densities = {x: 4 * x / np.pi if name == "discs" else (x / 5) ** (2 / 3) for x in scan}
    for theory in scan[min(scan)].curves:
        dense = (x for x in scan if densities[x] > ABOVE_NOISE)
        checks = [c for x in dense for c in scan[x].earlier_checks(theory, stored, densities[x])]
        for curve in "gS":
            yield worst((c for c in checks if c.check.startswith(curve)), "the densities")


def disc_checks(discs: Scan, fit: Path) -> Iterator[Check]:
    sound = part(discs, 0, WELL_SAMPLED)
    runs = [fluid.simulation.summary for fluid in sound]
    name, source = "simulated Z of the discs", KOLAFA_ROTTNER_FIT
    checks = (pressure_check(name, r, fitted_pressure(fit, r["density"]), source) for r in runs)
    yield worst(checks, "the densities")
    name = "simulated contact value of the discs"
    simulations = (fluid.simulation for fluid in sound)
    checks = (contact_check(name, s.g, s.summary["z"], s.summary["z_error"]) for s in simulations)
    yield worst(checks, "the densities")
    name = "simulated S(0) of the discs"
    yield worst((s0_check(name, f.simulation.s, f.true_s0, source) for f in sound), "the densities")
    for theory, limits in CLAIMED.items():
        for curve, gaps, limit in zip("gS", sizes(sound, theory), limits, strict=True):
            yield claim(f"{curve} of discs by {theory} up to {WELL_SAMPLED}", gaps.max(), limit)
    dense = part(discs, 0.55, WELL_SAMPLED)
    for near, far in (("mhnc", "py"), ("ry", "py"), ("py", ROSENFELD)):
        ratio = (sizes(dense, near) / sizes(dense, far))[0].max()
        yield claim(f"g of dense discs, {near} over {far}", ratio, 1)
    in_s = np.array([sizes(sound, theory)[1] for theory in sound[0].curves])
    yield claim("S of the discs, furthest theory less nearest", np.ptp(in_s, axis=0).max(), 0.05)
    freezing = part(discs, 0.68, 1)
    in_g, in_s = np.min([sizes(freezing, theory) for theory in sound[0].curves], axis=(0, 2))
    yield claim("0.15 over the least distance in g near freezing", 0.15 / in_g, 1)
    yield claim("15% over the least distance in S near freezing", 0.15 / in_s, 1)
    ratio = (sizes(freezing, ROSENFELD) / sizes(freezing, "py"))[1].mean()
    yield claim("S of discs near freezing, Rosenfeld over py", ratio, 1)


def energy_from_histogram(coupling: float, fluid: SimulatedFluid) -> Check:
    """Of dipoles at density 1, with g = 1 beyond the last bin."""
    r, g = fluid.simulation.g["r"], fluid.simulation.g["g"]
    width, result = r[1] - r[0], fluid.simulation.summary
    energy = np.pi * coupling * (width * np.sum(g / r**2) + 1 / (r[-1] + width / 2))
    return Check(
        "simulated energy of the dipoles from their g",
        energy,
        result["energy"],
        STANDARD_ERRORS * result["energy_error"] + result["energy"] / result["particles"],
        Source.consistency("the energy of the same run"),
        f"{STANDARD_ERRORS} standard errors plus U/N for the finite size",
    )


def dipole_checks(dipoles: Scan) -> Iterator[Check]:
    name = "simulated Z against the energy of the dipoles"
    checks = (simulated_power_law_check(name, f.simulation.summary) for f in dipoles.values())
    yield worst(checks, "the densities")
    yield worst((energy_from_histogram(*state) for state in dipoles.items()), "the densities")
    strong = part(dipoles, 3, np.inf)
    ratio = max((sizes(strong, "mhnc") / sizes(strong, name)).max() for name in ("ry", "hnc"))
    yield claim("g and S of strong dipoles, mhnc over the others", ratio, 1 / 1.5)
    yield Check(
        "peak of S of the strongest dipoles",
        dipoles[max(dipoles)].curves["mhnc"][1]["s"].max(),
        FREEZING_PEAK,
        0.05,
        Source.regression("the peak at which the tools warn of freezing"),
        "half a unit of its last digit",
    )


def draw(discs: Scan, dipoles: Scan, output: list[Path]) -> None:
    figure, axes = style.panels(2, 2, sharex="col", sharey="row")
    figure.set_figheight(4.6)
    for scan, (g, s) in zip((discs, dipoles), axes.T, strict=True):
        for theory in scan[max(scan)].curves:
            look = {
                **style.THEORIES[theory],
                "marker": MARKERS[theory],
                "markersize": 3.5,
                "elinewidth": 0.6,
            }
            for panel, gap_of, scale in (
                (g, SimulatedFluid.in_g, 1),
                (s, SimulatedFluid.in_s, 100),
            ):
                gaps = [gap_of(fluid, theory) for fluid in scan.values()]
                size, error = scale * np.array([(gap.size, gap.error) for gap in gaps]).T
                panel.errorbar(list(scan), size, error, **look, label=style.label(theory))
        g.legend(loc="upper left", labelspacing=0.2)
    for panel in axes[:, 0]:
        panel.axvspan(WELL_SAMPLED, max(discs), color="0.92", zorder=0)
    axes[0, 0].set(title="hard discs", ylabel="distance in $g$, $D_g$", ylim=(0, None))
    axes[0, 1].set(title="dipoles")
    axes[1, 0].set(xlabel=r"$\eta$", ylabel="distance in $S$, $D_S$ (%)", ylim=(0, None))
    axes[1, 1].set(xlabel=r"$\epsilon\rho^{3/2}$", xlim=(0, None))
    figure.align_ylabels()
    style.save(figure, output)


def table_rows(scan: Scan) -> str:
    lines = []
    for state, fluid in scan.items():
        in_g = [fluid.in_g(theory).typeset() for theory in fluid.curves]
        in_s = [fluid.in_s(theory).typeset(100) for theory in fluid.curves]
        blank = [] if ROSENFELD in fluid.curves else [""]
        lines.append([f"{state:g}", *in_g, *blank, *in_s, *blank])
    return latex.rows(lines)


def write_macros(path: Path, discs: Scan, dipoles: Scan) -> None:
    sound = part(discs, 0, WELL_SAMPLED)
    both = sizes([*discs.values(), *dipoles.values()], "mhnc")
    ranges = {
        "Sound": sizes(sound, "mhnc"),
        "SoundPlain": sizes(sound, "py"),
        "SoundRosenfeld": sizes(sound, ROSENFELD),
        "Dipole": sizes(dipoles.values(), "mhnc"),
    }
    latex.write_macros(
        path,
        ScanDiscRows=table_rows(discs),
        ScanDipoleRows=table_rows(dipoles),
        ScanPlainAtZero=latex.percent(discs[WELL_SAMPLED].gap_in_s0("py"), 3),
        ScanSoundPacking=f"{WELL_SAMPLED:g}",
        ScanLeastPacking=f"{min(discs):.2f}",
        ScanMostPacking=f"{max(discs):.2f}",
        ScanLeastCoupling=f"{min(dipoles):g}",
        ScanMostCoupling=f"{max(dipoles):g}",
        ScanFreezingPeak=f"{FREEZING_PEAK:g}",
        ScanLeastG=latex.fixed(discs[min(discs)].in_g("mhnc").size, 2),
        ScanMostG=latex.number(both[0].max(), 1),
        **{f"Scan{name}G": latex.fixed(gaps[0].max(), 2) for name, gaps in ranges.items()},
        **{f"Scan{name}S": latex.percent(gaps[1].max()) for name, gaps in ranges.items()},
    )


def main(
    folder: Path,
    discs: list[str],
    dipoles: list[str],
    disc_closures: list[str],
    dipole_closures: list[str],
    fit: Path,
    stored: Path,
    output: list[Path],
    table: Path,
    checks: Path,
    tex: Path,
) -> None:
    hard = read_scan(folder / "discs", discs, disc_closures, fit)
    soft = read_scan(folder / "dipoles", dipoles, dipole_closures, fit)
    draw(hard, soft, output)
    rows = (
        {"fluid": fluid.name, column: state, "theory": theory, **fluid.distances(theory)}
        for column, scan in (("packing_fraction", hard), ("coupling", soft))
        for state, fluid in scan.items()
        for theory in fluid.curves
    )
    write_rows(table, ("fluid", "packing_fraction", "coupling", "theory", *DISTANCE_COLUMNS), rows)
    shared = [*shared_checks("discs", hard, stored), *shared_checks("dipoles", soft, stored)]
    write_checks(checks, [*shared, *disc_checks(hard, fit), *dipole_checks(soft)])
    write_macros(tex, hard, soft)


if __name__ == "__main__":
    run(main)
