"""Draws g(r) and S(q) side by side, for `Fluid.plot` and `Simulation.plot`.

Matplotlib is slow to import, so the functions import it when they are called.
"""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._resolved import Resolved

if TYPE_CHECKING:
    from matplotlib.axes import Axes as Axes
else:
    Axes = Any  # so that typing.get_type_hints works without importing Matplotlib

# The theory is drawn over about the ranges that a simulation has by default.
_R_MAX = 6  # in diameters
_Q_MAX = 30  # in inverse diameters
_POINTS = 1201
_JUMP_OFFSET = 1e-9  # g is sampled at this relative distance on both sides of a jump
_SEARCH_FACTOR = 1.1  # the step in the search for an effective diameter

_FIGURE_INCHES = (9, 3.6)
_COLOURS = 10  # the length of Matplotlib's default colour cycle
_LINE_STYLES = ("-", "--", ":", "-.")
_MARKERS = ("o", "s", "^", "v", "D", "x")
_POINT_STYLE = {"linestyle": "none", "markersize": 3, "markerfacecolor": "none", "elinewidth": 0.6}


class Series(NamedTuple):
    """One curve. It is drawn as points with error bars if it has errors, and else as a line."""

    x: Array
    y: Array
    error: Array | None = None


def axis_labels(quantity: str, unit: str | None) -> tuple[str, str]:
    """For r or q in this unit of length, and for the curve."""
    y = {"gr": "$g(r)$", "sq": "$S(q)$", "intensity": "$I(q)$"}[quantity]
    x, power = ("$r$", "") if quantity == "gr" else ("$q$", "$^{-1}$")
    return (f"{x} ({unit_symbol(unit)}{power})" if unit else x), y


def unit_symbol(unit: str) -> str:
    return {"A": "Å", "um": "µm"}.get(unit, unit.replace("$", ""))


def species_pairs(species: int) -> list[tuple[int, int]]:
    """The pairs i <= j, counted from 0."""
    return list(combinations_with_replacement(range(species), 2))


def theory_grids(fluid: _core.Fluid, resolved: Resolved) -> tuple[Array, Array]:
    """The r and q at which to draw a fluid. Points on both sides of a jump make it vertical."""
    model, diameters = resolved.model, resolved.state["diameter"]
    pairs = [model.pair(i, j) for i, j in species_pairs(len(diameters))]
    jumps = np.unique([edge for pair in pairs for edge in pair.edges])
    smallest, largest = min(diameters), max(diameters)
    if len(diameters) == 1 and not model.is_additive_hard:
        smallest = largest = _effective_diameter(fluid, pairs[0].size)
    r = np.linspace(0, _R_MAX * largest, _POINTS)
    jumps = jumps[jumps < r[-1]]
    on_jump = np.isclose(r[:, None], jumps, rtol=_JUMP_OFFSET, atol=0).any(axis=1)
    r = np.union1d(r[~on_jump], np.outer(jumps, [1 - _JUMP_OFFSET, 1 + _JUMP_OFFSET]))
    return r, np.linspace(0, _Q_MAX / smallest, _POINTS)


def _effective_diameter(fluid: _core.Fluid, diameter: float) -> float:
    """Where g(r) reaches one half, if a strong repulsion pushes that beyond the diameter."""
    r, mean_spacing = diameter, fluid.density**-0.5  # soft potentials exist in two dimensions only
    while r < mean_spacing and fluid.pair_correlation(np.array([r]))[0] < 0.5:
        r *= _SEARCH_FACTOR
    return r


def draw(
    axes: Sequence[Axes] | None,
    curves: dict[tuple[int, int], tuple[Series, Series]],
    keywords: dict[str, Any],
    unit: str | None = None,
) -> tuple[Axes, Axes]:
    """Draws the g(r) and the S(q) of each pair of species, and returns the two axes."""
    from matplotlib.cbook import normalize_kwargs
    from matplotlib.lines import Line2D

    panels = _two_axes(axes)
    keywords = normalize_kwargs(keywords, Line2D)  # spells out aliases such as c and ls
    for index, ((i, j), both) in enumerate(curves.items()):
        style, variant = dict(keywords), 0
        if len(curves) > 1:
            # A pair has the same colour in every call, so that theory and simulation match. Where
            # colours cannot tell the pairs apart, line styles or markers do.
            variant = index if "color" in keywords else index // _COLOURS
            style.setdefault("color", f"C{index % _COLOURS}")
            pair = f"{i + 1}\N{EN DASH}{j + 1}"
            style["label"] = f"{keywords['label']}, {pair}" if keywords.get("label") else pair
        for panel, series in zip(panels, both, strict=True):
            if len(series.x):
                line = _draw_series(panel, series, variant, style)
                style["color"] = line.get_color()  # S(q) takes the colour that g(r) was given
    for panel, names in zip(
        panels, [axis_labels("gr", unit), axis_labels("sq", unit)], strict=True
    ):
        panel.set(xlabel=panel.get_xlabel() or names[0], ylabel=panel.get_ylabel() or names[1])
        if entries := len(panel.get_legend_handles_labels()[1]):
            panel.legend(frameon=False, fontsize="small", ncols=1 + (entries - 1) // _COLOURS)
    return panels


def _two_axes(axes: Sequence[Axes] | None) -> tuple[Axes, Axes]:
    import matplotlib.axes

    if axes is None:
        from matplotlib import pyplot

        _, axes = pyplot.subplots(1, 2, figsize=_FIGURE_INCHES, layout="constrained")
    given = np.ravel(np.array(axes, dtype=object))
    if len(given) != 2 or not all(isinstance(one, matplotlib.axes.Axes) for one in given):
        raise ValueError("axes must be two Matplotlib axes, as from plt.subplots(1, 2)[1]")
    return given[0], given[1]


def _draw_series(panel: Axes, series: Series, variant: int, style: dict[str, Any]) -> Any:
    """Returns Matplotlib's line. `variant` picks the default line style or marker."""
    defaults: dict[str, Any]
    if series.error is None:
        # The higher zorder keeps the line visible on top of a simulation's points.
        defaults = {"linestyle": _LINE_STYLES[variant % len(_LINE_STYLES)], "zorder": 3}
        return panel.plot(series.x, series.y, **defaults | style)[0]
    defaults = {**_POINT_STYLE, "marker": _MARKERS[variant % len(_MARKERS)]}
    return panel.errorbar(series.x, series.y, series.error, **defaults | style)[0]
