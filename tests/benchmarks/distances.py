"""How far the closures are from simulation, for mixtures and for the two fluids of the articles."""

import tempfile
import warnings
from pathlib import Path

import numpy as np

import yevick
from common.fluids import POTENTIALS, read_fluid
from helpers import ROOT, output, run


def _dipoles(moment, fraction):
    u = [f"power:epsilon={8 * moment**n},n=3" for n in range(3)]
    pairs = {(0, 0): u[0], (0, 1): u[1], (1, 1): u[2]}
    return {"density": 1, "diameter": [1, 1], "fraction": fraction, "pair_potential": pairs}


MIXTURES = {
    "r⁻¹², diameters 1 and 1.4, equal numbers, ρ = 0.52": {
        "density": 0.52,
        "diameter": [1, 1.4],
        "fraction": [0.5, 0.5],
        "potential": "power:epsilon=1,n=12",
    },
    "8mᵢmⱼ/r³, m = 1 and 0.4, equal numbers, ρ = 1": _dipoles(0.4, [0.5, 0.5]),
    "The same with m = 1 and 0.1, 60:40": _dipoles(0.1, [0.6, 0.4]),
    "Kob and Andersen's 65:35 Lennard-Jones mixture, kT = 2, ρ = 0.9": {
        "density": 0.9,
        "diameter": [1, 0.88],
        "fraction": [0.65, 0.35],
        "potential": "lennard-jones:epsilon=0.5",
        "pair_potential": {
            (0, 1): "lennard-jones:epsilon=0.75",
            (1, 1): "lennard-jones:epsilon=0.25",
        },
        "pair_diameter": {(0, 1): 0.8},
    },
}
CLOSURES = ("hnc", "verlet", "ry", "mhnc")
WIDTH = 0.025


def _distance(run, state, closure):
    try:
        fluid = yevick.solve(**state, closure=closure)
    except yevick.ConvergenceError:
        return "No solution"
    r = run.r[:, None] + WIDTH * np.linspace(-0.4, 0.4, 5)  # across each bin
    g = fluid.pair_correlation(r)[np.arange(len(r)), :, run.i - 1, run.j - 1]
    return f"{abs(np.average(g, axis=1, weights=r) - run.g).max():.2f}"


def mixture_distances():
    warnings.simplefilter("ignore")
    print(f"| Mixture | {' | '.join(CLOSURES)} |\n|{'---|' * (len(CLOSURES) + 1)}")
    for name, state in MIXTURES.items():
        run = yevick.simulate(**state, particles=480, sweeps=12800, bin_width=WIDTH, r_max=5)
        print(f"| {name} | {' | '.join(_distance(run, state, c) for c in CLOSURES)} |", flush=True)


SOFT = {
    "power:epsilon=5,n=3": 1,
    "power:epsilon=2,n=3": 1,
    "power:epsilon=8,n=3": 0.6,
    "power:epsilon=1,n=12": 0.8,
    "hard-yukawa:epsilon=2,kappa=2": 0.6,
    "lennard-jones:epsilon=1": 0.7,
    "gaussian:epsilon=10": 0.6,
}


def soft_distances():
    """The largest gap in g, in bins of 0.04."""
    print("| Potential | ρ | mhnc | rhnc |\n" + "|---" * 4 + "|")
    for potential, density in SOFT.items():
        state = {"potential": potential, "density": density}
        run = yevick.simulate(**state, bin_width=0.04)
        r = run.r[:, None] + 0.04 * np.linspace(-0.45, 0.45, 10)
        curves = (yevick.solve(**state, closure=c).pair_correlation(r) for c in ("mhnc", "rhnc"))
        gaps = (f"{abs(np.average(g, axis=1, weights=r) - run.g).max():.3f}" for g in curves)
        print(f"| `{potential}` | {density} | {' | '.join(gaps)} |", flush=True)


