"""Reads the positions of particles from a table of any length, or else from a trajectory."""

import bz2
import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import Path
from typing import IO, Any, cast

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._files import names as named
from yevick._files import patterns, trajectories
from yevick._files.columns import column_called
from yevick._files.layout import Layout, layout_of
from yevick._files.text import cells_of, lines_of, number
from yevick._measurement.progress import Progress
from yevick._positions.film import Codes, Positions

_PIECE_BYTES = 4_000_000
_HEAD_LINES = 2000  # the layout is found from these
_DECOMPRESSORS: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}

# The names that trackpy, ImageJ, TrackMate and ThunderSTORM give, the preferred ones first.
_COORDINATE = ("{0}", "{0}m", "(pos(ition)?|cent(er|re|roid)){0}|{0}(pos(ition)?|cent(er|re|roid))")
_NAMES = {
    **{axis: [pattern.format(axis) for pattern in _COORDINATE] for axis in "xyz"},
    "frame": ["frames?(no|number|id|index)?", "slice", "(time)?step|time|t|image"],
    "type": ["(particle|atom)?type(id)?|species|kind"],
}


def read_positions(path: Path, options: dict[str, Any], progress: Progress) -> Positions:
    """The options are those of the tools. Of them, those on reading a file matter here."""
    try:
        if trajectories.suffix_of(path) in trajectories.SUFFIXES:
            return trajectories.read(path, progress)
        with ExitStack() as stack:
            pieces = _pieces(_unpacked(stack.enter_context(path.open("rb"))))
            head = next(pieces, b"")
            if head.lstrip().startswith(b"ITEM:"):
                return trajectories.read_dump(chain([head], pieces), progress)
            return _of_table(head, pieces, options, progress)
    except (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, gzip.BadGzipFile):
        raise ValueError("is damaged or cut short, and cannot be unpacked; copy it again") from None
    except OSError as error:
        raise ValueError(f"cannot be read: {error.strerror or error}; check the path") from None


def _unpacked(file: Any) -> IO[bytes]:
    """Recognises the compression from the content, and not from the name of the file."""
    start = file.peek(8)
    if start.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(file)
        if len(archive.namelist()) != 1 or archive.infolist()[0].flag_bits & 1:
            raise ValueError("is a workbook, or an archive of several files; export one as CSV")
        return archive.open(archive.namelist()[0])
    opener = next((f for mark, f in _DECOMPRESSORS.items() if start.startswith(mark)), None)
    return cast("IO[bytes]", opener(file) if opener else file)


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    """Whole lines of plain text."""
    piece = file.read(_PIECE_BYTES)
    if b"\0" in piece[:8]:  # in UTF-16, a line does not end at the byte of a newline
        piece += file.read()
    while piece:
        yield _core.plain_text(piece + file.readline())
        piece = file.read(_PIECE_BYTES)


def _of_table(
    head: bytes, pieces: Iterator[bytes], options: dict[str, Any], progress: Progress
) -> Positions:
    lines = lines_of(b"\n".join(head.split(b"\n", _HEAD_LINES)[:_HEAD_LINES]))
    layout, notes = layout_of(lines, options["skip_lines"], of_curve=False), list[str]()
    columns, names = _columns(layout, options["columns"], notes)
    if "frame" not in columns and (likely := _likely_frames(layout)) is not None:
        notes.append(
            f"all rows are taken as one frame; if column {likely + 1} numbers the frames, give "
            "--columns X,Y,FRAME"
        )
    axes, labels = ([key for key in keys if key in columns] for keys in ("xyz", ("frame", "type")))
    reader = _core.ColumnReader(
        layout.separator,
        _decimal_mark(layout, columns["x"], options["decimal"]),
        [columns[key] for key in axes],
        [columns[key] for key in labels],
        layout.start + 1,
    )
    types = {"x": np.float64, "y": np.float64, "z": np.float32, "frame": np.int32, "type": np.int32}
    parts = {key: bytearray() for key in axes + labels}  # which grow in place
    rows = 0
    for piece in chain([head.split(b"\n", layout.start)[-1]], pieces):
        table = reader.read(piece).reshape(-1, len(parts))
        if reader.unreadable_rows and not options["skip_invalid"]:
            raise ValueError(f"{reader.first_problem}; mend it, or give --skip-invalid")
        for key, column in zip(parts, table.T, strict=True):
            parts[key] += column.astype(types[key]).tobytes()
        rows += len(table)
        progress(f"{rows:,} positions read")
    if reader.unreadable_rows:
        notes.append(
            f"left out {reader.unreadable_rows} rows, the first because of {reader.first_problem}"
        )
    if not rows:
        raise ValueError("has no positions; give a table with the columns x and y")
    found: dict[str, Any] = {
        key: np.frombuffer(parts.pop(key), types[key]) for key in axes + labels
    }
    sorted_names = {}
    for n, key in enumerate(labels):
        found[key], sorted_names[key] = _in_order(found[key], reader.labels(n))
    found.setdefault("frame", np.zeros(rows, np.int32))
    unit = named.unit_of(names[columns["x"]]) if names else None
    return Positions(**found, type_names=sorted_names.get("type", []), unit=unit, notes=notes)


