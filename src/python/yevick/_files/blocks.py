"""Selects and averages the blocks of a file, and detects drift in a time series of blocks.

A block is one curve. An array of blocks has the axes (block, bin, column), and its columns are the
coordinate, the value and perhaps its error. All thresholds here are empirical, and
tests/python/test_reading_values.py holds series that they must accept, and others to reject.
"""

import math
import re
from typing import NamedTuple

import numpy as np

from yevick._arguments import Array
from yevick._measurement.curve import scatter_of

_GRID_TOLERANCE = 1e-5  # the relative difference up to which two blocks have the same r or q
_MIN_BINS = 10  # with fewer bins, noise cannot be told from drift
_MIN_G_FOR_NOISE = 0.5  # a floor on g in the counting noise, so that empty bins do not dominate

# The detection of running averages.
_MIN_SAMPLE_G = -0.1  # a recovered g may fall this far below zero through the file's rounding
_MAX_ROUGHNESS_RATIO = 0.7  # samples this much smoother than their blocks reveal an average
_MIN_LOG_LIKELIHOOD_RATIO = 6  # in favour of running averages, against independent blocks

# The detection of drift.
_FIRST_STARTS = 10  # each of the first blocks is tried as the start of equilibrium,
_SPACED_STARTS = 40  # and so are this many, evenly spaced over the series
_COARSE_BINS = 16  # the bins are merged into about this many
_SHORT_SERIES = 3  # up to this many blocks, the noise cannot be estimated along the time axis
_MAX_NOISE_OVER_LAST = 2  # the noise estimate is capped at this multiple of the last block's
_SLOW_FLUCTUATION = 0.04  # the relative change of g - 1 between short blocks in equilibrium


class _DriftLimits(NamedTuple):
    """The largest differences between two parts of a series that still count as equilibrium."""

    shape: float  # the rms difference of the curves, in standard errors
    amplitude: float  # the difference of the amplitude of g - 1, in standard errors
    amplitude_floor: float  # or, if that is larger, this fraction of the slow fluctuation


# By whether the series is short, and whether earlier blocks were already found to drift.
_DRIFT_LIMITS = {
    (False, False): _DriftLimits(shape=2, amplitude=4.5, amplitude_floor=0.5),
    (True, False): _DriftLimits(shape=2.5, amplitude=4.5, amplitude_floor=1),
    (False, True): _DriftLimits(shape=2, amplitude=3, amplitude_floor=0.25),
    (True, True): _DriftLimits(shape=2.5, amplitude=3, amplitude_floor=0.25),
}


def parse_selection(spec: str, count: int) -> range:
    """The indices, counted from 0, that the argument of --blocks selects among `count` blocks."""
    words = {"all": f"1:{count}", "last": f"{count}"}
    if not (match := re.fullmatch(r"(\d{1,9})|(\d{0,9}):(\d{0,9})", words.get(spec, spec))):
        raise ValueError(f"--blocks {spec!r:.40} picks nothing; give all, last, N or N:M")
    first, last = int(match[1] or match[2] or 1), int(match[1] or match[3] or count)
    if not 1 <= first <= last <= count:
        raise ValueError(f"has no block or curve {spec}; give --blocks from 1 to {count}")
    return range(first - 1, last)


def stacked(tables: list[Array]) -> Array:
    first = tables[0]
    for table in tables:
        same_shape = table.shape == first.shape
        if not (same_shape and np.allclose(table[:, 0], first[:, 0], _GRID_TOLERANCE, atol=0)):
            raise ValueError("has blocks with other r or q than the first; pick with --blocks")
    return np.array(tables)


def mean_of(blocks: Array) -> Array:
    """Averages the blocks, and propagates their errors as independent.

    The scatter between blocks is not used as an error, because a few blocks estimate it poorly.
    """
    mean: Array = blocks.mean(axis=0)
    mean[:, 0] = blocks[0, :, 0]
    mean[:, 2:] /= math.sqrt(len(blocks))
    return mean


def undo_running_average(blocks: Array) -> Array | None:
    """Recovers the samples if each block is the mean of all so far, and else returns None.

    LAMMPS writes such blocks with `ave running`, and the file does not say so.
    """
    if len(blocks) < 2 or _standardised(blocks).shape[1] < _MIN_BINS:
        return None
    samples, counts = blocks.copy(), np.arange(1, len(blocks) + 1)[:, None]
    samples[:, :, 1] = np.diff(blocks[:, :, 1] * counts, axis=0, prepend=0)
    if samples[:, :, 1].min() < _MIN_SAMPLE_G:  # true samples are histograms, and not negative
        return None
    # Differencing normally adds noise. If it makes the second block smoother, it has removed the
    # peaks of an initial lattice, which only a running average would have carried over.
    sample_roughness, block_roughness = (
        np.sum(np.diff(series[1, :, 1], 2) ** 2) for series in (samples, blocks)
    )
    removes_lattice = sample_roughness < _MAX_ROUGHNESS_RATIO * block_roughness
    return samples if removes_lattice or _has_noise_of_running_average(blocks) else None