def depleted(potential, ratio):
    """Large particles among small ones, with a third of the area that all cover."""
    large = max(16, round(250 / ratio**2))
    particles = large * (1 + 2 * ratio**2)
    fraction = [1 - large / particles, large / particles]
    state = {"diameter": [1, ratio], "fraction": fraction, "potential": potential}
    return state | {"packing_fraction": 0.45}, particles


def simulated_depletion(potential, ratio):
    state, particles = depleted(potential, ratio)
    return yevick.simulate(
        **state, particles=particles, sweeps=25600, bin_width=0.1, r_max=ratio + 3
    )


def depletion_gaps(run, state, closure):
    """The largest gap of each pair that stands out from two standard errors, and that error."""
    r = run.r[:, None] + 0.1 * np.linspace(-0.45, 0.45, 10)
    g = yevick.solve(**state, closure=closure).pair_correlation(r)
    gaps = np.average(g[np.arange(len(r)), :, run.i - 1, run.j - 1], axis=1, weights=r) - run.g
    for pair in (run.i + run.j == n for n in (2, 3, 4)):
        worst = np.argmax(np.where(pair, abs(gaps) - 2 * run.g_error, -np.inf))
        yield f"{gaps[worst]:+.2f} ± {run.g_error[worst]:.2f}"


def depletion_distances():
    warnings.simplefilter("ignore")
    print(
        "| Potential | Ratio | g₁₁ | g₁₂ | g₂₂ | Peak of the simulated g₂₂ |\n" + "|---" * 6 + "|"
    )
    for potential in ("hard", "wca:epsilon=1"):
        for ratio in (2, 3, 5, 7, 10):
            run = simulated_depletion(potential, ratio)
            gaps = " | ".join(depletion_gaps(run, depleted(potential, ratio)[0], "mhnc"))
            print(f"| {potential} | {ratio} | {gaps} | {run.g[run.i == 2].max():.1f} |", flush=True)


# Up to a packing fraction of 0.66 for the discs, and a coupling of 11.8 for the dipoles.
DENSITIES = {
    "discs": (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.794, 0.8403),
    "dipoles": (0.1, 0.2, 0.35, 0.7, 1, 1.4, 1.7726),
}
SOLVED = {"discs": "py hnc ms verlet ry mhnc", "dipoles": "hnc ms verlet ry mhnc rhnc"}


def _fluid(folder, density):
    """As the workflow's rules make it, but from another seed than theirs."""
    state = ("--density", density, "--potential", POTENTIALS[folder.name])
    closures = SOLVED[folder.name].split()
    for closure in closures:
        (folder / closure).mkdir(parents=True)
        for tool, *points in (["eos"], ["gr", "--r", "0:6:0.002"], ["sq", "--q", "0:200:0.05"]):
            text = run(
                tool, *state, "--closure", closure, *points
            ).stdout  # empty without a solution
            (folder / closure / f"{tool}.csv").write_text(text)
    files = {"output": "", "summary": "-summary", "structure": "-structure"}
    output(
        "mc", *state, "--seed", 2, *(f"--{k}={folder}/simulation{v}.csv" for k, v in files.items())
    )
    return read_fluid(folder, closures, ROOT / "reference-data/kolafa-rottner-2006-fit.csv")


def stored_distances():
    """Prints reference-data/closure-distances.csv."""
    print("# The distance of each theory from a default run of yevick-mc with seed 2.")
    print("# Source: this project, by ./reproduce benchmark stored_distances.")
    print("potential,theory,density,g,s")
    for name, densities in DENSITIES.items():
        for density in densities:
            with tempfile.TemporaryDirectory() as folder:
                fluid = _fluid(Path(folder) / name, density)
            for theory in fluid.curves:
                g, s = fluid.in_g(theory).size, fluid.in_s(theory).size
                print(f'"{POTENTIALS[name]}",{theory},{density},{g:.3g},{s:.3g}', flush=True)
