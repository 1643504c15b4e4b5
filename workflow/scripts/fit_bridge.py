"""Fits the table of real hard discs, which the closure rhnc uses, to the project's own simulations.

Each function of r and eta is a sum of cubic B-splines in the root of r, times powers of eta.
src/yevick/closures/real_discs.cpp evaluates them. paper/sections/real-fluid.tex has the equations.
"""

import json
import math
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

import numpy as np
from scipy.interpolate import BSpline
from scipy.linalg import block_diag

import yevick
from common import distance
from common.cli import run
from common.states import Simulation, read_simulation
from common.tables import Array

# The constants of this file are empirical.
DENSEST = 0.685
STEP, SPLINES = 0.035, 76  # in the root of r, so the last spline ends near r = 7
CUSP_WIDTH = 0.2
POWERS = np.array([2, 3, 5, 8, 13, 22, 40, 70])  # of eta / DENSEST
# Each round of Gauss and Newton's method takes the states up to one of these, and starts the next.
ROUNDS = (0.6, 0.64, 0.66, 0.675, DENSEST, DENSEST, DENSEST)

# The prior of the tail of c, which g alone would leave nearly free to drift: its size at contact,
# the length over which it decays for each power, and that over which it is smooth.
PRIOR_SIZE, PRIOR_SMOOTHNESS = 0.3, 0.15
PRIOR_DECAYS = np.array([0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.9])

# The least errors of the data: that of g, and the relative ones of S, of the contact value and of
# S(0).
G_ERROR, S_ERROR, CONTACT_ERROR, S0_ERROR = 5e-4, 2e-3, 1e-4, 1e-3
SOFTENING = 0.66  # beyond this eta those last two grow steeply, as the pressure levels off
EOS_POWERS = np.array([3, 4, 6, 9, 16])  # of eta / (1 - eta), beyond the exact B2 and B3
ETAS = np.r_[np.linspace(0.03, 0.63, 21), np.linspace(0.64, DENSEST, 9)]
R = np.r_[0:7.5:0.005] + 0.0025
CHEBYSHEV_NODES = 48  # in eta, at which the bridge function is found
CONTACT = 1 + 1e-9

SPLINE = BSpline.basis_element([-2, -1, 0, 1, 2], extrapolate=False)


def splines(r: Array) -> Array:
    """A row for each r. Spline n is centred where the root of r is n - 1 steps.

    The last column is no spline, but the cusp where two discs just touch a third.
    """
    smooth = np.nan_to_num(SPLINE(np.sqrt(r)[..., None] / STEP + 1 - np.arange(SPLINES)))
    gap = np.maximum(2 - r, 0)[..., None] / CUSP_WIDTH
    return np.concatenate([smooth, gap**1.5 * np.exp(-(gap**2))], axis=-1)


def powers(eta: float | Array) -> Array:
    return np.asarray((np.asarray(eta)[..., None] / DENSEST) ** POWERS)


def solved(tail: Array, eta: float) -> yevick.Fluid:
    """With c = `tail` outside the core."""
    at = cache(lambda r: float(splines(np.array(r)) @ tail @ powers(eta)))

    def bridge(r: float, gamma: float) -> float:
        return math.log(max(1 + gamma + at(r), 1e-300)) - gamma

    return yevick.solve(packing_fraction=eta, closure=bridge, tolerance=1e-4)


def equation_of_state(runs: dict[float, Simulation]) -> Callable[[Array], Array]:
    """Z as a smooth function of eta, through the simulated values."""

    def known(x: Array) -> Array:
        return 1 + 2 * x + (4 * (4 / 3 - math.sqrt(3) / math.pi) - 2) * x**2

    x = np.array([eta / (1 - eta) for eta in runs])
    z, error = np.transpose([(run.summary["z"], run.summary["z_error"]) for run in runs.values()])
    terms = x[:, None] ** EOS_POWERS / error[:, None]
    fit = np.linalg.lstsq(terms, (z - known(x)) / error, rcond=None)[0]
    return lambda eta: known(eta / (1 - eta)) + (eta / (1 - eta))[:, None] ** EOS_POWERS @ fit


