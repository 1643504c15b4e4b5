"""The worked example of docs/fitting.md, with the real trackpy and freud."""

import sys

import numpy as np
import pytest
from scipy.spatial import KDTree

from helpers import code_blocks

SIDE, COUNT, DIAMETER = 640, 1600, 10


def frames_of_discs(count):
    """Metropolis moves from a lattice, of a tenth of the discs at a time."""
    random = np.random.default_rng(1)
    points = (np.mgrid[:40, :40].reshape(2, -1).T + 0.5) * SIDE / 40
    for step in range(300 * (count + 2)):
        movers = np.flatnonzero(random.random(COUNT) < 0.1)
        trials = (points[movers] + random.normal(0, 4, (len(movers), 2))) % SIDE
        near = KDTree(np.r_[points, trials], boxsize=SIDE).query_ball_point(trials, DIAMETER)
        free = [
            set(found) <= {old, COUNT + n}
            for n, (old, found) in enumerate(zip(movers, near, strict=True))
        ]
        points[movers[free]] = trials[free]
        if step % 300 == 299 and step > 600:
            yield points.copy()


@pytest.mark.skipif(sys.version_info >= (3, 14), reason="freud has no wheel for this Python")
@pytest.mark.filterwarnings("error::yevick.FitWarning")
def test_positions_go_through_both_packages_to_a_fit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rows = np.concatenate([np.c_[[n] * COUNT, p] for n, p in enumerate(frames_of_discs(6))])
    np.savetxt("positions.csv", rows, delimiter=",", header="frame,x,y", comments="")
    found = {}
    exec("\n".join(code_blocks("docs/fitting.md", "python")), found)
    truth = {"packing_fraction": COUNT * np.pi / 4 * (DIAMETER / SIDE) ** 2, "diameter": DIAMETER}
    for name in ("freud", "trackpy"):
        columns = found[f"by_{name}"].columns
        for key, value in truth.items():
            assert abs(columns[key] - value) < 3 * columns[f"{key}_error"] < 0.15 * value
        assert (tmp_path / f"{name}.png").read_bytes().startswith(b"\x89PNG")
