"""Parses the chosen columns into blocks of numbers, and reports every row that it leaves out."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yevick._arguments import Array
from yevick._files.columns import CurveColumns
from yevick._files.layout import Layout
from yevick._files.text import BLANKS, MAX_MAGNITUDE, is_number, number
from yevick._measurement.curve import MAX_POINTS

Row = tuple[int, list[str]]  # the number of a line, and its cells

# These thresholds are empirical.
_MIN_POINTS_FOR_PATTERN = 8  # fewer points show neither a regular grid nor several curves
_MIN_POINTS_PER_CURVE = 4  # of each of several curves in one table
_MIN_OVERLAP = 0.75  # runs of r or q that share more of their range are separate curves
_FOOTER_ROWS = 4  # fewer rows of numbers than this below a line of text belong to a footer
_STEP_TOLERANCE = 0.02  # the relative variation of the width of bins that count as equal
_CENTRE_TOLERANCE = 0.05  # how near to half a bin a grid starts if it holds centres, in bins

_COMMA_MAY_GROUP_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_THREE_LETTERS = re.compile(r"[^\W\d]{3}")
_LABEL = re.compile(r"[^\W\d]{2}|[:=]")
_NOT_FINITE = re.compile(r"(?i)[+-]?(nan|inf)")


class _BadRow(NamedTuple):
    rows_above: int  # the number of valid rows above it
    line: int
    cells: list[str]
    reason: str


@dataclass(frozen=True)
class Block:
    """One curve of a file."""

    line: int  # where it starts
    table: Array  # the columns that CurveColumns.columns lists
    problems: list[str] = field(default_factory=list)  # why rows are missing from it
    notes: list[str] = field(default_factory=list)
    bins: str | None = None


def blocks_of(layout: Layout, choice: CurveColumns, decimal: str | None) -> list[Block]:
    reader = _Reader(layout, choice, decimal or _decimal_mark(layout, choice))
    return reader.lammps_blocks() if layout.lammps else reader.stacked_curves()


def _decimal_mark(layout: Layout, choice: CurveColumns) -> str:
    """Infers the decimal mark, and refuses a file in which a comma could mean either thing."""
    if not any("," in line for line in layout.lines[layout.start :]):
        return "."
    seen_point, ambiguous = False, None
    for line, cells in layout.rows():
        chosen = (cells[column] for column in choice.columns if column < len(cells))
        for cell in filter(is_number, chosen):
            if _COMMA_MAY_GROUP_THOUSANDS.fullmatch(cell):
                ambiguous = ambiguous or (line, cell)
            elif "." in cell:
                seen_point = True
            elif "," in cell and seen_point:
                ambiguous = (line, cell)
            elif "," in cell:
                return ","
    if ambiguous:
        raise ValueError(
            f"line {ambiguous[0]}: the comma in {ambiguous[1]} is ambiguous; "
            "give --decimal comma or --decimal point"
        )
    return "."


@dataclass(frozen=True)
class _Reader:
    layout: Layout
    choice: CurveColumns
    decimal: str

    def chosen(self, cells: list[str]) -> list[str]:
        return [cells[column] if column < len(cells) else "" for column in self.choice.columns]

    def values(self, line: int, cells: list[str]) -> list[float]:
        width, separator, chosen = self.layout.width, self.layout.separator, self.chosen(cells)
        # The columns can shift in two ways: a cell is missing between blanks, or a decimal comma
        # splits a number into two integers. The length of the row then gives it away.
        may_shift = separator == BLANKS or (separator == "," and any(map(str.isdecimal, chosen)))
        too_long = may_shift and len(cells) > width and is_number(cells[width])
        if too_long or (separator == BLANKS and len(cells) < width):
            raise ValueError(f"line {line} has {len(cells)} cells, and most have {width}")
        values = [number(cell, self.decimal) for cell in chosen]
        for column, cell, value in zip(self.choice.columns, chosen, values, strict=True):
            if not abs(value) < MAX_MAGNITUDE:  # true of NaN too
                raise ValueError(f"line {line}, column {column + 1}: {cell!r:.40} is not a number")
        return values

    def is_text(self, cells: list[str]) -> bool:
        """Whether an unreadable line is a title or a remark, rather than a damaged row."""
        if not any(map(is_number, cells)):
            starts_with_digit = cells[0][:1].isdigit()
            return not starts_with_digit or bool(_THREE_LETTERS.search(" ".join(cells)))
        # Splitting at blanks puts the word of "60 points" into the second cell.
        leading = 2 if self.layout.separator == BLANKS else 1
        start = [cell for cell in cells if cell][:leading]
        return any(_LABEL.search(cell) and not is_number(cell) for cell in start)

    def parse_rows(self) -> tuple[list[list[float]], list[int], list[_BadRow], list[str]]:
        """Returns the valid rows, their line numbers, the unreadable rows, and notes."""
        rows: list[list[float]] = []
        lines, bad_rows, notes = [], [], []
        rows_with_side_cells = 0
        for line, cells in self.layout.rows():
            if not any(self.chosen(cells)) and self.layout.separator != BLANKS:
                rows_with_side_cells += 1
                continue
            try:
                rows.append(self.values(line, cells))
            except ValueError as error:
                bad_rows.append(_BadRow(len(rows), line, cells, str(error)))
                continue
            lines.append(line)
            extra = cells[self.layout.width :]
            if len(extra) > 1 or any(map(is_number, extra)):  # a single word is only a comment
                rows_with_side_cells += 1
        if rows_with_side_cells:
            notes.append(
                f"left out the cells beside the curve, in {rows_with_side_cells} of the rows"
            )
        return rows, lines, bad_rows, notes

    def rows_above_footer(self, count: int, bad_rows: list[_BadRow]) -> int:
        """A footer starts with text near the end, and may hold lines that look like points."""
        near_end = max(_MIN_POINTS_FOR_PATTERN, count - _FOOTER_ROWS)
        for bad in bad_rows:
            if bad.rows_above > near_end and self.is_text(bad.cells):
                return bad.rows_above
        return count

    def stacked_curves(self) -> list[Block]:
        """Reads curves that follow one another. Text is allowed after a curve, but not in one."""
        rows, lines, bad_rows, notes = self.parse_rows()
        end = self.rows_above_footer(len(rows), bad_rows)
        table = np.array(rows[:end]).reshape(-1, len(self.choice.columns))
        x = table[:, 0]
        curves = _curves_in(x)
        curve_ends = {int(curve[-1]) + 1 for curve in curves if len(curve)}

        text_places = [end] * (len(rows) - end)  # for each ignored line, the rows above it
        problems, bins = [], None
        for rows_above, line, cells, reason in bad_rows:
            place = min(rows_above, end)
            at_start, at_end = place == 0, place == len(table)
            continues_text = place in text_places[-1:]
            if place in curve_ends and (self.is_text(cells) or continues_text):
                text_places.append(place)
            elif (at_start or at_end) and self.is_extra_edge(cells, x, at_start):
                bins = "right" if at_start else "left"
                notes.append(f"left out line {line}, an edge more than there are values")
            elif at_start and _NOT_FINITE.fullmatch(self.chosen(cells)[1]):
                notes.append("left out the first bins, whose values are NaN or infinite")
            else:
                problems.append(reason)
        if text_places:
            where = "below the table" if set(text_places) == {len(table)} else "around the curves"
            notes.append(_ignored(len(text_places), where))
        return [
            Block(lines[curve[0]] if len(curve) else 0, table[curve], problems, notes, bins)
            for curve in curves
        ]

    def is_extra_edge(self, cells: list[str], x: Array, at_start: bool) -> bool:
        """Whether a row without a value is the extra one of n + 1 bin edges beside n values.

        It could instead be the centre of a bin, in a file that was cut short.
        """
        edge, *values = self.chosen(cells)
        has_value = any(cell.lower() not in ("", "nan") for cell in values)
        if len(x) < _MIN_POINTS_FOR_PATTERN or len(self.choice.x) > 1 or has_value:
            return False
        edges = np.insert(x, 0 if at_start else len(x), number(edge, self.decimal))
        step = (x[-1] - x[0]) / (len(x) - 1)
        if not (step > 0 and np.allclose(np.diff(edges), step, rtol=_STEP_TOLERANCE)):
            return False
        if self.choice.bins:
            return self.choice.bins != "centre"
        if at_start:  # more likely a point, since g is often 0/0 at r = 0
            return False
        if any(values):  # the value is nan, which is padding only if the edges start at 0
            return bool(edges[0] == 0)
        offset_in_bins = edges[0] / step % 1
        return bool(abs(offset_in_bins - 0.5) > _CENTRE_TOLERANCE)

    def lammps_blocks(self) -> list[Block]:
        """Reads fix ave/time. Each block has a line with its step and length, then its rows."""
        blocks: list[Block] = []
        rows = self.layout.rows()
        for line, opening in rows:
            count = int(opening[1]) if len(opening) == 2 and opening[1].isdecimal() else 0
            if not 0 < count <= MAX_POINTS:
                rest = [opening, *(cells for _, cells in rows)]
                if not blocks or not all(map(self.is_text, rest)):
                    raise ValueError(
                        f"line {line} should start a block, with its step and count; mend it"
                    )
                for block in blocks:
                    block.notes.append(_ignored(len(rest), "below the table"))
                break
            body = [row for _, row in zip(range(count), rows, strict=False)]
            blocks.append(self.lammps_block(line, body, count))
        return blocks

    def lammps_block(self, line: int, body: list[Row], count: int) -> Block:
        if len(body) < count or len(body[-1][1]) < self.layout.width:
            return Block(line, np.empty((0, 2)), [f"the block at line {line} is cut short"])
        try:
            table = np.array([self.values(*row) for row in body])
        except ValueError as error:
            return Block(line, np.empty((0, 2)), [f"{error}, which spoils its block"])
        if not table[:, 1].any():
            return Block(line, np.empty((0, 2)), [f"the block at line {line} is all zeros"])
        return Block(line, table)


def _ignored(lines: int, place: str) -> str:
    return f"ignored {lines} line{'s' * (lines > 1)} of text {place}"


def _curves_in(x: Array) -> list[NDArray[np.intp]]:
    """The row indices of each curve. Curves are interleaved, or x starts again for each."""
    rows = np.arange(len(x))
    if len(x) < _MIN_POINTS_FOR_PATTERN:
        return [rows]
    repeats = int(np.argmax(x != x[0]))  # how often the first x occurs in a row
    may_interleave = 1 < repeats <= len(x) / _MIN_POINTS_PER_CURVE
    if may_interleave and np.array_equal(x, np.repeat(x[::repeats], repeats)):
        return [rows[curve::repeats] for curve in range(repeats)]

    x = x if np.median(np.diff(x)) >= 0 else -x
    runs = np.split(rows, np.flatnonzero(np.diff(x) < 0) + 1)  # x increases within each
    low, high = np.array([x[run[[0, -1]]] for run in runs]).T
    # Ranges that overlap a little, as from two detectors, are one curve; so are rows out of order.
    overlap = np.minimum(high[1:], high[:-1]) - np.maximum(low[1:], low[:-1])
    lengths = abs(high - low)
    starts_again = overlap > _MIN_OVERLAP * np.minimum(lengths[1:], lengths[:-1])
    long_enough = min(map(len, runs)) >= _MIN_POINTS_PER_CURVE
    return runs if starts_again.all() and long_enough else [rows]
