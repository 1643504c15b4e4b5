"""What an inversion costs, how near it comes, and how often its error band holds."""

import subprocess
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

import yevick
from helpers import command
from known_potentials import KNOWN, deviations, with_noise

NOISE = 0.005


def _dense_lennard_jones():
    known = KNOWN["Lennard-Jones"]
    run = known.simulated(0.7)
    return known, run, with_noise(run.g, run.g_error, NOISE, seed=0)


def _seconds(run, measured, *flags):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "g.csv"
        np.savetxt(
            path,
            np.column_stack([run.r, *measured]),
            delimiter=",",
            header="r,g,error",
            comments="",
        )
        start = time.perf_counter()
        words = command("invert", path, "--density", run.density, *flags)
        subprocess.run(words, capture_output=True, check=True)
    return time.perf_counter() - start


def inversions():
    _, run, measured = _dense_lennard_jones()
    plain, refined = _seconds(run, measured), _seconds(run, measured, "--refine", 1)
    yield "An inversion of 300 points, as a whole process, s", plain, "<", 1.5
    yield "A round of its --refine, s", refined - plain, "<", 10


def _summary(found):
    """The median and the largest of the largest deviations, and the share within two errors."""
    largest = [abs(deviation).max() for deviation, _ in found]
    covered = np.mean([np.mean(abs(deviation) < 2 * error) for deviation, error in found])
    return np.median(largest), max(largest), covered


def inversion_errors():
    warnings.simplefilter("ignore")
    print(
        "| Potential | ρ | Error of −ln g "
        + "| Error at 0.5% noise | Standard error | Error at 2% noise | Standard error "
        + "| Within two |"
    )
    print("|---" * 8 + "|")
    shares = []
    for name, known in KNOWN.items():
        for density in known.densities:
            run, cells, every = known.simulated(density), [], []
            for level in (NOISE, 0.02):
                curves = (with_noise(run.g, run.g_error, level, seed) for seed in range(3))
                results = (
                    yevick.invert(run.r, *c, density=density, **known.options) for c in curves
                )
                found = [deviations(result, known.u, run.r, run.g) for result in results]
                cells += [_summary(found)[0], np.median([error.max() for _, error in found])]
                every += found
            risen = slice(np.argmax(run.g > 0.5), None)
            naive = abs(np.log(run.g[risen]) + known.u(run.r[risen])).max()
            shares.append(_summary(every)[2])
            numbers = " | ".join(f"{cell:.2f}" for cell in (naive, *cells))
            print(f"| {name} | {density} | {numbers} | {shares[-1]:.0%} |", flush=True)
    print(f"In all, {np.mean(shares):.1%} of the points lie within two errors")


def inversion_refined():
    warnings.simplefilter("ignore")
    print("| Potential | ρ | Error, plain | Standard error | Error, refined | Standard error |")
    print("|---" * 6 + "|")
    for name, known in KNOWN.items():
        run, cells = known.simulated(known.densities[-1]), []
        measured = with_noise(run.g, run.g_error, NOISE, seed=0)
        for rounds in (0, 1):
            options = known.options | {"density": run.density, "refine": rounds}
            found = deviations(yevick.invert(run.r, *measured, **options), known.u, run.r, run.g)
            cells += [f"{abs(found[0]).max():.2f}", f"{found[1].max():.2f}"]
        print(f"| {name} | {run.density} | {' | '.join(cells)} |", flush=True)


def boltzmann_inversion(rounds=40, damping=0.5, cutoff=3):
    """The baseline: iterative Boltzmann inversion, which adds ln(g simulated / g measured) to u."""
    warnings.simplefilter("ignore")
    known, run, measured = _dense_lennard_jones()
    ours = yevick.invert(run.r, *measured, density=run.density)
    error = abs(deviations(ours, known.u, run.r, run.g)[0]).max()
    print(f"yevick-invert: {error:.2f} kT in {_seconds(run, measured):.1f} s")
    used = (run.g > 0.01) & (run.r < cutoff)
    r, target, risen = run.r[used], measured[0][used], run.r[used] >= run.r[np.argmax(run.g > 0.5)]
    u, start = -np.log(target), time.perf_counter()
    for n in range(1, rounds + 1):
        u -= u[-1]
        smooth = np.r_[u[0], np.convolve(u, [0.25, 0.5, 0.25], "valid"), 0]
        table = np.r_[r[0] - 0.02, r], np.r_[np.inf, smooth]
        sizes = {"particles": 620, "sweeps": 2000, "bin_width": 0.02, "r_max": cutoff, "seed": n}
        trial = yevick.simulate(density=run.density, potential=table, **sizes)
        u += damping * np.log(np.maximum(np.interp(r, trial.r, trial.g), 0.005) / target)
        error = abs(u - u[-1] - known.u(r))[risen].max()
        print(f"round {n}: {error:.2f} kT in {time.perf_counter() - start:.0f} s", flush=True)
