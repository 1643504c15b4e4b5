"""Reads a measured curve: finds the curves in a file, takes one, and notes what it left out."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from yevick._arguments import Array
from yevick._files import blocks, names
from yevick._files.columns import ADVICE_FOR_POSITIONS, CurveColumns, choose, stated_quantity
from yevick._files.layout import Layout, layout_of
from yevick._files.rows import Block, blocks_of
from yevick._files.sources import Sheet, sheets_in
from yevick._files.text import cells_of
from yevick._measurement.curve import Curve, curve_of, levels_off

# These thresholds are empirical.
_MIN_SHEET_LINES = 8  # a shorter sheet probably lists parameters, and is only a last resort
_MAX_HEADED_CURVES = 100  # with more curves than this, their separate headers are not read
_EDGE_TOLERANCE = 0.01  # how closely the first x must equal the bin width to be a right edge
_POINTS_PER_REPEAT = 20  # one value of r or q in this many may repeat another


@dataclass(frozen=True)
class ReadOptions:
    """The flags of yevick-compare that affect reading. `limits` is --range."""

    quantity: str | None = None
    columns: list[str] | None = None
    decimal: str | None = None
    skip_lines: int = 0
    skip_invalid: bool = False
    limits: tuple[float, float] = (0, math.inf)
    bins: str | None = None
    blocks: str | None = None
    is_mixture: bool = False
    pair: tuple[int, int] | None = None  # of the wanted partial function, counted from 0
    usual_quantity: str | None = None  # if neither `quantity` nor the file says


@dataclass(frozen=True)
class _Candidate:
    """One curve or block of a file. --blocks selects among these by number."""

    sheet: Sheet
    place: str
    layout: Layout
    choice: CurveColumns
    read: Callable[[], Block]  # parses on demand, because a table can hold many curves
    pair: tuple[int, int] | None = None  # of species, if the columns i and j name one


def read_curve(path: Path, options: ReadOptions) -> Curve:
    return measurement_of(sheets_in(path), options)


def measurement_of(sheets: list[Sheet], options: ReadOptions) -> Curve:
    notes: list[str] = []
    candidates = _candidates_of(sheets, options, notes)
    is_time_series = all(candidate.layout.lammps for candidate in candidates)
    default = next((n for n, c in enumerate(candidates, 1) if c.sheet.active), 1)
    chosen = options.blocks or _block_of_pair(candidates, options, notes)
    wanted = blocks.parse_selection(
        chosen or ("all" if is_time_series else str(default)), len(candidates)
    )
    for n in wanted:
        _check_formulas(candidates[n], notes)
    candidate = candidates[wanted[0]]
    if len(candidates) > 1 and not is_time_series and not chosen:
        which = "the first" if default == 1 else f"number {default}"
        notes.append(
            f"holds several curves; {which} of {len(candidates)} is used ({candidate.place}), "
            "and --blocks N picks another"
        )
    elif notes and candidate.sheet.name and len(candidates) == 1:
        notes.append(f"the curve is that of {candidate.sheet.name}")
    parsed = {
        n: candidates[n].read() for n in (range(len(candidates)) if is_time_series else wanted)
    }
    notes += candidate.layout.notes + candidate.choice.notes + parsed[wanted[0]].notes
    problems = list(dict.fromkeys(problem for n in wanted for problem in parsed[n].problems))
    if problems and not options.skip_invalid:
        raise ValueError(f"{problems[0]}; mend it, or give --skip-invalid")
    if problems:
        unit = "blocks" if is_time_series else "rows"
        notes.append(f"left out {len(problems)} of the {unit}, the first because {problems[0]}")

    if is_time_series:
        tables = {n: block.table for n, block in parsed.items() if len(block.table)}
        table = _time_average(tables, wanted, options.blocks is None, notes)
        bins = options.bins or candidate.choice.bins
    else:
        if len({candidates[n].choice.quantity for n in wanted}) > 1:
            raise ValueError("holds both g(r) and S(q); pick one with --blocks")
        binned = [
            _single_coordinate(parsed[n], candidates[n].choice, options.bins, notes) for n in wanted
        ]
        series = blocks.stacked([t for t, _ in binned])
        table, bins = blocks.mean_of(series), binned[0][1]
        if candidate.choice.resolution is not None:  # unlike an error, it does not average down
            table[:, -1] = series[:, :, -1].mean(axis=0)
    _require_curve(table, candidate.choice, alone=len(candidates) == 1)
    table, q_width = _split_resolution(table, candidate.choice, notes)
    curve = curve_of(
        table, candidate.choice.quantity or options.usual_quantity, bins, options.limits, q_width
    )
    is_intensity = names.matches(names.INTENSITY, candidate.choice.name)
    if is_intensity and not options.quantity and not levels_off(curve.y):
        notes.append(
            "the intensity is taken as S(q), but does not level off; "
            "--quantity intensity fits a form factor too"
        )
    return _with_notes(replace(curve, unit=candidate.choice.unit), notes)


def _block_of_pair(
    candidates: list[_Candidate], options: ReadOptions, notes: list[str]
) -> str | None:
    """The number of the wanted partial function, if the file labels those as yevick's tools do."""
    pairs = [candidate.pair for candidate in candidates]
    if len(set(pairs)) < 2:
        return None
    if options.pair in pairs:
        return str(pairs.index(options.pair) + 1)
    if options.is_mixture:
        raise ValueError(
            "holds the partial functions of a mixture; pick one of them with --pair I,J"
        )
    notes.append("holds the partial functions of a mixture, but is taken for a pure fluid")
    return None


