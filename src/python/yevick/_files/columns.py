"""Decides which columns of a table make a curve: by their names, or else by their numbers."""

import re
from dataclasses import dataclass, field, replace

import numpy as np

from yevick._files import names as named
from yevick._files import patterns
from yevick._files.layout import Layout
from yevick._files.text import MAX_CELL_LENGTH

ADVICE_FOR_POSITIONS = "give --positions"
_WORDS_OF_A_TITLE = {"=", "against", "at", "for", "from", "in", "of", "versus", "vs", "vs.", "with"}
_OTHER_YEVICK_COLUMNS = {"c", "c_q"}  # written by yevick-gr and yevick-sq, so they need no warning
_LAMMPS_ELEMENT = re.compile(r"([cf]_\w+)\[(\d{1,9})\]")

# The headers that two programs write, in the words that are understood here.
_SASVIEW_NAMES = {"<X>": "q", "<Y>": "I", "<dY>": "dI", "<dX>": "dQ"}
_SPATSTAT_ESTIMATES = ("iso", "trans", "un")  # by their edge corrections, the best first
_SMOOTHED = (
    "spatstat smooths g with a kernel, which softens a wall and makes the errors too small; give "
    "--fit-blur, or better the positions themselves with --positions"
)

_SIGNATURE_LINES = 30  # the name of the program that wrote a file is looked for in these lines


@dataclass(frozen=True)
class CurveColumns:
    """The columns that make one curve, counted from 0, and what their names say about it."""

    x: list[int]  # one column, or the two edges of the bins
    y: int
    error: int | None = None
    quantity: str | None = None
    bins: str | None = None  # which point of its bin x is; see names.point_of_bin
    name: str = ""  # the name of the column y
    notes: list[str] = field(default_factory=list)
    by_position: bool = False  # whether the columns were chosen without the help of names
    unit: str | None = None  # of length
    resolution: int | None = None
    resolution_name: str = ""  # with what the text above the table adds, such as FWHM

    @property
    def columns(self) -> list[int]:
        return [n for n in (*self.x, self.y, self.error, self.resolution) if n is not None]


def choose(
    layout: Layout, wanted: list[str] | None, quantity: str | None, blocks_given: bool
) -> list[CurveColumns]:
    """Lists the curves that stand side by side in the table.

    `wanted` is the argument of --columns. `blocks_given` says that the user selects a curve with
    --blocks, so that columns with unknown names may count as curves.
    """
    names, label = _header(layout), _axis_label(layout)
    if wanted:
        choices = [_as_requested(layout, names, wanted)]
    elif layout.lammps:
        choices = _of_lammps(layout)
    elif "theo" in names and (estimates := [e for e in _SPATSTAT_ESTIMATES if e in names]):
        choices = [
            CurveColumns([names.index("theo") - 1], names.index(estimates[0]), None, "gr", "centre")
        ]
    elif names:
        choices = _by_name(layout, names, quantity, blocks_given)
    elif (quantity or label) != "gr" and patterns.has_sasview_columns(layout):
        note = "the columns are taken as Q, I, dI and dQ, as in SasView; --columns changes that"
        choices = [CurveColumns([0], 1, 2, "sq", name="I", notes=[note], by_position=True)]
    else:
        choices = _by_position(layout)
    # GROMACS centres its first bin on 0, so its centres look like edges.
    preamble = "".join(layout.lines[: min(layout.start, _SIGNATURE_LINES)])
    bins = "centre" if re.search(r"(?i)gmx|gromacs", preamble) else None
    choices = [
        replace(
            c,
            quantity=quantity or c.quantity or label,
            bins=c.bins or bins,
            unit=named.unit_of(names[c.x[0]] if c.x[0] < len(names) else _labels(layout)["x"]),
            notes=c.notes + [_SMOOTHED] * ("theo" in names),
        )
        for c in choices
    ]
    return [_with_resolution(layout, names, choice) for choice in choices]


def stated_quantity(layout: Layout) -> str | None:
    """The quantity that the header or an axis label above the table names, if any."""
    kinds = {named.kind_of(named.VALUE, name) for name in _header(layout)} - {None}
    return kinds.pop() if len(kinds) == 1 else _axis_label(layout)


def _directives(layout: Layout) -> str:
    """The plotting directives of an .xvg file, which start with @."""
    return "\n".join(
        line[:MAX_CELL_LENGTH] for line in layout.lines[: layout.start] if line.startswith("@")
    )