def linearised(tail: Array, eta: float, r: Array, q: Array) -> tuple[Array, Array]:
    """g and then S, each averaged over the rows of r and q, and their slopes in the
    coefficients."""
    fluid = solved(tail, eta)

    def means(values: Array) -> Array:
        g, s = values[: r.size].reshape(r.shape), values[r.size :].reshape(q.shape)
        return np.concatenate([np.average(g, axis=1, weights=r), s.mean(axis=1)])

    # A change of the tail acts as a change of the potential by minus itself, over g.
    outside, points = np.r_[CONTACT, R[R > 1]], (r.ravel().astype(float), q.ravel().astype(float))
    changes = -splines(outside) / fluid.pair_correlation(outside)[:, None]
    slopes = [means(fluid._solved.response(outside, u.copy(), *points)) for u in changes.T]
    values = np.r_[fluid.pair_correlation(points[0]), fluid.structure_factor(points[1])]
    return means(values), np.kron(np.transpose(slopes), powers(eta))


def data_of(runs: dict[float, Simulation]) -> Iterator[tuple[float, Array, Array, Array, Array]]:
    """Each eta, with its r and q, and the values and errors there."""
    for eta, simulation in runs.items():
        g, s = simulation.g, simulation.s
        q = s["q"][:, None] + distance.Q_BIN * distance.ACROSS_BIN[2::5]
        errors = np.hypot(g["g_error"], G_ERROR), np.hypot(s["s_error"], S_ERROR * s["s"])
        yield eta, distance.rings(g)[:, 2::5], abs(q), np.r_[g["g"], s["s"]], np.concatenate(errors)
    z, step = equation_of_state(runs), 1e-5
    slopes = ((ETAS + step) * z(ETAS + step) - (ETAS - step) * z(ETAS - step)) / (2 * step)
    for eta, contact, s0 in zip(ETAS, (z(ETAS) - 1) / (2 * ETAS), 1 / slopes, strict=True):
        values = np.array([contact, s0])
        errors = values * [CONTACT_ERROR, S0_ERROR] * (1 + (eta / SOFTENING) ** 40)
        yield eta, np.array([[CONTACT]]), np.zeros((1, 1)), values, errors


def prior_root() -> Array:
    """The coefficients, by rows, are this times independent standard normal numbers."""
    r = (STEP * (np.arange(SPLINES) - 1)) ** 2
    correlation = np.exp(-(((r[:, None] - r) / PRIOR_SMOOTHNESS) ** 2) / 2) + 1e-3 * np.eye(SPLINES)
    r, correlation = np.r_[r, 2], block_diag(correlation, 1)  # for the cusp
    is_used = splines(R[R > 1]).any(axis=0)
    sizes = PRIOR_SIZE * np.exp(-(r - 1) / PRIOR_DECAYS[:, None]) * is_used
    by_power = block_diag(*(size[:, None] * np.linalg.cholesky(correlation) for size in sizes))
    return np.asarray(by_power[np.arange(len(by_power)).reshape(len(POWERS), -1).T.ravel()])


def fitted_tail(runs: dict[float, Simulation]) -> Array:
    """[eq:tail-fit] By least squares through the solver, for all densities at once."""
    tail, root, data = np.zeros((SPLINES + 1, len(POWERS))), prior_root(), list(data_of(runs))
    for densest in ROUNDS:
        rows, gaps = [], []
        for eta, r, q, values, errors in (state for state in data if state[0] <= densest):
            found, slopes = linearised(tail, eta, r, q)
            rows.append(slopes / errors[:, None])
            gaps.append((values - found) / errors)
        slopes, gap = np.concatenate(rows), np.concatenate(gaps)
        print(f"chi-squared per point: {np.mean(gap**2):.3g}", flush=True)
        design = np.r_[slopes @ root, np.eye(len(root))]
        wanted = np.r_[gap + slopes @ tail.ravel(), np.zeros(len(root))]
        tail = (root @ np.linalg.lstsq(design, wanted, rcond=None)[0]).reshape(tail.shape)
    return tail


