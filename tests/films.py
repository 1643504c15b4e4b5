"""Films of hard discs as a microscope and a tracker would give them, with a known truth.

The simulation is written here, with local moves, so that successive frames are correlated.
"""

from dataclasses import dataclass

import numba
import numpy as np

DIAMETER, POLYDISPERSITY = 20, 0.03
_STEP = 0.2 * DIAMETER
_SWEEPS_TO_MELT = 1500


@numba.njit
def _moved(points, radii, side, sweeps, seed):
    np.random.seed(seed)
    cells = int(side / (2 * radii.max()))
    for _ in range(sweeps):
        members = np.full((cells, cells, 9), -1)  # the last place holds the count less one
        for n, (x, y) in enumerate(points):
            cell = members[int(x / side * cells), int(y / side * cells)]
            cell[-1] += 1
            cell[cell[-1]] = n
        for n in range(len(points)):
            x = (points[n, 0] + _STEP * (2 * np.random.random() - 1)) % side
            y = (points[n, 1] + _STEP * (2 * np.random.random() - 1)) % side
            i, j, is_free = int(x / side * cells), int(y / side * cells), True
            for k in range(9):
                cell = members[(i + k // 3 - 1) % cells, (j + k % 3 - 1) % cells]
                for other in cell[: cell[-1] + 1]:
                    dx, dy = abs(points[other, 0] - x), abs(points[other, 1] - y)
                    square = min(dx, side - dx) ** 2 + min(dy, side - dy) ** 2
                    is_free &= other == n or square >= (radii[n] + radii[other]) ** 2
            if is_free:  # its old cell keeps it too, which does no harm
                points[n] = x, y
                if n not in members[i, j, : members[i, j, -1] + 1]:
                    members[i, j, -1] += 1
                    members[i, j, members[i, j, -1]] = n


@dataclass
class Film:
    """A window in a periodic box that is much larger. Lengths are in pixels."""

    packing_fraction: float = 0.6
    frames: int = 200
    sweeps_per_frame: int = 10
    window: float = 460
    missed: float = 0.03
    blur: float = 0.3
    rows_of_discs: int = 48

    @property
    def density(self):
        return self.packing_fraction / (np.pi / 4 * DIAMETER**2 * (1 + POLYDISPERSITY**2))

    def positions(self, seed):
        """x, y and the frame."""
        random, count = np.random.default_rng(seed), self.rows_of_discs**2
        side = np.sqrt(count / self.density)
        sizes = np.clip(random.normal(size=count), -2, 2)
        radii = DIAMETER / 2 * (1 + POLYDISPERSITY * (sizes - sizes.mean()) / sizes.std())
        lattice = np.mgrid[: self.rows_of_discs, : self.rows_of_discs].reshape(2, -1).T
        points = np.ascontiguousarray(lattice * side / self.rows_of_discs)
        _moved(points, radii, side, _SWEEPS_TO_MELT, random.integers(2**31))
        corner, rows = random.uniform(0, side, 2), []
        for frame in range(self.frames):
            _moved(points, radii, side, self.sweeps_per_frame, random.integers(2**31))
            seen = (points + random.normal(0, self.blur, points.shape) - corner) % side
            seen = seen[(seen < self.window).all(axis=1) & (random.random(count) >= self.missed)]
            rows.append(np.c_[seen, np.full(len(seen), frame)])
        return np.concatenate(rows).T
