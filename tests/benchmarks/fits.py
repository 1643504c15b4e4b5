"""What a fit costs, how often its errors hold, and how far the theory's own error moves it."""

import subprocess
import tempfile
import time
import warnings
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np

import yevick
from helpers import command
from noisy_curves import KINDS

SYMBOLS = {"packing_fraction": "η", "diameter": "σ", "epsilon": "ε"}


def fits():
    for name, target in (
        ("g, counting noise", 0.6),
        ("g, with a spread", 20),
        ("intensity, with a spread", 20),
        ("g, strength of dipoles", 1.5),
        ("S, strength of a tail", 1.5),
    ):
        kind = KINDS[name]
        options = {"quantity": kind.quantity, **kind.options}
        flags = [
            f"--{k.replace('_', '-')}" + ("" if v is True else f"={v}") for k, v in options.items()
        ]
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "curve.txt"
            np.savetxt(path, np.transpose(kind.noisy(*kind.clean(), np.random.default_rng(1))[:2]))
            start = time.perf_counter()
            subprocess.run(
                command("compare", path, "--fit", *flags), capture_output=True, check=True
            )
        yield f"A fit of {name}, as a whole process, s", time.perf_counter() - start, "<", target


def fit_errors():
    print("| Curve | Fits | Within one error | Within two | Called poor |\n|---|---|---|---|---|")
    for name, kind in KINDS.items():
        count = 50 if kind.state or {"blur", "polydispersity"} & kind.truth.keys() else 100
        deviations, poor = kind.deviations(count)
        one, two = ((abs(deviations) < errors).mean() for errors in (1, 2))
        print(f"| {name} | {count} | {one:.0%} | {two:.0%} | {poor} |", flush=True)


@dataclass
class Simulated:
    """A fluid, with what a fit holds and finds. A wrong model for it is `wrong`."""

    state: dict
    truth: dict
    options: dict
    wrong: str

    def curves(self, seed):
        """From another seed and another number of particles than a fit's own simulations have."""
        run = yevick.simulate(**self.state, structure=True, particles=620, sweeps=2400, seed=seed)
        return {"gr": (run.r, run.g, run.g_error), "sq": (run.q, run.s, run.s_error)}


def _discs(eta, **options):
    state = {"packing_fraction": eta}
    return Simulated(state, state | {"diameter": 1}, options, "power:epsilon=1,n=12")


def _soft(density, potential, epsilon, wrong):
    state = {"density": density, "potential": potential}
    options = state | {"diameter": 1, "hold": "density,diameter", "fit_potential": "epsilon"}
    return Simulated(state, {"epsilon": epsilon}, options, wrong)


SIMULATED = {
    "Discs, η = 0.4": _discs(0.4),
    "Discs, η = 0.62": _discs(0.62),
    "Discs, η = 0.4, under rhnc": _discs(0.4, closure="rhnc"),
    "Discs, η = 0.62, under rhnc": _discs(0.62, closure="rhnc"),
    "8/r³, ρ = 0.6": _soft(0.6, "power:epsilon=8,n=3", 8, "power:epsilon=1,n=6"),
    "Core and Yukawa tail, ρ = 0.6": _soft(0.6, "hard-yukawa:epsilon=2,kappa=2", 2, "hard"),
    "Lennard-Jones, ρ = 0.7": _soft(
        0.7, "lennard-jones:epsilon=1,cutoff=2.5,shift=1", 1, "power:epsilon=1,n=12"
    ),
}


def _verdict(fit):
    said = " ".join(fit.warnings)
    return "poor" if "is poor" in said else "closure" if "closure limits" in said else "good"


def fit_bias(seeds=2):
    warnings.simplefilter("ignore")
    print("| Simulated | Curve | Of | Plain | Refined | Verdicts: plain, refined, wrong model |")
    print("|---" * 6 + "|")
    deviations, seconds = ([], []), []
    for seed, (label, fluid) in product(range(100, 100 + seeds), SIMULATED.items()):
        for quantity, curve in fluid.curves(seed).items():
            plain = yevick.fit(*curve, quantity=quantity, **fluid.options)
            start = time.perf_counter()
            refined = yevick.fit(*curve, quantity=quantity, **fluid.options, refine=1, seed=seed)
            seconds.append(time.perf_counter() - start)
            wrong = yevick.fit(*curve, quantity=quantity, potential=fluid.wrong)
            verdicts = ", ".join(map(_verdict, (plain, refined, wrong)))
            for name, truth in fluid.truth.items():
                row = [label, {"gr": "g", "sq": "S"}[quantity], SYMBOLS[name]]
                for fit, found in zip((plain, refined), deviations, strict=True):
                    bias, error = fit.columns[name] - truth, fit.columns[f"{name}_error"]
                    row.append(f"{bias / truth:+.2%} ± {error / truth:.2%}")
                    found.append(abs(bias) / error)
                print(f"| {' | '.join(row)} | {verdicts} |", flush=True)
    for name, found in zip(("Plain", "Refined"), map(np.array, deviations), strict=True):
        one, two = ((found < errors).mean() for errors in (1, 2))
        print(
            f"{name}: of {len(found)} values, {one:.0%} within one error and {two:.0%} within two"
        )
    print(f"A fit with one round takes {min(seconds):.0f} to {max(seconds):.0f} s")
