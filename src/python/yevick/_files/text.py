"""The library's tokenizer, with the limits of a measured curve, and the bins that pandas names."""

import math
import re
from collections.abc import Iterable

from yevick import _core

MAX_LINES = 2_000_000
MAX_LINE_LENGTH = 3_000_000  # generous, because a whole curve may be written on one line
MAX_CELL_LENGTH = 200  # longer cells and names are cut, to keep the regular expressions fast
MAX_MAGNITUDE = 1e100  # larger values count as invalid, because sums of their squares may overflow

BLANKS = " "  # as a separator, this stands for any run of white space
SEPARATORS = (";", "\t", BLANKS, ",", "|")

_INTERVAL = re.compile(r"[(\[]([\d.e+-]+), ([\d.e+-]+)[)\]]")  # a bin, as pandas names it

is_comment = _core.is_comment
cells_of = _core.cells_of


def lines_of(data: bytes) -> list[str]:
    text = _core.plain_text(data).decode(errors="replace")
    if data.startswith(b"\x1f\x8b"):
        raise ValueError("is compressed; unpack it, or if it holds positions, give --positions")
    if "\0" in text:
        raise ValueError("is not a text file; export it as CSV")
    if text.count("\n") > MAX_LINES:
        raise ValueError(f"is over the limit of {MAX_LINES} lines; average or subsample it first")
    lines = text.split("\n")
    if max(map(len, lines)) > MAX_LINE_LENGTH:
        raise ValueError(f"has a line of over {MAX_LINE_LENGTH} characters; give a point a line")
    return lines


def line_of(cells: Iterable[str]) -> str:
    """Joins cells with semicolons, the separator that is tried first and occurs in no number."""
    return ";".join(re.sub(r'[;"\s]+', " ", cell[:MAX_CELL_LENGTH]) for cell in cells)


def is_number(cell: str) -> bool:
    """Whether the cell is a number, an interval, or a word for a missing value such as nan."""
    return _core.is_number(cell) or bool(_INTERVAL.fullmatch(cell))


def number(cell: str, *decimal: str) -> float:
    """NaN if the cell holds no finite number. An interval gives its midpoint.

    `decimal` is the decimal mark of the file, once that is known.
    """
    if (value := _core.cell_value(cell, *decimal)) is not None:
        return value if math.isfinite(value) else math.nan
    ends = _INTERVAL.fullmatch(cell)
    return (number(ends[1]) + number(ends[2])) / 2 if ends else math.nan


def count_numbers(cells: list[str]) -> int:
    return sum(map(is_number, cells))
