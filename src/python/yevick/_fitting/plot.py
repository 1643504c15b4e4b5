"""The plot of a fit: the data and the theory above, and the residuals below."""

import io
import textwrap
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Protocol

import matplotlib as mpl
from matplotlib.figure import Figure, SubFigure

from yevick._arguments import Array
from yevick._measurement.stages import centres

BLUE = "#0072B2"
_STYLE = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "xtick.direction": "in",
    "ytick.direction": "in",
    "pdf.fonttype": 42,
    "text.usetex": False,
}
_AXES = {"gr": ("$r$", "$g(r)$"), "sq": ("$q$", "$S(q)$"), "intensity": ("$q$", "$I(q)$")}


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


def picture(fit: Plottable, label: str, file_format: str) -> bytes:
    """The contents of a pdf, png or svg file. `label` names the data in the legend."""
    with styled_figure(width=4.8) as figure:
        draw_fit(figure, fit, label)
        return contents(figure, file_format)


@contextmanager
def styled_figure(width: float) -> Iterator[Figure]:
    with mpl.rc_context(_STYLE):  # type: ignore[arg-type, unused-ignore]
        yield Figure(figsize=(width, 3.9), layout="constrained")


def draw_fit(figure: Figure | SubFigure, fit: Plottable, label: str) -> None:
    x_name, y_name = _AXES[fit.quantity]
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


def contents(figure: Figure, file_format: str) -> bytes:
    file = io.BytesIO()
    # Without a date, the same fit always gives the same file.
    undated = {"pdf": {"CreationDate": None}, "svg": {"Date": None}}.get(file_format)
    figure.savefig(file, format=file_format, dpi=200, metadata=undated)
    return file.getvalue()
