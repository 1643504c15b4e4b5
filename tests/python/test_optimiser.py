"""The package's own least squares and Bessel function, against those of SciPy."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.special import i0e

from yevick._fitting.uncertainty import refitted
from yevick._measurement.stages import _scaled_i0
from yevick._measurement.trust_region import Stopping, minimise


def valley(x):
    return np.array([10 * (x[1] - x[0] ** 2), 1 - x[0]])


def slopes(x):
    return np.array([[-20 * x[0], 10], [-1, 0]])


@pytest.mark.parametrize("highest", [np.inf, 0.5])
def test_the_minimum_of_a_curved_valley_is_that_of_scipy(highest):
    start, bounds = np.array([-1.2, 1]), (np.full(2, -np.inf), np.array([highest, np.inf]))
    found = minimise(valley, slopes, start, bounds, 1, Stopping(1e-10, 1e-12, 200))
    expected = least_squares(valley, start, slopes, bounds, xtol=1e-14, ftol=1e-14, gtol=1e-14)
    assert found.converged
    assert found.x == pytest.approx(expected.x, abs=1e-6)  # the root of the fall at which it stops


def test_too_few_evaluations_are_not_called_converged():
    bounds = np.full(2, -np.inf), np.full(2, np.inf)
    found = minimise(valley, slopes, np.array([-1.2, 1]), bounds, 1, Stopping(1e-10, 1e-12, 3))
    assert not found.converged


def test_the_scaled_bessel_function_is_that_of_scipy():
    x = np.r_[0, np.geomspace(1e-3, 1e8, 1000)]
    assert _scaled_i0(x) == pytest.approx(i0e(x), rel=1e-10)  # the first term left out


def test_a_sample_of_noise_moves_a_fit_as_a_new_fit_would():
    random = np.random.default_rng(1)
    jacobian, noise = random.normal(size=(30, 3)), random.normal(size=(5, 30))
    covariance = np.linalg.inv(jacobian.T @ jacobian)
    fit = SimpleNamespace(jacobian=jacobian, prior=np.empty((0, 4)), covariance=lambda: covariance)
    expected = np.linalg.lstsq(jacobian, noise.T, rcond=None)[0].T
    assert refitted(fit, noise) == pytest.approx(expected, abs=1e-12)  # rounding
