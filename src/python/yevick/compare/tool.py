"""What the tools that read a measurement share: flags, the input, the outputs and the errors."""

import argparse
import math
import os
import signal
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import yevick
from yevick import _core
from yevick._catalogue import OPTIONS, checked, option
from yevick._files.reader import ReadOptions, read_curve
from yevick._measure import Measurement, measurement_of
from yevick._measurement.curve import Curve
from yevick._measurement.progress import on_terminal
from yevick.compare.output import (
    STANDARD_OUTPUT,
    Rows,
    output_path,
    require_writable,
    rows_of,
    table_text,
    write_all,
)

PICTURES = (".pdf", ".png", ".svg")
_FOR_POSITIONS_ONLY = ("window", "box", "pixel_size", "frames", "bin_width", "r_max")
_MAX_TYPES = 1000


def run(program: str, work: Callable[[], list[str]]) -> int:
    """Does the work, prints its warnings or its error, and returns the exit status."""

    def say(kind: str, message: str) -> None:
        print(f"{program}: {kind}: {_printable(message)}", file=sys.stderr)

    # The matrices of a fit are small, so more threads in the BLAS would only waste processor time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    spoke_in_flags = _core.speak_in_flags(True)
    try:
        notes = work()
    except ValueError as error:
        say("error", str(error))
        return 2
    except (yevick.ConvergenceError, OSError, MemoryError) as error:
        say("error", str(error) or "out of memory; use a smaller file")
        return 1
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    finally:
        _core.speak_in_flags(spoke_in_flags)
    for note in notes:
        say("warning", note)
    return 0


def _printable(text: str) -> str:
    return "".join(character if character.isprintable() else "?" for character in text)


class Parser(argparse.ArgumentParser):
    """Has the flags that the catalogue gives to a tool, and those of the outputs."""

    def __init__(self, tool: str, usage: str, description: str, example: str) -> None:
        super().__init__(
            prog=f"yevick-{tool}",
            usage=f"%(prog)s {usage} [options]",
            description=description,
            epilog=f"Example:\n  %(prog)s {example}",
            allow_abbrev=False,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        add = self.add_argument
        add(
            "file",
            metavar="FILE",
            help="the positions" if tool == "measure" else "the curve or positions",
        )
        add("--version", action="version", version=f"%(prog)s {yevick.__version__}")
        for name, (shown, words) in _core.options_for(tool).items():
            kind, default = OPTIONS[name]["type"], OPTIONS[name].get("default")
            words = words.replace("%", "%%") + (f" (default {default})" if default else "")
            if kind == "switch":
                add(option(name), action="store_true", help=words)
            elif kind.endswith("by pair"):
                add(option(name), action="append", metavar=shown, help=words)
            else:
                is_list = OPTIONS[name].get("sweeps") and tool == "compare"
                convert = str if is_list else {"number": float, "integer": int}.get(kind, str)
                shown = "RHO" if shown == "LIST" and convert is float else shown
                add(option(name), type=convert, default=default, metavar=shown, help=words)
        add("--plot", type=Path, action="append", default=[], metavar="OUT", help="PDF, PNG or SVG")
        if tool != "measure":
            words = "write data and theory, point by point; - prints them in place of the result"
            add("--curve", type=output_path, metavar="OUT", help=words)
        add("--output", type=output_path, metavar="OUT", help="a file, or - for standard output")
        add("--format", choices=("csv", "json"), default="csv", help="of the tables (default csv)")
        add("--dry-run", action="store_true", help="only check the flags and read the files")

    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}; see --help")


def numbers_in(name: str, text: str) -> list[float]:
    return _core.parse_list(option(name), _printable(text))


def options_in(flags: argparse.Namespace) -> dict[str, Any]:
    """The checked options. A list of densities or packing fractions is left to the caller."""
    options = {name: value for name, value in vars(flags).items() if name in OPTIONS}
    species = len(numbers_in("diameter", options.get("diameter") or "1"))
    types = _MAX_TYPES if options.get("positions", True) else species  # the file will tell
    for name, text in options.items():
        kind = OPTIONS[name]["type"] if text is not None else ""
        if kind == "numbers":
            options[name] = numbers_in(name, text)
        elif kind == "number" and isinstance(text, str):
            options[name] = numbers_in(name, text)[0]
        elif kind == "pair":
            options[name] = _core.parse_pair(option(name), _printable(text), types)
        elif kind.endswith("by pair"):
            options[name] = _core.parse_by_pair(option(name), [*map(_printable, text)], species)
            if kind == "number by pair":
                options[name] = {ij: numbers_in(name, v)[0] for ij, v in options[name].items()}
        elif kind == "interval":
            options[name] = _interval(name, text)
        elif kind == "rectangle":
            options[name] = [_interval(name, part) for part in text.split(",")]
    return checked(options)


