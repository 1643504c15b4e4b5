"""The public result of a fit or a comparison. Its fields are the format of its pickles."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from yevick import _core
from yevick._arguments import PICKLE_VERSION, Array, unpickled
from yevick._catalogue import CATALOGUE
from yevick._measurement.curve import Curve
from yevick._measurement.model import Model
from yevick._measurement.stages import centres
from yevick._measurement.theory import JUMP_OFFSET
from yevick._plot import Axes, unit_symbol

_PLOTTED_POINTS = 1000
_VALUES_PER_LINE = 2  # of the legend


class WithColumns:
    """A result whose `columns` are attributes too. Its pickles hold arrays as plain lists."""

    columns: dict[str, float]
    _format = PICKLE_VERSION

    def __getattr__(self, name: str) -> float:
        if name not in vars(self).get("columns", {}):
            raise AttributeError(f"this {type(self).__name__.lower()} has no {name}")
        return self.columns[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.columns]

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": self._format,
            **{k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in vars(self).items()},
        }

    def __setstate__(self, stored: dict[str, Any]) -> None:
        for name, value in unpickled(stored, self._format).items():
            vars(self)[name] = (
                np.array(value) if isinstance(value, list) and name != "warnings" else value
            )


@dataclass(frozen=True, eq=False, repr=False)
class Fit(WithColumns):
    """The result of `fit`. Each column of yevick-compare is an attribute: `fit.diameter`.

    Attributes:
        columns: Those columns by name: the fitted values, their errors and the deviations.
        quantity: "gr", "sq" or "intensity".
        bins: Which point of its bin x was taken to be: "left", "centre" or "right".
        x: The values of r or q that were used, in increasing order.
        measured: The measured value at each x.
        error: Its standard error, if that was given.
        theory: The fitted theory at each x.
        warnings: What was assumed or left out, and any reason to doubt the fit.
    """

    columns: dict[str, float]
    quantity: str
    bins: str
    x: Array
    measured: Array
    error: Array | None
    theory: Array
    warnings: list[str]
    _line: Array  # rows of x and the theory, for a plot
    _legend: str
    _unit: str | None = None  # of length
    _format = 2  # version 1 has no unit

    def __repr__(self) -> str:
        shown = (
            f"{name}={value:.6g} ± {self.columns[f'{name}_error']:.2g}"
            for name, value in self.columns.items()
            if f"{name}_error" in self.columns
        )
        return f"Fit({', '.join(shown)})"

    def plot(self, path: str | Path | None = None, label: str = "measured") -> tuple[Axes, Axes]:
        """Draws the data and the theory, and below them their difference. Returns the two axes.

        With a `path`, the figure is saved as PDF, PNG or SVG. Without, it is one of pyplot's.
        """
        from yevick._fitting import plot  # Matplotlib is slow to load

        with plot.styled_figure(plot.FIT_WIDTH, path) as figure:
            upper, lower = plot.draw_fit(figure, self, label)
        return upper, lower

    def _picture(self, label: str, file_format: str) -> bytes:
        from yevick._fitting import plot

        return plot.contents(self.plot(plot.NO_FILE, label)[0], file_format)


def result_of(
    data: Curve,
    model: Model,
    theory: Array,
    fitted: dict[str, float],
    warnings: list[str],
    unit: str | None,
) -> Fit:
    """Builds the result. `fitted` has the columns that a fit adds to those of a comparison."""
    residuals, unit = data.y - theory, unit or model.theory.length_unit or data.unit
    columns = {
        "packing_fraction": model.packing_fraction,
        "diameter": model.diameter,
        "points": len(residuals),
        "max_deviation": float(abs(residuals).max()),
        "rms_deviation": float(np.sqrt(np.mean(residuals**2))),
        "density": model.density,
    }
    points = centres(data.x, model.bins)
    x = np.linspace(points[0], points[-1], _PLOTTED_POINTS)
    if data.quantity == "gr" and x[0] < model.size < x[-1]:  # to draw the jump upright
        x = np.union1d(x, [model.size * (1 - JUMP_OFFSET), model.size])
    line = np.array([x, model.curve(data.quantity, x)])
    return Fit(
        columns | fitted,
        data.quantity,
        model.bins,
        data.x,
        data.y,
        data.error,
        theory,
        warnings,
        line,
        legend_of(model, fitted, unit),
        unit,
    )


def legend_of(
    model: Model, fitted: dict[str, float], unit: str | None, is_inversion: bool = False
) -> str:
    """The closure, and then each value with its error, a few to a line."""
    length = f" {unit_symbol(unit)}" if unit else ""
    shown = [("packing_fraction", r"$\eta$", ""), ("diameter", r"$\sigma$", length)]
    if model.theory.has_absolute_lengths or is_inversion:  # the diameter is then arbitrary
        shown = [("density", r"$\rho$", f"{length}$^{{-2}}$" if length else "")]
    shown += [("polydispersity", "polydispersity", ""), ("blur", "blur", length)]
    optional = [("image_size", "image", length), ("scatterer_size", "scatterer size", "")]
    shown += [entry for entry in optional if entry[0] in fitted]
    shown += [(name, name, "") for name in model.potential if not is_inversion]
    values = [
        f"{symbol} = {with_error(model[name], fitted.get(f'{name}_error', 0))}{suffix}"
        for name, symbol, suffix in shown
        if model[name] or name in model.free
    ]
    lines = [
        ", ".join(values[n : n + _VALUES_PER_LINE]) for n in range(0, len(values), _VALUES_PER_LINE)
    ]
    return "\n".join([_closure_title(model), *lines])


def _closure_title(model: Model) -> str:
    name = _core.Solver(model.fluid._resolved.model).closure.partition(":")[0]
    title = next((c["title"] for c in CATALOGUE["closures"] if c["name"] == name), "your closure")
    return str(title[0].upper() + title[1:] + ", corrected by simulation" * bool(model.corrections))


def with_error(value: float, error: float) -> str:
    """The error has two digits, and the value ends at the same place."""
    if not 0 < error < np.inf:
        return f"{value:.4g}"
    decimals = 1 - int(np.floor(np.log10(error)))
    return " ± ".join(f"{round(each, decimals):.{max(decimals, 0)}f}" for each in (value, error))
