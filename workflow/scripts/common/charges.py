"""Charges on a neutralising background: the potentials coulomb and log."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from common.tables import Array


@dataclass(frozen=True)
class Charges:
    is_logarithm: bool
    epsilon: float

    @classmethod
    def named(cls, potential: str, energy_unit: float = 1) -> Self | None:
        """From a potential as the configuration spells it, and its unit in kT; or else None."""
        name, _, epsilon = potential.partition(":epsilon=")
        return (
            cls(name == "log", float(epsilon) * energy_unit) if name in ("coulomb", "log") else None
        )

    def potential(self, r: Array) -> Array:
        return -self.epsilon * np.log(r) if self.is_logarithm else self.epsilon / r

    def z(self, energy: float) -> float:
        """The compressibility factor, which follows from scaling."""
        return 1 - self.epsilon / 4 if self.is_logarithm else 1 + energy / 2
