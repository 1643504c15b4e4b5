"""Spells each potential, closure and flag in one way, so that a respelling reruns nothing."""

import difflib
from typing import Any

from configuration.schema import SCHEMA, validated

MAX_FORMULA_LENGTH = 1000  # as in the tools


def canonical_potential(text: str) -> str:
    if text.partition(":")[0].strip() == "formula":
        return canonical_formula(text.partition(":")[2])
    return text if text.startswith("table:") else canonical_spec("potential", text)


def canonical_spec(kind: str, text: str) -> str:
    """NAME:KEY=VALUE,... of a "potential" or a "closure", with the keys in the schema's order."""
    known = SCHEMA["definitions"][kind]
    name, _, rest = (part.strip() for part in text.partition(":"))
    if name not in known:
        names = [*known, "formula", "table"] if kind == "potential" else list(known)
        advice = difflib.get_close_matches(name, names, 1) or names
        raise ValueError(f"unknown {kind} {name!r}; use {' or '.join(advice)}")
    values = _values(kind, parameters_of(kind, rest), known[name])
    return f"{name}:{','.join(values)}" if values else name


def canonical_formula(text: str) -> str:
    """On one line, and with its parameters spelt in one way."""
    expression, rest = split_formula(" ".join(text.split()))
    if not 0 < len(expression) <= MAX_FORMULA_LENGTH:
        raise ValueError(f"potential: give a formula of 1 to {MAX_FORMULA_LENGTH} characters")
    if not (expression + rest).isprintable():
        raise ValueError(f"potential: {text!r} has a control character; remove it")
    given = parameters_of("potential", rest)
    known = {key: {"exclusiveMinimum": 0} if key == "core" else {} for key in sorted(given)}
    return ",".join([f"formula:{expression}", *_values("potential", given, known)])


def split_formula(text: str) -> tuple[str, str]:
    """At the first comma that does not separate the arguments of a function."""
    depth = 0
    for place, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if character == "," and depth <= 0:
            return text[:place].strip(), text[place + 1 :]
    return text, ""


def parameters_of(kind: str, text: str) -> dict[str, str]:
    items = [item.partition("=") for item in text.split(",") if item.strip()]
    given = {key.strip(): value for key, _, value in items}
    if len(given) < len(items):
        raise ValueError(f"{kind}: {text!r} repeats a parameter; give each once")
    return given


def _values(kind: str, given: dict[str, str], known: dict[str, Any]) -> list[str]:
    """Each KEY=VALUE, in the order of `known`, which holds the limits of each key."""
    parameters = {
        "type": "object",
        "additionalProperties": False,
        "properties": {key: {"type": "number", **limits} for key, limits in known.items()},
        "required": [key for key, limits in known.items() if "optional" not in limits],
    }
    numbers = validated({kind: given}, {"type": "object", "properties": {kind: parameters}})[kind]
    if numbers.get("shift") == 1 and "cutoff" not in numbers:
        raise ValueError(f"{kind}: shift=1 needs a cutoff; give one")
    return [f"{key}={numbers[key]!r}".removesuffix(".0") for key in known if key in numbers]


def as_flags(options: dict[str, Any]) -> list[str]:
    """Each is one word, so that a value that starts with a dash is not taken for a flag."""
    flags = []
    for key, value in sorted(options.items()):
        if isinstance(value, list):
            value = (":" if key == "range" else ",").join(map(str, value))
        flag = "--" + key.replace("_", "-")
        if isinstance(value, dict):
            flags += [f"{flag}={pair}={item}" for pair, item in value.items()]
        elif value is not False:
            flags.append(flag if value is True else f"{flag}={value}")
    return flags
