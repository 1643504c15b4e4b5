"""The Percus-Yevick S(q), and how far Rosenfeld's closed form is from it."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.special import j0, roots_legendre

from common import rosenfeld, style
from common import tex as latex
from common.checks import ROUNDING_MARGIN, Check, Source, identity, measured, write_checks
from common.cli import run
from common.identities import gap_to_ornstein_zernike
from common.tables import Array, Columns, read_columns, row_of, select

S0_ERROR = 7e-14


def peak(q: Array, s: Array) -> float:
    """The maximum, which lies between the points. 1/S is smooth where S is sharp."""
    inverse = CubicSpline(q, 1 / s)
    return float(1 / inverse(inverse.derivative().roots(extrapolate=False)).min())


def rosenfeld_from_geometry(eta: float, q: Array) -> Array:
    """1/S from Rosenfeld's c(r), by a numerical transform: no J1 enters.

    For two overlapping discs, -c is a weighted sum of 1, the perimeter of their overlap and its
    area. The weights are the derivatives of the scaled-particle free energy density,
    -n0 ln(1 - eta) + n1^2 / (4 pi (1 - eta)), by eta and then by n0, n1 and eta in turn.
    """
    n0 = 4 * eta / np.pi  # discs per unit area
    n1 = np.pi * n0  # perimeter per unit area
    nodes, weights = roots_legendre(60)
    angle = np.pi / 4 * (nodes + 1)  # r = cos(angle) makes the integrand smooth at contact
    r, dr = np.cos(angle), np.pi / 4 * weights * np.sin(angle)
    perimeter, area = 2 * angle, (angle - r * np.sin(angle)) / 2
    c = -(
        1 / (1 - eta)
        + n1 / (2 * np.pi * (1 - eta) ** 2) * perimeter
        + (n0 / (1 - eta) ** 2 + n1**2 / (2 * np.pi * (1 - eta) ** 3)) * area
    )
    return np.asarray(1 - n0 * j0(np.outer(q, r)) @ (2 * np.pi * r * c * dr))


def rosenfeld_check(fractions: Array) -> Check:
    q = np.linspace(0.5, 25, 50)
    ratios = [rosenfeld.structure_factor(e, q) * rosenfeld_from_geometry(e, q) for e in fractions]
    gap = abs(np.array(ratios) - 1).max()
    source = "a quadrature over the overlap of two discs"
    return measured("Rosenfeld's S(q) against the transform of his c(r)", gap, 3.2e-14, source)


def checks_of(curves: Columns, eos: Columns) -> Iterator[Check]:
    yield rosenfeld_check(eos["packing_fraction"])
    yield identity(
        "S against the transform of c", gap_to_ornstein_zernike(curves), "Ornstein-Zernike"
    )
    q, s = (select(curves, density=eos["density"].max())[name] for name in ("q", "s"))
    shift = abs(peak(q, s) - peak(q[::2], s[::2]))
    yield measured("shift of the highest peak of S", shift, 1.8e-9, "every second point")
    for density, eta, s0 in zip(eos["density"], eos["packing_fraction"], eos["s0"], strict=True):
        found = row_of(curves, density=density, q=0)["s"]
        name = f"S(0) at packing fraction {eta:g}"
        reason = f"{ROUNDING_MARGIN} times the measured {S0_ERROR:g}, relative"
        tolerance = ROUNDING_MARGIN * S0_ERROR * s0
        yield Check(name, found, s0, tolerance, Source.consistency("the equation of state"), reason)
        # The form is built on scaled-particle theory, so this tests our copy of it.
        closed = rosenfeld.structure_factor(eta, np.array(1e-5)).item()
        scaled_particle = (1 - eta) ** 3 / (1 + eta)
        reason = "q is 1e-5, not 0, which shifts S by a fraction of q squared"
        yield Check(
            f"Rosenfeld's {name}",
            closed,
            scaled_particle,
            2e-11,
            Source.published("Rosenfeld (1990)"),
            reason,
        )


def main(theory: Path, eos: Path, output: list[Path], checks: Path, tex: Path) -> None:
    curves = read_columns(theory)
    figure, ((upper, lower),) = style.panels_with_residuals(1)
    rows, worst = [], {}
    for density, line in zip(np.unique(curves["density"]), style.LINES, strict=False):
        q, s = (select(curves, density=density)[name][1:] for name in ("q", "s"))
        eta = density * np.pi / 4
        closed = rosenfeld.structure_factor(eta, q)
        upper.plot(q, s, **line, label=rf"$\eta = {eta:.1f}$")
        lower.plot(q, 100 * (closed / s - 1), **line)
        worst[eta] = abs(closed / s - 1).max()
        peaks = (latex.fixed(peak(q, curve), 3) for curve in (s, closed))
        rows.append([f"{eta:.1f}", *peaks, latex.percent(worst[eta])])
    upper.set(ylabel="$S(q)$, PY", xlim=(0, 25))
    upper.legend()
    lower.set(xlabel=r"$q\sigma$", ylabel="Rosenfeld / PY\n\N{MINUS SIGN} 1 (%)")
    style.save(figure, output)

    write_checks(checks, checks_of(curves, read_columns(eos)))
    latex.write_macros(
        tex, RosenfeldRows=latex.rows(rows), RosenfeldWorst=latex.percent(max(worst.values()))
    )


if __name__ == "__main__":
    run(main)
