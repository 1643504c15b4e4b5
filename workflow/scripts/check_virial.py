"""The guard on the virial coefficients of hard discs.

It compares them with the published table, with closed forms, between the solvers, and with a
stored table of converged values. A check's name says which coefficient it concerns.
"""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from common.checks import METHOD_MARGIN, Check, Source, bound, identity, worst, write_checks
from common.cli import run
from common.decimals import PROMISED_ERROR, Coefficients, closed_forms, read_coefficients
from common.identities import relative_gap
from common.junit import write_report
from common.references import PAPER, STORED, Published, off_by_over_a_unit, published_coefficients
from common.tables import ROUTES, Columns, read_columns, row_of

CLOSED_FORM = Source.exact("closed form")
LAPLACE = Source.independent("the Laplace solver in multiprecision")
EARLIER_ERROR = Source.regression(LAPLACE.text)
LAST_PUBLISHED = 20

# The largest errors of the extrapolated grid scheme up to B20, as measured.
GRID_ERRORS = {"virial": 2.6e-6, "compressibility": 1.8e-6}
# Relative tolerances of the Laplace solver in double precision, with their reasons.
TO_B50 = (PROMISED_ERROR, f"relative {PROMISED_ERROR:g}, as promised")
TO_B200 = (8e-11, "relative 8e-11, ten times the measured error")
LAST_BIT = (4e-16, "relative 4e-16, the rounding of both values to double precision")


def against_table_1(limit: Columns, published: Published) -> Iterator[Check]:
    reason = "one unit of the last digit, or two if it is in brackets"
    by_line = []
    for (order, route), printed in published.items():
        fit = row_of(limit, order=order)
        yield Check(
            f"published B{order} {route}",
            fit[route],
            printed.value,
            printed.allowance + fit[f"{route}_error"],
            PAPER,
            f"{reason}, plus our error estimate",
        )
        name, line = f"straight line B{order} {route}", fit[f"{route}_linear"]
        by_line.append(Check(name, line, printed.value, printed.allowance, PAPER, reason))
    yield worst(by_line, "Table I")
    misses = len(off_by_over_a_unit(limit, published))
    source, reason = Source.regression(PAPER.text), "one entry, as measured"
    yield bound("straight lines off by over a unit", misses, 1, source, reason)
    yield bound(
        "largest extrapolation error",
        max(limit[f"{route}_error"].max() for route in ROUTES),
        5e-5,
        Source.consistency("rival fits to the same steps"),
        "a twentieth of a printed unit, so that our errors cannot excuse a disagreement",
    )


def against_closed_forms(limit: Columns, precise: Coefficients) -> Iterator[Check]:
    for (order, route), value in closed_forms().items():
        fit, name = row_of(limit, order=order), f"exact B{order} {route}"
        tolerance = fit[f"{route}_error"]
        yield Check(name, fit[route], float(value), tolerance, CLOSED_FORM, "our error estimate")
    for (order, route), value in closed_forms().items():
        name = f"multiprecision B{order} {route}, relative error"
        gap = float(abs(precise[route][order] / value - 1))
        yield bound(name, gap, 5e-34, CLOSED_FORM, "half a unit of the last of 34 digits")


def grid_against_laplace(limit: Columns, precise: Coefficients) -> Iterator[Check]:
    for route in ROUTES:
        true = [float(precise[route][int(order)]) for order in limit["order"]]
        tolerance = METHOD_MARGIN * GRID_ERRORS[route]
        reason = f"{METHOD_MARGIN} times the measured {GRID_ERRORS[route]:g}"
        each = [
            Check(f"grid B{order:g} {route}", found, value, tolerance, EARLIER_ERROR, reason)
            for order, found, value in zip(limit["order"], limit[route], true, strict=True)
        ]
        yield worst(each, "the grid scheme")
        ratio = (abs(limit[route] - true) / limit[f"{route}_error"]).max()
        name = f"grid error over its estimate, {route}"
        yield bound(name, ratio, 1, LAPLACE, "an estimate must cover the true error")


def compared(
    what: str,
    found: Coefficients,
    reference: Coefficients,
    orders: range,
    tolerance: tuple[float, str],
    source: Source,
) -> list[Check]:
    relative, reason = tolerance
    pairs = {
        f"{what} B{order} {route}": (float(found[route][order]), float(reference[route][order]))
        for order in orders
        for route in ROUTES
    }
    return [
        Check(name, value, expected, relative * expected, source, reason)
        for name, (value, expected) in pairs.items()
    ]


def laplace_checks(
    double: Coefficients, precise: Coefficients, stored: Coefficients
) -> Iterator[Check]:
    """Each order of Table I has a row of its own. A range of higher ones gives its worst."""
    low = range(2, LAST_PUBLISHED + 1)
    yield worst(compared("double", double, precise, low, TO_B50, LAPLACE), "B2 to B20")
    yield worst(compared("multiprecision", precise, stored, low, LAST_BIT, STORED), "B2 to B20")
    for orders, tolerance in ((range(51, 201), TO_B200), (range(21, 51), TO_B50)):
        each = compared("converged", double, stored, orders, tolerance, STORED)
        yield worst(each, f"B{orders[0]} to B{orders[-1]}")
    yield from compared("converged", double, stored, low, TO_B50, STORED)


def line_checks(limit: Columns, runs: list[Columns]) -> Iterator[Check]:
    steps = [run["step"][0] for run in runs]
    for route in ROUTES:
        intercept = np.polyfit(steps, [run[route] for run in runs], 1)[-1]
        gap = relative_gap(limit[f"{route}_linear"], intercept)
        yield identity(f"straight line through the steps, {route}", gap, "NumPy's fit")


def main(
    limit: Path,
    steps: list[Path],
    double: Path,
    precise: Path,
    published: Path,
    stored: Path,
    checks: Path,
    report: Path,
) -> None:
    fit, multiprecision = read_columns(limit), read_coefficients(precise)
    rows = [
        *against_table_1(fit, published_coefficients(published)),
        *line_checks(fit, [read_columns(path) for path in steps]),
        *against_closed_forms(fit, multiprecision),
        *grid_against_laplace(fit, multiprecision),
        *laplace_checks(read_coefficients(double), multiprecision, read_coefficients(stored)),
    ]
    write_checks(checks, rows)
    write_report(report, "virial", {row.check: row.failure for row in rows})


if __name__ == "__main__":
    run(main)
