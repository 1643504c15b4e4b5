"""A binary mixture beside its simulation."""

from collections.abc import Iterator
from math import pi
from pathlib import Path

import numpy as np
from numpy.polynomial import Chebyshev
from scipy.integrate import simpson

from common import style
from common import tex as latex
from common.checks import (
    Check,
    Source,
    between,
    consistent,
    identity,
    measured,
    write_checks,
)
from common.cli import run
from common.identities import relative_gap
from common.simulation import closeness_checks, contact_check, draw
from common.tables import ROUTES, Array, Columns, read_columns, row_of, select, where

PAIRS = ((1, 1), (1, 2), (2, 2))


def pairs_of(
    table: Columns, diameters: list[float], fractions: list[float]
) -> Iterator[tuple[Columns, float, float]]:
    """The rows of each pair, its distance at contact, and its share of all pairs."""
    for i, j in PAIRS:
        share = fractions[i - 1] * fractions[j - 1] * (1 if i == j else 2)
        yield select(table, i=i, j=j), (diameters[i - 1] + diameters[j - 1]) / 2, share


def sum_rules(
    state: dict[str, float], curves: Columns, diameters: list[float], fractions: list[float]
) -> Iterator[Check]:
    area = virial = core = 0.0
    for pair, sigma, share in pairs_of(curves, diameters, fractions):
        contact = row_of(pair, r=sigma)["g"]
        area += share * sigma**2
        virial += share * sigma**2 * contact
        inside = where(pair, pair["g"] == 0)
        r, c = np.append(inside["r"], sigma), np.append(inside["c"], -contact)
        core += share * simpson(2 * pi * r * c, x=r)
    found = [1 + pi / 2 * state["density"] * virial, virial / area]
    error = relative_gap(found, [state["z_virial"], state["contact"]])
    yield identity("Z of the mixture from its contact values", error, "the virial theorem")
    error = abs(state["s0"] * (1 - state["density"] * core) - 1)
    reason = "Simpson's rule, at a step of 0.005"
    yield consistent("compressibility of the mixture from c", error, 9.6e-8, "its integral", reason)


def isotherm_checks(state: dict[str, float], isotherm: Columns) -> Iterator[Check]:
    end = row_of(isotherm, density=state["density"])
    error = relative_gap([end[name] for name in state], list(state.values()))
    yield identity("end of the mixture's isotherm", error, "the state on its own")
    fluid = where(isotherm, isotherm["density"] > 0)
    density = fluid["density"]

    def integral(values: Array) -> Array:
        return np.asarray(Chebyshev.fit(density, values, 20).integ(lbnd=0)(density))

    error = relative_gap(
        [density * fluid["z_compressibility"], *(fluid[f"f_{route}"] for route in ROUTES)],
        [integral(1 / fluid["s0"]), *(integral((fluid[f"z_{r}"] - 1) / density) for r in ROUTES)],
    )
    yield measured(
        "integrals along the mixture's isotherm",
        error,
        7.6e-12,
        "a polynomial fit",
    )


def main(
    diameters: list[float],
    fractions: list[float],
    eos: Path,
    isotherm: Path,
    gr: Path,
    simulation: Path,
    summary: Path,
    output: list[Path],
    checks: Path,
    tex: Path,
) -> None:
    state, result = row_of(read_columns(eos)), row_of(read_columns(summary))
    z, low, high = result["z"], state["z_virial"], state["z_compressibility"]
    reason = "must lie between the virial and the compressibility route"
    rows = [
        between("simulated Z of the mixture", z, low, high, Source.simulation("yevick-mc"), reason)
    ]

    figure, columns = style.panels_with_residuals(len(PAIRS))
    for (i, j), (upper, lower) in zip(PAIRS, columns, strict=True):
        theory, bins = (select(read_columns(path), i=i, j=j) for path in (gr, simulation))
        draw(upper, lower, theory, bins)
        upper.set(title=f"$g_{{{i}{j}}}(r)$", xlim=(0.9, 4.2), ylim=(0, 3.6))
        lower.set(xlabel=r"$r/\sigma_1$")
        rows += closeness_checks(f"of the mixture, pair {i}{j}", bins, theory)
    for _, lower in columns[1:]:
        lower.sharey(columns[0][1])
    columns[0][1].autoscale(axis="y")
    columns[0][1].set(ylabel=style.RESIDUAL)
    columns[0][0].legend()
    style.save(figure, output)
    write_checks(
        checks,
        [
            *rows,
            *sum_rules(state, read_columns(gr), diameters, fractions),
            *isotherm_checks(state, read_columns(isotherm)),
            contact_check(
                "simulated contact value of the mixture",
                read_columns(simulation),
                z,
                result["z_error"],
                fractions,
            ),
        ],
    )
    latex.write_macros(
        tex,
        MixtureFraction=f"{state['packing_fraction']:g}",
        MixtureZ=latex.with_error(z, result["z_error"]),
        MixtureZVirial=latex.fixed(low, 3),
        MixtureZCompressibility=latex.fixed(high, 3),
        MixtureGap=latex.number(max(row.computed for row in rows[1:])),
    )


if __name__ == "__main__":
    run(main)