def _in_order(codes: Codes, labels: list[bytes]) -> tuple[Codes, list[str]]:
    """Numbers the labels anew: by their values if all are numbers, and otherwise as texts."""
    texts = [label.decode(errors="replace") for label in labels]
    values: Array = np.array([number(text) for text in texts])
    # With its digits padded, frame9 comes before frame10.
    padded = [re.sub(r"\d+", lambda digits: digits[0].zfill(20), text) for text in texts]
    keys = padded if np.isnan(values).any() else values
    _, first, ranks = np.unique(keys, return_index=True, return_inverse=True)
    return ranks.astype(np.int32)[codes], [texts[n] for n in first]


def _columns(
    layout: Layout, wanted: list[str] | None, notes: list[str]
) -> tuple[dict[str, int], list[str]]:
    """The column of x, of y, and of z, the frame and the type if there are such. And all names."""
    # R leaves out the name of the column that numbers the rows.
    headers = [
        [""] * (layout.width - len(names)) + names
        for names in layout.headers()
        if layout.width - len(names) in (0, 1)
    ]
    if wanted:
        names = next((names for names in headers if set(wanted) & set(names)), [])
        chosen = zip(("x", "y", "frame", "type"), wanted, strict=False)
        columns = {key: column_called(name, names, layout.width) for key, name in chosen if name}
        if len(set(columns.values())) < len(columns) or not {"x", "y"} <= columns.keys():
            raise ValueError("--columns needs different columns, for X,Y[,FRAME[,TYPE]]")
        others = _by_name(names or next(iter(headers), [])).items()
        return {key: n for key, n in others if n not in columns.values()} | columns, names
    for names in headers:
        if {"x", "y"} <= (columns := _by_name(names)).keys():
            if "frame" in columns and not named.matches(
                _NAMES["frame"][0], names[columns["frame"]]
            ):
                notes.append(f"the column {names[columns['frame']]} is taken as the frame")
            return columns, names
    if len(layout.numeric) == 2 and patterns.are_positions(layout):
        notes.append("the two columns are taken as x and y, in one frame")
        return dict(zip("xy", layout.numeric, strict=True)), []
    raise ValueError(
        "has no columns named x and y; if it holds positions, give --columns X,Y[,FRAME[,TYPE]], "
        "by name or by number"
    )


def _likely_frames(layout: Layout) -> int | None:
    """A column of whole numbers that rises in steps."""
    for column in layout.numeric:
        steps = np.diff(layout.preview[:, column])
        if (
            steps.any()
            and patterns.mostly(steps == 0)
            and (steps >= 0).all()
            and not (steps % 1).any()
        ):
            return column
    return None


def _by_name(names: list[str]) -> dict[str, int]:
    matches = {
        key: [n for pattern in each for n, name in enumerate(names) if named.matches(pattern, name)]
        for key, each in _NAMES.items()
    }
    return {key: columns[0] for key, columns in matches.items() if columns}


def _decimal_mark(layout: Layout, x: int, given: str | None) -> str:
    """Coordinates are not written with a mark between the thousands, so a comma is decimal."""
    if given:
        return {"point": ".", "comma": ","}[given]
    cells = (cells_of(line, layout.separator) for line in layout.lines[layout.start :])
    return "," if any("," in row[x] for row in cells if len(row) > x) else "."
