"""The structure of two-dimensional fluids: hard or soft, of one size or of many.

`solve` solves the Ornstein-Zernike equation with a closure, by default that of Percus and Yevick
for hard discs. It returns a `Fluid`, which gives the radial distribution function g(r), the
structure factor S(q) and the thermodynamics. `simulate` finds the same by Monte Carlo, and
`measure` from the positions of particles. `fit` fits the theory to a measured curve, and `invert`
finds the pair potential from one. The physics is in the C++ library, which this package wraps;
start reading at _solve.py and _fluid.py.

>>> fluid = yevick.solve(packing_fraction=0.7)
>>> fluid.structure_factor([0, 6.3]), fluid.pair_correlation(1.5), fluid.z_virial

Bad input raises ValueError, and a computation that fails raises ConvergenceError.
"""

import typing as _typing

# NumPy must load GCC's runtime before _core loads its own. Otherwise a _core that was built with
# libc++ on Linux mixes two unwinders, and the next C++ exception in Matplotlib crashes Python.
import numpy as _numpy  # noqa: F401

from yevick import _core
from yevick._core import ConvergenceError
from yevick._distribution import size_distribution
from yevick._fit import FitWarning, fit
from yevick._fitting.result import Fit
from yevick._fluid import Fluid
from yevick._inversion.result import Inversion
from yevick._invert import invert
from yevick._measure import Measurement, measure
from yevick._physics_warning import PhysicsWarning
from yevick._series import VirialCoefficients, virial_coefficients
from yevick._simulation import Simulation, simulate
from yevick._solve import solve

__version__ = _core.version
__all__ = [
    "ConvergenceError",
    "Fit",
    "FitWarning",
    "Fluid",
    "Inversion",
    "Measurement",
    "PhysicsWarning",
    "Simulation",
    "VirialCoefficients",
    "fit",
    "invert",
    "measure",
    "simulate",
    "size_distribution",
    "solve",
    "virial_coefficients",
]

# Pickles and tracebacks name a class by its __module__. Setting that to "yevick" keeps stored
# pickles valid when a private module is renamed. The annotations are strings, which keeps help()
# short, and typing looks their names up in __module__; so they are resolved before it changes.
for _class in (
    ConvergenceError,
    Fit,
    FitWarning,
    Fluid,
    Inversion,
    Measurement,
    PhysicsWarning,
    Simulation,
    VirialCoefficients,
):
    _class.__annotations__ = _typing.get_type_hints(_class)
    _class.__module__ = __name__
