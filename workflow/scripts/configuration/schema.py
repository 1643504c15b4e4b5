"""The shape of the configuration: its keys and their types. The library judges their values."""

import difflib
import json
import math
from pathlib import Path
from typing import Any

import jsonschema
import yaml

ROOT = Path(__file__).parents[3]
CATALOGUE = json.loads((ROOT / "src/yevick/catalogue/catalogue.json").read_bytes())
OPTIONS: dict[str, dict[str, Any]] = CATALOGUE["options"]
PAIR_KEYS = tuple(name for name in OPTIONS if OPTIONS[name]["type"].endswith("by pair"))
MAX_SPECIES = 4  # that a simulation and a figure can take

# A type of the catalogue that is not listed is a text. With `commas`, a list may be written 1,1.4.
_TEXT = {"type": "string", "minLength": 1}
_POSITIVE = {"type": "number", "exclusiveMinimum": 0}
_SHAPES = {
    "number": {"type": "number"},
    "integer": {"type": "integer"},
    "switch": {"type": "boolean"},
    "numbers": {
        "type": "array",
        "commas": True,
        "items": _POSITIVE,
        "minItems": 1,
        "maxItems": MAX_SPECIES,
    },
    "names": {"type": "array", "items": _TEXT, "minItems": 1},
    "pair": {"type": "array", "commas": True, "items": _TEXT},
    "interval": {"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2},
    "number by pair": {"type": "object", "additionalProperties": _POSITIVE},
    "potential by pair": {"type": "object", "additionalProperties": _TEXT},
}


def keys_for(user: str) -> dict[str, Any]:
    """The shape of each option that the catalogue gives to the workflow, or to a tool."""
    entries = {name: entry for name, entry in OPTIONS.items() if user in entry["for"].split()}
    return {name: _SHAPES.get(entry["type"], _TEXT) for name, entry in entries.items()}


SCHEMA = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_bytes())
SCHEMA["properties"] |= keys_for("workflow")
_ENTRY = SCHEMA["properties"]["comparisons"]["items"]
_ENTRY["properties"] = keys_for("compare") | keys_for("invert") | _ENTRY["properties"]


def validated(value: Any, schema: dict[str, Any]) -> Any:
    value = _typed(value, schema)
    for error in jsonschema.Draft7Validator(schema).iter_errors(value):
        raise ValueError(_explanation(error))
    return value


def _typed(value: Any, schema: dict[str, Any]) -> Any:
    """--config gives strings, and YAML reads 1e-3 as one. What does not convert is kept."""
    kind = schema.get("type")
    if kind == "object" and "properties" not in schema:  # a value for each pair
        each = schema["additionalProperties"]
        is_mapping = isinstance(value, dict)
        # YAML reads {1,2: x} as two keys, of which the first has no value.
        if is_mapping and not all("," in str(key) for key in value):
            return str(value)
        return {str(k): _typed(v, each) for k, v in value.items()} if is_mapping else value
    if kind == "object" and isinstance(value, str):
        value = {"file": value}
    if kind == "object" and isinstance(value, dict):
        return {str(k): _typed(v, schema["properties"].get(k, {})) for k, v in value.items()}
    if kind == "array":
        if isinstance(value, str) and schema.get("commas"):
            value = value.split(",")
        items = value if isinstance(value, list) else [] if value is None else [value]
        return [_typed(item, schema["items"]) for item in items]
    if kind == "boolean" and isinstance(value, str):
        words = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
        return words.get(value.lower(), value)
    if kind == "string" and isinstance(value, dict) and len(value) == 1:
        ((before, after),) = value.items()  # --config takes "a ? b : c" for a mapping
        return f"{before} : {after}" if str(before).startswith("formula:") else value
    if kind == "string" and type(value) in (int, float):
        return str(value)
    if kind in ("number", "integer") and type(value) in (str, float):
        try:
            number = float(value)
        except ValueError:
            return value
        if not math.isfinite(number):
            return str(value)
        return int(number) if kind == "integer" and number.is_integer() else number
    return value


def _explanation(error: Any) -> str:
    place = "".join(f"[{p}]" if isinstance(p, int) else f".{p}" for p in error.absolute_path)[1:]
    if error.validator == "type" and place.endswith(PAIR_KEYS):
        return f'{place}: give a mapping with each pair in quotes, as in {{"1,2": VALUE}}'
    if error.validator == "exclusiveMinimum":
        return f"{place}: {error.instance} is impossible; give a number above 0"
    if error.validator == "maxItems":
        return f"{place}: {error.instance} is too long; give at most {error.validator_value} values"
    if error.validator != "additionalProperties":
        return f"{place}: {error.message}"
    known = list(error.schema["properties"])
    key = next(key for key in error.instance if key not in known)
    advice = difflib.get_close_matches(key, known, 1) or known
    return f"unknown key {key!r}{' in ' + place if place else ''}; use {', '.join(advice)}"
