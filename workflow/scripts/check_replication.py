"""Checks what the paper's figures show, and writes Table I and its numbers for the article."""

from collections.abc import Iterator
from math import hypot, pi
from pathlib import Path

import numpy as np

from common import tex as latex
from common.checks import (
    METHOD_MARGIN,
    STANDARD_ERRORS,
    Check,
    Source,
    between,
    consistent,
    identity,
    measured,
    write_checks,
)
from common.cli import run
from common.decimals import Coefficients, read_coefficients
from common.identities import gap_to_series, relative_gap
from common.references import (
    CLISBY_MCCOY,
    FREEZING_DENSITY,
    KOLAFA_ROTTNER,
    Estimate,
    Published,
    published_coefficients,
    true_coefficients,
)
from common.tables import ROUTES, Columns, read_columns, row_of, select, where

BRACKET = "must lie between the virial and the compressibility route"
# The standard errors that yevick-clusters promises, up to each order. Larger ones would excuse
# a disagreement.
SAMPLING_ERRORS = {7: 0.003, 10: 0.03}


def copy_check(
    table: Columns, limit: Columns, sampled: Columns, true: dict[int, Estimate]
) -> Check:
    """Table I only gathers its columns from other files."""
    sources = {
        **{route: limit[route] for route in ROUTES},
        "monte_carlo": np.array([each.value for each in true.values()]),
        "sampled": sampled["coefficient"],
    }
    gap = max(relative_gap(table[name][: len(b)], b) for name, b in sources.items())
    return identity("Table I against its sources", gap, "the files that it gathers")


def sampled_checks(table: Columns, true: dict[int, Estimate]) -> Iterator[Check]:
    for order in range(3, 11):
        ours, theirs = row_of(table, order=order), true[order]
        tolerance = STANDARD_ERRORS * hypot(ours["sampled_error"], theirs.error)
        name, reason = f"sampled B{order}", f"{STANDARD_ERRORS} standard errors"
        yield Check(name, ours["sampled"], theirs.value, tolerance, CLISBY_MCCOY, reason)
    for last, limit in SAMPLING_ERRORS.items():
        error = max(
            row_of(table, order=i)["sampled_error"] / true[i].value for i in range(3, last + 1)
        )
        name = f"relative error of the sampling up to B{last}"
        yield consistent(name, error, limit, "yevick-clusters", "what the manual promises")


def ratio_checks(table: Columns) -> Iterator[Check]:
    for order in range(3, 10):
        this, following = (row_of(table, order=i) for i in (order, order + 1))
        ratio, low, high = (this[n] / following[n] for n in ("monte_carlo", *reversed(ROUTES)))
        name = f"Monte Carlo ratio B{order}/B{order + 1} between routes"
        yield between(
            name, ratio, low, high, Source.published("the caption of the paper's Figure 2"), BRACKET
        )


def figure_3_checks(curves: Columns, series: Columns, runs: list[Columns]) -> Iterator[Check]:
    (short,) = (run for run in runs if run["step"][0] == series["step"][0])
    count = len(short["order"])
    gap = relative_gap([series[r][:count] for r in ROUTES], [short[r] for r in ROUTES])
    source, reason = "Table I's run at the same step", "rounding, in transforms of another length"
    yield consistent("coefficients of Figure 3", gap, 2.3e-12, source, reason)
    contact = select(curves, r=1)
    summed = np.polyval(series["virial"][::-1], contact["density"]) / series["virial"][0]
    gap = relative_gap(contact["g"], summed)
    source = "the virial route of the same run"
    yield measured("contact values of Figure 3", gap, 5.3e-7, source, METHOD_MARGIN)


def bracket_checks(table: Columns, pressure: Columns, dynamics: Columns) -> Iterator[Check]:
    for order in range(4, 11):
        b = row_of(table, order=order)
        low, high = (b[route] for route in ROUTES)
        name = f"Monte Carlo B{order} between routes"
        yield between(name, b["monte_carlo"], low, high, CLISBY_MCCOY, BRACKET)
    fluid = where(dynamics, dynamics["density"] <= FREEZING_DENSITY)
    for density, z in zip(fluid["density"], fluid["z"], strict=True):
        low, high = (row_of(pressure, density=density)[f"z_{route}"] for route in ROUTES)
        name = f"dynamics Z between routes at density {density:g}"
        yield between(name, z, low, high, KOLAFA_ROTTNER, BRACKET)


