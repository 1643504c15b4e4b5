"""Writes the frames of the tutorial, by molecular dynamics of a Lennard-Jones fluid."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

ROWS, SIDE, PIXELS, CUTOFF = 35, 50, 10, 2.5  # epsilon is kT, and sigma is 1, or 10 pixels
STEP, STEPS_PER_KICK, KICKS_PER_FRAME, FRAMES = 0.005, 100, 5, 16


def forces(points):
    i, j = KDTree(points, boxsize=SIDE).query_pairs(CUTOFF, output_type="ndarray").T
    apart = (points[i] - points[j] + SIDE / 2) % SIDE - SIDE / 2
    r2 = (apart**2).sum(axis=1)
    pair = apart.T * (48 / r2**7 - 24 / r2**4)
    count = len(points)
    return np.transpose([np.bincount(i, f, count) - np.bincount(j, f, count) for f in pair])


def frames():
    """New velocities, drawn at each kick, keep the temperature."""
    random = np.random.default_rng(1)
    points = (np.mgrid[:ROWS, :ROWS].reshape(2, -1).T + 0.5) * SIDE / ROWS
    for frame in range(-4, FRAMES):
        for _ in range(KICKS_PER_FRAME):
            velocities = random.normal(size=points.shape) + STEP / 2 * forces(points)
            for _ in range(STEPS_PER_KICK):
                points = (points + STEP * velocities) % SIDE
                velocities += STEP * forces(points)
        if frame >= 0:
            yield pd.DataFrame({"frame": frame, "x": points[:, 0], "y": points[:, 1]})


if __name__ == "__main__":
    table = pd.concat(frames()) * [1, PIXELS, PIXELS]
    table.to_csv(Path(__file__).with_name("film.csv.gz"), index=False, float_format="%.2f")