def _labels(layout: Layout) -> dict[str, str]:
    return {"x": "", "y": ""} | dict(re.findall(r'([xy])axis +label +"(.*)"', _directives(layout)))


def _axis_label(layout: Layout) -> str | None:
    x, y = _labels(layout).values()
    return named.kind_of(named.VALUE, y) or named.partial_kind(y) or named.coordinate_kind(x)


def _header(layout: Layout) -> list[str]:
    """The names of the columns, or an empty list if no line above the table gives them."""
    for given in layout.headers():
        names = [_SASVIEW_NAMES.get(name, name) for name in given]
        if layout.numeric[-1] < len(names) <= layout.width and _are_names(names, layout.numeric):
            # Beside a column j, the column i is the index of a species and not an intensity.
            return ["" if name == "i" and "j" in names else name for name in names]
    return []


def _are_names(words: list[str], numeric: list[int]) -> bool:
    """Tells a header from a title, which may have as many words, with a g or a K among them."""
    if _WORDS_OF_A_TITLE & set(map(str.lower, words)):
        return False
    x = [n for n in numeric if named.coordinate_kind(words[n]) or named.point_of_bin(words[n])]
    y = [n for n in numeric if named.kind_of(named.VALUE, words[n])]
    first_named = next((n for n in numeric if words[n]), None)
    in_usual_place = first_named in x or y[:1] == numeric[1:2]
    has_values = bool(y) or any(named.partial_kind(words[n]) for n in numeric)
    return in_usual_place or (bool(x) and has_values)


def _as_requested(layout: Layout, names: list[str], wanted: list[str]) -> CurveColumns:
    """The columns that --columns gives, by name or by number."""
    fitting = (row for row in layout.headers() if len(row) == layout.width)
    names = names or next((row for row in fitting if set(wanted) <= set(row)), [])
    x, y = (column_called(name, names, layout.width) for name in wanted[:2])
    error, resolution = (
        column_called(name, names, layout.width) if name else None
        for name in [*wanted, "", ""][2:4]
    )
    columns = [n for n in (x, y, error, resolution) if n is not None]
    if len(set(columns)) < len(columns):
        raise ValueError("--columns names one column twice; give different ones")
    x_name, name = (names[n] if n < len(names) else "" for n in (x, y))
    kind, bins = named.kind_of(named.VALUE, name), named.point_of_bin(x_name)
    if layout.lammps and x > 0 and patterns.is_lammps_grid(layout, x):
        kind, bins = kind or "gr", "centre"
    return CurveColumns([x], y, error, kind, bins, name, resolution=resolution)


def _of_lammps(layout: Layout) -> list[CurveColumns]:
    """The curves of compute rdf, whose columns are r, and then g and its integral for each pair.

    The file may hold any selection of these, from several computes. Names such as c_rdf[2] say
    which; without them each compute is taken to start with its r, and to be complete.
    """
    names = next((row for row in layout.headers() if len(row) == layout.width), [])
    elements = [match for name in names[1:] if (match := _LAMMPS_ELEMENT.fullmatch(name))]
    places: dict[tuple[str, int], int] = {}  # the column of each compute and index
    if len(elements) == layout.width - 1:
        places = {(match[1], int(match[2])): n for n, match in enumerate(elements, 1)}
    else:
        names, start = [""] * layout.width, 0
        for n in range(1, layout.width):
            start = n if patterns.is_lammps_grid(layout, n) else start
            if start:
                places[str(start), n - start + 1] = n
    grids = {compute: n for (compute, index), n in places.items() if index == 1}
    if not grids:
        raise ValueError(
            "has row numbers but no r; add the first column of compute rdf to fix ave/time, "
            "as c_ID[*] does"
        )
    choices = []
    for (compute, index), y in places.items():
        if index % 2 == 0:
            x = grids.get(compute, min(grids.values()))
            notes = [] if compute in grids else [f"{compute} has no r, so {names[x]} is used"]
            choices.append(CurveColumns([x], y, None, "gr", "centre", names[y], notes))
    if not choices:
        raise ValueError("has r but no g; add the second column of compute rdf to fix ave/time")
    return choices


