"""The linear problem within an inversion, against the article's formulas as they are printed."""

from itertools import product
from math import comb

import numpy as np
import pytest
from scipy.special import softmax

from yevick._inversion import posterior as posteriors
from yevick._inversion.posterior import Gaussian, posterior
from yevick._inversion.spline import INTERVALS, Spline


def cubic_b_spline(x):
    """With the knots 0, 1, 2, 3 and 4."""
    return sum((-1) ** m * comb(4, m) * np.maximum(x - m, 0) ** 3 for m in range(5)) / 6


def test_the_potential_is_a_sum_of_splines_and_a_tail():
    spline = Spline(0.9, 0.1, 4, has_core=True, tail_power=3)
    a = np.random.default_rng(1).normal(size=INTERVALS)
    position = spline._position(spline.r)
    expected = sum(a[k] * cubic_b_spline(position - k + 3) for k in range(INTERVALS))
    # Rounding, in cubes of up to 1e5 that cancel.
    assert spline.u(np.r_[a, 5]) == pytest.approx(expected + 5 / spline.r**3, abs=1e-9)


def test_each_prior_is_weighted_by_its_marginal_likelihood():
    spline, cutoff = Spline(0.9, 0.1, 4, has_core=True, tail_power=None), 12
    jacobian, k = spline.basis[::4], np.arange(INTERVALS)
    data = 10 / spline.r[::4] ** 8 + np.random.default_rng(1).normal(size=len(jacobian))
    differences = sum((-1) ** m * comb(3, m) * np.eye(INTERVALS, k=m) for m in range(4))
    logarithms, means = [], []
    for amplitude, decay in product(posteriors._AMPLITUDES, posteriors._DECAYS):
        deviations = amplitude * np.exp(-decay * k / INTERVALS) * (k < cutoff)
        root = np.linalg.solve(differences, np.diag(deviations))
        prior = root @ root.T
        covariance = np.eye(len(data)) + jacobian @ prior @ jacobian.T
        weighted = np.linalg.solve(covariance, data)
        logarithms.append(-(data @ weighted + np.linalg.slogdet(covariance)[1]) / 2)
        means.append(prior @ jacobian.T @ weighted)
    found = posterior(jacobian, data, [], given_cutoff=cutoff).mean
    # Rounding: the covariance has a condition number of up to 1e8, and the coefficients reach 30.
    assert found == pytest.approx(softmax(logarithms) @ means, abs=1e-6)


def test_the_posterior_of_an_inversion_is_honest():
    """For a linear problem, with a truth that is drawn from the prior."""
    random, found = np.random.default_rng(1), []
    basis = Spline(0.9, 0.1, 4, has_core=True, tail_power=None).basis[::4]
    jacobian = np.c_[30 * basis, np.full(len(basis), 10)]
    for _ in range(60):
        grids = (posteriors._AMPLITUDES, posteriors._DECAYS, posteriors._CUTOFFS)
        amplitude, decay, cutoff = map(random.choice, grids)
        truth = amplitude * np.exp(-decay * np.arange(INTERVALS) / INTERVALS)
        truth *= random.normal(size=INTERVALS) * (np.arange(INTERVALS) < cutoff)
        for _ in range(3):
            truth = np.cumsum(truth[::-1])[::-1]
        truth = np.r_[truth, random.normal(1, 0.1)]
        target = jacobian @ truth + random.normal(size=len(basis))
        linear = posterior(jacobian, target, [Gaussian(1, 0.1)], given_cutoff=None)
        found.append(((linear.mean - truth) / np.sqrt(np.diag(linear.covariance)))[np.r_[:6, -1]])
    # Three standard errors, if a third of the values are independent.
    assert np.sqrt(np.mean(np.square(found))) == pytest.approx(1, abs=0.18)
