"""The public result of a fit or a comparison. Its fields are the format of its pickles."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from yevick._arguments import PICKLE_VERSION, Array, unpickled
from yevick._measurement.curve import Curve
from yevick._measurement.model import Model
from yevick._measurement.stages import centres
from yevick._measurement.theory import JUMP_OFFSET

_PLOTTED_POINTS = 1000


class WithColumns:
    """A result whose `columns` are attributes too. Its pickles hold arrays as plain lists."""

    columns: dict[str, float]

    def __getattr__(self, name: str) -> float:
        if name not in vars(self).get("columns", {}):
            raise AttributeError(f"this {type(self).__name__.lower()} has no {name}")
        return self.columns[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.columns]

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": PICKLE_VERSION,
            **{k: v.tolist() if isinstance(v, np.ndarray) else v for k, v in vars(self).items()},
        }

    def __setstate__(self, stored: dict[str, Any]) -> None:
        for name, value in unpickled(stored).items():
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

    def __repr__(self) -> str:
        shown = (
            f"{name}={value:.6g} ± {self.columns[f'{name}_error']:.2g}"
            for name, value in self.columns.items()
            if f"{name}_error" in self.columns
        )
        return f"Fit({', '.join(shown)})"

    def plot(self, path: str | Path, label: str = "measured") -> None:
        """Draws the data, the theory and their difference, as PDF, PNG or SVG."""
        Path(path).write_bytes(self._picture(label, Path(path).suffix[1:].lower()))

    def _picture(self, label: str, file_format: str) -> bytes:
        from yevick._fitting.plot import picture  # Matplotlib is slow to load

        return picture(self, label, file_format)


def result_of(
    data: Curve,
    model: Model,
    theory: Array,
    fitted: dict[str, float],
    warnings: list[str],
    legend: str = "",
) -> Fit:
    """Builds the result. `fitted` has the columns that a fit adds to those of a comparison."""
    residuals = data.y - theory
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
        legend or _legend(model),
    )


def _legend(model: Model) -> str:
    name = "Percus-Yevick" if model.theory.is_hard_disc_py else "Theory"
    values = [(r"$\eta$", model.packing_fraction), (r"$\sigma$", model.diameter)]
    if model.theory.has_absolute_lengths:  # the diameter is then arbitrary
        values = [(r"$\rho$", model.density)]
    values += [
        ("polydispersity", model.polydispersity),
        ("blur", model.blur),
        *model.potential.items(),
    ]
    return ", ".join([name, *(f"{key} = {value:.4g}" for key, value in values if value)])
