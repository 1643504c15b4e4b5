"""Several independent simulations in one command."""

import os

import pytest

from helpers import assert_refused, run

SMALL = ["mc", "--density", 0.7, "--particles", 100, "--sweeps", 640, "--r-max", 3]


@pytest.mark.parametrize(
    "potential", ["hard", "wca:epsilon=1", "square-well:epsilon=0.3,range=1.5"]
)
def test_replicas_do_not_depend_on_the_threads(potential):
    one, three = (
        run(
            *(*SMALL, "--potential", potential, "--replicas", 3),
            env=os.environ | {"OMP_NUM_THREADS": threads},
        )
        for threads in "13"
    )
    assert one.returncode == 0
    assert one.stdout == three.stdout


@pytest.mark.parametrize("replicas", [0, -1, 1000])
def test_a_bad_number_of_replicas_is_refused(replicas):
    assert_refused(run(*SMALL, "--replicas", replicas), "replicas")
