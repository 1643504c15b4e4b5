"""Holds the table of real hard discs against what was not fitted, and draws what PY leaves out."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from common import style
from common import tex as latex
from common.checks import STANDARD_ERRORS, Check, Source, bound, worst, write_checks
from common.cli import run
from common.references import KOLAFA_ROTTNER_FIT, fitted_pressure, fitted_s0
from common.tables import Columns, read_columns, where
from scan_closures import Scan, read_scan

# What the article and the manual state, up to each packing fraction.
STATED = {0.66: {"g": 0.005, "S": 0.015, "Z": 0.001}, 0.68: {"g": 0.015, "S": 0.03, "Z": 0.003}}
DRAWN = 0.66


def stated(eta: float, quantity: str) -> float:
    return next(errors[quantity] for densest, errors in STATED.items() if eta < densest + 1e-9)


def gaps_to_published(eos: Columns, fit: Path) -> dict[str, np.ndarray]:
    z, s0 = (
        np.array([f(fit, rho) for rho in eos["density"]]) for f in (fitted_pressure, fitted_s0)
    )
    pairs = {
        "Z by the virial route": (eos["z_virial"], z),
        "Z by the compressibility route": (eos["z_compressibility"], z),
        "S at q = 0": (eos["s0"], s0),
    }
    return {name: abs(ours / theirs - 1) for name, (ours, theirs) in pairs.items()}


def checks_of(scan: Scan, eos: Columns, fit: Path) -> Iterator[Check]:
    for name, gaps in gaps_to_published(eos, fit).items():
        limits = (stated(eta, name[0]) for eta in eos["packing_fraction"])
        label, reason = f"{name} of real discs", "the stated error of the table"
        found = (
            bound(label, *each, KOLAFA_ROTTNER_FIT, reason)
            for each in zip(gaps, limits, strict=True)
        )
        yield worst(found, "the densities")
    source = Source.simulation("runs at densities and a seed that were not fitted")
    reason = f"the stated error of the table, plus {STANDARD_ERRORS} standard errors"
    for curve in "gS":
        distances = {eta: (f.in_g if curve == "g" else f.in_s)("rhnc") for eta, f in scan.items()}
        found = (
            bound(
                f"{curve} of real discs",
                gap.size,
                stated(eta, curve) + STANDARD_ERRORS * gap.error,
                source,
                reason,
            )
            for eta, gap in distances.items()
        )
        yield worst(found, "the densities")


def draw(scan: Scan, output: list[Path]) -> None:
    figure, (tail, peak) = style.panels(1, 2)
    for eta, look in zip((DRAWN, 0.6, 0.45), style.LINES[2:], strict=True):
        outside = where(scan[eta].curves["rhnc"][0], scan[eta].curves["rhnc"][0]["r"] >= 1)
        tail.plot(outside["r"], outside["c"], **look, label=rf"$\eta = {eta}$")
    tail.axhline(0, **style.GUIDE)
    tail.set(xlabel=r"$r/\sigma$", ylabel="$c(r)$", xlim=(1, 3.5))
    for theory, look in zip(("rhnc", "py"), style.LINES, strict=False):
        curve = scan[DRAWN].curves[theory][0]
        peak.plot(curve["r"], curve["g"], **look, label=style.label(theory))
    bins = scan[DRAWN].simulation.g
    peak.plot(
        bins["r"],
        bins["g"],
        **style.SIMULATION,
        markersize=3,
        markeredgewidth=0.5,
        label="simulation",
    )
    peak.set(xlabel=r"$r/\sigma$", ylabel="$g(r)$", xlim=(1.4, 2.8), ylim=(0.2, 2))
    tail.legend()
    peak.legend(loc="upper left")
    style.save(figure, output)


def main(
    folder: Path,
    states: list[str],
    eos: Path,
    fit: Path,
    output: list[Path],
    checks: Path,
    tex: Path,
) -> None:
    scan, solved = read_scan(folder, states, ["py", "rhnc"], fit), read_columns(eos)
    write_checks(checks, checks_of(scan, solved, fit))
    draw(scan, output)
    gaps, rows = gaps_to_published(solved, fit).values(), []
    for densest, errors in STATED.items():
        found = (gap[solved["packing_fraction"] < densest + 1e-9].max() for gap in gaps)
        rows.append([densest, errors["g"], *map(latex.percent, (errors["S"], errors["Z"], *found))])
    latex.write_macros(tex, RealFluidRows=latex.rows(rows), RealFluidDrawn=DRAWN)


if __name__ == "__main__":
    run(main)