def bridge_of(fluid: yevick.Fluid, z: Callable[[Array], Array]) -> Array:
    """[eq:real-bridge] At R. Inside the core, ln y is a quartic."""
    g, near = fluid.pair_correlation(R), np.linspace(CONTACT, 1.2, 40)
    at_contact = np.polynomial.Polynomial.fit(near, np.log(fluid.pair_correlation(near)), 3)
    terms = [np.polynomial.Polynomial.basis(n) for n in range(5)]
    conditions = [(0, 0), (0, 1), (1, 0), (1, 1), (1, 2)]  # the place, and the derivative
    nodes, weights = np.polynomial.legendre.leggauss(40)
    free_energy = weights @ ((z(fluid.packing_fraction * (nodes + 1) / 2) - 1) / (nodes + 1))
    values = [free_energy + fluid.z_virial - 1, -2 * fluid.density * fluid.contact]
    values += [at_contact.deriv(n)(1) for n in range(3)]
    matrix = np.array([[term.deriv(n)(r) for term in terms] for r, n in conditions], float)
    quartic = np.linalg.solve(matrix, np.array(values, float))
    log_y = np.where(R < 1, np.polyval(quartic[::-1], R), np.log(np.maximum(g, 1e-300)))
    return np.asarray(log_y - (g - 1 - fluid.direct_correlation(R)))


def lado_integral(bridge: Array, fluid: yevick.Fluid) -> float:
    """Of g times the slope of the bridge function in eta, at a fixed density."""
    eta, step = fluid.packing_fraction, 1e-5
    up, down = (splines(R / np.sqrt(x)) @ bridge @ powers(eta * x) for x in (1 + step, 1 - step))
    slope = (up - down) / (2 * step * eta)
    return float(2 * np.pi * (R[1] - R[0]) * np.sum(R * fluid.pair_correlation(R) * slope))


def main(folder: Path, states: list[str], flags: str, output: Path) -> None:
    runs = {float(eta): read_simulation(folder / eta) for eta in states}
    tail, z = fitted_tail(runs), equation_of_state(runs)
    nodes = np.polynomial.chebyshev.chebpts1(CHEBYSHEV_NODES)
    etas = DENSEST * (nodes + 1) / 2
    fluids = [solved(tail, eta) for eta in etas]
    # Divided so that a dilute fluid keeps its digits.
    in_eta, curves = powers(etas) / etas[:, None], np.array([bridge_of(f, z) for f in fluids])
    by_power = np.linalg.lstsq(in_eta, curves / etas[:, None], rcond=None)[0]
    bridge = np.linalg.lstsq(splines(R), by_power.T, rcond=None)[0]
    integrals = np.array([lado_integral(bridge, fluid) for fluid in fluids])
    lado = np.polynomial.chebyshev.chebfit(nodes, integrals / etas, CHEBYSHEV_NODES - 1)

    def rounded(values: Array) -> list[float]:
        return [float(f"{value:.9g}") for value in values.round(9)]

    table = {
        "source": f"./reproduce bridge, from {flags} at the packing fractions {' '.join(states)}",
        "version": 1,
        "densest": DENSEST,
        "step": STEP,
        "cusp_width": CUSP_WIDTH,
        "powers": POWERS.tolist(),
        "lado": rounded(lado),
        "tail": [*map(rounded, tail)],
        "bridge": [*map(rounded, bridge)],
    }
    lines = (
        f'"{key}": {json.dumps(value)}'.replace("], [", "],\n[") for key, value in table.items()
    )
    output.write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    run(main)
