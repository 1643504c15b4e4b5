"""Figure 1: the pressure by both routes, with simulations, and its ratio to the true one."""

from pathlib import Path

import numpy as np

from common import style
from common.cli import run
from common.references import fitted_pressure
from common.tables import ROUTES, Array, read_columns, row_of


def main(
    theory: Path, dynamics: Path, fit: Path, summaries: list[Path], output: list[Path]
) -> None:
    figure, (pressure, ratio) = style.panels(1, 2, sharex=True)

    def draw(density: Array, z: Array, label: str, look: style.Style) -> None:
        true = [fitted_pressure(fit, each) for each in density]
        pressure.plot(density * np.pi / 4, z - 1, **look, label=label)
        ratio.plot(density * np.pi / 4, z / true, **look)

    series, points = read_columns(theory), read_columns(dynamics)
    for route, line in zip(ROUTES, style.LINES, strict=False):
        draw(series["density"], series[f"z_{route}"], f"{route} route", line)
    draw(points["density"], points["z"], "molecular dynamics", style.SIMULATION)
    runs = [row_of(read_columns(path)) for path in summaries]
    density, z = (np.array([each[name] for each in runs]) for name in ("density", "z"))
    draw(density, z, "our Monte Carlo", {**style.MARKERS[2], "marker": "D", "markersize": 3})

    pressure.set(ylabel=r"$\beta P/\rho - 1$", xlim=(0, 0.78), ylim=(0, 14))
    pressure.legend()
    ratio.set(ylabel=r"$P/P_\mathrm{true}$")
    for axes in (pressure, ratio):
        axes.set(xlabel=r"packing fraction $\eta$")
    style.save(figure, output)


if __name__ == "__main__":
    run(main)
