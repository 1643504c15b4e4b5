"""Finds the table in a file: its separator, its header and its rows."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice, pairwise, zip_longest

import numpy as np

from yevick._arguments import Array
from yevick._files.headings import CellsAt, looks_like_data, resembles_row, skip_headings
from yevick._files.text import (
    BLANKS,
    MAX_MAGNITUDE,
    SEPARATORS,
    cells_of,
    count_numbers,
    is_comment,
    is_number,
    line_of,
    number,
)

# These limits are empirical. The first four bound the work on a large file.
_SAMPLE_LINES = 100  # the separator and the columns are inferred from about this many lines
_PREVIEW_ROWS = 2000  # what each column holds is inferred from this many rows
_HEADER_LINES = 8  # a header is looked for this far above the table
_MAX_HEADER_LENGTH = 20_000  # in characters
_MAX_LINES_PER_ROW = 10  # a file with fewer rows of numbers than one in this many has no table
_TINY_FILE_LINES = 3  # up to this length, a single row of numbers counts as a table
_MIN_TRANSPOSED_POINTS = 8  # a curve that is written along a line has at least this many points
_FEW_TRANSPOSED_ROWS = 4  # so few long lines are a transposed table, however much text is around

_JSON_OR_XML = re.compile(r'\s*(\[?\{\s*("|$)|<\?xml)')
_LAMMPS_TITLE = re.compile(r"# (TimeStep\WNumber-of-rows|Row\W[cfv]_)")
_FORTRAN_FORMAT = re.compile(r"\s*\d+\s*\(\d*[FE]\d+\.\d+[\w., ]*\)\s*")
_CONTENTS = {True: "r and g(r), or of q and S(q)", False: "x and y"}
_UNIT_OR_COMMA = re.compile(r"\s+(\([^()]*\)|\[[^\[\]]*\])|,")


@dataclass(frozen=True)
class Layout:
    """Where the table is among the lines of a file, and how its rows are split."""

    lines: list[str]
    separator: str
    width: int  # the number of cells in a typical row
    numeric: list[int]  # the columns that hold numbers
    start: int  # the index of the first line of the table's body
    lammps: bool  # whether it is a time series from LAMMPS's fix ave/time
    notes: list[str] = field(default_factory=list)

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Each line of the body that has content, with its number."""
        for index in range(self.start, len(self.lines)):
            line = self.lines[index]
            if not is_comment(line) and (cells := cells_of(line, self.separator)):
                yield index + 1, cells

    @cached_property
    def preview(self) -> Array:
        """The first complete rows, parsed leniently. They suffice to tell what each column is."""
        rows = []
        for _, cells in islice(self.rows(), _PREVIEW_ROWS):
            if len(cells) > self.numeric[-1]:
                padded = cells[: self.width] + [""] * (self.width - len(cells))
                rows.append([number(cell) for cell in padded])
        table = np.array(rows).reshape(-1, self.width)
        is_valid = (abs(table[:, self.numeric]) < MAX_MAGNITUDE).all(axis=1)
        valid_rows: Array = table[is_valid]
        return valid_rows

    def headers(self) -> Iterator[list[str]]:
        """The lines above the body that could name its columns, the nearest first."""
        above = (line for line in reversed(self.lines[: self.start]) if line.strip(" \t,;"))
        for line in islice(above, _HEADER_LINES):
            if line.lstrip().startswith("@"):  # a plotting directive of an .xvg file
                continue
            line = line.lstrip("#%! ")[:_MAX_HEADER_LENGTH]
            if self.separator != BLANKS:
                padded = cells_of(line, self.separator) + [""] * self.width
                yield padded[: min(self.width, line.count(self.separator) + 1)]
            # A header in a comment often has another separator than the table, so two more splits
            # are tried: at blanks, after removing units such as (nm), and at tabs or wide gaps.
            yield cells_of(_UNIT_OR_COMMA.sub(" ", line), BLANKS)
            yield re.split(r"\t|\s{2,}", line.strip())


def layout_of(lines: list[str], skip: int, of_curve: bool = True) -> Layout:
    """Finds the table below the first `skip` lines. Only a curve may run across, or have counts."""
    for n, line in enumerate(lines[skip : skip + _HEADER_LINES], skip):
        if _FORTRAN_FORMAT.fullmatch(line) and lines[n + 1 :]:  # the last heading of an RKH file
            names = " ".join(["Q", "I", "dI", "dQ"][: len(lines[n + 1].split())])
            lines = [""] * n + [names] + lines[n + 1 :]
    content = [n for n in range(skip, len(lines)) if lines[n].strip() and not is_comment(lines[n])]
    if not content:
        raise ValueError("has no data; give a table of " + _CONTENTS[of_curve])
    if _JSON_OR_XML.match(lines[content[0]]):
        raise ValueError("looks like JSON or XML, which is not read; export it as CSV")

    # The sample spans the whole file, because the text above the table can be long.
    stride = len(content) // _SAMPLE_LINES + 1
    sample = [lines[n] for n in content[::stride]]
    separator = max(SEPARATORS, key=lambda separator: _separator_score(sample, separator))
    split_sample = (cells_of(line, separator) for line in sample)
    rows = [cells for cells in split_sample if count_numbers(cells) >= 2]
    if of_curve and _is_transposed(rows, len(content)):
        return _transposed_layout([lines[n] for n in content], separator, max(map(len, rows)))
    _require_table(sample, len(rows), of_curve)

    typical_pattern = Counter(map(_number_pattern, rows)).most_common(1)[0][0]
    return _locate_body(lines, content, separator, typical_pattern, of_curve)


