"""The keys that describe a fluid: its species, their potentials and the units of those."""

import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from configuration.schema import keys_for
from configuration.spelling import ENTRIES, as_flags, canonical, parameters_in, split_formula

CHARGED = ("coulomb", "log")
# The keys that give the species, and say how to read the potential. Each is a flag of the tools.
FLUID_KEYS = [key for key in keys_for("workflow") if key not in ("potential", "closure")]


@dataclass(frozen=True)
class Particles:
    """What the rules must know of a fluid before the tools are built. The library checks it."""

    potential: str
    options: dict[str, Any]  # those of FLUID_KEYS that are given

    @property
    def flags(self) -> list[str]:
        return as_flags(self.options)

    @property
    def diameters(self) -> list[float]:
        return list(self.options.get("diameter", [1.0]))

    @property
    def diameter(self) -> float:
        """The largest, which is the unit of the figures and the checks."""
        return max(self.diameters)

    @property
    def is_pure(self) -> bool:
        return len(self.diameters) == 1

    @property
    def potentials(self) -> list[str]:
        """Of each pair."""
        return [self._potential(pair) for pair in self._pairs]

    @property
    def is_hard(self) -> bool:
        return set(self.potentials) == {"hard"}

    @property
    def is_additive_hard(self) -> bool:
        return self.is_hard and all(
            math.isclose(self._diameter(pair), self._mean_diameter(pair), rel_tol=1e-12)
            for pair in self._pairs
        )

    @property
    def is_charged(self) -> bool:
        return self.potential.partition(":")[0] in CHARGED

    @property
    def mean_square_diameter(self) -> float:
        return self._mean_square(self.diameters)

    @property
    def core(self) -> float:
        """The root mean square diameter of the hard cores, or 0. A table's is not known here."""
        like = (f"{i},{i}" for i in range(1, len(self.diameters) + 1))
        return math.sqrt(self._mean_square([self._core(pair) for pair in like]))

    @property
    def _pairs(self) -> list[str]:
        end = len(self.diameters) + 1
        return [f"{i},{j}" for i in range(1, end) for j in range(i, end)]

    def _mean_square(self, lengths: list[float]) -> float:
        fractions: list[float] = self.options.get("fraction", [1])
        return sum(x * length**2 for x, length in zip(fractions, lengths, strict=False))

    def _potential(self, pair: str) -> str:
        return str(self.options.get("pair_potential", {}).get(pair, self.potential))

    def _mean_diameter(self, pair: str) -> float:
        return sum(self.diameters[int(i) - 1] for i in pair.split(",")) / 2

    def _diameter(self, pair: str) -> float:
        return float(self.options.get("pair_diameter", {}).get(pair, self._mean_diameter(pair)))

    def _core(self, pair: str) -> float:
        name, _, rest = self._potential(pair).partition(":")
        if name != "formula":
            return self._diameter(pair) if ENTRIES.get(name, {}).get("has_core") else 0
        core = float(dict(parameters_in(split_formula(rest)[1])).get("core", 0))
        return core if "length_unit" in self.options else core * self._diameter(pair)


def particles_of(config: dict[str, Any]) -> Particles:
    """Spelt in one way, so that 120 and 120.0 are one temperature."""

    def respelt(value: Any) -> Any:
        if isinstance(value, dict):
            return {pair: respelt(item) for pair, item in value.items()}
        if isinstance(value, list):
            return list(map(respelt, value))
        return float(value) if type(value) is int else value

    options = {key: respelt(config[key]) for key in FLUID_KEYS if key in config}
    for pair, text in options.get("pair_potential", {}).items():
        options["pair_potential"][pair] = canonical(text)
    return Particles(canonical(config["potential"]), options)


def table_files(options: dict[str, Any]) -> list[str]:
    """The files that the potential and the pairs' own potentials name."""
    texts = [options.get("potential", ""), *options.get("pair_potential", {}).values()]
    given = [text.removeprefix("table:") for text in texts if text.startswith("table:")]
    # As for the tools, what follows the last # names a section, unless it is part of a file's name.
    files = [text if Path(text).exists() else text.rsplit("#", 1)[0] for text in given]
    for file in files:
        if not Path(file).is_file():
            raise ValueError(
                f"potential: there is no file {file!r}; give it from the project's root"
            )
        if re.search("[{}]", file):
            raise ValueError(
                f"potential: Snakemake takes the braces in {file!r} amiss; rename the file"
            )
    return files
