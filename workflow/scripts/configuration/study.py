"""The whole configuration: a fluid, the states at which to solve it, and the comparisons."""

import math
from dataclasses import dataclass
from typing import Any

from configuration.comparisons import Comparison, comparison_of
from configuration.fluid import FLUID_KEYS, Particles, particles_of, table_files
from configuration.schema import SCHEMA, validated
from configuration.spelling import canonical, with_pairs_in_order

# Per square diameter. Outside these, a state's figure and checks would show nothing.
LOWEST_DENSITY, HIGHEST_DENSITY = 1e-6, 1000


@dataclass(frozen=True)
class Study(Particles):
    densities: list[str]  # rising, each spelt in one way
    closure: str
    tables: list[str]  # the files that the potentials name
    simulation: bool
    comparisons: dict[str, Comparison]  # by the name of its folder
    tools: str | None


def study_of(config: dict[str, Any]) -> Study:
    """Raises ValueError, with the key and the cause."""
    optional = (*FLUID_KEYS, "closure")
    config = {k: v for k, v in config.items() if v not in (None, {}, "") or k not in optional}
    config = with_pairs_in_order(validated({"potential": "hard", **config}, SCHEMA))
    fluid = particles_of(config)
    closure = config.get("closure") or ("py" if fluid.is_additive_hard else "mhnc")
    area = math.pi / 4 * fluid.mean_square_diameter
    densities = config["densities"] + [eta / area for eta in config["packing_fractions"]]
    lowest, highest = (limit / fluid.diameter**2 for limit in (LOWEST_DENSITY, HIGHEST_DENSITY))
    if extreme := [density for density in densities if not lowest <= density <= highest]:
        raise ValueError(f"densities: {extreme[0]:g} is not from {lowest:g} to {highest:g}")
    # The first spelling wins among those that only rounding separates.
    distinct = {f"{density:.12g}": float(density) for density in reversed(densities)}
    return Study(
        fluid.potential,
        fluid.options,
        [repr(density) for density in sorted(distinct.values())],
        canonical(closure),
        table_files(config),
        config["simulation"],
        dict(map(comparison_of, config["comparisons"])),
        config["tools"],
    )