def _number_pattern(cells: list[str]) -> tuple[bool, ...]:
    return tuple(map(is_number, cells))


def _require_table(sample: list[str], rows: int, of_curve: bool) -> None:
    """`rows` counts the lines of the sample that hold at least two numbers."""
    mostly_text = _MAX_LINES_PER_ROW * rows < len(sample)
    too_few_rows = rows < 2 and len(sample) > _TINY_FILE_LINES
    if mostly_text or too_few_rows:
        if of_curve and any(is_number(line.strip()) for line in sample):
            raise ValueError("has only one column of numbers, so no r or q; add that as the first")
        raise ValueError("holds no table of numbers; give columns of " + _CONTENTS[of_curve])


def _locate_body(
    lines: list[str], content: list[int], separator: str, pattern: tuple[bool, ...], of_curve: bool
) -> Layout:
    """`content` indexes the lines with content, and `pattern` marks the numbers in a row."""
    width = len(pattern)
    numeric = [column for column, holds_number in enumerate(pattern) if holds_number]

    def cells_at(position: int) -> list[str]:
        inside = 0 <= position < len(content)
        return cells_of(lines[content[position]], separator) if inside else []

    first = next(n for n in range(len(content)) if _number_pattern(cells_at(n)) == pattern)
    # A damaged row just above belongs to the table, so that it is reported and not skipped.
    while first > 0 and resembles_row(cells_at(first - 1), width, numeric):
        first -= 1
    if not of_curve:
        return Layout(lines, separator, width, numeric, content[first], lammps=False)
    # With two columns, the line that opens a block could be a point, so LAMMPS's titles decide.
    has_titles = any(map(_LAMMPS_TITLE.match, lines[: content[first]]))
    if (width > 2 or has_titles) and _opens_lammps_block(cells_at, first):
        return Layout(lines, separator, width, numeric, content[first], lammps=True)

    first, count_lines = skip_headings(cells_at, first, numeric)
    notes = [
        f"left out line {content[n] + 1}, {lines[content[n]].strip()!r:.40}, as a heading"
        for n in range(max(first - _HEADER_LINES, 0), first)
        if looks_like_data(cells_at(n))
    ]
    if between_curves := {content[n] for n in count_lines if n > first}:
        lines = ["" if n in between_curves else line for n, line in enumerate(lines)]
        notes.append("left out the counts between the curves")
    return Layout(lines, separator, width, numeric, content[first], lammps=False, notes=notes)


def _opens_lammps_block(cells_at: CellsAt, position: int) -> bool:
    """Such a block opens with the time step and the number of rows, and row 1 follows."""
    opening = cells_at(position)
    is_two_integers = len(opening) == 2 and all(cell.isdecimal() for cell in opening)
    return is_two_integers and cells_at(position + 1)[:1] == ["1"]


def _is_transposed(rows: list[list[str]], line_count: int) -> bool:
    """Whether r or q runs along a line, and not down a column."""
    numbers = ([number(cell) for cell in row if is_number(cell)] for row in rows)
    long_rows = [row for row in numbers if len(row) >= _MIN_TRANSPOSED_POINTS]
    if len(long_rows) < 2:
        return False
    many_rows = len(long_rows) > _FEW_TRANSPOSED_ROWS
    width, height = len(long_rows[0]), line_count if many_rows else len(long_rows)
    if width <= height:
        return False
    # One of the first two rows must increase. pandas' column numbers 0, 1, ... do not count.
    first_numbers_columns = many_rows and long_rows[0] == list(range(width))
    candidates = long_rows[1:2] if first_numbers_columns else long_rows[:2]
    return any(all(a < b for a, b in pairwise(row)) for row in candidates)


def _transposed_layout(lines: list[str], separator: str, longest: int) -> Layout:
    """Turns the lines with more than half of `longest` cells into columns, and starts again."""
    rows = (cells_of(line, separator) for line in lines)
    long_rows = [cells for cells in rows if 2 * len(cells) > longest]
    layout = layout_of([line_of(cells) for cells in zip_longest(*long_rows, fillvalue="")], 0)
    return replace(layout, notes=["its long rows are read as columns", *layout.notes])


def _separator_score(sample: list[str], separator: str) -> float:
    """The fraction of cells that are numbers, summed over the lines that hold at least two."""
    rows = [[cell for cell in cells_of(line, separator) if cell] for line in sample]
    return sum(count_numbers(cells) / len(cells) for cells in rows if count_numbers(cells) >= 2)
