"""The plot of a fit: the data and the theory above, and the residuals below."""

import io
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol, cast

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure, SubFigure

from yevick._arguments import Array
from yevick._measurement.stages import centres
from yevick._plot import axis_labels

BLUE = "#0072B2"
_STYLE = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "xtick.direction": "in",
    "ytick.direction": "in",
    "pdf.fonttype": 42,
    "text.usetex": False,
}
FIT_WIDTH, WIDE, _HEIGHT = 4.8, 8.4, 4.2  # in inches
NO_FILE = ""  # as a path: the figure is neither saved nor given to pyplot


class Plottable(Protocol):
    """The fields of `Fit` that a plot reads. `Fit` imports this module, and not the reverse."""

    @property
    def quantity(self) -> str: ...
    @property
    def bins(self) -> str: ...
    @property
    def x(self) -> Array: ...
    @property
    def measured(self) -> Array: ...
    @property
    def error(self) -> Array | None: ...
    @property
    def theory(self) -> Array: ...
    @property
    def _line(self) -> Array: ...
    @property
    def _legend(self) -> str: ...
    @property
    def _unit(self) -> str | None: ...


@contextmanager
def styled_figure(width: float, path: str | Path | None) -> Iterator[Figure]:
    """A figure that is saved once it is drawn. Without a path it is pyplot's, which can show it."""
    with mpl.rc_context(_STYLE):  # type: ignore[arg-type, unused-ignore]
        make: Any = Figure
        if path is None:
            from matplotlib.pyplot import figure as make
        figure = make(figsize=(width, _HEIGHT), layout="constrained")
        yield figure
    if path:
        Path(path).write_bytes(contents(figure.axes[0], Path(path).suffix[1:].lower()))


def draw_fit(figure: Figure | SubFigure, fit: Plottable, label: str) -> tuple[Axes, Axes]:
    """`label` names the data in the legend."""
    x_name, y_name = axis_labels(fit.quantity, fit._unit)
    x, residuals, bars = centres(fit.x, fit.bins), fit.measured - fit.theory, fit.error
    # An intensity falls by decades, so it gets a logarithmic axis and relative residuals.
    logarithmic = fit.quantity == "intensity" and bool((fit.theory > 0).all())
    if logarithmic:
        residuals, bars = residuals / fit.theory, None if bars is None else bars / fit.theory
    upper, lower = figure.subplots(2, sharex=True, height_ratios=(5, 2))
    (line,) = upper.plot(*fit._line, color=BLUE, linewidth=1.2, zorder=3)
    points, _ = (
        axes.errorbar(x, y, error, fmt="ko", mfc="none", ms=2.5, mew=0.5, lw=0.5)
        for axes, y, error in ((upper, fit.measured, fit.error), (lower, residuals, bars))
    )
    lower.axhline(0, color="0.45", linewidth=0.7, zorder=0)
    upper.set(ylabel=y_name, yscale="log" if logarithmic else "linear")
    difference = "data / theory \N{MINUS SIGN} 1" if logarithmic else "data \N{MINUS SIGN} theory"
    lower.set(xlabel=x_name, ylabel=difference)
    legend = upper.legend(
        [line, points],
        [fit._legend, "label"],
        loc="lower left",
        bbox_to_anchor=(0, 1),
        frameon=False,
        fontsize=9,
    )
    # Set afterwards, since a legend would drop a label that starts with an underscore.
    legend.get_texts()[1].set(text=textwrap.fill(label, 60), parse_math=False)
    figure.align_ylabels()
    return upper, lower


def contents(axes: Axes, file_format: str) -> bytes:
    """The whole figure that these axes belong to, as a pdf, png or svg file."""
    file, part = io.BytesIO(), cast("Any", axes.figure)
    # Without a date, the same fit always gives the same file.
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(file_format)
    with mpl.rc_context(_STYLE):  # type: ignore[arg-type, unused-ignore]
        part.figure.savefig(file, format=file_format, dpi=200, metadata=undated)
    return file.getvalue()