def _pair_at(layout: Layout, line: int) -> tuple[int, int] | None:
    names = next(layout.headers(), [])
    cells = cells_of(layout.lines[line - 1], layout.separator)
    row = dict(zip(names, cells, strict=False))
    is_labelled = all(row.get(name, "").isdecimal() for name in "ij")
    return (int(row["i"]) - 1, int(row["j"]) - 1) if is_labelled else None


def _with_notes(curve: Curve, notes: list[str]) -> Curve:
    other = curve.alternative and _with_notes(curve.alternative, notes)
    return replace(curve, notes=list(dict.fromkeys(notes + curve.notes)), alternative=other)


def _split_resolution(
    table: Array, choice: CurveColumns, notes: list[str]
) -> tuple[Array, Array | None]:
    """Takes the resolution off the table, as a standard deviation in the unit of q."""
    if choice.resolution is None:
        return table, None
    if names.is_slit(choice.resolution_name):  # NIST's files mark a slit by a negative width
        return table[:, :-1], -abs(table[:, -1])
    factor, is_relative = names.resolution_unit(choice.resolution_name)
    if factor != 1 or is_relative:
        notes.append(
            f"the resolution is given as {choice.resolution_name:.60}, so it is multiplied by "
            f"{factor:.4g}{' q' * is_relative} to make it a standard deviation"
        )
    return table[:, :-1], factor * table[:, -1] * (table[:, 0] if is_relative else 1)


def _candidates_of(sheets: list[Sheet], options: ReadOptions, notes: list[str]) -> list[_Candidate]:
    """Lists the curves of all sheets. If there are none, the longest sheet's error is raised."""
    sheets = [sheet for sheet in sheets if any(sheet.lines)] or sheets
    shown = [sheet for sheet in sheets if not sheet.hidden] or sheets
    hidden = ", ".join(sheet.name for sheet in sheets if sheet.hidden)[:200]
    remark = f"the hidden {hidden} is {'not ' * (len(shown) < len(sheets))}read" if hidden else ""
    tables: list[tuple[Sheet, Layout, list[CurveColumns]]] = []
    refusals = []
    for sheet in sorted(shown, key=lambda sheet: len(sheet.lines) < _MIN_SHEET_LINES):
        try:
            if tables and len(sheet.lines) < _MIN_SHEET_LINES:
                raise ValueError("is too short to hold a curve")
            layout = layout_of(sheet.lines, options.skip_lines)
            choices = choose(layout, options.columns, options.quantity, bool(options.blocks))
            tables.append((sheet, layout, choices))
        except ValueError as error:
            refusals.append((sheet, _uncalculated(sheet) if sheet.uncalculated else str(error)))
    if not tables:
        nothing = Sheet("", []), "has no data; give a table"
        sheet, message = max(refusals, key=lambda pair: len(pair[0].lines), default=nothing)
        raise ValueError(f"{sheet.name} {message}".lstrip() + f" ({remark})" * bool(remark))
    if refusals:
        notes.append(f"found no curve to use in {', '.join(s.name for s, _ in refusals):.200}")
    if remark:
        notes.append(remark)
    return [candidate for table in tables for candidate in _candidates_in(*table, options, notes)]


def _uncalculated(sheet: Sheet) -> str:
    first, *others = sheet.uncalculated
    cells = f"{first} to {others[-1]}" if others else first
    return (
        f"has formulas without stored values, in {cells}; open it in a spreadsheet program and "
        "save it, which calculates them"
    )


def _check_formulas(candidate: _Candidate, notes: list[str]) -> None:
    """Refuses a curve that needs formulas without values, or that may only stand in for them."""
    sheet, choice = candidate.sheet, candidate.choice
    if not sheet.uncalculated:
        return
    # The lines were rewritten if the table runs across, and then its columns are not the sheet's.
    is_unsure = choice.by_position or candidate.layout.lines is not sheet.lines
    may_be_curve = is_unsure and len(sheet.uncalculated) >= _MIN_SHEET_LINES
    if may_be_curve or set(choice.columns) & set(sheet.uncalculated.values()):
        raise ValueError(f"{sheet.name} {_uncalculated(sheet)}")
    notes.append(f"{sheet.name} {_uncalculated(sheet)}, if they belong to the curve")


