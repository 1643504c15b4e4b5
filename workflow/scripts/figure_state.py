"""g(r) and S(q) of each pair of species at one density, with the simulation if there is one."""

from math import ceil
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes

from common import distance, style
from common.cli import run
from common.species import Pair, by_pair
from common.tables import Columns, select
from common.units import read_in_diameters

PAIRS_IN_A_PANEL = 4  # at most; further ones get another row of panels


def draw(
    upper: Axes,
    lower: Axes,
    names: tuple[str, str],
    theory: dict[Pair, Columns],
    bins: dict[Pair, Columns],
    labels: dict[Pair, str],
) -> None:
    """The pairs that have a label. `bins` is empty, or has the columns gap and gap_error."""
    x, y = names
    for (pair, label), look in zip(labels.items(), style.LINES, strict=False):
        upper.plot(theory[pair][x], theory[pair][y], **look, label=label, zorder=3)
    for pair, look in zip(labels if bins else (), style.LINES, strict=False):
        part, colour = bins[pair], look["color"] if len(theory) > 1 else "black"
        style.draw_simulation(upper, part[x], part[y], colour=colour, is_named=pair == (1, 1))
        style.draw_residual(lower, part[x], part["gap"], part["gap_error"], colour)


def main(
    gr: Path,
    sq: Path,
    closure: str,
    diameter: float,
    simulation: list[Path],
    real: list[Path],
    output: list[Path],
) -> None:
    """`simulation` and `real` are empty, or hold g and S. `diameter` is the largest."""
    table = read_in_diameters(sq, diameter)
    density, structure = table["density"][0], distance.from_origin(table)
    curves = select(read_in_diameters(gr, diameter), density=density)
    pairs = list(by_pair(curves))
    is_pure, rows = len(pairs) == 1, ceil(len(pairs) / PAIRS_IN_A_PANEL)
    in_r, in_q = {}, {}
    if simulation:
        rings, waves = (read_in_diameters(path, diameter) for path in simulation)
        gap, error = distance.gap_in_s(waves, structure)
        in_q = by_pair(waves | {"gap": 100 * gap, "gap_error": 100 * error})
        gap, error = distance.gap_in_g(rings, curves), rings["g_error"]
        in_r = by_pair(rings | {"gap": gap, "gap_error": error})
        figure, axes = style.panels_with_residuals(2, rows)
        uppers, lowers = axes.T[::2], axes.T[1::2]
    else:
        figure, uppers = style.panels(rows, 2, sharex="col", squeeze=False)
        lowers = uppers

    ij, name = "" if is_pure else "_{ij}", style.label(closure)
    title = ("" if is_pure else f"{name}, ") + rf"$\rho\sigma^2 = {density:g}$"
    start = max(0, curves["r"][curves["g"] > 1e-3].min() - 0.1)
    groups = np.array_split(pairs, rows)
    for group, (g, s), (g_gap, s_gap) in zip(groups, uppers, lowers, strict=True):
        labels = {(i, j): name if is_pure else f"$ij = {i}{j}$" for i, j in group}
        draw(g, g_gap, ("r", "g"), by_pair(curves), in_r, labels)
        draw(s, s_gap, ("q", "s"), by_pair(structure), in_q, labels)
        for panel, path, (x, y) in zip((g, s), real, (("r", "g"), ("q", "s")), strict=False):
            curve = read_in_diameters(path, diameter)
            panel.plot(curve[x], curve[y], **style.LINES[1], label="real fluid (RHNC)", zorder=4)
        if simulation:
            g_gap.set(ylabel=r"$g_\mathrm{sim} - g$")
            s_gap.set(ylabel=r"$1 - S/S_\mathrm{sim}$ (%)" if is_pure else r"$\Delta S$ (%)")
        g.set(ylabel=f"$g{ij}(r)$", xlim=(start, 6))
        s.set(ylabel=f"$S{ij}(q)$", xlim=(0, 30))
        g.legend(
            title=title if (1, 1) in labels else None,
            ncols=1 if rows == 1 else 2,
            columnspacing=0.5,
        )
    g_gap.set(xlabel=r"$r/\sigma$")
    s_gap.set(xlabel=r"$q\sigma$")
    style.save(figure, output)


if __name__ == "__main__":
    run(main)
