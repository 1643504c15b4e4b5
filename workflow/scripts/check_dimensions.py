"""The virial coefficients in more dimensions, beside Clisby and McCoy's."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import numpy as np

from common import tex as latex
from common.asymptotics import singularity
from common.checks import METHOD_MARGIN, Check, Source, measured, write_checks
from common.cli import run
from common.decimals import read_coefficients
from common.identities import gap_to_series
from common.references import CLISBY_MCCOY
from common.tables import ROUTES, Columns, read_columns, select, write_rows

COLUMNS = (*ROUTES, "monte_carlo")


@dataclass(frozen=True)
class Space:
    dimension: int
    ratios: dict[str, dict[int, Decimal]]  # B_i / B_2^(i - 1), by column and order

    def radius(self, route: str, corrections: int) -> float:
        """As a packing fraction, which is B_2 rho / 2^(d - 1)."""
        in_powers = {i - 1: value for i, value in self.ratios[route].items()}
        found = singularity(in_powers, corrections, max(in_powers))
        return found.radius / (1 << (self.dimension - 1))

    def first_negative(self, column: str) -> int | None:
        return min((i for i, value in self.ratios[column].items() if value < 0), default=None)

    def cell(self, column: str, order: int) -> float:
        return float(self.ratios[column].get(order, "nan"))


def load(dimension: int, series: Path, monte_carlo: Path) -> Space:
    b, known = read_coefficients(series), select(read_columns(monte_carlo), dimension=dimension)
    ratios = {r: {i: value / b[r][2] ** (i - 1) for i, value in b[r].items()} for r in ROUTES}
    pairs = zip(known["order"], known["value"], strict=True)
    return Space(dimension, ratios | {"monte_carlo": {int(i): Decimal(v) for i, v in pairs}})


def checks_of(space: Space) -> Iterator[Check]:
    place = f"in dimension {space.dimension}"
    exact = space.cell("monte_carlo", 3)
    for route in ROUTES:
        reason = "the theory is exact here; half a unit of the last digit"
        yield Check(f"B3 {route} {place}", space.cell(route, 3), exact, 5e-7, CLISBY_MCCOY, reason)
    radius = space.radius("virial", 4)
    yield Check(
        f"radius {place}",
        radius,
        space.radius("compressibility", 2),
        5e-4 * radius,
        Source.independent("the other route, with a shorter fit"),
        "the three digits that the article gives",
    )
    start = space.first_negative("virial") or 2
    yield Check(
        f"signs that break the alternation {place}",
        sum((b < 0) != (i % 2 == 0) for i, b in space.ratios["virial"].items() if i >= start),
        0,
        0,
        Source.published("Adda-Bedia, Katzav and Vella, arXiv:0807.4465"),
        "a count",
    )


def series_checks(dimension: int, series: Columns, state: Columns) -> Iterator[Check]:
    """The sum holds the low orders, and each higher one is held by its neighbours."""
    place = f"in dimension {dimension}"
    # Each measured error is the worst of the three dimensions. The first is rounding: in six
    # dimensions, a change of the density in its twelfth digit moves it between 3.7e-13 and 9.4e-13.
    source = "Newton's solution at four fifths of the radius"
    yield measured(f"summed series {place}", gap_to_series(state, series), 9.4e-13, source)
    logarithms = np.log(np.abs([series[route][series["order"] >= 20] for route in ROUTES]))
    roughness = abs(np.diff(logarithms, 8)).max()
    source = "eighth differences of ln B, which one branch point leaves smooth"
    yield measured(f"roughness from B20 on {place}", roughness, 2.1e-6, source, METHOD_MARGIN)


def main(
    dimensions: list[int],
    series: list[Path],
    states: list[Path],
    monte_carlo: Path,
    table: Path,
    checks: Path,
    tex: Path,
) -> None:
    spaces = [load(d, path, monte_carlo) for d, path in zip(dimensions, series, strict=True)]
    rows = [check for space in spaces for check in checks_of(space)]
    for dimension, coefficients, state in zip(dimensions, series, states, strict=True):
        rows += series_checks(dimension, read_columns(coefficients), read_columns(state))
    write_checks(checks, rows)
    write_rows(
        table,
        ("dimension", "order", *COLUMNS),
        (
            {"dimension": s.dimension, "order": i, **{name: s.cell(name, i) for name in COLUMNS}}
            for s in spaces
            for i in s.ratios["virial"]
        ),
    )
    latex.write_macros(
        tex,
        DimensionRows=latex.rows(
            [i, *(latex.fixed(s.cell(name, i), 6) for s in spaces for name in COLUMNS)]
            for i in range(3, 11)
        ),
        AlternationRows=latex.rows(
            [
                s.dimension,
                *(s.first_negative(name) or "none up to 10" for name in COLUMNS),
                latex.number(s.radius("virial", 4), 3),
            ]
            for s in spaces
        ),
    )


if __name__ == "__main__":
    run(main)
