"""g(r), S(q) and the density of a film, with their errors."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._catalogue import option
from yevick._measurement.progress import Progress
from yevick._positions import diagnostics
from yevick._positions.film import Film
from yevick._positions.resampling import Division, batches_of, division, moving_mean

# The constants of this file are empirical.

_BLOCKS = 64
# The particles' size is taken as the distance within which each has this many neighbours. It is
# found from about this many positions.
_NEIGHBOURS_WITHIN_SIZE = 0.3
_FIRST_LOOK = 20_000
# The default bins. Those of g end at a number of mean spacings, and the others go by the size.
_BIN_WIDTH, _R_MAX, _MAX_BINS = 0.02, 5.2, 1000
_Q_BIN_WIDTH, _Q_MAX = 0.1, 30
_ROUND_NUMBERS = np.array([1, 1.5, 2, 2.5, 4, 5, 8, 10])
# A few samples give a noisy variance, so its ratio to that of counting is averaged over this many
# bins on either side.
_SMOOTHING = 4
_IN_THE_WALL = 0.5  # a value of g
# With fewer frames than these batches, the errors of S come from the number of its modes alone.
_BATCHES_FOR_S = 8


@dataclass(frozen=True)
class Sums:
    """The library's sums, by block and tile."""

    lengths: Array  # of the blocks, in frames
    pairs: Array
    densities: Array
    shares: Array

    @property
    def density(self) -> Array:
        """Of the two species of a pair."""
        return np.asarray(self.densities.sum(axis=(0, 1)) / self.lengths.sum())

    @property
    def g(self) -> Array:
        return np.asarray(self.pairs.sum(axis=(0, 1)) / self.lengths.sum() / self.density.prod())

    @property
    def density_deviations(self) -> Array:
        """Relative to each species' density."""
        expected = self.lengths[:, None, None] / len(self.shares)
        return np.asarray((self.densities / self.density - expected) / self.lengths.sum())

    @property
    def g_deviations(self) -> Array:
        """[eq:resampling] More particles in a tile make more pairs around it.

        That changes g only as far as the tile has more than its share of the pairs' ends.
        """
        tiles = len(self.shares)
        crowding = self.density_deviations.sum(axis=2)
        around = tiles * np.tensordot(crowding, self.shares, axes=(1, 1))
        own = crowding[:, :, None] * (tiles * self.shares.sum(axis=0) - 1)
        uniform = self.lengths[:, None, None] * self.shares.sum(axis=1) * self.g
        excess = (self.pairs / self.density.prod() - uniform) / self.lengths.sum()
        return np.asarray(excess + (own - around) * self.g)


def measured(film: Film, options: dict[str, Any], progress: Progress) -> dict[str, Any]:
    """The fields of a `Measurement` that come from the film."""
    r_bins, q_bins = _bins(film, options)
    # Each block's first frame is surveyed apart, to show the noise of a single frame.
    edges = np.unique(np.linspace(0, film.frames, _BLOCKS + 1).astype(int))
    starts = np.union1d(edges, edges[:-1] + 1)
    found = _survey(film, starts, r_bins, q_bins, progress)
    firsts, lengths = np.searchsorted(starts, edges[:-1]), np.diff(edges).astype(float)
    pairs, densities = (np.add.reduceat(found[name], firsts) for name in ("pairs", "densities"))
    sums = Sums(lengths, pairs, densities, found["shares"])

    of_g, of_density = sums.g_deviations, sums.density_deviations.mean(axis=2, keepdims=True)
    r = (np.arange(len(sums.g)) + 0.5) * r_bins[0]
    one_pair = _g_of_one_pair(film, sums, r, r_bins[0])
    in_noise_units = of_g / np.sqrt(one_pair * np.maximum(sums.g, one_pair))
    parts = division(in_noise_units, of_density, film.is_periodic)
    g_samples, density_samples = (
        parts.samples(of_g),
        parts.widening * parts.samples(of_density)[:, 0],
    )
    if film.is_periodic:  # the tiles share a fixed number of particles, and only the box can vary
        density_samples *= parts.is_in_time and bool(np.ptp(film.sides, axis=0).any())
    singles = Sums(
        np.ones(len(firsts)), found["pairs"][firsts], found["densities"][firsts], sums.shares
    )
    independent = min(_independent_frames(of_g, singles, parts, one_pair), film.frames)

    variance = (g_samples**2).sum(axis=0)
    counting = one_pair * sums.g
    excess = moving_mean(variance, _SMOOTHING) / np.maximum(
        moving_mean(counting, _SMOOTHING), np.finfo(float).tiny
    )
    density = sums.density[: 1 + bool(len(film.species))].sum() / film.share
    error = np.sqrt(excess * counting)
    doubts = diagnostics.of_film(film, sums.densities.mean(axis=2), lengths, independent)
    if diagnostics.has_repeated_rows(sums.g):
        doubts.append("some positions coincide, which raises the density; remove the repeated rows")
    elif film.frames == 1:
        doubts += diagnostics.of_single_frame(r, sums.g, error, film.spacing)
    fields = {
        "columns": {
            "density": float(density),
            "density_error": float(density * np.linalg.norm(density_samples)),
            "particles": len(film.x) / film.share / film.frames,
            "frames": film.frames,
            "independent_frames": independent,
        },
        "r": r,
        "g": sums.g,
        "g_error": error,
        "warnings": doubts,
        "_samples": np.c_[parts.widening * g_samples, density_samples],
        "_fit_error": _errors_for_fit(sums.g, one_pair, excess),
    }
    by_block = np.add.reduceat(found["s"] * np.diff(starts)[:, None], firsts) / lengths[:, None]
    return fields | _structure(film, found, by_block, lengths, parts, independent)


