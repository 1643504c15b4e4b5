"""The closed form that is commonly used in place of the exact solution."""

from functools import cache
from math import pi, sqrt

import numpy as np
from scipy.integrate import trapezoid
from scipy.special import j0, j1

from common.states import gamma_transform
from common.tables import Array, Columns


def structure_factor(eta: float, q: Array) -> Array:
    """[eq:rosenfeld] Phys. Rev. A 42, 5978 (1990), for unit diameter and q above 0."""
    a1 = eta * (1 + eta) / (1 - eta) ** 3
    a2 = 2 * eta / (1 - eta) ** 2
    a3 = 1 / (1 - eta)
    xi = q / 2
    disc = j1(xi) / xi
    s: Array = 1 / (1 + 4 * eta * (a1 * disc**2 + a2 * j0(xi) * disc + a3 * j1(2 * xi) / xi))
    return s


def pair_correlation(sq: Columns, density: float, diameter: float) -> Columns:
    """g(r) from S(q), for any theory whose c ends at contact."""
    r = np.arange(diameter, 6.005, 0.005)
    weight = sq["q"] * gamma_transform(sq, density) / (2 * pi)
    return {"r": r, "g": 1 + trapezoid(weight * j0(r[:, None] * sq["q"]), sq["q"])}


@cache
def curves(eta: float, density: float) -> tuple[Columns, Columns]:
    """g(r) and S(q) of the discs that cover `eta` at this density."""
    q = np.maximum(0.05 * np.arange(4001), 1e-5)  # the formula is 0 / 0 at q = 0
    diameter = sqrt(4 * eta / (pi * density))
    sq = {"q": q, "s": structure_factor(eta, q * diameter)}
    return pair_correlation(sq, density, diameter), sq
