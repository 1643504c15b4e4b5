"""The simulation and the closures against the exact solution for the potential -2 ln r."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.integrate import simpson

from common import distance, style
from common import tex as latex
from common.charges import Charges
from common.checks import (
    METHOD_MARGIN,
    STANDARD_ERRORS,
    Check,
    Source,
    bound,
    identity,
    measured,
    write_checks,
)
from common.cli import run
from common.states import (
    Simulation,
    SolvedState,
    read_simulation,
    read_theory,
    theory_checks,
    within_tolerance,
)
from common.tables import Array

CHARGES = Charges(is_logarithm=True, epsilon=2)
JANCOVICI = Source.exact("Jancovici's solution (1981)")
# Each closure's measured error: the largest in g, the largest in S, and that of the energy.
USUAL_ERRORS = {"mhnc": (0.0119, 0.0101, 0.0057), "hnc": (0.0164, 0.0153, 0.0105)}
# Of the gaps in standard errors. It is 1 within about 0.1, since a curve has 50 bins or more.
MAX_ROOT_MEAN_SQUARE = 1.5


@dataclass(frozen=True)
class Exact:
    """[eq:exact-plasma]"""

    density: float

    def g(self, r: Array) -> Array:
        return np.asarray(1 - np.exp(-np.pi * self.density * r**2))

    def s(self, q: Array) -> Array:
        return np.asarray(1 - np.exp(-(q**2) / (4 * np.pi * self.density)))

    def energy(self) -> float:
        return -float(np.euler_gamma + np.log(np.pi * self.density)) / 2


def simulated_gaps(simulation: Simulation, exact: Exact) -> tuple[Array, Array]:
    """Simulated minus exact, in g and in S. The q of a bin is already the mean over its vectors."""
    r = distance.rings(simulation.g)
    in_g = simulation.g["g"] - np.average(exact.g(r), axis=1, weights=r)
    return in_g, simulation.s["s"] - exact.s(simulation.s["q"])


def closure_gaps(theory: SolvedState, exact: Exact) -> tuple[Array, Array]:
    return theory.gr["g"] - exact.g(theory.gr["r"]), theory.sq["s"] - exact.s(theory.sq["q"])


def closure_errors(theory: SolvedState, exact: Exact) -> list[float]:
    """In the order of USUAL_ERRORS."""
    gaps = (*closure_gaps(theory, exact), theory.state["energy"] - exact.energy())
    return [float(np.max(np.abs(gap))) for gap in gaps]


def energy_in_bulk(simulation: Simulation) -> float:
    """The mode q = 0 is missing from the box, and with it kT / 2 of the total energy."""
    return simulation.summary["energy"] + 1 / (2 * simulation.summary["particles"])


def simulation_checks(simulation: Simulation, exact: Exact) -> Iterator[Check]:
    errors = simulation.g["g_error"], simulation.s["s_error"]
    for curve, gap, error in zip("gS", simulated_gaps(simulation, exact), errors, strict=True):
        size = float(np.sqrt(np.mean((gap / error) ** 2)))
        reason = "the root mean square of the gaps in standard errors, which is 1 within about 0.1"
        yield bound(f"simulated {curve} of charges", size, MAX_ROOT_MEAN_SQUARE, JANCOVICI, reason)
    summary = simulation.summary
    yield Check(
        "simulated energy of charges",
        energy_in_bulk(simulation),
        exact.energy(),
        STANDARD_ERRORS * summary["energy_error"],
        JANCOVICI,
        f"{STANDARD_ERRORS} standard errors",
    )


def energy_from_g(theory: SolvedState) -> float:
    """The background turns g into g - 1. The integrand vanishes at r = 0, where u is infinite."""
    r, h = theory.gr["r"], theory.gr["g"] - 1
    integrand = np.insert(r[1:] * h[1:] * CHARGES.potential(r[1:]), 0, 0)
    return float(np.pi * theory.state["density"] * simpson(integrand, x=r))


def closure_checks(closure: str, theory: SolvedState, exact: Exact) -> Iterator[Check]:
    errors = zip(("g", "S", "energy"), closure_errors(theory, exact), strict=True)
    for (what, error), usual in zip(errors, USUAL_ERRORS[closure], strict=True):
        yield measured(
            f"{what} of charges by {closure}", error, usual, JANCOVICI.text, METHOD_MARGIN
        )
    gap = abs(theory.state["energy"] - energy_from_g(theory))
    yield within_tolerance(f"energy against g of charges by {closure}", gap, "the integral of u h")


def draw(
    simulation: Simulation, theories: dict[str, SolvedState], exact: Exact, output: list[Path]
) -> None:
    figure, ((g, g_gap), (s, s_gap)) = style.panels_with_residuals(2)
    rings, waves = simulation.g, simulation.s
    r, q = np.linspace(0, rings["r"][-1], 200), np.linspace(0, waves["q"][-1], 200)
    g.plot(r, exact.g(r), **style.LINES[3], label="exact", zorder=4)
    s.plot(q, exact.s(q), **style.LINES[3], zorder=4)
    style.draw_simulation(g, rings["r"], rings["g"])
    style.draw_simulation(s, waves["q"], waves["s"])
    in_g, in_s = simulated_gaps(simulation, exact)
    style.draw_residual(g_gap, rings["r"], in_g, rings["g_error"])
    style.draw_residual(s_gap, waves["q"], in_s, waves["s_error"])
    for (closure, theory), look in zip(theories.items(), style.LINES, strict=False):
        g.plot(theory.gr["r"], theory.gr["g"], **look, label=style.label(closure))
        s.plot(theory.sq["q"], theory.sq["s"], **look)
        in_g, in_s = closure_gaps(theory, exact)
        g_gap.plot(theory.gr["r"], in_g, **look)
        s_gap.plot(theory.sq["q"], in_s, **look)
    g.legend()
    g.set(ylabel="$g(r)$", xlim=(0, r[-1]))
    s.set(ylabel="$S(q)$", xlim=(0, q[-1]))
    g_gap.set(xlabel=r"$r/\sigma$", ylabel=r"$g - g_\mathrm{exact}$")
    s_gap.set(xlabel=r"$q\sigma$", ylabel=r"$S - S_\mathrm{exact}$")
    style.save(figure, output)


def main(folder: Path, closures: list[str], output: list[Path], checks: Path, tex: Path) -> None:
    simulation = read_simulation(folder)
    summary = simulation.summary
    theories = {closure: read_theory(folder / closure) for closure in closures}
    exact = Exact(summary["density"])
    found = [*simulation_checks(simulation, exact)]
    found += theory_checks("charges", list(theories.values()), is_hard=False, series={})
    for closure, theory in theories.items():
        found += closure_checks(closure, theory, exact)
    pressures = [summary["z"], *(theory.state["z_virial"] for theory in theories.values())]
    gap = max(abs(z - CHARGES.z(exact.energy())) for z in pressures)
    write_checks(checks, [*found, identity("Z of charges", gap, "scaling")])
    draw(simulation, theories, exact, output)

    errors = {closure: closure_errors(theory, exact) for closure, theory in theories.items()}
    latex.write_macros(
        tex,
        ChargeParticles=round(summary["particles"]),
        ChargeExactEnergy=latex.fixed(exact.energy(), 4),
        ChargeSimulatedEnergy=latex.with_error(energy_in_bulk(simulation), summary["energy_error"]),
        ChargeRows=latex.rows(
            [
                style.label(closure),
                *map(latex.number, errors[closure][:2]),
                latex.fixed(theory.state["energy"], 4),
            ]
            for closure, theory in theories.items()
        ),
        ChargeDefaultG=latex.number(errors["mhnc"][0]),
        ChargeDefaultS=latex.number(errors["mhnc"][1]),
    )


if __name__ == "__main__":
    run(main)
