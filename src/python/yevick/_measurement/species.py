"""The species of a fitted fluid, and which of a mixture's curves was measured."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from yevick import _core
from yevick._arguments import Array


@dataclass(frozen=True)
class Species:
    """A fit scales all diameters together, so they are kept as multiples of the first."""

    ratios: Sequence[float]
    fraction: Sequence[float] | None
    pair: tuple[int, int] | None  # of a partial curve; otherwise the total was measured

    @property
    def is_mixture(self) -> bool:
        return len(self.ratios) > 1

    @property
    def mean_square(self) -> float:
        return float(np.average(np.square(self.ratios), weights=self.fraction))

    def arguments(self, diameter: float) -> dict[str, Any]:
        """Those of `solve`, if the first species has this diameter."""
        fraction = self.fraction if self.is_mixture else None
        return {"diameter": [diameter * ratio for ratio in self.ratios], "fraction": fraction}

    def measured(self, partials: Array, quantity: str) -> Array:
        """One partial function, or the total that a count of all particles gives."""
        if not self.is_mixture:
            return partials
        if self.pair:
            return partials[..., self.pair[0], self.pair[1]]
        weights = np.asarray(self.fraction) ** (1 if quantity == "gr" else 0.5)
        return np.asarray(partials @ weights @ weights)

    def measured_potentials(self, model: _core.Model) -> list[_core.PairPotential]:
        """Of the pairs in the measured curve."""
        every = [(i, j) for j in range(len(self.ratios)) for i in range(j + 1)]
        return [model.pair(*pair) for pair in ([self.pair] if self.pair else every)]

    def mean_square_size(self, model: _core.Model) -> float:
        """Of the particles by their potentials, which need not be that of their diameters."""
        squares = [model.pair(i, i).size ** 2 for i in range(len(self.ratios))]
        return float(np.average(squares, weights=self.fraction))
