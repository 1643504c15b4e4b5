"""`yevick.measure`, which does for arrays what yevick-measure does for files. See _positions/."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from yevick._arguments import Array, real_array
from yevick._catalogue import checked, option
from yevick._fit import fit, fit_of, issued
from yevick._fitting.result import Fit, WithColumns
from yevick._inversion.result import Inversion
from yevick._invert import inversion_of, invert
from yevick._measurement.curve import Count, Curve
from yevick._measurement.progress import Progress, silent
from yevick._plot import Axes, Series, draw
from yevick._positions.defaults import with_defaults
from yevick._positions.diagnostics import has_repeated_rows
from yevick._positions.estimates import measured
from yevick._positions.film import Codes, Positions, film_of


@dataclass(frozen=True, eq=False, repr=False)
class Measurement(WithColumns):
    """The result of `measure`. Each column of yevick-measure is an attribute.

    The numbers are `density`, `density_error`, `particles` (in a frame, on average), `frames` and
    `independent_frames`, which says how many uncorrelated frames would give g as precisely.

    Attributes:
        columns: Those numbers by name.
        r: The centre of each bin of g(r).
        g: The radial distribution function in each bin.
        g_error: Its standard error.
        q: The mean wavenumber of each bin of S(q). It is empty if `structure=False` was given.
        s: The structure factor in each bin.
        s_error: Its standard error.
        q_resolution: The standard deviation by which the edges of an image smear q.
        warnings: What was left out, and any reason to doubt the result.
    """

    columns: dict[str, float]
    r: Array
    g: Array
    g_error: Array
    q: Array
    s: Array
    s_error: Array
    q_resolution: float
    warnings: list[str]
    _samples: Array  # of the noise of g, and in a last column of the density's relative noise
    _fit_error: Array
    _is_periodic: bool
    _pair: tuple[int, int] | None
    _share: float
    _unit: str | None

    def __repr__(self) -> str:
        return (
            f"Measurement(density={self.density:.6g} ± {self.density_error:.2g}, "
            f"frames={self.frames}, independent_frames={self.independent_frames:.3g})"
        )

    def plot(self, axes: Sequence[Axes] | None = None, **style: Any) -> tuple[Axes, Axes]:
        """Draws g(r) and S(q) as `Simulation.plot` does, and returns the two axes."""
        both = Series(self.r, self.g, self.g_error), Series(self.q, self.s, self.s_error)
        return draw(axes, {(0, 0): both}, style, self._unit)

    def fit(self, **keywords: Any) -> Fit:
        """Fits g(r) as yevick-compare --positions does. The keywords are those of `yevick.fit`."""
        result = fit_of(*self._task(fit, keywords))
        issued(result.warnings)
        return result

    def invert(self, **keywords: Any) -> Inversion:
        """Finds the potential as yevick-invert --positions does, with the keywords of `invert`."""
        result = inversion_of(*self._task(invert, {"density": None} | keywords))
        issued(result.warnings)
        return result

    def _task(
        self, function: Callable[..., Any], keywords: dict[str, Any]
    ) -> tuple[Curve, dict[str, Any]]:
        arguments = inspect.signature(function).bind(None, None, None, **keywords)
        arguments.apply_defaults()
        options = checked(arguments.arguments)
        data = self._curve(options["range"])
        given = {"fit_blur": options["fit_blur"]} if "fit_blur" in keywords else {}
        return data, with_defaults(options, data, is_inversion=function is invert) | given

    def _curve(self, limits: tuple[float, float] | None) -> Curve:
        low, high = limits or (0, math.inf)
        used = (self.r >= low) & (self.r <= high)
        used[0] &= not has_repeated_rows(self.g)
        if used.sum() < 2:
            raise ValueError(f"g has {used.sum()} bins in range; see {option('range')}")
        count = Count(
            self.density,
            self._samples[:, -1],
            self.particles if self._is_periodic else None,
            self._pair,
            self._share,
        )
        return Curve(
            *("gr", self.r[used], self.g[used], self._fit_error[used], "centre", []),
            samples=self._samples[:, :-1][:, used],
            count=count,
            unit=self._unit,
        )


def measure(
    x: ArrayLike,
    y: ArrayLike,
    frame: ArrayLike | None = None,
    type: ArrayLike | None = None,
    *,
    window: tuple[tuple[float, float], tuple[float, float]] | None = None,
    box: tuple[float, float] | None = None,
    pixel_size: float | None = None,
    length_unit: str | None = None,
    frames: tuple[int, int] | None = None,
    pair: tuple[int, int] | None = None,
    bin_width: float | None = None,
    r_max: float | None = None,
    structure: bool = True,
    q_bin_width: float | None = None,
    q_max: float | None = None,
) -> Measurement:
    """Measures g(r), S(q) and the density of particles in a plane, with their errors.

    The keywords are the flags of yevick-measure. Each warning that the tool would print is issued
    as a FitWarning.

    Args:
        x: One coordinate of each particle in each frame.
        y: The other.
        frame: The frame of each, as a number that grows with time. By default there is one frame.
        type: The type of each, as a number or a name.
        window: The ranges of x and of y in an image. By default they are those that are filled.
        box: The sides of a periodic box.
        pixel_size: A factor on every length above, which gives the unit of the results.
        length_unit: The unit of the results, for the axes of a plot.
        frames: The first and the last frame to use, counted from 1.
        pair: The two types of a partial function, counted from 0 in their sorted order.
        bin_width: Of g(r). This and the following are in the unit of the results.
        r_max: The end of g(r). By default it is about five mean spacings.
        structure: Whether to measure S(q), which takes most of the time.
        q_bin_width: Of S(q).
        q_max: The end of S(q).
    """
    options = checked(locals())
    xs, ys = real_array("x", x), real_array("y", y)
    shapes = [np.shape(each) for each in (xs, ys, frame, type) if each is not None]
    if len(set(shapes)) > 1 or xs.ndim != 1 or not xs.size:
        raise ValueError(f"the arrays have the shapes {shapes}; give flat ones, a row a particle")
    if not (np.isfinite(xs).all() and np.isfinite(ys).all()):
        raise ValueError("x and y must be finite; leave out such rows")
    times = np.zeros(len(xs), np.int32) if frame is None else _numbered("frame", frame)[0]
    positions = Positions(xs.copy(), ys.copy(), times)
    if type is not None:
        positions.type, positions.type_names = _numbered("type", type)
    result = measurement_of(positions, options)
    issued(result.warnings)
    return result


def _numbered(name: str, labels: ArrayLike) -> tuple[Codes, list[str]]:
    names, codes = np.unique(labels, return_inverse=True)
    if names.dtype.kind == "f" and np.isnan(names).any():
        raise ValueError(f"{name} must not be NaN; leave out such rows")
    return codes.astype(np.int32), [str(each) for each in names]


def measurement_of(
    positions: Positions, options: dict[str, Any], progress: Progress = silent
) -> Measurement:
    film = film_of(positions, options)
    fields = measured(film, options, progress)
    fields["warnings"] = positions.notes + fields["warnings"]
    return Measurement(
        **fields,
        _is_periodic=film.is_periodic,
        _pair=options["pair"] and tuple(sorted(options["pair"])),
        _share=film.share,
        _unit=options["length_unit"] or (None if options["pixel_size"] else positions.unit),
    )
