"""How far each closure is from a simulation of the Lennard-Jones fluid, cut and shifted at 2.5."""

import warnings

import numpy as np

import yevick

STATES = {2: (0.3, 0.6, 0.8), 1: (0.3, 0.6, 0.75), 0.7: (0.3, 0.6, 0.75), 0.5: (0.05, 0.65, 0.72)}
CLOSURES = ("py", "hnc", "verlet", "mhnc")


def fluid(temperature):
    return f"lennard-jones:epsilon={1 / temperature},cutoff=2.5,shift=1"


def _cell(run, state, closure):
    try:
        solved = yevick.solve(**state, closure=closure)
    except yevick.ConvergenceError:
        return "No solution"
    r = run.r[:, None] + 0.04 * np.linspace(-0.4, 0.4, 5)  # across each bin
    gap = abs(np.average(solved.pair_correlation(r), axis=1, weights=r) - run.g).max()
    return f"{solved.z_virial - run.z:+.2f}, {gap:.2f}"


def lennard_jones():
    """Each cell has the error in Z, and the largest in g."""
    warnings.simplefilter("ignore")
    print(f"| kT/ε | ρ | Z | {' | '.join(CLOSURES)} |\n" + "|---" * (len(CLOSURES) + 3) + "|")
    for temperature, densities in STATES.items():
        for density in densities:
            state = {"density": density, "potential": fluid(temperature)}
            run = yevick.simulate(**state, sweeps=12800, bin_width=0.04)
            cells = " | ".join(_cell(run, state, closure) for closure in CLOSURES)
            z = f"{run.z:.3f}({1000 * run.z_error:.0f})"
            print(f"| {temperature} | {density} | {z} | {cells} |", flush=True)