def _candidates_in(
    sheet: Sheet,
    layout: Layout,
    choices: list[CurveColumns],
    options: ReadOptions,
    notes: list[str],
) -> list[_Candidate]:
    """Lists the curves that follow one another in a table, or else those side by side."""

    def read(choice: CurveColumns) -> Block:
        return stacked[0] if choice is first else blocks_of(layout, choice, options.decimal)[0]

    def column(choice: CurveColumns) -> str:
        return f"column {choice.name[:40] or choice.y + 1}"

    first, prefix = choices[0], f"{sheet.name}, " if sheet.name else ""
    stacked = blocks_of(layout, first, options.decimal)
    if len(stacked) == 1 and not layout.lammps:
        return [_Candidate(sheet, prefix + column(c), layout, c, partial(read, c)) for c in choices]
    if len(choices) > 1:
        notes.append(
            f"holds {len(choices)} curves side by side; {column(first)} is used, and "
            f"--columns {choices[1].x[0] + 1},{choices[1].y + 1} picks the next"
        )
    candidates = []
    for block in stacked:
        choice = first
        quantity_is_known = layout.lammps or options.quantity
        if not quantity_is_known and 1 < len(stacked) <= _MAX_HEADED_CURVES:
            own = stated_quantity(replace(layout, start=block.line - 1))
            choice = replace(first, quantity=own or first.quantity)
        place = f"{prefix}from line {block.line}"
        candidates.append(
            _Candidate(
                sheet, place, layout, choice, partial(replace, block), _pair_at(layout, block.line)
            )
        )
    return candidates


def _time_average(
    tables: dict[int, Array], wanted: range, drop_drift: bool, notes: list[str]
) -> Array:
    """Averages the wanted blocks. With `drop_drift`, those before equilibrium are left out."""
    if not (numbers := [n for n in wanted if n in tables]):
        raise ValueError("has no whole block there; write it again, or change --blocks")
    series = blocks.stacked([tables[n] for n in numbers])
    up_to_last = [
        n for n, table in tables.items() if n <= numbers[-1] and table.shape == series[0].shape
    ]
    samples = blocks.undo_running_average(np.array([tables[n] for n in up_to_last]))
    if len(numbers) == 1:
        if samples is not None and blocks.first_equilibrated(samples):
            notes.append("that block is a running average over a drift; leave out --blocks")
        return tables[numbers[0]]
    if samples is not None:
        series = samples[-len(numbers) :]
        notes.append(
            "the blocks are running averages, so each sample is counted once, as in the last "
            "block; --blocks N takes one as it is"
        )
    start = blocks.first_equilibrated(series)
    equilibrated = f"{numbers[start] + 1}:{numbers[-1] + 1}"
    if start and not drop_drift:
        notes.append(
            "the blocks drift, but are averaged as asked; "
            f"--blocks {equilibrated} takes those in equilibrium"
        )
    elif start == len(numbers) - 1:
        notes.append(
            f"the blocks drift to the end, so only the last, {numbers[-1] + 1}, is used, and it "
            "may not be in equilibrium; --blocks picks others"
        )
    elif start:
        notes.append(
            f"the blocks drift at first, so only {equilibrated} are used; --blocks picks others"
        )
    return blocks.mean_of(series[start if drop_drift else 0 :])


def _single_coordinate(
    block: Block, choice: CurveColumns, bins: str | None, notes: list[str]
) -> tuple[Array, str | None]:
    """Reduces two columns of bin edges to one, and says which point of its bin x is."""
    table = block.table
    if len(choice.x) == 2:
        low, high = table[:, 0], table[:, 1]
        if not bins:
            notes.append("two columns are taken as the edges of bins, and their middles are used")
        x = {"left": low, "right": high}.get(bins or "", (low + high) / 2)
        return np.column_stack([x, table[:, 2:]]), bins or "centre"
    stated = block.bins or choice.bins
    if stated == "edge":
        # The column holds all edges but one. Bins usually start at 0, so these are the right edges
        # if the first equals the width of a bin.
        x = np.sort(table[:, 0])
        starts_at_width = len(x) > 1 and math.isclose(2 * x[0], x[1], rel_tol=_EDGE_TOLERANCE)
        stated = "right" if starts_at_width else "left"
    if not bins and stated in ("left", "right"):
        notes.append(f"r or q is taken as the {stated} edge of each bin; --bins changes that")
    return table, bins or stated


def _require_curve(table: Array, choice: CurveColumns, alone: bool) -> None:
    """Refuses numbers that cannot be a curve. `alone` says that the file holds no other."""
    x, y = table[:, 0], table[:, 1]
    if len(x) < 2:
        raise ValueError("has fewer than two points; give a whole curve")
    remedy = f"name r or q with --columns, or if these are coordinates, {ADVICE_FOR_POSITIONS}"
    if choice.by_position and not alone and np.ptp(y) == 0:
        raise ValueError(f"has runs of one value, as the rows of a lattice do; {remedy}")
    if x.min() < 0:
        raise ValueError(f"has the negative r or q {x.min():g}; {remedy}")
    # A few repeats are fine: some programs give both sides of the jump.
    allowed_repeats = max(1, len(x) // _POINTS_PER_REPEAT) if len(x) > 2 else 0
    if len(x) - len(np.unique(x)) > allowed_repeats:
        raise ValueError(f"repeats values of r or q, but cannot be split into curves; {remedy}")
    if choice.by_position and np.diff(x).min() < 0 < np.diff(x).max():
        raise ValueError(f"has a first column that rises and falls; {remedy}")