def ratio_limit(table: Columns, route: str) -> float:
    """The intercept of a straight line in 1/i through the last ten ratios."""
    ratios = table[route][:-1] / table[route][1:]
    return float(np.polyfit(1 / table["order"][:-1][-10:], ratios[-10:], 1)[-1])


def table_rows(
    table: Columns, limit: Columns, published: Published, converged: Coefficients
) -> Iterator[list[object]]:
    for order in range(3, 21):
        fit, real = row_of(limit, order=order), row_of(table, order=order)
        row: list[object] = [order]
        for route in ROUTES:
            row += [
                published[order, route].text,
                latex.fixed(fit[f"{route}_linear"], 4),
                latex.with_error(fit[route], max(fit[f"{route}_error"], 1e-6)),
                f"{converged[route][order]:.8f}",
            ]
        sampled = latex.with_error(real["sampled"], real["sampled_error"])
        yield [*row, sampled, latex.fixed(real["monte_carlo"], 4)]


def main(
    table: Path,
    limit: Path,
    pressure: Path,
    published: Path,
    converged: Path,
    sampled: Path,
    monte_carlo: Path,
    dynamics: Path,
    steps: list[Path],
    curves: Path,
    curve_series: Path,
    checks: Path,
    tex: Path,
) -> None:
    ours, fit, printed = read_columns(table), read_columns(limit), published_coefficients(published)
    true = true_coefficients(monte_carlo)
    runs = [read_columns(path) for path in steps]
    limits = {route: ratio_limit(ours, route) for route in ROUTES}
    reason = "0.4%, over the measured 0.27%: a straight line leaves out the terms in 1/i^2"
    gap_to_sum = gap_to_series(read_columns(pressure), ours)
    write_checks(
        checks,
        [
            copy_check(ours, fit, read_columns(sampled), true),
            *sampled_checks(ours, true),
            *ratio_checks(ours),
            identity("Figure 1 against Table I", gap_to_sum, "the series, summed"),
            *figure_3_checks(read_columns(curves), read_columns(curve_series), runs),
            *bracket_checks(ours, read_columns(pressure), read_columns(dynamics)),
            *(
                Check(
                    f"limit of ratios {route}",
                    value,
                    4 / pi,
                    0.004 * 4 / pi,
                    Source.regression("4/pi"),
                    reason,
                )
                for route, value in limits.items()
            ),
        ],
    )

    def in_errors(order: int) -> float:
        row = row_of(ours, order=order)
        return abs(row["sampled"] - row["monte_carlo"]) / row["sampled_error"]

    gaps = {key: abs(row_of(ours, order=key[0])[key[1]] - printed[key].value) for key in printed}
    worst = max(gaps, key=gaps.__getitem__)
    correlations = np.concatenate([fit[f"{route}_correlation"][2:] for route in ROUTES])
    latex.write_macros(
        tex,
        TableOneRows=latex.rows(table_rows(ours, fit, printed, read_coefficients(converged))),
        GridSteps=", ".join(f"1/{1 / run['step'][0]:.0f}" for run in runs),
        GridError=latex.number(max(fit[f"{route}_error"].max() for route in ROUTES)),
        LineShift=latex.number(max(abs(fit[f"{r}_linear"] - fit[r]).max() for r in ROUTES)),
        WeakestCorrelation=latex.fixed(correlations.max(), 4),
        SampledWorst=latex.fixed(max(map(in_errors, range(3, 11))), 1),
        SampledErrorSeven=latex.percent(row_of(ours, order=7)["sampled_error"] / true[7].value),
        SampledErrorTen=latex.percent(row_of(ours, order=10)["sampled_error"] / true[10].value),
        WorstOrder=worst[0],
        WorstRoute=worst[1],
        WorstPrinted=printed[worst].text,
        WorstOurs=latex.fixed(row_of(ours, order=worst[0])[worst[1]], 4),
        RatioLimitVirial=latex.fixed(limits["virial"], 3),
        RatioLimitCompressibility=latex.fixed(limits["compressibility"], 3),
        FourOverPi=latex.fixed(4 / pi, 3),
    )


if __name__ == "__main__":
    run(main)
