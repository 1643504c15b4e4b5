"""Approximates a continuous distribution of diameters by a mixture of a few species."""

from __future__ import annotations

import numpy as np

from yevick import _core
from yevick._arguments import Array, integer, real
from yevick._catalogue import checked
from yevick._models import Distribution


def size_distribution(
    distribution: Distribution,
    mean: float,
    polydispersity: float,
    species: int = 5,
) -> tuple[Array, Array]:
    """Approximates a continuous distribution of diameters by a mixture of a few species.

    The species are the nodes and weights of a Gaussian quadrature rule, so n species reproduce the
    first 2n - 1 moments of the distribution. Use them when you need partial correlation functions.
    To solve for the continuous distribution itself, give `solve` a `polydispersity` instead.

    Args:
        distribution: "schulz", "log-normal" or "gaussian".
        mean: The mean diameter, in any unit of length.
        polydispersity: The standard deviation of the diameter divided by its mean.
        species: The number of species, up to 10.

    Returns:
        The diameters and their number fractions, to pass to `solve` as `diameter` and `fraction`.

    Raises:
        ValueError: An argument is invalid or out of range.
    """
    diameter, fraction = _core.size_distribution(
        checked({"distribution": distribution})["distribution"],
        real("mean", mean),
        real("polydispersity", polydispersity),
        integer("species", species),
    )
    return np.array(diameter), np.array(fraction)
