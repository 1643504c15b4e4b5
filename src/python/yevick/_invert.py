"""`yevick.invert`, which does for arrays what yevick-invert does for files. See _inversion/."""

from __future__ import annotations

import math
from contextlib import nullcontext
from typing import Any, Literal

from numpy.typing import ArrayLike

from yevick._fit import curve_and_options, issued
from yevick._inversion.options import InversionOptions, inverted
from yevick._inversion.result import Inversion
from yevick._measurement.curve import Curve
from yevick._measurement.progress import on_terminal, silent


def invert(
    x: ArrayLike,
    y: ArrayLike,
    error: ArrayLike | None = None,
    *,
    density: float,
    density_error: str | None = None,
    length_unit: str | None = None,
    quantity: Literal["gr", "sq"] | None = None,
    cutoff: float | None = None,
    core: float | None = None,
    tail: float | None = None,
    closure: str | None = None,
    bins: Literal["left", "centre", "right"] | None = None,
    sampling: Literal["auto", "points", "bins"] = "auto",
    range: tuple[float, float] = (0, math.inf),
    fit_scale: bool = False,
    fit_blur: bool = False,
    fit_edges: bool = False,
    resolution: str | ArrayLike | None = "auto",
    refine: int = 0,
    seed: int = 1,
) -> Inversion:
    """Finds the pair potential, with an error band, that gives a measured g(r) or S(q).

    The keywords are the flags of yevick-invert. Those that are not described here are as in `fit`.
    Each warning that the tool would print is issued as a FitWarning.

    Args:
        x: r or q, in any unit of length. With one value more than `y`, the edges of its bins.
        y: g(r) or S(q), as `quantity` says; by default its shape decides.
        error: The standard error of each value.
        density: The number of particles per unit area, in the same unit of length.
        length_unit: That unit, for the axes of a plot.
        cutoff: The distance beyond which u is 0, or its tail. By default the data decide.
        core: The diameter of a hard core.
        tail: Beyond the cut-off, u falls as r to minus this power. It is 3 for dipoles.
        closure: By default "mhnc", which is by far the best for this.
    """
    result = inversion_of(*curve_and_options(locals()))
    issued(result.warnings)
    return result


def inversion_of(data: Curve, options: dict[str, Any]) -> Inversion:
    with on_terminal("yevick.invert") if options["refine"] else nullcontext(silent) as progress:
        data, result = inverted(data, InversionOptions.of(options), progress)
    result.warnings[:0] = data.notes
    return result
