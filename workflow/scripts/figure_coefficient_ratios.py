"""Figure 2: the ratios of successive virial coefficients."""

from pathlib import Path

import numpy as np

from common import style
from common.cli import run
from common.tables import read_columns


def main(table: Path, output: list[Path]) -> None:
    b = read_columns(table)
    figure, (axes,) = style.panels()
    for column, label, marker in (
        ("virial", "virial route", style.MARKERS[0]),
        ("compressibility", "compressibility route", style.MARKERS[1]),
        ("monte_carlo", "real discs, Clisby and McCoy", style.SIMULATION),
    ):
        axes.plot(b["order"][:-1], b[column][:-1] / b[column][1:], **marker, label=label)
    ratios, shares = b["sampled"][:-1] / b["sampled"][1:], b["sampled_error"] / b["sampled"]
    errors = ratios * np.hypot(shares[:-1], shares[1:])
    look = {**style.MARKERS[2], "marker": "D", "markersize": 2.5, "elinewidth": 0.8}
    axes.errorbar(b["order"][:-1], ratios, errors, **look, label="real discs, our integration")
    axes.axhline(4 / np.pi, **style.GUIDE, linestyle="--", label=r"$4/\pi$")
    axes.set(xlabel="order $i$", ylabel="$B_i/B_{i+1}$", xticks=b["order"][::2], ylim=(0.78, 1.32))
    axes.legend(loc="lower right")
    style.save(figure, output)


if __name__ == "__main__":
    run(main)
