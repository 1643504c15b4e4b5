"""Reads the trajectory of a simulation with MDAnalysis, which is an optional extra."""

import re
import tempfile
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from yevick._measurement.progress import Progress
from yevick._positions.film import Positions

# These are recognised by their names. GROMACS's files are in nanometres.
_GROMACS = (".xtc", ".trr", ".gro")
SUFFIXES = (*_GROMACS, ".gsd")
_RIGHT_ANGLE_TOLERANCE = 1e-3  # in degrees

_ATOMS_WITHOUT_Z = re.compile(rb"ITEM: ATOMS(?!.* zs?u?\b).* x(s?u?)\b")
_OPEN_BOUNDS = re.compile(rb"ITEM: BOX BOUNDS (?!(xy xz yz )?pp pp)\w")


def suffix_of(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def read_dump(pieces: Iterator[bytes], progress: Progress) -> Positions:
    """MDAnalysis needs a column z, which the dump of a plane may lack. So it reads a copy."""
    _library()
    with tempfile.TemporaryDirectory() as folder:
        path, ending, is_open = Path(folder) / "dump", b"\n", False
        with path.open("wb") as copy:
            for line in (line for piece in pieces for line in piece.splitlines() if line.strip()):
                if line.startswith(b"ITEM:"):
                    flat, is_open = (
                        _ATOMS_WITHOUT_Z.match(line),
                        is_open or bool(_OPEN_BOUNDS.match(line)),
                    )
                    copy.write(line + (b" z" + flat[1] if flat else b"") + b"\n")
                    ending = b" 0\n" if flat else b"\n"
                else:
                    copy.write(line + ending)
        positions = read(path, progress, format="LAMMPSDUMP")
    if is_open:
        positions.boxes = None
        positions.notes.append(
            "the box is not periodic in both x and y, so it is taken as an image"
        )
    return positions


def read(path: Path, progress: Progress, **hints: str) -> Positions:
    library = _library()
    path.stat()  # a missing file is reported as any other is
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of masses and time steps, which are not used here
            universe = library.Universe(str(path), convert_units=False, to_guess=(), **hints)
            coordinates, boxes = _frames(universe, progress)
    except MemoryError:
        raise
    except Exception as error:  # MDAnalysis raises many different types for a damaged file
        cause = " ".join(str(error).split())[:200]
        raise ValueError(
            f"is no trajectory that MDAnalysis can read ({cause}); export a table"
        ) from None
    frames, count, _ = coordinates.shape
    x, y, z = coordinates.reshape(-1, 3).T
    times = np.repeat(np.arange(frames, dtype=np.int32), count)
    positions = Positions(x.astype(float), y.astype(float), times, z.copy())
    positions.unit = "nm" if suffix_of(path) in _GROMACS else None
    if suffix_of(path) == ".gro":
        with library.lib.util.openany(str(path)) as file:
            if sum(1 for _ in file) > 2 * count:
                positions.notes.append("only its first frame is read; convert it to .xtc for all")
    if (boxes[:, :2] > 0).all():
        if (abs(boxes[:, 5] - 90) > _RIGHT_ANGLE_TOLERANCE).any():
            raise ValueError("has a box that is not a rectangle; export a table, and give --window")
        positions.boxes = boxes[:, :2]
    labels = getattr(universe.atoms, "types", getattr(universe.atoms, "names", None))
    if labels is not None:
        texts = np.asarray(labels).astype(str)
        names, codes = np.unique(
            texts.astype(int) if np.char.isdigit(texts).all() else texts, return_inverse=True
        )
        positions.type, positions.type_names = (
            np.tile(codes.astype(np.int32), frames),
            [*map(str, names)],
        )
    return positions


def _frames(universe: Any, progress: Progress) -> tuple[Any, Any]:
    coordinates = np.empty((len(universe.trajectory), len(universe.atoms), 3), np.float32)
    boxes = np.zeros((len(coordinates), 6))
    for n, frame in enumerate(universe.trajectory):
        coordinates[n] = frame.positions
        if frame.dimensions is not None:
            boxes[n] = frame.dimensions
        if height := boxes[n, 2]:  # a layer at z = 0 is wrapped to both ends of the box
            z = coordinates[n, :, 2]
            z -= height * np.round((z - z[0]) / height)
        progress(f"{n + 1} frames read")
    if n + 1 < len(coordinates) or not np.isfinite(coordinates).all():
        raise ValueError(f"frame {n + 2} is damaged, or a coordinate is not finite")
    return coordinates, boxes


def _library() -> Any:
    try:
        import MDAnalysis  # slow to load
    except ImportError:
        raise ValueError(
            "is a trajectory, which needs MDAnalysis; install it with pip install MDAnalysis gsd, "
            "or as the extra yevick[trajectories]"
        ) from None
    return MDAnalysis
