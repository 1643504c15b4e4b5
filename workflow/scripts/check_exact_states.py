"""Checks the states of the exact solution against its series, which takes no iteration."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from common.checks import Check, identity, measured, write_checks
from common.cli import run
from common.decimals import promised, read_coefficients, worst_error
from common.identities import gap_to_series, relative_gap
from common.tables import Columns, read_columns, select, where

SERIES = "the multiprecision series, summed"
CONVERGED = 1.1  # the density up to which that series leaves out less than rounding does


def full_checks(series: Columns, sweep: Columns, states: Columns, g: Columns) -> Iterator[Check]:
    thin = sweep["density"] <= CONVERGED
    for name, eos, usual in (
        (f"equation of state up to density {CONVERGED}", where(sweep, thin), 3.9e-13),
        (f"equation of state above density {CONVERGED}", where(sweep, ~thin), 1.1e-9),
        ("equation of state where S is drawn", states, 1.4e-13),
    ):
        yield measured(name, gap_to_series(eos, series), usual, SERIES)
    contact = select(g, r=1)
    summed = np.polyval(series["virial"][::-1], contact["density"]) / series["virial"][0]
    yield measured("exact contact values", relative_gap(contact["g"], summed), 2.8e-14, SERIES)


def truncated_checks(exact: Path, series: Path, eos: Path) -> Iterator[Check]:
    found = read_coefficients(series)
    order = max(found["virial"])
    error = worst_error(found, read_coefficients(exact), order)
    yield promised(f"series that ends at B{order}", error)
    gap = gap_to_series(read_columns(eos), read_columns(series))
    yield identity(f"equation of state that ends at B{order}", gap, "its series, summed")


def main(
    exact: Path,
    sweep: Path,
    states: Path,
    g: Path,
    series: list[Path],
    truncated: list[Path],
    checks: Path,
) -> None:
    rows = list(full_checks(*map(read_columns, (exact, sweep, states, g))))
    for coefficients, eos in zip(series, truncated, strict=True):
        rows += truncated_checks(exact, coefficients, eos)
    write_checks(checks, rows)


if __name__ == "__main__":
    run(main)
