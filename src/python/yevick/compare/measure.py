"""The main program of yevick-measure: reads positions, and writes g(r), S(q) and the density."""

import argparse
import sys
from pathlib import Path

import numpy as np

from yevick._arguments import Array
from yevick._measure import Measurement
from yevick.compare import tool
from yevick.compare.output import STANDARD_OUTPUT, Rows, output_path, rows_of, table_text, write_all

DESCRIPTION = """\
Measures the radial distribution function g(r), the structure factor S(q) and the
density of particles in a plane, with errors that allow for correlated frames.
FILE is a table with the columns x, y and perhaps frame and type, compressed or
not; or with MDAnalysis a LAMMPS dump, or a file of GROMACS or of HOOMD (.gsd)."""


def main(words: list[str] | None = None) -> int:
    return tool.run("yevick-measure", lambda: _run(_parse(words)))


def _parse(words: list[str] | None) -> argparse.Namespace:
    parser = tool.Parser("measure", "FILE", DESCRIPTION, "film.csv --plot g.pdf --output g.csv")
    for name, what in (("summary", "the density and the number of frames"), ("structure", "S(q)")):
        parser.add_argument(f"--{name}", type=output_path, metavar="OUT", help=f"write {what} here")
    return parser.parse_args(words)


def _run(flags: argparse.Namespace) -> list[str]:
    outputs = {name: vars(flags).pop(name) for name in ("summary", "structure")}
    tool.require_outputs(flags, [*outputs.values()])
    options = tool.options_in(flags) | {"structure": bool(outputs["structure"] or flags.plot)}
    if not options["structure"] and (flags.q_bin_width or flags.q_max):
        raise ValueError("--q-bin-width and --q-max work only with --structure or --plot; add one")
    result = tool.measurement_in(flags, options, "yevick-measure")
    notes = [f"{flags.file}: {note}" for note in result.warnings]
    if flags.dry_run:
        return []
    s = {"q": result.q, "s": result.s, "s_error": result.s_error}
    if result.q_resolution:
        s["q_resolution"] = np.full_like(result.q, result.q_resolution)
    tables = {
        flags.output or STANDARD_OUTPUT: _rows(
            result, {"r": result.r, "g": result.g, "g_error": result.g_error}
        ),
        outputs["structure"]: _rows(result, s),
        outputs["summary"]: [result.columns],
    }
    about = {"method": "pair histogram", "parameters": tool.parameters_in(flags), "warnings": notes}
    contents = {
        path: table_text(rows, flags.format, about) for path, rows in tables.items() if path
    }
    write_all(
        contents | {path: _picture(result, tool.label_in(flags), path) for path in flags.plot}
    )
    return notes


def _rows(result: Measurement, curve: dict[str, Array]) -> Rows:
    pair = {name: n + 1 for name, n in zip("ij", result._pair or (), strict=False)}
    return [{"density": result.density} | row | pair for row in rows_of(curve)]


def _picture(result: Measurement, label: str, path: Path) -> bytes:
    from yevick._fitting.plot import (
        NO_FILE,
        WIDE,
        contents,
        styled_figure,
    )  # Matplotlib is slow to load

    with styled_figure(WIDE, NO_FILE) as figure:
        left, _ = result.plot(figure.subplots(1, 2), color="black")
        left.set_title(label, loc="left", fontsize=9, parse_math=False)
    return contents(left, path.suffix[1:].lower())


if __name__ == "__main__":
    sys.exit(main())
