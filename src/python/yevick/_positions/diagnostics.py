"""Reasons to distrust a measurement: a sample that is not uniform in space, or in time."""

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import for_files, option
from yevick._positions.film import Film
from yevick._positions.resampling import batches_of

# Empirical. A density that varies by 5% raises g by a quarter of a per cent.
_UNEVEN = 0.05
# Chi-squared with 15 degrees of freedom exceeds this once in 10,000 times.
_RARE_FOR_TILES = 44
_RARE_FOR_ONE = 15  # likewise, with one degree of freedom
# Empirical. The density is slower than g, so at most this many frames count as independent for it.
# Its unevenness must also have this many times the variance that the two halves of a film suggest.
_MOST_FRAMES, _OVER_HALVES = 10, 12
# The following are empirical too.
_CLOSE = 0.25  # in mean spacings
_SAMPLED_FRAMES = 25
_THIN_RIM = 0.01  # of a side
_LONE_SPIKE = 30  # times the next bins, or times 1


def of_film(film: Film, densities: Array, lengths: Array, independent_frames: float) -> list[str]:
    """`densities` is by block and tile. Its noise is taken to be that of an ideal gas."""
    counted = len(film.x) / film.frames * min(independent_frames, _MOST_FRAMES)
    found = []
    tiles = densities.sum(axis=0) / densities.sum(axis=0).mean()
    halves = batches_of(densities, 2) / batches_of(densities, 2).mean(axis=1, keepdims=True)
    noise = max(_RARE_FOR_TILES / counted, _OVER_HALVES * np.var(halves[0] - halves[-1]) / 4)
    if tiles.var() > max(_UNEVEN**2, noise):
        remedy = "the fluid may have separated into two phases"
        if not film.is_periodic:
            remedy = f"choose an even part with {option('window')}"
        found.append(
            f"the {'box' if film.is_periodic else 'window'} is not evenly filled: its parts hold "
            f"from {tiles.min():.0%} to {tiles.max():.0%} of the mean density, which raises g as "
            f"an attraction would; {remedy}"
        )
    elif not film.is_periodic and (empty := _empty_rim(film)):
        found.append(
            f"the window is not evenly filled: a frame covers only {1 - empty:.0%} of it, as after "
            "a correction for drift, which lowers the density and raises g; give a "
            f"{option('window')} that every frame fills"
        )
    if (quarter := len(lengths) // 4) > 0:
        first, last = (
            densities[part].sum() / lengths[part].sum()
            for part in (np.s_[:quarter], np.s_[-quarter:])
        )
        change = 2 * (last - first) / (last + first)
        if abs(change) > 2 * _UNEVEN and counted / 8 * change**2 > _RARE_FOR_ONE:
            found.append(
                f"the density changes by {change:+.0%} from the first quarter of the film to the "
                f"last; choose a steady part with {option('frames')}"
            )
    return found


def _empty_rim(film: Film) -> float:
    """The part of the window outside a typical frame's extent, or 0 if chance explains it."""
    frames = np.unique(np.linspace(0, film.frames - 1, _SAMPLED_FRAMES).astype(int))
    rows = [slice(film.starts[n], film.starts[n + 1]) for n in frames]
    extents = np.median([[np.ptp(film.x[each]), np.ptp(film.y[each])] for each in rows], axis=0)
    gaps = 1 - extents / film.sides[0]
    # Of n random points, the outermost two leave 2 / n of a side empty, and seldom over 12 / n.
    chance = (2 + 10 / np.sqrt(len(frames))) * film.frames / len(film.x)
    return float(1 - (1 - gaps).prod()) if gaps.max() > max(chance, _THIN_RIM) else 0


def has_repeated_rows(g: Array) -> bool:
    """Whether the first bin stands alone in the empty core."""
    return bool(len(g) > 4 and g[0] > _LONE_SPIKE * max(g[1:5].max(), 1))


def of_single_frame(r: Array, g: Array, error: Array, spacing: float) -> list[str]:
    """If frames are merged, each particle lies next to its own earlier positions."""
    close = r <= max(_CLOSE * spacing, r[0])
    excess, noise = g[close].mean() - 1, np.linalg.norm(error[close]) / close.sum()
    if (
        min(g[: close.sum() // 4 + 1].mean() - 1, excess) <= 0
        or excess**2 < _RARE_FOR_ONE * noise**2
    ):
        return []
    return [
        "many positions nearly coincide, as if several frames were taken as one; name the frame of "
        f"each row{for_files(', if need be with --columns X,Y,FRAME')}"
    ]
