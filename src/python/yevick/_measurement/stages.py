"""What a measurement does to a curve: errors of position, a resolution in q, bins and edges."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from yevick._arguments import Array

Indices = NDArray[np.intp]

# The constants of this file are empirical.

# Integrals across a smoothed step are split at these multiples of its width.
_ACROSS_A_STEP = np.array([-4, -2, -0.7, 0.7, 2, 4])
# Gauss-Legendre nodes for each smooth piece of an integral.
_RING_NODES = 3
_BLUR_NODES = 20
# The Gaussian of a blur is cut off at this many standard deviations.
_BLUR_CUTOFF = 5.5
# The Gaussian of a resolution in q is sampled at these multiples of its standard deviation.
_RESOLUTION_NODES = np.linspace(-4, 4, 25)


_gauss_legendre = functools.cache(np.polynomial.legendre.leggauss)


def _scaled_i0(x: Array) -> Array:
    """exp(-x) times the Bessel function I0(x). Loading SciPy's would double the time of a fit."""
    # From 50 on, the first term that this asymptotic series leaves out is below 1e-10.
    series = np.cumprod([1, *((2 * k - 1) ** 2 / (8 * k) for k in range(1, 6))])
    large, is_small = np.maximum(x, 50), x < 50
    values = np.polyval(series[::-1], 1 / large) / np.sqrt(2 * np.pi * large)
    values[is_small] = np.i0(x[is_small]) * np.exp(-x[is_small])
    return np.asarray(values)


class Correction(NamedTuple):
    """A table that is added to g or S. Its x is in units of a length that moves with the peaks."""

    x: Array
    values: Array


@dataclass(frozen=True)
class Signal:
    """A function of r or q that is smooth between its breakpoints."""

    at: Callable[[Array], Array]
    breakpoints: Array = field(default_factory=lambda: np.empty(0))

    def stretched(self, factor: float) -> "Signal":
        return Signal(lambda x: self.at(x / factor), self.breakpoints * factor)

    def with_step_width(self, width: float) -> "Signal":
        """The same function, with breakpoints that resolve a step of `width` at each old one."""
        return Signal(self.at, np.unique(np.add.outer(self.breakpoints, width * _ACROSS_A_STEP)))

    def integrals(
        self, low: Array, high: Array, weight: Callable[[Array, Indices], Array], order: int
    ) -> Array:
        """The integral over each interval of the function times weight(r, the interval's index)."""
        nodes, weights = _gauss_legendre(order)
        # Split each interval at the breakpoints, and use Gauss-Legendre quadrature on each part.
        ends = np.clip(np.r_[0, self.breakpoints, np.inf], low[:, None], high[:, None])
        interval, part = np.nonzero(np.diff(ends) > 0)
        start, width = ends[interval, part], np.diff(ends)[interval, part]
        r = start[:, None] + np.outer(width, (nodes + 1) / 2)
        parts = (self.at(r) * weight(r, interval[:, None])) @ weights * width / 2
        return np.bincount(interval, parts, len(low)).astype(np.float64)

    def ring_means(self, low: Array, high: Array) -> Array:
        """The mean over the area of each ring, which is what a histogram of pairs measures."""
        areas = np.maximum(high**2 - low**2, np.finfo(float).tiny)
        return self.integrals(low, high, lambda r, _: 2 * r, _RING_NODES) / areas

    def blurred(self, blur: float) -> "Signal":
        """g(r) as measured, if each coordinate has a Gaussian error of width `blur`.

        In two dimensions, that convolution is an average over a Rice distribution of distances.
        """
        width = np.sqrt(2) * blur  # of a pair's separation

        def at(distances: Array) -> Array:
            centre = distances.ravel()

            def rice(r: Array, n: Indices) -> Array:
                gaussian = np.exp(-(((r - centre[n]) / width) ** 2) / 2)
                return np.asarray(r / width**2 * gaussian * _scaled_i0(r * centre[n] / width**2))

            low, high = np.maximum(centre - _BLUR_CUTOFF * width, 0), centre + _BLUR_CUTOFF * width
            return self.integrals(low, high, rice, _BLUR_NODES).reshape(distances.shape)

        return Signal(at, self.breakpoints).with_step_width(width)

    def damped(self, blur: float) -> "Signal":
        """S(q) as measured with the same errors, which damp S - 1 by a Debye-Waller factor."""
        return Signal(lambda q: 1 + (self.at(q) - 1) * np.exp(-((q * blur) ** 2)))

    def smeared(self, resolution: Callable[[Array], Array]) -> "Signal":
        """The mean over a Gaussian in q, whose standard deviation is `resolution(q)`."""
        weights = np.exp(-(_RESOLUTION_NODES**2) / 2)

        def at(q: Array) -> Array:
            nodes = q[:, None] + np.outer(resolution(q), _RESOLUTION_NODES)
            return np.asarray(self.at(abs(nodes)) @ weights / weights.sum())

        return Signal(at)


def droop(r: Array, side: float) -> Array:
    """[eq:droop] The factor by which g falls if it is not corrected for the edges of a square."""
    return np.asarray(1 - 4 / np.pi * r / side + (r / side) ** 2 / np.pi)


def bin_edges(x: Array) -> tuple[Array, Array]:
    """The edges of a bin around each centre x, which reaches half way to the nearer neighbour."""
    gaps = np.diff(x)
    half = np.minimum(np.append(gaps[0], gaps), np.append(gaps, gaps[-1])) / 2
    return np.maximum(x - half, 0), x + half


def centres(x: Array, bins: str) -> Array:
    """The centres of the bins, given which point of its bin x is: left, centre or right."""
    gaps = np.diff(x)
    if bins == "left":
        return x + np.append(gaps, gaps[-1]) / 2
    if bins == "right":
        return np.maximum(x - np.append(gaps[0], gaps) / 2, 0)
    return x
