"""Three theories beside the simulation, at one dense state of each fluid."""

from pathlib import Path

from matplotlib.axes import Axes

from common import distance, style
from common.cli import run
from common.fluids import SimulatedFluid, read_fluid
from common.tables import where

# The default closure of each fluid, and two rivals. The table of distances has the others.
DRAWN = {"discs": ["py", "ry", "mhnc"], "dipoles": ["hnc", "ry", "mhnc"]}
R_MAX, Q_MAX = 4, 20  # beyond these, every curve only decays


def draw(fluid: SimulatedFluid, g: Axes, g_gap: Axes, s: Axes, s_gap: Axes) -> None:
    rings, waves = fluid.simulation.g, fluid.simulation.s
    for theory in DRAWN[fluid.name]:
        (gr, sq), look = fluid.curves[theory], {**style.THEORIES[theory], "linewidth": 0.9}
        outside = where(gr, gr["g"] > 0)
        g.plot(outside["r"], outside["g"], **look, label=style.label(theory))
        s.plot(sq["q"], sq["s"], **look)
        g_gap.plot(rings["r"], distance.gap_in_g(rings, gr), **look)
        s_gap.plot(waves["q"], 100 * distance.gap_in_s(waves, sq)[0], **look)
    style.draw_simulation(g, rings["r"], rings["g"], spacing=0.05)
    style.draw_simulation(s, waves["q"], waves["s"], spacing=0.05)
    g.legend(title=fluid.name, labelspacing=0.2)
    # Both fluids have the same scales, so that they can be compared by eye.
    g.set(ylabel="$g(r)$", xlim=(0.5, R_MAX), ylim=(0, 5.3))
    s.set(ylabel="$S(q)$", xlim=(0, Q_MAX), ylim=(0, 3.5))
    g_gap.set(ylabel=r"$g_\mathrm{sim} - g$", ylim=(-0.45, 0.45))
    s_gap.set(ylabel=r"$1 - S/S_\mathrm{sim}$ (%)", ylim=(-60, 30))


def main(folder: Path, fit: Path, output: list[Path]) -> None:
    figure, (in_r, in_q) = style.panels_with_residuals(2, rows=2, ratio=(4, 3))
    figure.set_figheight(6.4)
    for (name, closures), g, s in zip(
        DRAWN.items(), in_r.reshape(2, 2), in_q.reshape(2, 2), strict=True
    ):
        draw(read_fluid(folder / name, closures, fit), *g, *s)
    in_r[-1].set(xlabel=r"$r/\sigma$")
    in_q[-1].set(xlabel=r"$q\sigma$")
    style.save(figure, output)


if __name__ == "__main__":
    run(main)
