"""Finds the first row of a table, and tells it from titles and counts that also hold numbers.

A position is an index into the lines that are neither blank nor comments. The thresholds are
empirical, and tests/python/test_reading_layouts.py has the layouts that they must tell apart.
"""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from yevick._files.text import count_numbers, is_number, number

CellsAt = Callable[[int], list[str]]  # the cells of the line at a position; none beyond the file

_MAX_NUMERIC_HEADINGS = 3  # lines of numbers that may be skipped above the table
_ROWS_TO_COMPARE = 5  # a suspected heading is compared with this many rows below it
_MIN_ROW_COUNT = 8  # a smaller integer is not taken for the number of rows of a curve
_MAX_COUNTS_PER_LINE = 8  # only this many integers of a line are tried as that number

# A line that states a count, such as "60", "bins: 60" or "60 points".
_COUNT = re.compile(r"([^\W\d]+[:=]? )?\d+|[1-9]\d+ [^\W\d]+")
_PANDAS_INDEX_NAME = re.compile(r"index|Unnamed: [\d.]+")


def skip_headings(cells_at: CellsAt, first: int, numeric: list[int]) -> tuple[int, list[int]]:
    """Moves `first` down past headings that are made of numbers.

    Returns the position of the first row, and the positions of the lines that count rows.
    """
    count_lines = list(_count_lines(cells_at, first)) or list(_count_lines(cells_at, first - 1))
    if first in count_lines:
        first += 1
    for _ in range(_MAX_NUMERIC_HEADINGS):
        below = [cells_at(first + 1 + n) for n in range(_ROWS_TO_COMPARE)]
        names_follow = count_numbers(below[0]) == 0 and count_numbers(below[1]) > 1
        stands_alone = count_numbers(cells_at(first - 1)) < 2
        if names_follow and stands_alone:  # a line of parameters, then the names of the columns
            first += 2
        elif _is_numeric_heading(cells_at(first), below, numeric):
            first += 1
    return first, count_lines


def looks_like_data(cells: list[str]) -> bool:
    """Whether the line holds only numbers, or at least starts with two."""
    are_numbers = [is_number(cell) for cell in cells if cell]
    return bool(are_numbers) and (all(are_numbers) or count_numbers(cells[:2]) == 2)


def resembles_row(cells: list[str], width: int, numeric: list[int]) -> bool:
    """Whether the line is more likely a row of the table, perhaps damaged, than a title."""
    has_word_for_number = any(is_number(cell) for cell in cells if cell.isalpha())  # such as nan
    if _COUNT.fullmatch(" ".join(cells)) and not has_word_for_number:
        return False
    numbers = count_numbers([cells[column] for column in numeric if column < len(cells)])
    if len(cells) <= 1:
        return numbers > 0
    if numbers in (len(cells), len(numeric)):
        return True
    has_table_width = len(cells) == width or (len(cells) > width and not cells[width])
    return has_table_width and 2 * numbers >= len(numeric)


def _count_lines(cells_at: CellsAt, start: int) -> Iterator[int]:
    """The positions, from `start` on, of lines that state how many rows follow.

    Such a line holds only integers. One of them is the number of rows down to the next such line,
    or to the end of the table.
    """

    def counts_at(position: int) -> list[int]:
        values = [number(cell) for cell in cells_at(position) if cell]
        if not all(value % 1 == 0 for value in values):
            return []
        return [int(value) for value in values if value >= _MIN_ROW_COUNT]

    def curve_has_length(count: int) -> bool:
        last_row, after = start + count, start + count + 1
        if not looks_like_data(cells_at(last_row)):
            return False
        return count in counts_at(after) or not looks_like_data(cells_at(after))

    while lengths := list(filter(curve_has_length, counts_at(start)[:_MAX_COUNTS_PER_LINE])):
        yield start
        start += lengths[0] + 1


def _is_numeric_heading(cells: list[str], below: list[list[str]], numeric: list[int]) -> bool:
    """Whether a line of numbers is a heading: pandas' column names 0, 1, ..., or some counts."""
    filled = [cell for cell in cells if cell and not _PANDAS_INDEX_NAME.fullmatch(cell)]
    has_integer = any(map(str.isdecimal, filled))
    rows_below_are_complete = min(map(len, below)) > numeric[-1]
    if not (has_integer and rows_below_are_complete):
        return False
    if len(cells) > 1 and filled == [str(n) for n in range(len(filled))]:
        return True
    # A count gives itself away by being larger than the r or q that follows it.
    x_below = [number(row[numeric[0]]) for row in below]
    if len(cells) <= numeric[-1]:
        return filled[0] != "0" and number(filled[0]) > x_below[0]
    increases_below = all(a < b for a, b in pairwise(x_below))
    return increases_below and number(cells[numeric[0]]) > x_below[0]
