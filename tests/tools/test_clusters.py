"""yevick-clusters. tests/benchmarks/clusters.py tests its errors at full size."""

import os

import numpy as np

from common.references import true_coefficients
from helpers import ROOT, output, run, table

SHORT = ("--order", 6, "--samples", 450_000)  # three batches, of which the last is not full


def test_the_result_depends_on_the_seed_and_not_on_the_threads_or_the_last_order():
    one, three = (output("clusters", *SHORT, env=os.environ | {"OMP_NUM_THREADS": n}) for n in "13")
    assert one == three != output("clusters", *SHORT, "--seed", 2)
    assert one.startswith(output("clusters", "--order", 4, "--samples", 450_000))


def test_the_errors_are_the_scatter_about_the_published_values():
    true = true_coefficients(ROOT / "reference-data/clisby-mccoy-2006.csv")
    runs = [table("clusters", "--order", 7, "--samples", 40_000, "--seed", s) for s in range(40)]
    values = np.array([true[order].value for order in range(3, 8)])
    gaps = np.array([(r["coefficient"][1:] - values) / r["coefficient_error"][1:] for r in runs])
    # Four standard errors of the mean and of the deviation of 200 normal numbers.
    assert abs(gaps.mean()) < 0.28
    assert abs(gaps.std() - 1) < 0.2


def test_a_coefficient_that_is_lost_in_its_noise_is_named():
    assert "B10 is lost in its noise" in run("clusters", "--samples", 10_000).stderr
