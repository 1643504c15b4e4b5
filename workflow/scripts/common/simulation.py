"""Setting a simulated g(r) beside the theory."""

from collections.abc import Callable, Iterator, Sequence
from math import hypot

import numpy as np
from matplotlib.axes import Axes

from common import distance, style
from common.checks import STANDARD_ERRORS, Check, Source, bound
from common.species import PURE, by_pair, shares
from common.states import Simulation
from common.tables import Array, Columns, where

NEAR = 1.1  # times the distance of contact
# What we take "close to simulation" to mean, near contact and beyond: this share of the simulated
# rise of g above 1 at contact. Both are empirical, and do not depend on the curve under test.
CLOSE = {"near": 1 / 8, "away from": 1 / 25}
LONG_WAVES = 1.5  # empirical: a parabola through ln S up to this q misses S(0) by under 0.4%


def contact_distance(simulation: Columns) -> float:
    """Where the bins of one pair start."""
    r = simulation["r"]
    return float(r[0] - (r[1] - r[0]) / 2)


def contact_value(simulation: Columns) -> tuple[float, float]:
    """g(1+) and its error, from a parabola through the logarithm of the first eight bins."""
    r, g, error = (simulation[name][:8] for name in ("r", "g", "g_error"))
    contact = contact_distance(simulation)
    fit, covariance = np.polyfit(r - contact, np.log(g), 2, w=g / error, cov="unscaled")
    value = float(np.exp(fit[-1]))
    return value, value * float(np.sqrt(covariance[-1, -1]))


def contact_check(
    name: str, simulation: Columns, z: float, z_error: float, fractions: Sequence[float] = PURE
) -> Check:
    """Of hard discs: the mean contact value, as the virial theorem weights the pairs."""
    pairs = by_pair(simulation).values()
    areas = np.array([shares(pair, fractions)[0] * contact_distance(pair) ** 2 for pair in pairs])
    contacts, errors = np.transpose([contact_value(pair) for pair in pairs]) * areas / areas.sum()
    b2_density = np.pi / 2 * simulation["density"][0] * areas.sum()
    tolerance = STANDARD_ERRORS * hypot(*errors, z_error / b2_density)
    source, reason = (
        Source.simulation("the pressure of the same run"),
        f"{STANDARD_ERRORS} standard errors",
    )
    return Check(name, contacts.sum(), (z - 1) / b2_density, tolerance, source, reason)


def gaps_by_place(simulation: Columns, theory: Columns) -> dict[str, distance.Distance]:
    """The largest gap of one pair of hard species, near contact and away from it."""
    gaps, r = abs(distance.gap_in_g(simulation, theory)), simulation["r"]
    is_near = r < NEAR * contact_distance(simulation)
    worst = (np.argmax(np.where(bins, gaps, 0)) for bins in (is_near, ~is_near))
    found = (distance.Distance(gaps[n], simulation["g_error"][n], r[n]) for n in worst)
    return dict(zip(CLOSE, found, strict=True))


def closeness_checks(what: str, simulation: Columns, theory: Columns) -> Iterator[Check]:
    rise = contact_value(simulation)[0] - 1
    for place, gap in gaps_by_place(simulation, theory).items():
        yield bound(
            f"g gap {place} contact {what}",
            gap.size,
            CLOSE[place] * rise + STANDARD_ERRORS * gap.error,
            Source.simulation("yevick-mc"),
            f"{CLOSE[place]:.1%} of the simulated h(1+), plus {STANDARD_ERRORS} standard errors",
        )


def s0_check(name: str, structure: Columns, published: float, source: Source) -> Check:
    """The simulated S at q = 0, from a straight line in q^2 through ln S of the longest waves."""
    q, s, error = (where(structure, structure["q"] < LONG_WAVES)[n] for n in ("q", "s", "s_error"))
    fit, covariance = np.polyfit(q**2, np.log(s), 1, w=s / error, cov="unscaled")
    tolerance = STANDARD_ERRORS * np.sqrt(covariance[-1, -1]) * published
    reason = f"{STANDARD_ERRORS} standard errors"
    return Check(name, np.exp(fit[-1]), published, tolerance, source, reason)


def potential_from(thin: Columns) -> Callable[[Array], Array]:
    """u(r) from g at density 0. Where that has underflowed, no particle goes."""
    outside = where(thin, thin["g"] > 0)
    return lambda r: np.interp(r, outside["r"], -np.log(outside["g"]))


def energy_check(
    name: str,
    simulation: Simulation,
    energy: float,
    gr: Columns,
    *potentials: Callable[[Array], Array],
) -> Check:
    """The theory's energy, corrected by the gap in g, is the simulated one under any closure.

    There is one of `potentials` for each pair of species.
    """
    bins, result = simulation.g, simulation.summary
    parts = zip(potentials, by_pair(bins).values(), strict=True)
    across = np.concatenate([u(distance.rings(part)) for u, part in parts])
    pairs = np.pi * result["density"] * bins["r"] * (bins["r"][1] - bins["r"][0])
    pairs *= shares(bins, simulation.fractions)
    gaps = pairs * distance.gap_in_g(bins, gr)
    noise = hypot(result["energy_error"], *(pairs * bins["g_error"] * across.mean(axis=1)))
    binning = abs(gaps) @ np.ptp(across, axis=1) / 2
    outer = bins["r"] > 0.8 * bins["r"][-1]  # stands in for what lies beyond the bins
    beyond = abs(gaps[outer]) @ abs(across[outer]).mean(axis=1)
    finite_size = max(1, abs(energy)) / result["particles"]
    return Check(
        name,
        result["energy"],
        energy + gaps @ across.mean(axis=1),
        STANDARD_ERRORS * noise + binning + beyond + finite_size,
        Source.consistency("the theory's energy, plus the integral of u over the gap in g"),
        f"{STANDARD_ERRORS} standard errors, U/N, the change of u in a bin, and the range cut off",
    )


def draw(upper: Axes, lower: Axes, theory: Columns, simulation: Columns) -> None:
    upper.plot(theory["r"], theory["g"], **style.LINES[0], label="PY", zorder=3)
    style.draw_simulation(upper, simulation["r"], simulation["g"])
    gap = distance.gap_in_g(simulation, theory)
    style.draw_residual(lower, simulation["r"], gap, simulation["g_error"])
    lower.set(xlabel=r"$r/\sigma$")
