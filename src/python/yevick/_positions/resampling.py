"""The noise of a film, from its parts: batches of successive frames, or tiles of the window.

Frames are correlated in time, and so are the bins of one frame. Batches allow for both if they are
longer than the slowest fluctuation. In an image they seldom are, because the density relaxes only
by diffusion across the window. Tiles then take their place, as they do in a single frame.

A "deviation" is what a part adds to the error of an estimate, to first order. The deviations have
the axes (block of frames, tile, bin), and their sum over all parts is 0.
"""

from typing import NamedTuple

import numpy as np

from yevick._arguments import Array

# The constants of this file are empirical. `./reproduce benchmark film_errors` tests them.

BATCHES = 16
# Successive batches count as independent if their correlation is below the first of these, or
# within so many standard errors of 0.
_SLIGHT_CORRELATION, _STANDARD_ERRORS = 0.05, 2
# A density wave that is longer than the window and slower than the film moves all tiles alike, so
# that they do not show it. It raises the errors of the density and of a fit by about this factor.
_FOR_UNSEEN_WAVES = 1.3


class Division(NamedTuple):
    is_in_time: bool
    widening: float = 1

    def samples(self, deviations: Array) -> Array:
        """One row N for each part. The covariance of the estimate is N^T N."""
        rows = batches_of(deviations).sum(axis=1) if self.is_in_time else deviations.sum(axis=0)
        return np.asarray(rows * np.sqrt(len(rows) / (len(rows) - 1)))


def division(of_g: Array, of_density: Array, is_periodic: bool) -> Division:
    if is_periodic:  # a particle that leaves one tile enters another, which hardly changes g
        is_correlated = _is_correlated(of_g.sum(axis=1, keepdims=True))
        return Division(len(of_g) >= BATCHES and not is_correlated)
    if _is_correlated(of_g) or _is_correlated(of_density):
        return Division(False, _FOR_UNSEEN_WAVES)
    return Division(len(of_g) >= BATCHES)


def batches_of(blocks: Array, count: int = BATCHES) -> Array:
    """The sums over that many batches of blocks, or over fewer if there are fewer blocks."""
    return np.add.reduceat(blocks, np.unique(np.arange(count) * len(blocks) // count))


def _is_correlated(deviations: Array) -> bool:
    batches = batches_of(deviations)
    if len(batches) < 2 or not batches.any():
        return False
    correlation = np.sum(batches[1:] * batches[:-1]) / np.sum(batches**2)
    return bool(
        correlation > max(_SLIGHT_CORRELATION, _STANDARD_ERRORS / np.sqrt(batches[1:].size))
    )


def moving_mean(values: Array, reach: int) -> Array:
    """Over `reach` neighbours on either side."""
    window = np.ones(2 * reach + 1)
    sums, counts = (np.convolve(v, window)[reach:-reach] for v in (values, np.ones(len(values))))
    return np.asarray(sums / counts)
