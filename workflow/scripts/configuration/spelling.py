"""Spells each potential, closure and flag in one way, so that a respelling reruns nothing.

What cannot be understood is passed on, for the library to refuse.
"""

from typing import Any

from configuration.schema import CATALOGUE, PAIR_KEYS

ENTRIES = {entry["name"]: entry for entry in CATALOGUE["potentials"] + CATALOGUE["closures"]}


def canonical(spec: str) -> str:
    """NAME:KEY=VALUE,... with the keys in the catalogue's order. A formula is put on one line."""
    if spec.startswith("table:"):
        return spec
    if not "".join(spec.split()).isprintable():  # which no command line could carry
        raise ValueError(f"{spec!r} has a control character; remove it")
    name, _, rest = (part.strip() for part in " ".join(spec.split()).partition(":"))
    expression, rest = split_formula(rest) if name == "formula" else ("", rest)
    order = [*ENTRIES.get(name, {}).get("parameters", {})]
    given = sorted(
        parameters_in(rest), key=lambda p: (order.index(p[0]) if p[0] in order else 0, p[0])
    )
    values = [f"{key}={value}".removesuffix(".0") for key, value in given]
    parts = [expression, *values] if name == "formula" else values
    return f"{name}:{','.join(parts)}" if parts else name


def split_formula(text: str) -> tuple[str, str]:
    """At the first comma that does not separate the arguments of a function."""
    depth = 0
    for place, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if character == "," and depth <= 0:
            return text[:place].strip(), text[place + 1 :]
    return text, ""


def parameters_in(text: str) -> list[tuple[str, float | str]]:
    def number(value: str) -> float | str:
        try:
            return float(value)
        except ValueError:
            return value

    items = (item.partition("=") for item in text.split(",") if item.strip())
    return [(key.strip(), number(value)) for key, _, value in items]


def with_pairs_in_order(options: dict[str, Any]) -> dict[str, Any]:
    """Each pair as in "1,2", with the lower species first."""
    ordered = {}
    for key in options.keys() & PAIR_KEYS:
        pairs = {
            ",".join(sorted(map(str.strip, ij.split(",")))): v for ij, v in options[key].items()
        }
        if len(pairs) < len(options[key]):
            raise ValueError(f"{key}: a pair is given twice; give it once")
        ordered[key] = dict(sorted(pairs.items()))
    return options | ordered


def as_flags(options: dict[str, Any]) -> list[str]:
    """Each is one word, so that a value that starts with a dash is not taken for a flag."""
    flags = []
    for key, value in sorted(options.items()):
        if isinstance(value, list):
            value = (":" if key in ("range", "frames") else ",").join(map(str, value))
        flag = "--" + key.replace("_", "-")
        if isinstance(value, dict):
            flags += [f"{flag}={pair}={item}" for pair, item in value.items()]
        elif value is not False:
            flags.append(flag if value is True else f"{flag}={value}")
    return flags
