"""Tells from its numbers what a column may hold, for tables whose names do not say."""

import numpy as np
from numpy.typing import NDArray

from yevick._arguments import Array
from yevick._files.layout import Layout
from yevick._measurement.curve import scatter_of, why_no_error

# These thresholds are empirical.
_MOSTLY = 0.9  # the fraction of rows in which a pattern must hold
_STEP_TOLERANCE = 0.05  # the relative variation of the step of an evenly spaced column
_EDGE_TOLERANCE = 1e-4  # the relative mismatch between a right edge and the next left edge
MIN_ROWS_FOR_TREND = 8  # fewer rows show neither a trend nor the size of the noise
_MAX_ERROR_OVER_SCATTER = 5  # a column that is larger is not suggested as the error
_MAX_RELATIVE_RESOLUTION = 0.3  # the median of dQ / Q in a column without a known name
_MAX_FALLING_RESOLUTION = 0.25  # the fraction of its steps that fall, as where two settings join

# Empirical too: two columns are taken for the coordinates of particles within these limits.
_MIN_PARTICLES = 20
_MAX_DISTANCE_FROM_UNIFORM = 0.25  # of the sorted values, as a fraction of their range
_MAX_BOX_ASPECT_RATIO = 5
_MAX_CORRELATION = 0.5


def is_row_number(column: Array, beside: Array) -> bool:
    """Whether a column numbers the rows. Integers could also be r in pixels, or bin edges."""
    increasing_integers = bool((column % 1 == 0).all()) and mostly(np.diff(column) > 0)
    coordinate_follows = mostly(np.diff(beside) > 0)
    return increasing_integers and coordinate_follows and not are_bin_edges(column, beside)


def mostly(holds: NDArray[np.bool_]) -> bool:
    """Allows a few exceptions, because a pattern breaks where one curve follows another."""
    return bool(holds.size and holds.mean() >= _MOSTLY)


def evenly_spaced(column: Array) -> bool:
    steps = np.diff(column)
    if len(steps) < 2:
        return False
    typical = np.median(steps)
    return mostly(abs(steps - typical) < _STEP_TOLERANCE * abs(typical))


def are_bin_edges(low: Array, high: Array) -> bool:
    adjoin = np.isclose(high[:-1], low[1:], rtol=_EDGE_TOLERANCE, atol=0)
    return mostly(adjoin & (high > low)[1:])


def is_lammps_grid(layout: Layout, column: int) -> bool:
    """Whether the column rises in equal steps within each block that is not empty."""
    row_steps, steps = np.diff(layout.preview[:, [0, column]], axis=0).T
    steps = steps[(row_steps == 1) & (steps != 0)]
    return evenly_spaced(np.cumsum(steps)) and bool(np.median(steps) > 0)


def has_sasview_columns(layout: Layout) -> bool:
    """Whether the first four columns can be Q, I, dI and dQ."""
    if layout.numeric[:4] != [0, 1, 2, 3] or len(layout.preview) < MIN_ROWS_FOR_TREND:
        return False
    q, y, error, width = layout.preview[:, :4].T
    has_core = not y[1:3].any()
    if has_core or is_row_number(q, y) or are_bin_edges(q, y) or not mostly(np.diff(q) != 0):
        return False
    if error.any() and why_no_error(error, y):
        return False
    if np.ptp(width) == 0 and width[0] <= 0:  # no resolution, or the length of a slit
        return bool(error.any())
    falls = np.mean(np.diff(width) * np.diff(q) < 0) > _MAX_FALLING_RESOLUTION
    is_narrow = np.median(width - _MAX_RELATIVE_RESOLUTION * q) < 0
    return bool(width.min() >= 0 and is_narrow and not falls)


def may_be_error(layout: Layout, column: int, y: int) -> bool:
    """Whether to suggest the column as the error of y: it must be about the size of y's noise."""
    errors, values = layout.preview[:, [column, y]].T
    if y not in layout.numeric or why_no_error(errors, values):
        return False
    nonzero = values != 0
    if nonzero.sum() < MIN_ROWS_FOR_TREND:
        return True
    return bool(np.median(errors[nonzero]) < _MAX_ERROR_OVER_SCATTER * scatter_of(values[nonzero]))


def is_another_curve(layout: Layout, column: int, y: int) -> bool:
    other, values = layout.preview[:, [column, y]].T
    steps = np.diff(other)
    rises_and_falls = steps.min(initial=0) < 0 < steps.max(initial=0)
    return bool(why_no_error(other, values)) and rises_and_falls


def are_positions(layout: Layout) -> bool:
    """Whether two neighbouring columns look like x and y of particles that fill a box."""

    def is_uniformly_random(column: Array) -> bool:
        even = np.linspace(column.min(), column.max(), len(column))
        gap = abs(np.sort(column) - even).max()
        return bool(gap < _MAX_DISTANCE_FROM_UNIFORM * np.ptp(column)) and not evenly_spaced(column)

    if len(table := layout.preview) < _MIN_PARTICLES:
        return False
    for column in set(layout.numeric) & {n - 1 for n in layout.numeric}:
        a, b = pair = table[:, column : column + 2].T
        spans = np.ptp(pair, axis=1)
        similar_spans = spans.max() < _MAX_BOX_ASPECT_RATIO * spans.min()
        fill_a_box = is_uniformly_random(a) and is_uniformly_random(b) and similar_spans
        if fill_a_box and abs(np.corrcoef(a, b)[0, 1]) < _MAX_CORRELATION:
            return True
    return False
