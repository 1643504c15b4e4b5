"""The main program of yevick-invert: reads a curve, and writes the pair potential that gives it."""

import argparse
import sys

from yevick._inversion.options import InversionOptions, inverted
from yevick._measurement.progress import on_terminal
from yevick._positions.defaults import with_defaults
from yevick.compare import tool
from yevick.compare.output import rows_of

DESCRIPTION = """\
Finds the pair potential u(r), in kT and with its standard error, that gives a
measured g(r) or S(q). r, 1/q and the density share one unit of length, which is
yours. FILE is read as by yevick-compare. The other tools take the result as
--potential table:FILE."""


def main(words: list[str] | None = None) -> int:
    return tool.run("yevick-invert", lambda: _run(_parse(words)))


def _parse(words: list[str] | None) -> argparse.Namespace:
    example = "rdf.csv --density 0.012 --plot u.pdf --output u.csv"
    return tool.Parser(
        "invert", "FILE (--density RHO | --positions)", DESCRIPTION, example
    ).parse_args(words)


def _run(flags: argparse.Namespace) -> list[str]:
    if flags.density is None and not flags.positions:
        raise ValueError(
            "give --density, the number of particles per unit area in the curve's unit of length; "
            "the same curve means another potential at each density"
        )
    given = tool.options_in(flags)
    tool.require_outputs(flags, [flags.curve])
    if flags.pair and not flags.positions:
        raise ValueError("--pair works only with --positions; add that")
    data = tool.curve_in(flags, given, "yevick-invert")
    options = InversionOptions.of(with_defaults(given, data, is_inversion=True))
    if flags.dry_run:
        options.require_valid(data)
        return []
    with on_terminal("yevick-invert") as progress:
        data, result = inverted(data, options, progress)
    notes = [f"{flags.file}: {note}" for note in data.notes] + result.warnings
    method = f"penalised spline, fitted to {data.quantity} with the Galerkin solver"
    about = {"method": method, "fitted": result.columns, "warnings": notes}
    rows = rows_of({"r": result.r, "u": result.u, "u_error": result.u_error})
    tool.write_results(flags, about, rows, result.fit, result._picture)
    return notes


if __name__ == "__main__":
    sys.exit(main())