def _interval(name: str, text: str) -> tuple[float, float]:
    try:
        low, high = text.split(":")  # frames start at 1 by default, and all else at 0
        return float(low or name == "frames"), float(high or "inf")
    except ValueError:
        raise ValueError(f"{option(name)} {text!r} is no range; write one like 2:5") from None


def require_outputs(
    flags: argparse.Namespace, tables: list[Path | None], other_inputs: Sequence[str] = ()
) -> None:
    """Refuses at once if a result cannot be written, or would replace an input."""
    if [*tables, flags.output].count(STANDARD_OUTPUT) > 1:
        raise ValueError(
            "--output and another flag would both write to standard output; give one a file name"
        )
    for path in flags.plot:
        if path.suffix.lower() not in PICTURES:
            raise ValueError(f"--plot {path} is of no known kind; end it in {', '.join(PICTURES)}")
    inputs = [Path(path) for path in (flags.file, *other_inputs)]
    require_writable([*flags.plot, *filter(None, [*tables, flags.output])], inputs)


def measurement_in(flags: argparse.Namespace, options: dict[str, Any], program: str) -> Measurement:
    from yevick._files.positions import read_positions

    _require_columns(options)
    try:
        with on_terminal(program) as progress:
            return measurement_of(
                read_positions(Path(flags.file), options, progress), options, progress
            )
    except ValueError as error:
        raise ValueError(f"{flags.file}: {error}") from None


def _require_columns(options: dict[str, Any]) -> None:
    if options["columns"] is not None and len(options["columns"]) not in (2, 3, 4):
        raise ValueError("--columns takes two to four columns, as in --columns 1,2")


def curve_in(flags: argparse.Namespace, options: dict[str, Any], program: str) -> Curve:
    """Reads the curve, or measures it if the file holds positions."""
    if flags.positions:
        measured = measurement_in(flags, options | {"structure": False}, program)
        return replace(measured._curve(options["range"]), notes=measured.warnings)
    for name in _FOR_POSITIONS_ONLY:
        if options[name] is not None:
            raise ValueError(f"{option(name)} works only with --positions; add that")
    _require_columns(options)
    reading = ReadOptions(
        **{
            n: options[n]
            for n in ("quantity", "columns", "skip_lines", "skip_invalid", "bins", "blocks")
        },
        decimal={"point": ".", "comma": ","}.get(options["decimal"]),
        limits=options["range"] or (0, math.inf),
        is_mixture=len(options.get("diameter") or ()) > 1,
        pair=options.get("pair"),
        usual_quantity="sq" if options.get("fit_background") else None,
    )
    try:
        return read_curve(Path(flags.file), reading)
    except ValueError as error:
        raise ValueError(f"{flags.file}: {error}") from None


def parameters_in(flags: argparse.Namespace) -> dict[str, Any]:
    """The flags, as JSON records them."""
    given = vars(flags).items()
    return {k: v for k, v in given if isinstance(v, str | int | float) and k != "dry_run"}


def label_in(flags: argparse.Namespace) -> str:
    return _printable(flags.label or Path(flags.file).name)


def write_results(
    flags: argparse.Namespace,
    about: dict[str, Any],
    rows: Rows,
    fit: yevick.Fit,
    picture: Callable[[str, str], bytes],
) -> None:
    """Writes the main table, the curves and the plots. `about` goes into JSON only."""
    about = about | {"parameters": parameters_in(flags) | {"bins": fit.bins}}
    contents = {flags.output or STANDARD_OUTPUT: table_text(rows, flags.format, about)}
    if flags.curve:  # on standard output, it replaces the main result
        x = "r" if fit.quantity == "gr" else "q"
        curves = rows_of({x: fit.x, "measured": fit.measured, "theory": fit.theory})
        contents[flags.curve] = table_text(curves, flags.format, about)
    for path in flags.plot:
        contents[path] = picture(label_in(flags), path.suffix[1:].lower())
    write_all(contents)
