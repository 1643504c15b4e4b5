"""The linear problem of one Gauss-Newton step, averaged over the penalties that suit the data.

The unknowns are the coefficients of the B-splines, followed by a few others such as the blur. The
third differences of the coefficients have independent Gaussian priors. Their standard deviation
falls exponentially from knot to knot, and is 0 from the cut-off on. Each such penalty is weighted
by its marginal likelihood.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np

from yevick._arguments import Array
from yevick._inversion.spline import INTERVALS
from yevick._measurement.model import Gaussian

# The constants of this file are empirical.

# The penalties that are tried: the standard deviation at the wall in kT, the logarithm of the
# factor by which it falls up to the last knot, and the knot of the cut-off.
_AMPLITUDES = np.geomspace(1e-3, 30, 11)
_DECAYS = np.arange(0, 18, 2.5)
_CUTOFFS = np.arange(INTERVALS // 4, INTERVALS + 1, 2)
# The cut-off is the first knot that holds the potential with this probability. That of the step
# before is kept while it is right for one in this range, or the iteration could alternate.
_CONFIDENCE = 0.8
_CONFIDENCE_RANGE = (0.6, 0.95)

# The coefficients are this matrix times their third differences, with zeros beyond the last.
_SUMS = np.linalg.matrix_power(np.triu(np.ones((INTERVALS, INTERVALS))), 3)


@dataclass(frozen=True)
class Posterior:
    cutoff: int  # the knot from which the mean is 0
    mean: Array
    covariance: Array


def posterior(
    jacobian: Array,
    target: Array,
    others: list[Gaussian],
    given_cutoff: int | None,
    last_cutoff: int = 0,
) -> Posterior:
    """For target = jacobian @ unknowns + noise of unit variance."""
    penalties = list(product(_AMPLITUDES, _DECAYS, [given_cutoff] if given_cutoff else _CUTOFFS))
    amplitude, decay, cutoff = np.array(penalties).T[:, :, None]
    knots = np.arange(INTERVALS)
    deviations = amplitude * np.exp(-decay * knots / INTERVALS) * (knots < cutoff)
    deviations = np.c_[deviations, np.tile([p.deviation for p in others], (len(penalties), 1))]

    # The unknowns are centre + sums @ (deviations * z), where the prior of z is the standard
    # normal.
    centre = np.r_[np.zeros(INTERVALS), [prior.mean for prior in others]]
    sums = np.eye(len(centre))
    sums[:INTERVALS, :INTERVALS] = _SUMS
    design, excess = jacobian @ sums, target - jacobian @ centre
    precisions = design.T @ design * deviations[:, :, None] * deviations[:, None, :]
    precisions += np.eye(len(centre))
    projections = excess @ design * deviations
    inverses = np.linalg.inv(precisions)
    z = np.einsum("pij,pj->pi", inverses, projections)
    misfits = (((z * deviations) @ design.T - excess) ** 2).sum(axis=1)
    # [eq:evidence] A deviance is -2 ln(marginal likelihood), up to a constant.
    deviances = misfits + (z**2).sum(axis=1) + np.linalg.slogdet(precisions)[1]
    likelihoods = np.exp((deviances.min() - deviances) / 2)

    chosen = _cutoff(cutoff[:, 0], likelihoods, last_cutoff)
    within = likelihoods * (cutoff[:, 0] <= chosen)
    means = centre + (z * deviations) @ sums.T
    mean = np.average(means, axis=0, weights=within)
    weights = likelihoods / likelihoods.sum()
    scaled = np.einsum("pi,pij,pj->ij", weights[:, None] * deviations, inverses, deviations)
    between = (means - mean).T * weights @ (means - mean)
    return Posterior(chosen, mean, sums @ scaled @ sums.T + between)


def _cutoff(cutoffs: Array, likelihoods: Array, last: int) -> int:
    probabilities = np.cumsum(np.bincount(cutoffs.astype(int), likelihoods)) / likelihoods.sum()
    shortest, longest = np.searchsorted(probabilities, _CONFIDENCE_RANGE)
    return last if shortest <= last <= longest else int(np.searchsorted(probabilities, _CONFIDENCE))
