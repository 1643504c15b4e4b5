"""`yevick.fit`, which does for arrays what yevick-compare --fit does for files. See _fitting/."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from contextlib import nullcontext
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from yevick._arguments import Array, real_array
from yevick._catalogue import checked
from yevick._fitting.options import FitOptions, fitted
from yevick._fitting.result import Fit
from yevick._measurement.curve import Curve, curve_of
from yevick._measurement.progress import on_terminal, silent
from yevick._models import (
    Closure,
    Columns,
    Distribution,
    PairDiameters,
    PairPotentials,
    Potential,
    Scatterer,
)


class FitWarning(UserWarning):
    """Something was assumed or left out, or the errors of a fit should not be believed."""


def fit(
    x: ArrayLike,
    y: ArrayLike,
    error: ArrayLike | None = None,
    *,
    quantity: Literal["gr", "sq", "intensity"] | None = None,
    bins: Literal["left", "centre", "right"] | None = None,
    sampling: Literal["auto", "points", "bins"] = "auto",
    range: tuple[float, float] = (0, math.inf),
    packing_fraction: float | None = None,
    density: float | None = None,
    diameter: ArrayLike | None = None,
    fraction: ArrayLike | None = None,
    pair: tuple[int, int] | None = None,
    potential: Potential = "hard",
    energy_unit: str | None = None,
    temperature: float | None = None,
    length_unit: str | None = None,
    potential_section: str | None = None,
    potential_columns: Columns | None = None,
    pair_potential: PairPotentials | None = None,
    pair_diameter: PairDiameters | None = None,
    closure: Closure | None = None,
    tolerance: float | None = None,
    polydispersity: float = 0.0,
    distribution: Distribution = "schulz",
    scatterer: Scatterer = "disc",
    scatterer_size: float | None = None,
    qz: float | None = None,
    density_error: str | None = None,
    fit_scale: bool = False,
    fit_background: bool = False,
    fit_polydispersity: bool = False,
    fit_blur: bool = False,
    fit_edges: bool = False,
    fit_scatterer_size: bool = False,
    fit_potential: str | Sequence[str] = (),
    hold: str | Sequence[str] = (),
    resolution: str | ArrayLike | None = "auto",
    refine: int = 0,
    seed: int = 1,
) -> Fit:
    """Finds the packing fraction and the diameter of a measured curve, with their errors.

    The keywords are the flags of yevick-compare, and those of the fluid are as in `solve`. A given
    packing fraction or density is only one more starting point for the fit, unless `hold` names it.
    Each warning that the tool would print is issued as a FitWarning.

    With a `length_unit`, or a table whose file names one, the r of a formula, a table or a function
    is a length. The diameter is then held at the given value, or at 1, and the density is fitted.

    Args:
        x: r or q, in any unit of length, or in `length_unit` if there is one. With one value more
            than `y`, the edges of its bins.
        y: g(r), S(q) or an intensity, as `quantity` says; by default its shape decides.
        error: The standard error of each value.
        bins: Which point of its bin x is; by default the fit decides.
        sampling: Whether g holds values at points, or means over rings.
        range: The lowest and the highest x to use.
        pair: For a mixture, the two species of a partial g or S, counted from 0. By default the
            curve is the total over all particles. A fit scales all diameters together, and reports
            the first.
        fit_blur: Fit the standard deviation of a Gaussian error in the particles' coordinates.
        fit_edges: Fit the side of the square image whose edges g(r) was not corrected for.
        density_error: The standard error of `density`, such as "3%". The fit then takes that
            density as one more measurement.
        fit_potential: The parameters of the potential to fit, such as "epsilon", or those that a
            formula names. "strength" is a factor on any potential, a table or a function too.
        hold: Which of "density", "packing_fraction" and "diameter" keep their given values.
        resolution: The standard deviation of a Gaussian smearing in q: a text such as "4%", or an
            array with a value for each q, like SasView's column dQ. By default there is none.
        refine: How many times to correct the closure by simulating the fitted state. A round
            takes up to a minute.
        seed: The seed of those simulations.
    """
    result = fit_of(*curve_and_options(locals()))
    issued(result.warnings)
    return result


def fit_of(data: Curve, options: dict[str, Any]) -> Fit:
    with on_terminal("yevick.fit") if options["refine"] else nullcontext(silent) as progress:
        data, result = fitted(data, FitOptions.of(options), progress)
    result.warnings[:0] = data.notes
    return result


def curve_and_options(arguments: dict[str, Any]) -> tuple[Curve, dict[str, Any]]:
    """From the arguments of `fit` or `invert`."""
    table, has_edges = _table_of(arguments["x"], arguments["y"], arguments["error"])
    resolution, widths = arguments["resolution"], None
    if not (resolution is None or isinstance(resolution, str)):
        resolution, widths = "auto", real_array("resolution", resolution)
        if widths.shape != (len(table),) or not (np.isfinite(widths) & (widths >= 0)).all():
            raise ValueError(
                'resolution must be a text such as "4%", or a standard deviation for each q'
            )
    options = checked(arguments | {"resolution": resolution})
    if widths is not None and options["quantity"] == "gr":
        raise ValueError("resolution is for a function of q; for errors in r, use fit_blur=True")
    bins = "centre" if has_edges else options["bins"]
    try:
        return curve_of(table, options["quantity"], bins, options["range"], widths), options
    except ValueError as error:
        raise ValueError(f"the curve {error}") from None


def issued(messages: list[str]) -> None:
    """Warns the caller of a public function with each message."""
    for line in messages:
        warnings.warn(line, FitWarning, stacklevel=3)


def _table_of(x: ArrayLike, y: ArrayLike, error: ArrayLike | None) -> tuple[Array, bool]:
    """The checked columns, and whether x held the edges of bins, which become their centres."""
    points, values = real_array("x", x), real_array("y", y)
    if points.ndim != 1 or values.ndim != 1 or len(points) - len(values) not in (0, 1):
        raise ValueError(
            f"x and y have the shapes {points.shape} and {values.shape}; give one y for each x"
        )
    has_edges = len(points) > len(values)
    if has_edges:
        points = (points[1:] + points[:-1]) / 2
    errors = [] if error is None else [real_array("error", error)]
    if errors and errors[0].shape not in ((), values.shape):
        raise ValueError(f"error has the shape {errors[0].shape}; give one for each y")
    table = np.transpose(np.broadcast_arrays(points, values, *errors))
    if not np.isfinite(table).all() or (points < 0).any():
        raise ValueError("x, y and error must be finite, and x not negative; leave out such points")
    return table, has_edges
