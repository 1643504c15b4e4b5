"""`solve`, which checks the types of its arguments and returns a `Fluid`."""

from __future__ import annotations

from numpy.typing import ArrayLike

from yevick._catalogue import checked
from yevick._fluid import Fluid
from yevick._models import Closure, Columns, Distribution, PairDiameters, PairPotentials, Potential
from yevick._physics_warning import warn_caller
from yevick._resolved import Resolved


def solve(
    *,
    packing_fraction: float | None = None,
    density: float | None = None,
    diameter: ArrayLike = 1.0,
    fraction: ArrayLike | None = None,
    dimension: int = 2,
    potential: Potential = "hard",
    energy_unit: str | None = None,
    temperature: float | None = None,
    length_unit: str | None = None,
    potential_section: str | None = None,
    potential_columns: Columns | None = None,
    pair_potential: PairPotentials | None = None,
    pair_diameter: PairDiameters | None = None,
    closure: Closure | None = None,
    tolerance: float | None = None,
    polydispersity: float = 0.0,
    distribution: Distribution = "schulz",
) -> Fluid:
    """Solves the Ornstein-Zernike equation for one state of a fluid.

    Args:
        packing_fraction: The fraction of space that the particles cover. Give this or `density`.
            Under Percus-Yevick it may be up to 0.9 for hard discs, and 0.8 for their mixtures.
        density: The number density, in particles per length**dimension.
        diameter: The diameter of the particles, in any unit of length. All other lengths are in the
            same unit. A list makes a mixture, of up to four species, or ten for hard discs
            under Percus-Yevick.
        fraction: The number fraction of each species of a mixture.
        dimension: The dimension of space, from 1 to 8. Mixtures need 2.
        potential: The pair potential u(r), by default with u in kT and r in diameters. Give a name
            with its parameters, such as "power:epsilon=5,n=3"; the manual's page on potentials
            lists the names. Or give a formula, such as "formula:A*exp(-r/l)/r,A=5,l=0.7", or
            "table:FILE", or a pair of arrays (r, u), or a function of one number, which returns
            infinity inside a hard core. A function must keep its values for as long as the result
            is used.
        energy_unit: The unit of u: "kT", "reduced", "K", "eV", "meV", "kJ/mol", "kcal/mol", "J",
            "erg" or "hartree". The default is that of a table's file, and otherwise "kT".
        temperature: In kelvin, or for the unit "reduced", kT in that unit. Every energy unit but
            "kT" needs it. Energies in the results are always in kT.
        length_unit: The unit of all lengths: "A", "nm", "um", "mm", "m" or "px". The default is the
            unit that a table's file names, if any. With a unit, the r of a formula, a table or a
            function is a length, and `diameter` does not scale it.
        potential_section: The section to use of a file with several tables.
        potential_columns: The file's columns of r and u, by name or by number from 1, as in "1,6".
        pair_potential: In a mixture, `potential` applies to each pair, with r in units of the mean
            of its two diameters. This replaces it for some pairs, as in {(0, 1): "hard"}. With a
            `length_unit`, only named potentials are scaled in that way.
        pair_diameter: This replaces that mean for some pairs, as in {(0, 1): 1.32}.
        closure: "py" (Percus-Yevick), "hnc" (hypernetted chain), "mhnc" (modified hypernetted
            chain), "rhnc" (reference hypernetted chain, which for hard discs is the real fluid),
            "ry" (Rogers-Young), "ms" (Martynov-Sarkisov), "verlet", or your own bridge function
            B(r, gamma), where gamma is the indirect correlation function. The default is "py" for
            additive hard particles, and otherwise "mhnc".
        tolerance: The numerical error to accept: absolute for values below 1, and relative above.
            A larger tolerance is faster.
        polydispersity: The standard deviation of the diameter divided by its mean, up to 0.3.
            `diameter` is then the mean.
        distribution: The distribution of the diameters: "schulz", "log-normal" or "gaussian".

    Returns:
        The solution, with its correlation functions and thermodynamics.

    Raises:
        ValueError: An argument is invalid or out of range.
        ConvergenceError: The solver found no solution within the tolerance.

    Warns:
        PhysicsWarning: The solution may not describe a real fluid, as above freezing.
    """
    fluid = Fluid._of(Resolved(checked(locals())))
    warn_caller(fluid._resolved.model.notes + fluid._solved.doubts)
    return fluid
