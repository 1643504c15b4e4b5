"""The cost of yevick-clusters, and whether its error bars hold over many seeds."""

import resource

import numpy as np

from common.references import true_coefficients
from helpers import ROOT, table

TRUE = true_coefficients(ROOT / "reference-data" / "clisby-mccoy-2006.csv")
# Samples, and how many seeds run with them. None is the default.
RUNS = {10_000: 400, 1_000_000: 200, None: 12}


def clusters():
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    found = table("clusters")
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    errors = 100 * found["coefficient_error"] / found["coefficient"]
    yield "B₂ to B₁₀ of real discs, CPU-s", seconds, "<", 60
    yield "Their largest standard error up to B₇, %", errors[found["order"] <= 7].max(), "<", 0.3
    yield "That of B₁₀, %", errors[-1], "<", 3


def cluster_errors():
    """The gaps from Clisby and McCoy's values, in standard errors, should be standard normal."""
    print("| Samples | Seeds | Order | Mean | Root mean square | Within 1 | Within 2 |")
    print("|---" * 7 + "|")
    true = np.array([TRUE[order].value for order in range(3, 11)])
    for samples, seeds in RUNS.items():
        flags = ["--samples", samples] if samples else []
        runs = [table("clusters", *flags, "--seed", seed) for seed in range(1, seeds + 1)]
        gaps = np.array([(r["coefficient"][1:] - true) / r["coefficient_error"][1:] for r in runs])
        for order, z in [*enumerate(gaps.T, 3), ("all", gaps)]:
            shares = " | ".join(f"{np.mean(abs(z) < n):.0%}" for n in (1, 2))
            moments = f"{z.mean():+.2f} | {np.sqrt(np.mean(z**2)):.2f}"
            print(
                f"| {samples or 'default'} | {seeds} | {order} | {moments} | {shares} |", flush=True
            )
