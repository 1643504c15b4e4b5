"""What measuring a film costs, and how often its errors hold."""

import subprocess
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

import yevick
from helpers import command

PARTICLES, FRAMES, SIDE = 2000, 5000, 1000


def positions():
    """Ten million positions in trackpy's columns. A Poisson pattern has as many pairs as a
    fluid."""
    import pandas as pd
    import trackpy

    frames = np.random.default_rng(1).random((10, PARTICLES, 2)) * SIDE
    rows = ["".join(f"{y},{x},210.53,1.8213,0.0734,@\n" for x, y in each) for each in frames]
    with tempfile.TemporaryDirectory() as folder:
        with (path := Path(folder) / "film.csv").open("w") as file:
            file.write("y,x,mass,size,ep,frame\n")
            file.writelines(rows[n % 10].replace("@", str(n)) for n in range(FRAMES))
        for what, flags in (("g", []), ("g and S", ["--structure", Path(folder) / "s.csv"])):
            words = ["time", "-f", "%e %M", *command("measure", path, "--bin-width", 0.5, *flags)]
            done = subprocess.run(words, capture_output=True, check=True)
            seconds, kilobytes = map(float, done.stderr.split()[-2:])
            yield f"Ten million positions from a file, {what}, s", seconds, "<", 30
            yield "Its memory, MB", kilobytes / 1e3, "<", 500
            if not flags:
                ours = seconds / FRAMES
    tables = [pd.DataFrame(each, columns=["x", "y"]) for each in frames[:3]]
    start = time.perf_counter()
    for each in tables:
        trackpy.static.pair_correlation_2d(each, cutoff=116, dr=0.5, max_rel_ndensity=3)
    theirs = (time.perf_counter() - start) / len(tables)
    yield "Times faster for g than trackpy, which reads no file", theirs / ours, ">", 10


def film_errors():
    """The share of the fitted η, diameter, density and missed fraction that lie near the truth."""
    from films import DIAMETER, Film

    warnings.simplefilter("ignore")
    print(
        "| Film | Films | Within one error | Within two | Scatter of g over its error | Called "
        "poor |"
    )
    print("|---" * 6 + "|")
    for name, film, count in (
        ("200 correlated frames at η = 0.6", Film(), 80),
        ("The same, ten times slower", Film(sweeps_per_frame=1), 40),
        ("At η = 0.35", Film(packing_fraction=0.35), 40),
        ("One frame", Film(frames=1), 40),
    ):
        options = {"structure": False, "bin_width": 0.5, "r_max": 110}
        runs = [yevick.measure(*film.positions(seed), **options) for seed in range(count)]
        fits = [run.fit() for run in runs]
        truths = {"packing_fraction": film.packing_fraction, "diameter": DIAMETER}
        truths |= {"density": film.density, "missed_fraction": film.missed}
        z = np.array(
            [
                [(f.columns[n] - v) / f.columns[f"{n}_error"] for n, v in truths.items()]
                for f in fits
            ]
        )
        g, error = (np.array([getattr(m, n)[m.r > 21] for m in runs]) for n in ("g", "g_error"))
        scatter = np.mean(g.std(axis=0, ddof=1) / np.sqrt(np.mean(error**2, axis=0)))
        poor = sum("is poor" in " ".join(fit.warnings) for fit in fits)
        shares = " | ".join(f"{np.mean(abs(z) < n):.0%}" for n in (1, 2))
        print(f"| {name} | {count} | {shares} | {scatter:.2f} | {poor} |", flush=True)
