"""One look for all figures. Lines and markers differ in shape too, so that grey print works."""

from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

Style = dict[str, Any]

# From Okabe and Ito's palette for colour-blind readers.
BLUE, RED, GREEN, PURPLE = "#0072B2", "#D55E00", "#009E73", "#CC79A7"

LINES: list[Style] = [
    {"color": BLUE, "linestyle": "-"},
    {"color": RED, "linestyle": "--"},
    {"color": GREEN, "linestyle": "-."},
    {"color": "black", "linestyle": ":"},
    {"color": PURPLE, "linestyle": (0, (6, 1.5, 1, 1.5, 1, 1.5))},
]
THEORIES: dict[str, Style] = dict(zip(("mhnc", "py", "ry", "Rosenfeld", "hnc"), LINES, strict=True))
MARKERS: list[Style] = [
    {"color": color, "marker": marker, "linestyle": "none"}
    for color, marker in ((BLUE, "+"), (RED, "x"), (GREEN, "1"))
]
SIMULATION: Style = {"color": "black", "marker": "o", "fillstyle": "none", "linestyle": "none"}
GUIDE: Style = {"color": "0.45", "linewidth": 0.7, "zorder": 0}
FULL_WIDTH = 6.2  # inches, as printed
RESIDUAL = "sim. \N{MINUS SIGN} theory"

mpl.rcParams.update(
    {
        "font.family": "STIXGeneral",
        "mathtext.fontset": "stix",
        "font.size": 10,
        "legend.fontsize": 9,
        "legend.frameon": False,
        "axes.titlesize": 10,
        "lines.linewidth": 1.2,
        "lines.markersize": 5,
        "xtick.direction": "in",
        "ytick.direction": "in",
        "xtick.top": True,
        "ytick.right": True,
        "pdf.fonttype": 42,
        "savefig.dpi": 200,
    }
)


def blank(rows: int = 1, columns: int = 1) -> Figure:
    """At its printed size."""
    return Figure(figsize=(4.4 if columns == 1 else FULL_WIDTH, 1.9 + rows), layout="constrained")


def panels(rows: int = 1, columns: int = 1, **options: Any) -> tuple[Figure, NDArray[Any]]:
    """A figure and its axes: a list, or a grid if there are several rows."""
    figure = blank(rows, columns)
    return figure, np.atleast_1d(figure.subplots(rows, columns, **options))


def panels_with_residuals(
    columns: int, rows: int = 1, ratio: tuple[int, int] = (5, 2)
) -> tuple[Figure, NDArray[Any]]:
    """The axes of each column from the top: an upper and a lower one for each row."""
    ratios = ratio * rows
    figure, axes = panels(2 * rows, columns, sharex="col", height_ratios=ratios, squeeze=False)
    for lower in axes[1::2].flat:
        lower.axhline(0, **GUIDE)
    figure.align_ylabels()
    return figure, axes.T


def label(theory: str) -> str:
    """A closure as the literature writes it. `theory` may carry parameters, as in ry:alpha=1."""
    name, colon, parameters = theory.partition(":")
    is_surname = name.lower() in ("verlet", "rosenfeld")
    return (name.capitalize() if is_surname else name.upper()) + colon + parameters


def draw_simulation(
    axes: Axes,
    x: NDArray[Any],
    y: NDArray[Any],
    spacing: float = 0.03,
    colour: str = "black",
    is_named: bool = True,
) -> None:
    """Markers on some of the bins, about `spacing` of the panel's diagonal apart.

    A marker on every bin would merge into a band. They start at the peak, so that it has one.
    """
    peak = int(np.argmax(y))
    look: Style = {**SIMULATION, "markersize": 3.5, "markeredgewidth": 0.6, "markevery": spacing}
    look["color"] = colour
    axes.plot(x[peak:], y[peak:], **look, label="simulation" if is_named else None)
    axes.plot(x[peak::-1], y[peak::-1], **look)


def draw_residual(
    axes: Axes, x: NDArray[Any], gap: NDArray[Any], error: NDArray[Any], colour: str = "black"
) -> None:
    """A line through every bin, in a band of one standard error."""
    axes.fill_between(x, gap - error, gap + error, color=colour, alpha=0.25, linewidth=0)
    axes.plot(x, gap, color=colour, linewidth=0.6)


def save(figure: Figure, paths: list[Path]) -> None:
    for path in paths:
        # Without a date, equal results give equal files.
        figure.savefig(path, metadata={"CreationDate": None} if path.suffix == ".pdf" else None)