def _with_resolution(layout: Layout, names: list[str], choice: CurveColumns) -> CurveColumns:
    """Adds the resolution of q: a column with such a name, or else the fourth, as in SasView."""
    column, notes = choice.resolution, choice.notes
    if column is None and choice.quantity != "gr":
        called = [n for n, name in enumerate(names) if named.is_resolution(name)]
        free = [n for n in called if n in layout.numeric and n not in choice.columns]
        column = next((n for n in free if n > choice.x[0]), free[-1] if free else None)
        fourth = names[3] if len(names) > 3 else ""
        is_other = named.coordinate_kind(fourth) or named.kind_of(named.VALUE, fourth)
        in_order = choice.columns == [0, 1, 2] and not (called or is_other)
        if in_order and patterns.has_sasview_columns(layout):
            column = 3
            if not choice.by_position:
                notes = [*notes, "column 4 is taken as dQ, as in SasView"]
    if column is None:
        return choice
    name = names[column] if column < len(names) else ""
    above = "\n".join(line[:MAX_CELL_LENGTH] for line in layout.lines[: layout.start])
    described = named.with_qualifier(name or "dQ", above)
    return replace(choice, resolution=column, resolution_name=described, notes=notes)


def column_called(wanted: str, names: list[str], width: int) -> int:
    if wanted.isdecimal() and 1 <= int(wanted) <= width:
        return int(wanted) - 1
    if names.count(wanted) == 1:
        return names.index(wanted)
    known = f", or one of the names {', '.join(names):.200}" if names else ""
    raise ValueError(f"has no one column {wanted!r}; give --columns numbers up to {width}{known}")


def _kind(names: list[str], quantity: str | None) -> str | None:
    """Decides between "gr" and "sq" from the names, and checks that against --quantity."""
    values = {named.kind_of(named.VALUE, name) for name in names} - {None}
    coordinates = set(map(named.coordinate_kind, names)) - {None}
    asked = "sq" if quantity == "intensity" else quantity
    kinds = values or coordinates or set(map(named.partial_kind, names)) - {None}
    if asked and kinds and asked not in kinds:
        raise ValueError(f"has the columns of {kinds.pop()}, not {quantity}; change --quantity")
    kinds = kinds & coordinates or kinds
    if not asked and len(kinds) > 1:
        raise ValueError("has columns for both g(r) and S(q); choose with --quantity")
    return asked or next(iter(kinds), None)


def _by_name(
    layout: Layout, names: list[str], quantity: str | None, blocks_given: bool
) -> list[CurveColumns]:
    def called(pattern: str) -> list[int]:
        return [column for column, name in enumerate(names) if named.matches(pattern, name)]

    # First, the columns with standard names.
    kind = _kind(names, quantity)
    x = called(named.COORDINATE[kind]) if kind else []
    y = called(named.VALUE[kind]) if kind else []
    errors = called(named.ERROR)
    widths = [n for n, name in enumerate(names) if kind == "sq" and named.is_resolution(name)]
    if kind == "sq" and (y, errors) == ([1], [2, 3]) and patterns.has_sasview_columns(layout):
        widths.append(errors.pop())  # named like sigma(I) and sigma(Q)
    others = [column for column in layout.numeric if column not in x + y + errors + widths]
    # Of S(q) and an intensity side by side, S(q) is taken unless the intensity is asked for.
    intensities, wants_intensity = called(named.INTENSITY), quantity == "intensity"
    y = [column for column in y if (column in intensities) == wants_intensity] or y

    # Without a plain coordinate, the centres of the bins serve, or else their edges.
    points = {point: n for n in others if (point := named.point_of_bin(names[n]))}
    edges = [points[side] for side in ("left", "right", "edge") if side in points][:2]
    x_from_bins = not x
    if x_from_bins:
        x = [points["centre"]] if "centre" in points else edges
    others = [n for n in others if n not in points.values() and not _is_index(layout, names, n)]

    # Partial functions are curves too. Other names count only if no curve has been found.
    partials = [n for n in others if kind and named.partial_kind(names[n]) == kind]
    if len(y) != 1 and partials:
        errors = [n for n in layout.numeric if named.mentions_error(names[n]) and n not in widths]
    y = y + partials
    if not y:
        unknown = [n for n in others if n not in x]
        are_species_pairs = all(re.fullmatch(r"[\w ]+-[\w ]+", names[n]) for n in unknown)
        if len(unknown) == 1 or blocks_given or are_species_pairs:
            y = unknown
    x = x or [n for n in others if n not in y]
    coordinates = [x] if x_from_bins and x == edges else [[column] for column in x]
    if not x or not y or len(coordinates) > len(y) or len(errors) > len(y):
        raise ValueError(
            f"has no clear curve among the columns {', '.join(names):.200}; name the coordinate, "
            "the value and any error with --columns, or pick one of several curves with --blocks"
        )

    # Each curve takes the nearest coordinate on its left, and the nearest error on its right.
    choices, unused = [], set(others) - {*x, *y}
    for column in y:
        own_x = next((c for c in reversed(coordinates) if c[0] < column), coordinates[0])
        error = _error_column(column, y, errors, len(names))
        notes, beside = [], column + 1
        if kind == "sq" and error == beside and not patterns.has_sasview_columns(layout):
            beside += 1  # where a resolution would stand
        matters = error is None or kind == "sq"
        if matters and beside in unused and names[beside] not in ("", *_OTHER_YEVICK_COLUMNS):
            notes.append(f"column {names[beside]} is not used")
            if error is None and patterns.may_be_error(layout, beside, column):
                notes[-1] += "; --columns can make it the error"
        bins = named.point_of_bin(names[own_x[0]])
        choices.append(CurveColumns(own_x, column, error, kind, bins, names[column], notes))
    return choices


