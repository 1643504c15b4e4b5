"""The whole configuration: a fluid, the states at which to solve it, and the comparisons."""

import math
from dataclasses import dataclass
from typing import Any

from configuration.comparisons import Comparison, comparison_of
from configuration.fluid import FLUID_KEYS, Fluid, check_units, fluid_of, table_files, with_species
from configuration.schema import SCHEMA, validated
from configuration.spelling import canonical_spec

CLOSURES_FOR_CHARGES = ("hnc", "mhnc")
DENSEST_CORES = 0.9  # the solver's largest packing fraction
DENSITIES = (1e-6, 1000)  # per square diameter


@dataclass(frozen=True)
class Study(Fluid):
    densities: list[str]  # rising, each spelt in one way
    closure: str
    tables: list[str]  # the files that the potentials name
    simulation: bool
    comparisons: dict[str, Comparison]  # by the name of its folder
    tools: str | None


def study_of(config: dict[str, Any]) -> Study:
    """Raises ValueError, with the key and the cause."""
    config = {k: v for k, v in config.items() if v not in (None, {}) or k not in FLUID_KEYS}
    config = with_species(validated({"potential": "hard", "closure": None, **config}, SCHEMA), "")
    fluid = fluid_of(config)
    check_units(config, "")
    closure = config["closure"] or ("py" if fluid.is_additive_hard else "mhnc")
    area = math.pi / 4 * fluid.mean_square_diameter
    densities = config["densities"] + [eta / area for eta in config["packing_fractions"]]
    # The first spelling wins among those that only rounding separates.
    distinct = {f"{density:.12g}": float(density) for density in reversed(densities)}
    study = Study(
        fluid.potential,
        fluid.options,
        [repr(density) for density in sorted(distinct.values())],
        canonical_spec("closure", closure),
        table_files(config),
        config["simulation"],
        dict(map(comparison_of, config["comparisons"])),
        config["tools"],
    )
    if study.is_charged and not study.is_pure:
        raise ValueError("potential: coulomb and log are for a pure fluid only; use yukawa")
    if study.is_charged and study.closure.partition(":")[0] not in CLOSURES_FOR_CHARGES:
        advice = " or ".join(CLOSURES_FOR_CHARGES)
        raise ValueError(f"closure: {study.closure} is not supported for charges; use {advice}")
    _check_states(config, study)
    return study


def _check_states(config: dict[str, Any], study: Study) -> None:
    lowest, highest = (density / study.diameter**2 for density in DENSITIES)
    limits = {"densities": {"minimum": lowest, "maximum": highest}}
    if study.core:
        limits["densities"]["maximum"] = DENSEST_CORES / (math.pi / 4 * study.core**2)
        limits["packing_fractions"] = {
            "maximum": DENSEST_CORES * (study.mean_square_diameter / study.core**2)
        }
    validated(config, {"properties": {key: {"items": limit} for key, limit in limits.items()}})
