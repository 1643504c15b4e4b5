"""Checks the long multiprecision series, and sets it beside the paper's Table I."""

import os
from collections.abc import Iterator
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, Decimal
from pathlib import Path

from common import tex as latex
from common.checks import METHOD_MARGIN, Check, bound, measured, write_checks
from common.cli import run
from common.decimals import Coefficients, promised, read_coefficients, worst_error
from common.references import PAPER, STORED, Printed, Published, published_coefficients
from common.tables import read_columns, write_rows


def series_checks(
    exact: Coefficients, double: Coefficients, stored: Coefficients
) -> Iterator[Check]:
    last = max(exact["virial"])
    name, error = f"multiprecision to B{last}, relative error", worst_error(exact, stored, last)
    yield bound(name, error, 1e-33, STORED, "one unit of the last of 34 digits")
    yield promised("double to B50, relative error", worst_error(double, exact, 50))
    error = worst_error(double, exact, 200)
    yield measured("double to B200, relative error", error, 8.2e-12, "multiprecision")


def wrong_digits(printed: Printed, true: Decimal) -> int:
    """How many digits are wrong, from the first that differs from the rounded true value.

    A digit in brackets is never wrong, since the authors did not vouch for it. It may also have
    kept the digits before it from being rounded up.
    """
    places = Decimal(printed.digits)
    roundings = (ROUND_HALF_EVEN, ROUND_DOWN) if printed.is_uncertain else (ROUND_HALF_EVEN,)
    certain = printed.text.partition("(")[0]
    right = max(
        len(os.path.commonprefix([certain, str(true.quantize(places, rounding))]))
        for rounding in roundings
    )
    return len(certain) - right


def truncation_check(printed: Published, true: Coefficients) -> Check:
    """Where a last digit is not the rounded one, the authors cut the converged value short."""
    others = sum(
        Decimal(entry.digits) != true[route][i].quantize(Decimal(entry.digits), ROUND_DOWN)
        for (i, route), entry in printed.items()
        if wrong_digits(entry, true[route][i])
    )
    return bound("entries of Table I neither rounded nor truncated", others, 0, PAPER, "a count")


def main(
    exact: Path,
    double: Path,
    stored: Path,
    published: Path,
    exact_g: Path,
    grid_g: Path,
    table: Path,
    checks: Path,
    tex: Path,
) -> None:
    true, printed = read_coefficients(exact), published_coefficients(published)
    g_gap = abs(read_columns(exact_g)["g"] - read_columns(grid_g)["g"]).max()
    in_double = read_coefficients(double)
    in_g = measured("grid error in g", g_gap, 3.6e-3, "Laplace solver", METHOD_MARGIN)
    in_series = series_checks(true, in_double, read_coefficients(stored))
    write_checks(checks, [*in_series, in_g, truncation_check(printed, true)])

    wrong = {
        (i, route): wrong_digits(entry, true[route][i]) for (i, route), entry in printed.items()
    }
    names = ("order", "route", "published", "exact", "wrong_digits")
    cells = ((i, r, entry.text, true[r][i], wrong[i, r]) for (i, r), entry in printed.items())
    write_rows(table, names, (dict(zip(names, row, strict=True)) for row in cells))
    latex.write_macros(
        tex,
        TruncatedEntries=sum(map(bool, wrong.values())),
        ExactOrder=max(true["virial"]),
        ExactDigits=len(true["virial"][2].as_tuple().digits),
        DoubleError=latex.number(worst_error(in_double, true, 20), 1),
        GridGError=latex.number(g_gap),
    )


if __name__ == "__main__":
    run(main)
