"""Writes the files of standalone/ from the solver and the templates beside this script.

Run it as .venv/bin/python standalone/source/generate.py, after ./reproduce has built the package.
"""

import textwrap
import warnings
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np
from numpy.polynomial import chebyshev, legendre
from numpy.typing import NDArray

import yevick

Array = NDArray[np.float64]
Function = Callable[[Array, float], Array]  # of r and the packing fraction
Tables = dict[str, list[float]]

HERE = Path(__file__).parent
FILES = ("hard_discs.py", "hard_discs.m", "hard_discs.h", "sasview_hard_discs.py", "explorer.html")
NODES = (44, 32)  # of Chebyshev, in r and in the packing fraction
GAUSS_NODES = 12
TAIL_END = 7  # of the c of real discs

# By table: its closure, its largest packing fraction, and the unit of its whole-number
# coefficients. The units are empirical, and keep the errors to about half of those stated.
TABLES = {
    "PY_C": ("py", 0.8, 1e-10),
    "PY_H": ("py", 0.72, 5e-6),
    "REAL_C": ("rhnc", 0.685, 3e-8),
    "REAL_H": ("rhnc", 0.685, 4e-5),
}
NEGLIGIBLE_UNITS = 8  # a smaller h is taken as 0
STARTS = (0.68, 0.64, 0.58, 0.45, 0.25)  # far out, a piece starts at one of these packing fractions


@cache
def fluid(closure: str, eta: float) -> yevick.Fluid:
    tolerance = 1e-6 if closure == "rhnc" else None
    return yevick.solve(packing_fraction=eta, closure=closure, tolerance=tolerance)


def piece(f: Function, shell: int, lowest: float, densest: float, unit: float) -> list[float]:
    """As the templates describe it. It is empty if the function is negligible."""
    x, y = (chebyshev.chebpts1(n) for n in NODES)
    r, etas = shell + 1 - ((x + 1) / 2) ** 2, lowest + (densest - lowest) * (y + 1) / 2
    by_eta = chebyshev.chebfit(y, np.array([f(r, float(eta)) for eta in etas]), len(y) - 1)
    whole = np.round(chebyshev.chebfit(x, by_eta.T, len(x) - 1) / unit)
    rows, columns = (int(used.max(initial=0)) + 1 for used in np.nonzero(whole))
    return [shell, lowest, densest, unit, rows, columns, *whole[:rows, :columns].ravel()]


def table(name: str) -> list[float]:
    closure, densest, unit = TABLES[name]

    def scaled_c(r: Array, eta: float) -> Array:
        return (1 - eta) ** 3 * fluid(closure, eta).direct_correlation(r)

    def h(r: Array, eta: float) -> Array:
        return fluid(closure, eta).pair_correlation(r) - 1

    def is_negligible(shell: int, eta: float) -> bool:
        return bool(abs(h(shell + np.linspace(0, 1, 50), eta)).max() < NEGLIGIBLE_UNITS * unit)

    if name.endswith("C"):
        shells = range(TAIL_END if closure == "rhnc" else 1)
        return [x for shell in shells for x in piece(scaled_c, shell, 0, densest, unit)]
    numbers, shell = [], 1
    while not is_negligible(shell, densest):
        lowest = next((eta for eta in STARTS if eta < densest and is_negligible(shell, eta)), 0)
        numbers += piece(h, shell, lowest, densest, unit)
        shell += 1
    return numbers


def tables() -> Tables:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", yevick.PhysicsWarning)  # that the fluid is frozen
        return {name: table(name) for name in TABLES}


def rendered(file: str, numbers: Tables) -> str:
    """A template may hold @NAME@ for a list of numbers, and @HEAD@, @METHOD@ and @PYTHON@."""
    nodes, weights = legendre.leggauss(GAUSS_NODES)
    lists = {**numbers, "NODES": list((nodes + 1) / 2), "WEIGHTS": list(weights / 2)}
    text = (HERE / f"{file}.in").read_text(encoding="utf-8")
    text = text.replace("@PYTHON@\n", (HERE / "functions.py.in").read_text(encoding="utf-8"))
    kind = Path(file).suffix
    comment = {".py": "# ", ".m": "% ", ".h": "// ", ".html": ""}[kind]
    for name in ("HEAD", "METHOD"):
        words = (HERE / f"{name.lower()}.txt").read_text(encoding="utf-8").strip()
        lines = (f"{comment}{line}".rstrip() for line in words.splitlines())
        text = text.replace(f"@{name}@", "\n".join(lines))
    separator, line_end = {".py": (" ", "\n"), ".m": (" ", " ...\n")}.get(kind, (",", "\n"))
    for name, values in lists.items():
        lines_of_numbers = textwrap.wrap(" ".join(f"{value + 0:.14g}" for value in values), 95)
        block = (separator.strip() + line_end).join(lines_of_numbers)
        text = text.replace(f"@{name}@", block.replace(" ", separator))
    return text


if __name__ == "__main__":
    computed = tables()
    for name in FILES:
        (HERE.parent / name).write_text(rendered(name, computed), encoding="utf-8")
