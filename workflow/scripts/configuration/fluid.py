"""The keys that describe a fluid: its species, their potentials and the units of those."""

import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from configuration.schema import PAIR_KEYS
from configuration.spelling import as_flags, canonical_potential, parameters_of, split_formula

WITH_CORE = ("hard", "hard-yukawa", "square-well")
CHARGED = ("coulomb", "log")
FRACTION_TOLERANCE = 2e-6  # of their sum, as in the tools
# The keys that give the species, and say how to read the potential. Each is a flag of the tools.
FLUID_KEYS = (
    *("energy_unit", "temperature", "length_unit", "diameter"),
    *("potential_section", "potential_columns", "fraction", *PAIR_KEYS),
)


@dataclass(frozen=True)
class Fluid:
    """One species or several. Their pairs are written as in "1,2"."""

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
        return [self._potential(pair) for pair in _pairs(len(self.diameters))]

    @property
    def is_hard(self) -> bool:
        return set(self.potentials) == {"hard"}

    @property
    def is_additive_hard(self) -> bool:
        given = self.options.get("pair_diameter", {})
        return self.is_hard and all(
            math.isclose(d, self._mean_diameter(pair), rel_tol=1e-12) for pair, d in given.items()
        )

    @property
    def is_charged(self) -> bool:
        return any(potential.partition(":")[0] in CHARGED for potential in self.potentials)

    @property
    def mean_square_diameter(self) -> float:
        return self._mean_square(self.diameters)

    @property
    def core(self) -> float:
        """The root mean square diameter of the hard cores, or 0. A table's is not known here."""
        like = (f"{i},{i}" for i in range(1, len(self.diameters) + 1))
        return math.sqrt(self._mean_square([self._core(pair) for pair in like]))

    def _mean_square(self, lengths: list[float]) -> float:
        fractions: list[float] = self.options.get("fraction", [1])
        return sum(x * length**2 for x, length in zip(fractions, lengths, strict=True))

    def _potential(self, pair: str) -> str:
        return str(self.options.get("pair_potential", {}).get(pair, self.potential))

    def _mean_diameter(self, pair: str) -> float:
        return sum(self.diameters[int(i) - 1] for i in pair.split(",")) / 2

    def _core(self, pair: str) -> float:
        diameter: float = self.options.get("pair_diameter", {}).get(pair, self._mean_diameter(pair))
        name, _, rest = self._potential(pair).partition(":")
        if name != "formula":
            return diameter if name in WITH_CORE else 0
        core = float(parameters_of("potential", split_formula(rest)[1]).get("core", 0))
        return core if "length_unit" in self.options else core * diameter


def fluid_of(config: dict[str, Any]) -> Fluid:
    """Spelt in one way, so that 120 and 120.0 are one temperature."""

    def respelt(value: Any) -> Any:
        if isinstance(value, dict):
            return {pair: respelt(item) for pair, item in value.items()}
        if isinstance(value, list):
            return list(map(respelt, value))
        return float(value) if type(value) is int else value

    options = {key: respelt(config[key]) for key in FLUID_KEYS if key in config}
    for pair, text in options.get("pair_potential", {}).items():
        try:
            options["pair_potential"][pair] = canonical_potential(text)
        except ValueError as error:
            raise ValueError(f"pair_potential {pair}: {error}") from None
    return Fluid(canonical_potential(config["potential"]), options)


def with_species(options: dict[str, Any], place: str) -> dict[str, Any]:
    """Checks the keys of a mixture against one another, and spells each pair in one way."""
    options = dict(options)
    species, fractions = len(options.get("diameter", [1])), options.get("fraction", [1])
    if len(fractions) != species:
        raise ValueError(
            f"{place}fraction: give one for each diameter, of which there are {species}"
        )
    if abs(sum(fractions) - 1) > FRACTION_TOLERANCE:
        raise ValueError(f"{place}fraction: they sum to {sum(fractions):.12g}; make them sum to 1")
    for key in (*PAIR_KEYS, "pair"):
        if key in options and species == 1:
            raise ValueError(
                f"{place}{key}: it is for a mixture; give diameter and fraction as lists"
            )
    for key in options.keys() & PAIR_KEYS:
        values = {_pair(text, species, place + key): v for text, v in options[key].items()}
        if len(values) < len(options[key]):
            raise ValueError(f"{place}{key}: a pair is given twice; give it once")
        options[key] = dict(sorted(values.items()))
    if "pair" in options:
        options["pair"] = _pair(",".join(options["pair"]), species, f"{place}pair")
    return options


def check_units(options: dict[str, Any], place: str) -> None:
    """What a table's file says of its units is left to the tools."""
    is_table = bool(table_files(options))
    unit = options.get("energy_unit", None if is_table else "kT")
    if unit == "kT" and "temperature" in options:
        raise ValueError(f"{place}temperature: a potential in kT takes none; give its energy_unit")
    if unit not in ("kT", None) and "temperature" not in options:
        raise ValueError(f"{place}energy_unit: {unit} needs a temperature; give one")
    for key in ("potential_section", "potential_columns"):
        if key in options and not is_table:
            raise ValueError(f"{place}{key}: it is for the potential table:FILE; leave it out")


def table_files(options: dict[str, Any]) -> list[str]:
    """The files that the potential and the pairs' own potentials name."""
    texts = [options.get("potential", ""), *options.get("pair_potential", {}).values()]
    files = [text.removeprefix("table:") for text in texts if text.startswith("table:")]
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


def _pairs(species: int) -> list[str]:
    return [f"{i},{j}" for i in range(1, species + 1) for j in range(i, species + 1)]


def _pair(text: str, species: int, place: str) -> str:
    """With the lower species first."""
    pair = ",".join(sorted((part.strip() for part in text.split(",")), key=lambda n: (len(n), n)))
    if pair not in _pairs(species):
        raise ValueError(
            f'{place}: {text!r} names no two species; write them in quotes, as in "1,2", '
            f"and count from 1 to {species}, the number of values in diameter"
        )
    return pair
