"""The processor time that yevick-mc needs for a given standard error, over that which LAMMPS needs.

Each program runs with several seeds, and the variance comes from the scatter of batches within the
runs, so that both are judged in the same way. Neither is charged for its equilibration.
"""

import resource
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from yevick import _core
from yevick._resolved import Resolved

PARTICLES, BINS, R_MAX, BATCHES, SEEDS = 1024, 300, 6, 32, 3
FLUIDS = {
    "Lennard-Jones": (0.7, "lennard-jones:epsilon=1,cutoff=2.5,shift=1", 2.5, 0.33),
    "WCA": (0.75, "wca:epsilon=1", 2 ** (1 / 6), 0.25),
}
# The pressure every 10 steps and g every 50 are near the best that we found for LAMMPS.
STEPS = 64_000
INPUT = """
dimension 2
lattice sq {density}
region box block 0 32 0 32 -0.1 0.1
create_box 1 box
create_atoms 1 box
mass 1 1
velocity all create 1 {seed}
pair_style lj/cut {cutoff}
pair_coeff 1 1 1 1
neigh_modify every 1 delay 0 check yes
fix nvt all nvt temp 1 1 0.5
fix plane all enforce2d
timestep 0.005
run 10000
reset_timestep 0
comm_modify cutoff {ghosts}
compute g all rdf {bins} cutoff {r_max}
compute virial all pressure NULL virial
fix g all ave/time 50 {samples} {batch} c_g[2] file g.txt mode vector
fix z all ave/time 10 {pressures} {batch} c_virial file z.txt
run {steps}
"""


def _cpu():
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def _lammps(density, cutoff, seed):
    """The seconds of the sampling, and Z and g in each batch."""
    batch = STEPS // BATCHES
    sizes = {"batch": batch, "samples": batch // 50, "pressures": batch // 10, "steps": STEPS}
    sizes["ghosts"] = R_MAX + 0.3  # LAMMPS must see that far, with its skin
    text = INPUT.format(density=density, cutoff=cutoff, seed=seed, bins=BINS, r_max=R_MAX, **sizes)
    with tempfile.TemporaryDirectory() as folder:
        log = subprocess.check_output(["lmp", "-log", "none"], input=text, cwd=folder, text=True)
        z = 1 + np.loadtxt(Path(folder) / "z.txt")[:, 1] / density
        g = np.loadtxt(Path(folder) / "g.txt")[:, 1].reshape(-1, BINS + 1)[:, 1:]
    return float(log.split("Loop time of ")[-1].split()[0]), z, g


def _ours(density, potential, seed):
    started = []

    def note_start(done):
        if done > 0 and not started:
            started.append(_cpu())

    sizes = {"particles": PARTICLES, "bin_width": R_MAX / BINS, "r_max": R_MAX, "structure": False}
    model = Resolved({"density": density, "potential": potential}).model
    run = _core.simulate(model, sizes | {"seed": seed, "progress": note_start})
    z, g = (
        np.reshape(run[name], (-1, BATCHES, 2)).mean(axis=2).T
        for name in ("z_by_block", "by_block")
    )
    return _cpu() - started[0], z[:, 0], g


def _costs(runs):
    """Seconds times variance, for Z, and for the mean over the bins of g. Then Z and its error."""
    seconds, z, g = (np.concatenate([np.atleast_1d(run[n]) for run in runs]) for n in range(3))
    per_batch = seconds.sum() / len(z)
    return per_batch * z.var(), per_batch * g.var(axis=0).mean(), z.mean(), z.std() / len(z) ** 0.5


def against_lammps():
    if not shutil.which("lmp"):
        print("| LAMMPS (lmp) is not installed, so the comparison with it is left out | | | |")
        return
    for name, (density, potential, cutoff, target) in FLUIDS.items():
        seeds = range(1, SEEDS + 1)
        ours = _costs([_ours(density, potential, seed) for seed in seeds])
        theirs = _costs([_lammps(density, cutoff, seed) for seed in seeds])
        both = " and ".join(f"{z:.4f} ± {error:.4f}" for _, _, z, error in (ours, theirs))
        yield (
            f"{name}, Z = {both}: time to the same error over LAMMPS's",
            ours[0] / theirs[0],
            "<",
            target,
        )
        yield "The same in g", ours[1] / theirs[1], "<", target