def _has_noise_of_running_average(blocks: Array) -> bool:
    g = _standardised(blocks)
    if len(g) < 3:
        return False
    # In a running average, the variance of the step to block n falls as 1 / (n (n - 1)).
    n = np.arange(1, len(g) + 1)
    step_noise = np.array([scatter_of(step) for step in np.diff(g, axis=0)])
    if not step_noise.all():
        return False
    variance = step_noise**2
    if np.std(np.log(variance * n[1:] * n[:-1])) > np.std(np.log(variance)):
        return False
    # A Gaussian likelihood-ratio test of which are independent: the samples or the blocks.
    # Differences between neighbouring bins remove most of any drift, which is smooth in r.
    block_noise = np.diff(g)
    sample_noise = np.diff(block_noise * n[:, None], axis=0, prepend=0)
    variance_ratio = block_noise.var(axis=0).sum() / sample_noise.var(axis=0).sum()
    log_jacobian = np.log(n).sum()
    log_ratio_per_bin = log_jacobian + (len(g) - 1) / 2 * np.log(variance_ratio)
    return bool(log_ratio_per_bin * g.shape[1] >= _MIN_LOG_LIKELIHOOD_RATIO)


def first_equilibrated(blocks: Array) -> int:
    """The index of the block from which on the blocks differ by no more than their noise."""
    h = _standardised(blocks, baseline=1)
    if h.shape[1] < _MIN_BINS:
        return 0
    early = range(min(len(h), _FIRST_STARTS))
    spaced = np.linspace(0, len(h) - 1, _SPACED_STARTS).astype(int)
    starts = sorted({*early, *spaced})
    return next(int(n) for n in starts if _is_stationary(h[n:], after_drift=bool(n > 0)))


def _standardised(blocks: Array, baseline: float = 0) -> Array:
    """g - baseline outside the core, scaled so that all bins have about the same noise.

    A bin counts a number of pairs proportional to r g, so the noise of g goes as sqrt(g / r).
    """
    r, g = blocks[0, :, 0], blocks[:, :, 1]
    late_mean = abs(g[len(g) // 2 :]).mean(axis=0)
    outside = (late_mean > 0) & (r > 0)
    weight = np.sqrt(r[outside] / np.maximum(late_mean[outside], _MIN_G_FOR_NOISE))
    scaled: Array = (g[:, outside] - baseline) * weight
    return scaled


def _is_stationary(h: Array, after_drift: bool) -> bool:
    """Compares the first block, the first half and the last block of h = g - 1 with the rest.

    `after_drift` says that earlier blocks drifted, so that weaker evidence of drift suffices.
    """
    count, bins = h.shape
    if count < 2:
        return True
    is_short = count <= _SHORT_SERIES
    limits = _DRIFT_LIMITS[is_short, after_drift]
    slow_fluctuation = _SLOW_FLUCTUATION * float(np.linalg.norm(h[-1]))

    # A change of density mostly rescales h, so it shows best in the projection on the mean curve.
    amplitude = h @ h.mean(axis=0) / (np.linalg.norm(h.mean(axis=0)) or 1)
    # Any other drift is smooth in r, so it shows best in wider bins.
    merged = max(1, bins // _COARSE_BINS)
    grouped = h[:, : bins - bins % merged].reshape(count, -1, merged)
    coarse = grouped.sum(axis=2) / math.sqrt(merged)

    # An initial lattice inflates the differences between blocks, but not the last block's noise.
    noise_between_blocks = scatter_of(np.diff(h, axis=0)) / math.sqrt(2)
    noise = amplitude_noise = min(noise_between_blocks, _MAX_NOISE_OVER_LAST * scatter_of(h[-1]))
    if not is_short:
        noise = max(noise, _noise_in_time(coarse))
        amplitude_noise = max(noise, scatter_of(amplitude))

    for cut in {1, count // 2, count - 1}:
        # The standard error of a difference of two means, for unit noise.
        unit_error = math.sqrt(1 / cut + 1 / (count - cut))
        shape_change = coarse[:cut].mean(axis=0) - coarse[cut:].mean(axis=0)
        allowed_mean_square = max(
            (limits.shape * noise * unit_error) ** 2, slow_fluctuation**2 * merged / bins
        )
        amplitude_change = abs(amplitude[:cut].mean() - amplitude[cut:].mean())
        allowed_change = max(
            limits.amplitude * amplitude_noise * unit_error,
            limits.amplitude_floor * slow_fluctuation,
        )
        if np.mean(shape_change**2) > allowed_mean_square or amplitude_change > allowed_change:
            return False
    return True


def _noise_in_time(h: Array) -> float:
    """The noise from second differences in time, which see bins that fluctuate together.

    The lower tercile is taken, so that blocks which drift do not inflate the estimate.
    """
    # A second difference has 1 + 4 + 1 times the variance of its terms.
    estimates = np.sqrt(np.mean(np.diff(h, 2, axis=0) ** 2, axis=1) / 6)
    return float(np.sort(estimates)[(len(estimates) - 1) // 3])