def _survey(
    film: Film,
    starts: Array,
    r_bins: tuple[float, float],
    q_bins: tuple[float, float] | None,
    progress: Progress = lambda _: None,
) -> dict[str, Any]:
    found = _core.survey(
        *(film.x, film.y, film.species, film.starts, film.sides.ravel(), film.is_periodic),
        *(starts.tolist(), r_bins, q_bins, lambda done: progress(f"{done:.0%} measured")),
    )
    blocks, tiles = len(starts) - 1, _core.tiles_per_side**2
    densities = found["densities"].reshape(blocks, tiles, 2)
    return found | {
        "pairs": found["pairs"].reshape(blocks, tiles, -1),
        "densities": densities if len(film.species) else densities[:, :, [0, 0]],
        "shares": found["shares"].reshape(tiles, tiles, -1),
        "s": found["s"].reshape(blocks, -1),
    }


def _rounded(value: float) -> float:
    """The nearest number that is pleasant to read."""
    power = math.floor(math.log10(value))
    digits = _ROUND_NUMBERS[np.argmin(abs(np.log(_ROUND_NUMBERS * 10.0**power / value)))]
    return float(f"{digits}e{power}")


def _bins(
    film: Film, options: dict[str, Any]
) -> tuple[tuple[float, float], tuple[float, float] | None]:
    """The width and the end of the bins of g, and of S if that is wanted."""
    for name in ("bin_width", "r_max", "q_bin_width", "q_max"):
        if options.get(name) is not None and not 0 < options[name] < math.inf:
            raise ValueError(f"{option(name, options[name])} is impossible; give a number above 0")
    farthest = film.sides.min() / 2
    end, size = options["r_max"] or min(_R_MAX * film.spacing, farthest), _size(film, farthest)
    r = options["bin_width"] or _rounded(max(_BIN_WIDTH * size, end / _MAX_BINS)), end
    if not options["structure"]:
        return r, None
    return r, (
        options["q_bin_width"] or _rounded(_Q_BIN_WIDTH / size),
        options["q_max"] or _rounded(_Q_MAX / size),
    )


def _size(film: Film, farthest: float) -> float:
    frames = min(int(np.searchsorted(film.starts, _FIRST_LOOK)), film.frames)
    steps, end = 200, min(2 * film.spacing, farthest)
    found = _survey(film, np.array([0, frames]), (end / steps, end), None)
    edges = np.linspace(0, end, steps + 1)
    pairs = np.cumsum(found["pairs"].sum(axis=(0, 1)) * np.pi * np.diff(edges**2))
    neighbours = pairs / (found["densities"].sum(axis=(0, 1)).min() or 1)
    return float(
        edges[1:][min(int(np.searchsorted(neighbours, _NEIGHBOURS_WITHIN_SIZE)), steps - 1)]
    )


def _independent_frames(of_g: Array, singles: Sums, parts: Division, one_pair: Array) -> float:
    """The variance of g in a single frame, over that in the whole film."""
    of_frame = np.sum(singles.g_deviations**2 / one_pair) * len(singles.lengths)
    of_film = np.sum((batches_of(of_g) if parts.is_in_time else of_g.sum(axis=0)) ** 2 / one_pair)
    return max(float(of_frame / (of_film or np.inf)), 1)


def _g_of_one_pair(film: Film, sums: Sums, r: Array, width: float) -> Array:
    """What a single pair adds to each bin, apart from its weight for the edges."""
    area, orders = film.sides.prod(axis=1).sum(), 1 if len(film.species) else 2
    return np.asarray(orders / (area * sums.density.prod() * 2 * np.pi * r * width))


def _errors_for_fit(g: Array, one_pair: Array, excess: Array) -> Array:
    """Errors that come from a bin's neighbours. With its own, a low count would weigh too much."""
    padded = np.pad(g, 1, "reflect")
    level = np.maximum((padded[:-2] + padded[2:]) / 2, one_pair)
    # A few pairs in the wall give no estimate of the excess, and are at least as noisy as the rest.
    usual = np.median(excess[g > 0]) if g.any() else 1
    excess = np.where(g < _IN_THE_WALL, np.maximum(excess, max(usual, 1)), excess)
    return np.asarray(np.sqrt(excess * one_pair * level))


def _structure(
    film: Film,
    found: dict[str, Any],
    by_block: Array,
    lengths: Array,
    parts: Division,
    independent: float,
) -> dict[str, Any]:
    """In one frame a mode's square has a standard deviation equal to its mean."""
    s = np.average(by_block, axis=0, weights=lengths)
    # A cross term is small, but its noise is that of the two species' own S, which tend to 1.
    spread = np.sqrt((1 + s**2) / 2) if len(film.species) else s
    of_one_frame = spread**2 / found["independent_modes"]
    variance = of_one_frame / independent
    if len(s) and len(lengths) >= _BATCHES_FOR_S:
        deviations = (by_block - s) * (lengths / lengths.sum())[:, None]
        scatter = batches_of(deviations, _BATCHES_FOR_S).var(axis=0, ddof=1) * _BATCHES_FOR_S
        in_time = moving_mean(scatter / np.where(s, of_one_frame, 1), _SMOOTHING) * of_one_frame
        variance = (
            in_time if parts.is_in_time else np.maximum(in_time, variance) * parts.widening**2
        )
    return {
        "q": found["q"],
        "s": s,
        "s_error": np.sqrt(variance),
        "q_resolution": found["q_resolution"],
    }
