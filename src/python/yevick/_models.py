"""Converts the user's potentials, closures and scatterers to the forms that the library takes."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from yevick import _core
from yevick._arguments import choice, real_array
from yevick._catalogue import OPTIONS

Potential = str | tuple[ArrayLike, ArrayLike] | Callable[[Any], ArrayLike]
Closure = str | Callable[[Any, Any], ArrayLike]
Scatterer = Literal["disc", "sphere", "point"] | Callable[[Any, float], ArrayLike]
Columns = str | Sequence[str | int]
PairPotentials = Mapping[tuple[int, int], Potential]
PairDiameters = Mapping[tuple[int, int], float]
Distribution = Literal["schulz", "log-normal", "gaussian"]


def for_library(name: str, model: Any) -> Any:
    """Wraps a user's function so that it returns a float. Anything else is returned as it is.

    The function is called with NumPy scalars, because they overflow to infinity where Python's
    floats raise an exception, as in 1 / r**12 at r = 0.
    """
    if not callable(model):
        return model

    def on_numbers(*arguments: float) -> float:
        with np.errstate(all="ignore"):
            value = model(*map(np.float64, arguments))
        if isinstance(value, float):
            return float(value)
        array = np.asarray(value)
        if array.size != 1 or array.dtype.kind not in "iuf":
            raise ValueError(f"the {name} must return one real number, not {value!r:.60}")
        return float(array.item())

    return on_numbers


def scatterer_for_library(scatterer: Scatterer) -> Any:
    """Returns a named shape, or wraps an amplitude function to exchange arrays as raw bytes."""
    if not callable(scatterer):
        return _core.Scatterer[choice("scatterer", scatterer, OPTIONS["scatterer"]["choices"])]

    def on_bytes(data: bytes, diameter: float) -> bytes:
        q = np.frombuffer(data).copy()
        with np.errstate(all="ignore"):
            values = real_array("the amplitude", scatterer(q, diameter))
        return (np.full_like(q, values) if values.ndim == 0 else values).tobytes()

    return on_bytes
