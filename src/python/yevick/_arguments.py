"""Validates the user's arguments, and converts them to the types that the C++ library takes."""

import operator
from collections.abc import Sequence
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]

PICKLE_VERSION = 1


def real_array(name: str, values: ArrayLike) -> Array:
    array = np.asarray(values)
    # Without this check NumPy would silently drop imaginary parts, and parse strings as numbers.
    if array.dtype.kind in "iufO":
        try:
            return array.astype(np.float64, copy=False)
        except (TypeError, OverflowError):
            pass
    raise ValueError(f"{name} must be made of real numbers, not {values!r:.60}")


def real(name: str, value: ArrayLike) -> float:
    if isinstance(value, float):
        return float(value)
    array = real_array(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be one number; make a call for each")
    return float(array)


def real_list(name: str, values: ArrayLike) -> list[float]:
    if isinstance(values, float):
        return [float(values)]
    array = real_array(name, values)
    if array.ndim > 1:
        raise ValueError(f"{name} must be a number, or a flat list with one for each species")
    return [float(value) for value in array.flat]


def integer(name: str, value: SupportsIndex, bits: int = 31) -> int:
    """Converts to an int that fits a signed C++ integer with this many value bits."""
    try:
        number = operator.index(value)
    except TypeError:
        raise ValueError(f"{name} must be a whole number, not {value!r:.60}") from None
    if abs(number) >= 2**bits:
        raise ValueError(f"{name} {number} is beyond every limit; use a smaller one")
    return number


def choice(name: str, value: object, choices: Sequence[str]) -> str:
    """One of the choices, ignoring case, hyphens and underscores."""

    def plain(text: object) -> str:
        return str(text).lower().replace("-", "").replace("_", "")

    for each in choices:
        if value == each or plain(value) == plain(each):
            return each
    raise ValueError(f"{name} {value!r} is unknown; use one of {', '.join(choices)}")


def unpickled(stored: dict[str, Any], newest: int = PICKLE_VERSION) -> dict[str, Any]:
    """Checks the format version of a pickle, and returns its other fields."""
    if not 1 <= stored["version"] <= newest:
        raise ValueError(f"this pickle has format {stored['version']}; use a newer yevick")
    return {name: value for name, value in stored.items() if name != "version"}
