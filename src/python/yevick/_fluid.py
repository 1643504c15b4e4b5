"""`Fluid`, the result of `solve`: a view of the library's solution, and its pickled form."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from yevick import _core
from yevick._arguments import Array, real, real_array, unpickled
from yevick._catalogue import checked
from yevick._models import Scatterer, scatterer_for_library
from yevick._physics_warning import warn_caller
from yevick._plot import Axes, Series, draw, species_pairs, theory_grids
from yevick._resolved import DEFAULTS, Resolved

PICKLE_VERSION = 3
# The options that its repr always shows.
_ALWAYS_SHOWN = ("density", "packing_fraction", "diameter", "fraction", "dimension")


class UndefinedAttributeError(ValueError, AttributeError):
    """The fluid has no such quantity. As an AttributeError, this makes `hasattr` false."""


class UnconvergedAttributeError(_core.ConvergenceError, AttributeError):
    """The quantity cannot be computed. As an AttributeError, this makes `hasattr` false."""


class Fluid:
    """The structure and thermodynamics of one state, as returned by `solve`.

    A Fluid is immutable, can be pickled, and is safe to share between threads. Lengths are in the
    unit of `diameter`, which `length_unit` names if it is known, and wavenumbers in its inverse.
    Energies are in kT, whatever the `energy_unit` of the potential. For a polydisperse fluid, the
    functions of r and q are number averages over all pairs of particles.

    g(r), c(r) and the integrals over the density call your own potential or bridge function again.
    If that has changed since, as a lambda does with its loop's variable, they raise ValueError.
    """

    __slots__ = ("_resolved", "_solved", "_state")
    _resolved: Resolved
    _solved: _core.Fluid
    _state: dict[str, Any]

    def __init__(self) -> None:
        raise TypeError("use yevick.solve to make a Fluid")

    @classmethod
    def _of(cls, resolved: Resolved) -> Fluid:
        """Solves without warning."""
        fluid = cls.__new__(cls)
        fluid._solve(resolved)
        return fluid

    def _solve(self, resolved: Resolved) -> None:
        self._resolved, self._state = resolved, resolved.state
        self._solved = _core.Solver(resolved.model).solve()

    def _shaped(self, values: Array, x: Array) -> Array:
        """Gives the library's flat values the shape of x, with species axes for a mixture."""
        if self._state["fraction"]:
            return values.reshape(*x.shape, self._solved.species, self._solved.species)
        return values.reshape(x.shape)[()]

    def _optional(self, name: str) -> Any:
        """Reads a quantity that some fluids lack, and keeps the library's message if so."""
        try:
            return getattr(self._solved, name)
        except ValueError as error:
            raise UndefinedAttributeError(*error.args) from error
        except _core.ConvergenceError as error:
            raise UnconvergedAttributeError(*error.args) from None

    def structure_factor(self, q: ArrayLike) -> Array:
        """The static structure factor S(q).

        For a mixture these are the partial structure factors of Ashcroft and Langreth, which tend
        to the identity matrix at large q.

        Args:
            q: Wavenumbers, in 1/length: a number or an array of any shape.

        Returns:
            Values in the shape of `q`. A mixture adds two last axes, for the species.
        """
        x = real_array("q", q)
        return self._shaped(self._solved.structure_factor(x.ravel()), x)

    def pair_correlation(self, r: ArrayLike) -> Array:
        """The radial distribution function g(r), also called the pair correlation function.

        At contact it is the limit from outside the core. Negative values give a PhysicsWarning.

        Args:
            r: Distances between centres: a number or an array of any shape.

        Returns:
            Values in the shape of `r`. A mixture adds two last axes, for the species.
        """
        g = self._pair_correlation(real_array("r", r))
        warn_caller(_core.negative_g_warning(g.ravel()))
        return g

    def _pair_correlation(self, r: Array) -> Array:
        return self._shaped(self._solved.pair_correlation(r.ravel()), r)

    def direct_correlation(self, r: ArrayLike) -> Array:
        """The direct correlation function c(r).

        At contact it is the limit from outside the core, which is 0 for hard particles under the
        Percus-Yevick closure.

        Args:
            r: Distances between centres: a number or an array of any shape.

        Returns:
            Values in the shape of `r`. A mixture adds two last axes, for the species.
        """
        x = real_array("r", r)
        return self._shaped(self._solved.direct_correlation(x.ravel()), x)

    def direct_correlation_transform(self, q: ArrayLike) -> Array:
        """The Fourier transform of the direct correlation function, in length**dimension.

        Args:
            q: Wavenumbers, in 1/length: a number or an array of any shape.

        Returns:
            Values in the shape of `q`. A mixture adds two last axes, for the species.
        """
        x = real_array("q", q)
        return self._shaped(self._solved.direct_correlation_transform(x.ravel()), x)

    def measured_structure_factor(
        self,
        q: ArrayLike,
        scatterer: Scatterer = "disc",
        *,
        scatterer_size: float = 1,
        qz: float = 0,
    ) -> Array:
        """The structure factor that a scattering experiment measures.

        It is the scattered intensity divided by that of the same particles without correlations.
        For particles of one size it equals S(q).

        Args:
            q: Wavenumbers, in 1/length: a number or an array of any shape.
            scatterer: "disc" or "sphere" for uniform particles of their own diameters, "point" for
                particles that all scatter alike, or a function that returns the scattering
                amplitude for an array of q and one diameter.
            scatterer_size: The diameter that scatters, over that of the particle.
            qz: The part of the wave vector across the plane, which enters only the amplitude.

        Returns:
            Values in the shape of `q`, without axes for the species.
        """
        return _scattered(self._solved.measured_structure_factor, q, scatterer, scatterer_size, qz)

    def form_factor(
        self,
        q: ArrayLike,
        scatterer: Scatterer = "disc",
        *,
        scatterer_size: float = 1,
        qz: float = 0,
    ) -> Array:
        """The form factor: the mean squared scattering amplitude, normalised to 1 at q = qz = 0.

        The arguments and the result are as in `measured_structure_factor`.
        """
        return _scattered(self._solved.form_factor, q, scatterer, scatterer_size, qz)

    def intensity(
        self,
        q: ArrayLike,
        scatterer: Scatterer = "disc",
        *,
        scatterer_size: float = 1,
        qz: float = 0,
    ) -> Array:
        """The scattered intensity: the form factor times the measured structure factor.

        The arguments and the result are as in `measured_structure_factor`.
        """
        return _scattered(self._solved.intensity, q, scatterer, scatterer_size, qz)

    def plot(self, axes: Sequence[Axes] | None = None, **style: Any) -> tuple[Axes, Axes]:
        """Draws g(r) and S(q) side by side, as lines.

        A mixture has a line for each pair of species, and a legend.

        Args:
            axes: Two Matplotlib axes, for g(r) and for S(q). By default a new figure is made.
            **style: Passed to Matplotlib, such as `label` and `color`.

        Returns:
            The two axes. Pass them on to overlay plots, as in `fluid.plot(simulation.plot())`.
        """
        r, q = theory_grids(self._solved, self._resolved)
        g, s = self._solved.pair_correlation(r), self._solved.structure_factor(q)
        warn_caller(_core.negative_g_warning(g))
        species = self._solved.species
        g, s = g.reshape(-1, species, species), s.reshape(-1, species, species)
        curves = {
            (i, j): (Series(r, g[:, i, j]), Series(q, s[:, i, j]))
            for i, j in species_pairs(species)
        }
        return draw(axes, curves, style, self.length_unit)

    @property
    def density(self) -> float:
        """The number density, in particles per length**dimension."""
        return self._solved.density

    @property
    def packing_fraction(self) -> float:
        """The fraction of space that the particles cover."""
        return self._solved.packing_fraction

    @property
    def diameter(self) -> float | Array:
        """The diameter, its mean if polydisperse, or an array with one for each species."""
        values = self._state["diameter"]
        return np.array(values) if self._state["fraction"] else float(values[0])

    @property
    def fraction(self) -> Array | None:
        """The number fraction of each species, or None if `fraction` was not given."""
        return np.array(self._state["fraction"]) if self._state["fraction"] else None

    @property
    def polydispersity(self) -> float:
        """The standard deviation of a continuous distribution of diameters, divided by its mean."""
        return float(self._state["polydispersity"])

    @property
    def dimension(self) -> int:
        """The dimension of space."""
        return int(self._state["dimension"])

    @property
    def length_unit(self) -> str | None:
        """The unit of all lengths, as given or as a table's file names it, or else None."""
        return cast("str | None", self._state["length_unit"])

    @property
    def energy_unit(self) -> str:
        """The unit of the potential, as given or as its file names it. Results are in kT."""
        return str(self._state["energy_unit"] or "kT")

    @property
    def temperature(self) -> float | None:
        """In kelvin, or for the energy unit "reduced", kT in that unit. None for the unit "kT"."""
        return cast("float | None", self._state["temperature"])

    @property
    def z_virial(self) -> float:
        """The compressibility factor Z = P / (density kT), by the virial route."""
        return self._solved.z_virial

    @property
    def z_compressibility(self) -> float:
        """The compressibility factor Z = P / (density kT), by the compressibility route.

        It is an integral over the density, which is computed on first use. If a lower density has
        no solution, as for a liquid beyond the spinodal, the attribute is missing: `hasattr` is
        false, and reading it raises ConvergenceError.
        """
        return float(self._optional("z_compressibility"))

    @property
    def f_virial(self) -> float:
        """The excess free energy per particle, in kT, by the virial route.

        It is an integral over the density, which is computed on first use. If a lower density has
        no solution, as for a liquid, the path goes around it at a higher temperature.
        """
        return float(self._optional("f_virial"))

    @property
    def pressure(self) -> float:
        """The pressure over kT by the virial route, in the unit of the density."""
        return self._solved.pressure

    @property
    def chemical_potential(self) -> float:
        """The excess chemical potential in kT, from `f_virial`; the mean over a mixture."""
        return float(self._optional("chemical_potential"))

    @property
    def f_compressibility(self) -> float:
        """The excess free energy per particle, in kT, by the compressibility route.

        It is an integral over the density, which is computed on first use. If a lower density has
        no solution, as for a liquid beyond the spinodal, the attribute is missing: `hasattr` is
        false, and reading it raises ConvergenceError.
        """
        return float(self._optional("f_compressibility"))

    @property
    def contact(self) -> float:
        """The contact value: g(r) just outside the hard core.

        For a mixture it is the average over pairs that enters the virial pressure.

        For a potential without a hard core the attribute is missing: `hasattr` is false, and
        reading it raises ValueError.
        """
        return float(self._optional("contact"))

    @property
    def contact_values(self) -> Array:
        """The contact value of each pair of species, as a matrix.

        For a potential without a hard core the attribute is missing: `hasattr` is false, and
        reading it raises ValueError.
        """
        return np.reshape(self._optional("contact_values"), (self._solved.species, -1))

    @property
    def s0(self) -> float:
        """The reduced isothermal compressibility kT / (dP / d density); S(0) for one species."""
        return self._solved.s0

    @property
    def energy(self) -> float:
        """The excess energy per particle, in kT."""
        return self._solved.energy

    @property
    def closure_parameter(self) -> float:
        """The parameter that the closure adjusts, or 0 if it has none.

        It is alpha for Rogers-Young ("ry"), and the packing fraction of the hard-disc reference
        for the modified and the reference hypernetted chain ("mhnc", "rhnc").
        """
        return self._solved.closure_parameter

    @property
    def error(self) -> float:
        """The estimated numerical error of g, c, S and the thermodynamic quantities.

        It is absolute for values below 1, and relative above. It does not include the error of the
        closure, which is the difference from the real fluid.
        """
        return self._solved.error

    def __repr__(self) -> str:
        state = self._state
        mixture = f", fraction={state['fraction']}" if state["fraction"] else ""
        given = [n for n in state if n not in _ALWAYS_SHOWN and state[n] != DEFAULTS[n]]
        options = "".join(f", {name}={_shortened(state[name])}" for name in given)
        return (
            f"Fluid(packing_fraction={self.packing_fraction:.12g}, density={self.density:.12g}, "
            f"diameter={state['diameter'] if mixture else self.diameter}{mixture}, "
            f"dimension={self.dimension}{options})"
        )

    def __getstate__(self) -> dict[str, Any]:
        self.pair_correlation([])  # which refuses a function that has changed
        return {"version": PICKLE_VERSION, **self._state}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        # An older pickle lacks some options, which then have their defaults.
        self._solve(Resolved(checked(unpickled(stored, PICKLE_VERSION))))


def _shortened(value: Any) -> str:
    """A text in full, since it may be a formula, and only the start of a table."""
    return repr(value) if isinstance(value, str) else f"{value!r:.60}"


def _scattered(
    function: Callable[[Array, Any, float, float], Array],
    q: ArrayLike,
    scatterer: Scatterer,
    size: float,
    qz: float,
) -> Array:
    x = real_array("q", q)
    geometry = real("scatterer_size", size), real("qz", qz)
    return function(x.ravel(), scatterer_for_library(scatterer), *geometry).reshape(x.shape)[()]
