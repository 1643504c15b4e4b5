"""The library's catalogue of options, and the check of arguments against it."""

import json
import math
import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from yevick import _core
from yevick._arguments import choice, integer, real, real_array, real_list

CATALOGUE = json.loads(_core.catalogue)
OPTIONS: dict[str, dict[str, Any]] = CATALOGUE["options"]
LIMITS: dict[str, float] = CATALOGUE["limits"]
_MAX_PERCENT = 50


def option(name: str, value: object = "") -> str:
    """An option for a message: as a flag for the user of a tool, and otherwise as a keyword."""
    return _core.option(name, _text(name, str(value)))


def for_files(text: str) -> str:
    """Advice on reading a file, which only the tools do."""
    return text if option("columns").startswith("--") else ""


def checked(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Those arguments that are options, in the types that the library takes."""
    return {name: _checked(name, value) for name, value in arguments.items() if name in OPTIONS}


def _checked(name: str, value: Any) -> Any:
    entry = OPTIONS[name]
    if value is None and entry["type"] not in ("potential", "integer", "switch"):
        return None
    value = _CONVERSIONS[entry["type"]](name, value)
    if "choices" in entry and isinstance(value, list):
        return [choice(name, item, entry["choices"]) for item in value]
    if "choices" in entry and not callable(value):
        return choice(name, value, entry["choices"])
    if "above" in entry and not entry["above"] < value < math.inf:
        raise ValueError(
            f"{option(name, value)} is impossible; give a number above {entry['above']}"
        )
    if "least" in entry and not entry["least"] <= value <= entry.get("most", math.inf):
        allowed = (
            f"from {entry['least']} to {entry['most']}"
            if "most" in entry
            else f"{entry['least']} or more"
        )
        raise ValueError(f"{option(name, value)} is out of range; use {allowed}")
    return value


def _text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} must be a text, not {value!r:.60}")
    return value.encode(errors="replace").decode()  # an argument need not be valid Unicode


def _text_or_function(name: str, value: object) -> Any:
    if not (callable(value) or isinstance(value, str)):
        raise ValueError(f"{name} must be a text or a function, not {value!r:.60}")
    return value if callable(value) else _text(name, value)


def _switch(name: str, value: object) -> bool:
    if not isinstance(value, int | np.integer | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r:.60}")
    return bool(value)


def _names(name: str, value: Any) -> list[str]:
    """From a list, or from a text with commas between them."""
    items = (
        value
        if np.iterable(value) and not isinstance(value, str)
        else _text(name, value).split(",")
    )
    return [_text(name, str(item).strip()) for item in items if item != ""]


def _percent(name: str, value: object) -> float:
    """As a fraction. A bare number is refused, because 0.5 could mean either."""
    match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*%\s*", str(value))
    if match and float(match[1]) <= _MAX_PERCENT:
        return float(match[1]) / 100
    raise ValueError(
        f"{option(name, value)} is no percentage up to {_MAX_PERCENT}%; write one such as 3%"
    )


def _rectangle(name: str, value: Any) -> tuple[float, ...]:
    corners = real_array(name, value).ravel()
    if len(corners) != 4 or not np.isfinite(corners).all() or (corners[::2] >= corners[1::2]).any():
        example = "0:512,0:400" if option(name).startswith("--") else "((0, 512), (0, 400))"
        raise ValueError(f"{option(name)} needs a range of x and one of y, such as {example}")
    return tuple(corners.tolist())


def _potential(name: str, value: Any) -> Any:
    if callable(value) or isinstance(value, str):
        return _text_or_function(name, value)
    try:
        table = real_array(name, np.array(value))
    except ValueError:
        table = np.empty(0)
    if table.ndim != 2 or len(table) != 2:
        raise ValueError("potential must be a text, a function of r, or equally long arrays (r, u)")
    return table[0].tolist(), table[1].tolist()


def _two_of(convert: Callable[[str, Any], Any], example: str) -> Callable[[str, Any], Any]:
    def both(name: str, value: Any) -> tuple[Any, Any]:
        if np.shape(value) != (2,):
            raise ValueError(f"{name} must be {example}, not {value!r:.60}")
        return convert(name, value[0]), convert(name, value[1])

    return both


def _by_pair(convert: Callable[[str, Any], Any]) -> Callable[[str, Any], Any]:
    def each(name: str, given: Any) -> dict[tuple[int, int], Any]:
        if not isinstance(given, Mapping) or any(np.shape(pair) != (2,) for pair in given):
            raise ValueError(
                f"{name} must be a dictionary with keys such as (0, 1), not {given!r:.60}"
            )
        return {
            (integer(name, i), integer(name, j)): convert(name, v) for (i, j), v in given.items()
        }

    return each


_CONVERSIONS: dict[str, Callable[[str, Any], Any]] = {
    "number": real,
    "numbers": real_list,
    "integer": lambda name, value: integer(name, value, bits=63 if name == "seed" else 31),
    "text": _text,
    "switch": _switch,
    "names": _names,
    "percent": _percent,
    "rectangle": _rectangle,
    "potential": _potential,
    "closure": _text_or_function,
    "scatterer": _text_or_function,
    "pair": _two_of(integer, "two species, such as (0, 1)"),
    "interval": _two_of(real, "two numbers, such as (2, 5)"),
    "potential by pair": _by_pair(_potential),
    "number by pair": _by_pair(real),
}