def _error_column(column: int, curves: list[int], errors: list[int], width: int) -> int | None:
    """The first error before the next curve. A single error elsewhere goes to the first curve."""
    next_curve = min((n for n in curves if n > column), default=width)
    if own := [n for n in errors if column < n < next_curve]:
        return own[0]
    return errors[0] if len(errors) == 1 and column == curves[0] else None


def _is_index(layout: Layout, names: list[str], column: int) -> bool:
    nameless = names[column].lower() in ("", "index", "row", "unnamed: 0")
    return nameless and patterns.mostly(np.diff(layout.preview[:, column]) == 1)


def _by_position(layout: Layout) -> list[CurveColumns]:
    """Chooses the columns from their numbers alone, for a table without known names."""
    table, columns, notes = layout.preview, list(layout.numeric), []
    if patterns.are_positions(layout):
        raise ValueError(f"holds the coordinates of particles, not a curve; {ADVICE_FOR_POSITIONS}")
    if "xydy" in _directives(layout).split() and layout.width == 3:  # an .xvg file with errors
        return [CurveColumns([0], 1, 2)]
    while len(columns) > 2 and len(table) > 2 and patterns.is_row_number(*table[:, columns[:2]].T):
        notes.append(f"left out column {columns.pop(0) + 1}, as row numbers")
    steps = np.diff(table[:, columns[0]])
    grid = next(
        (n for n, column in enumerate(columns) if patterns.evenly_spaced(table[:, column])), 0
    )
    first_is_monotonic = patterns.mostly(steps > 0) or patterns.mostly(steps < 0)
    if grid and len(table) > patterns.MIN_ROWS_FOR_TREND and not first_is_monotonic:
        # A later, evenly spaced column is the coordinate. The columns before it are labels, such as
        # the frame number, unless it is the last: then the one before it holds the values.
        columns = columns[grid:] if columns[grid + 1 :] else [columns[grid], columns[grid - 1]]
        notes.append(f"column {columns[0] + 1} is taken as r or q; --columns changes that")
    x = [columns.pop(0)]
    if len(columns) > 1 and len(table) > 2:
        low, high = table[:, [x[0], columns[0]]].T
        if patterns.are_bin_edges(low, high):
            x.append(columns.pop(0))
        elif (np.diff(high) > 0).all():
            raise ValueError(
                "may start with row numbers or bin edges; name the curve with --columns"
            )
    choices = [CurveColumns(x, columns[0], notes=notes, by_position=True)]
    for column in columns[1:]:
        if patterns.evenly_spaced(table[:, column]):
            x = [column]
        elif _directives(layout) or patterns.is_another_curve(layout, column, choices[-1].y):
            choices.append(CurveColumns(x, column, by_position=True))
    if len(choices) == 1 and len(columns) > 1:
        used = ",".join(str(column + 1) for column in choices[0].columns)
        advice = ""
        if len(x) == 1 and patterns.may_be_error(layout, columns[1], columns[0]):
            with_error = f"{x[0] + 1},{columns[0] + 1},{columns[1] + 1}"
            advice = f", or adds errors as in --columns {with_error}"
        notes.append(
            f"the columns have no known names, so only {used} are used; --columns picks others"
            + advice
        )
    return choices
