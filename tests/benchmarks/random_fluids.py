"""A seeded sweep over ordinary fluids: how many are solved, how well, and how fast one is
refused."""

import time
import warnings

import numpy as np

import yevick

STATES = 300
R, Q = np.linspace(0.2, 5, 25) + 1e-3, np.linspace(0.5, 20, 25)


def _potentials(between):
    """Each with the largest density at which it may be a fluid."""
    morse = "D*(exp(-2*a*(r-1)) - 2*exp(-a*(r-1)))"
    yukawas = "(B*exp(-k2*(r-1)) - A*exp(-k1*(r-1)))/r"
    return [
        ("hard", 0.88),
        (f"power:epsilon={between(0.3, 8)},n={between(3, 24)}", 0.7),
        (f"yukawa:epsilon={between(1, 30)},kappa={between(0.5, 5)}", 0.6),
        (f"hard-yukawa:epsilon={-between(0.1, 2)},kappa={between(1.8, 10)}", 0.8),
        (f"square-well:epsilon={between(0.2, 1.5)},range={1 + between(0.01, 0.7)}", 0.8),
        (f"square-well:epsilon={-between(0.3, 4)},range={1 + between(0.2, 1.5)}", 0.5),
        (f"lennard-jones:epsilon={between(0.2, 1.9)}", 0.8),
        (f"wca:epsilon={between(0.3, 3)}", 0.8),
        (f"gaussian:epsilon={between(1, 1000)}", 3),
        (f"hertzian:epsilon={between(5, 300)}", 4),
        (f"formula:{morse},D={between(0.3, 2)},a={between(4, 15)}", 0.85),
        (f"formula:{yukawas},A={between(0.5, 3)},k1=10,B={between(0.1, 1)},k2=1,core=1", 0.7),
        (f"formula:E*exp(-r^4),E={between(0.5, 5)}", 1.5),
        (f"formula:E*K0(r),E={between(1, 60)}", 2),
    ]


def random_state(seed):
    random = np.random.default_rng(seed)

    def between(low, high):
        return float(f"{np.exp(random.uniform(np.log(low), np.log(high))):.3g}")

    choices = _potentials(between)
    potential, densest = choices[seed % len(choices)]
    state = {"potential": potential, "closure": str(random.choice(["mhnc", "mhnc", "hnc"]))}
    density = densest * random.uniform(0.05, 1)
    if random.uniform() < 0.2:
        ratio, x = between(1.1, 3), between(0.05, 0.5)
        state |= {"diameter": [1, ratio], "fraction": [round(1 - x, 6), x]}
        density /= 1 - x + x * ratio**2
    return state | {"density": round(density, 3)}


def _values(fluid):
    curves = fluid.pair_correlation(R), fluid.structure_factor(Q)
    return np.concatenate([[fluid.z_virial, fluid.energy], *map(np.ravel, curves)])


def random_fluids():
    """The error is that from a solution to a tenth of the tolerance, over the tolerance."""
    warnings.simplefilter("ignore")
    errors, refusals = [], []
    for state in map(random_state, range(STATES)):
        start = time.process_time()
        try:
            fluid = yevick.solve(**state)
        except yevick.ConvergenceError as failure:
            refusals.append(time.process_time() - start)
            print(f"{state} is refused in {refusals[-1]:.1f} s: {failure}", flush=True)
            continue
        tolerance = 1e-4 if state["closure"] == "mhnc" else 1e-6
        try:
            finer = _values(yevick.solve(**state, tolerance=tolerance / 10))
            gaps = abs(_values(fluid) - finer) / np.maximum(1, abs(finer))
        except yevick.ConvergenceError:
            continue
        errors.append(gaps.max() / tolerance)
        if errors[-1] > 1:
            print(f"{state} is off by {errors[-1]:.1f} tolerances", flush=True)
    print(f"Solved: {STATES - len(refusals)} of {STATES}")
    print(f"Worst error of the {len(errors)} that were checked: {max(errors):.2f} tolerances")
    print(f"Slowest refusal: {max(refusals):.1f} s; median: {np.median(refusals):.1f} s")
