"""`simulate`, and the `Simulation` that it returns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from yevick import _core
from yevick._arguments import PICKLE_VERSION, Array, unpickled
from yevick._catalogue import checked
from yevick._models import Columns, Distribution, PairDiameters, PairPotentials, Potential
from yevick._physics_warning import warn_caller
from yevick._plot import Axes, Series, draw, species_pairs
from yevick._resolved import Resolved


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """The results of a Monte Carlo simulation, as returned by `simulate`.

    A Simulation is immutable and can be pickled. Its attributes are the columns of yevick-mc.

    Attributes:
        density: The number density, in particles per unit area.
        particles: The number of particles.
        z: The compressibility factor Z = P / (density kT).
        z_error: The standard error of `z`.
        energy: The excess energy per particle, in kT.
        energy_error: The standard error of `energy`.
        equilibration_sweeps: The number of sweeps that were run before sampling began.
        r: The distance of each bin of g(r). For a mixture the bins repeat for each pair of species.
        g: The radial distribution function in each bin.
        g_error: The standard error of `g`.
        i: The first species of the pair that each bin belongs to, counted from 1.
        j: The second species of that pair, with i <= j.
        q: The wavenumber of each bin of S(q). It is empty unless `structure=True` was given.
        s: The structure factor in each bin. A mixture adds two last axes, for the species.
        s_error: The standard error of `s`.
    """

    density: float
    particles: int
    z: float
    z_error: float
    energy: float
    energy_error: float
    equilibration_sweeps: int
    r: Array
    g: Array
    g_error: Array
    i: NDArray[np.int64]
    j: NDArray[np.int64]
    q: Array
    s: Array
    s_error: Array

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def plot(self, axes: Sequence[Axes] | None = None, **style: Any) -> tuple[Axes, Axes]:
        """Draws g(r) and S(q) side by side, as points with error bars.

        A mixture has a set of points for each pair of species, and a legend. The second panel stays
        empty unless the simulation was run with `structure=True`.

        Args:
            axes: Two Matplotlib axes, for g(r) and for S(q). By default a new figure is made.
            **style: Passed to Matplotlib, such as `label` and `color`.

        Returns:
            The two axes. Pass them on to overlay plots, as in `fluid.plot(simulation.plot())`.
        """
        species = int(self.j.max())
        s, s_error = (a.reshape(len(self.q), species, species) for a in (self.s, self.s_error))
        curves = {}
        for i, j in species_pairs(species):
            of_pair = (self.i == i + 1) & (self.j == j + 1)
            curves[i, j] = (
                Series(self.r[of_pair], self.g[of_pair], self.g_error[of_pair]),
                Series(self.q, s[:, i, j], s_error[:, i, j]),
            )
        return draw(axes, curves, style)

    def __repr__(self) -> str:
        return (
            f"Simulation(density={self.density:.12g}, particles={self.particles}, "
            f"z={self.z:.6g}, z_error={self.z_error:.2g}, "
            f"energy={self.energy:.6g}, energy_error={self.energy_error:.2g})"
        )

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": PICKLE_VERSION,
            **{name: np.asarray(value).tolist() for name, value in vars(self).items()},
        }

    def __setstate__(self, stored: dict[str, Any]) -> None:
        for name, value in unpickled(stored).items():
            vars(self)[name] = np.array(value) if isinstance(value, list) else value
        self.__post_init__()


def simulate(
    *,
    packing_fraction: float | None = None,
    density: float | None = None,
    diameter: ArrayLike = 1.0,
    fraction: ArrayLike | None = None,
    potential: Potential = "hard",
    energy_unit: str | None = None,
    temperature: float | None = None,
    length_unit: str | None = None,
    potential_section: str | None = None,
    potential_columns: Columns | None = None,
    pair_potential: PairPotentials | None = None,
    pair_diameter: PairDiameters | None = None,
    polydispersity: float = 0.0,
    distribution: Distribution = "schulz",
    particles: int = 1000,
    sweeps: int = 6400,
    seed: int = 1,
    replicas: int = 1,
    bin_width: float | None = None,
    r_max: float | None = None,
    structure: bool = False,
    q_bin_width: float | None = None,
    q_max: float | None = None,
) -> Simulation:
    """Simulates one state of a two-dimensional fluid by Monte Carlo.

    Additive hard discs are moved by event chains, one dense species with a smooth potential by
    hybrid Monte Carlo, and all others by Metropolis moves with swaps between species. A potential
    given as a function is tabulated first, so a slow function does no harm. In a polydisperse fluid
    every disc has its own diameter, and g(r) and S(q) are number averages.

    The keywords of the fluid are as in `solve`. A mixture may have up to ten species of additive
    hard discs, or up to four of any other kind.

    Args:
        particles: The number of particles, from 16 to 1,000,000.
        sweeps: The length of the run. A sweep is about 24 collisions or 4 trial moves per particle,
            or one short trajectory.
        seed: The seed of the random numbers. The same seed gives the same result.
        replicas: How many independent runs of that length to pool. They share all cores.
        bin_width: The width of the bins of g(r), a length. The default is 0.02 diameters.
        r_max: The largest distance in g(r). The default is 6 diameters.
        structure: Whether to measure the structure factor S(q) too.
        q_bin_width: The width of the bins of S(q), in 1/length. The default is 0.1 / diameter.
        q_max: The largest wavenumber in S(q). The default is 30 / diameter.

    Returns:
        The measured structure and thermodynamics, with their standard errors.

    Raises:
        ValueError: An argument is invalid or out of range.

    Warns:
        PhysicsWarning: The results may be unreliable; the message says why.
    """
    options = checked(locals())
    if not structure and (q_bin_width is not None or q_max is not None):
        raise ValueError("q_bin_width and q_max work only with structure=True; add that")
    resolved = Resolved(options)
    results = _core.simulate(resolved.model, options)
    warn_caller(results.pop("warnings"))
    r, g, g_error, i, j = map(np.array, zip(*results.pop("g"), strict=True))
    results |= _structure_factor_arrays(results.pop("s"), len(options["fraction"] or ()))
    return Simulation(**results, r=r, g=g, g_error=g_error, i=i + 1, j=j + 1)


def _structure_factor_arrays(
    rows: list[tuple[float, float, float, int, int]], species: int
) -> dict[str, Array]:
    """Turns the library's rows (q, S, error, i, j) into arrays, symmetric in the species."""
    if not rows or not species:
        q, s, s_error = (np.array([row[column] for row in rows]) for column in range(3))
        return {"q": q, "s": s, "s_error": s_error}
    q = np.unique([row[0] for row in rows])
    s, s_error = np.empty((2, len(q), species, species))
    for n, (_, mean, error, i, j) in enumerate(rows):
        s[n % len(q), [i, j], [j, i]] = mean
        s_error[n % len(q), [i, j], [j, i]] = error
    return {"q": q, "s": s, "s_error": s_error}
