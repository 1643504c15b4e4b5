"""A result stays what it was, and one call leaves nothing behind for another."""

import copy
import math
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import yevick
from helpers import run

R = np.arange(0.025, 5, 0.05)
CHANGED = "has changed since this fluid was solved"


def test_a_fluid_notices_that_its_potential_has_changed():
    first, last = [
        yevick.solve(density=0.5, potential=lambda r: E * math.exp(-r * r))  # noqa: B023
        for E in (1, 4)
    ]
    for use in (
        lambda: first.pair_correlation(0.5),
        lambda: first.direct_correlation(0.5),
        lambda: first.f_virial,
        lambda: copy.copy(first),
    ):
        with pytest.raises(ValueError, match=CHANGED):
            use()
    named = yevick.solve(density=0.5, potential="gaussian:epsilon=4")
    assert last.pair_correlation(0.5) == pytest.approx(
        named.pair_correlation(0.5), abs=1e-4
    )  # the solver's tolerance


def test_a_fluid_notices_that_its_closure_has_changed():
    first, _ = [
        yevick.solve(density=0.3, closure=lambda r, gamma: -a * gamma**2)  # noqa: B023
        for a in (0.1, 0.2)
    ]
    with pytest.raises(ValueError, match=CHANGED):
        first.pair_correlation(1.2)


@pytest.mark.filterwarnings("ignore::yevick.FitWarning")
def test_fits_in_threads_leave_the_warnings_on():
    g = yevick.solve(packing_fraction=0.4).pair_correlation(R)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: yevick.fit(R, g, quantity="gr"), range(8)))
    assert yevick.PhysicsWarning not in [category for _, _, category, *_ in warnings.filters]


def test_an_error_of_the_users_function_ends_a_fit_as_it_is():
    g = yevick.solve(density=0.5, potential="gaussian:epsilon=2").pair_correlation(R)

    def bridge(r, gamma):
        if abs(gamma) > 0.3:
            raise ValueError("my own mistake")
        return 0.0

    with pytest.raises(ValueError, match="^my own mistake$"):
        yevick.fit(R, g, quantity="gr", potential="gaussian:epsilon=2", closure=bridge)


def test_a_name_that_looks_like_a_flag_is_left_alone():
    with pytest.raises(ValueError, match="run--old-pot.dat"):
        yevick.solve(density=0.5, potential="table:run--old-pot.dat")


def test_a_program_is_told_keywords_and_a_user_of_a_tool_flags():
    with pytest.raises(ValueError, match="give temperature="):
        yevick.solve(density=0.5, energy_unit="eV")
    for tool in (["eos"], ["compare", __file__]):
        assert "give --temperature" in run(*tool, "--density", 0.5, "--energy-unit", "eV").stderr
