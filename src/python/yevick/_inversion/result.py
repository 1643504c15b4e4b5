"""The public result of an inversion. Its fields are the format of its pickles."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from yevick._arguments import Array
from yevick._fitting.result import Fit, WithColumns
from yevick._plot import Axes


@dataclass(frozen=True, eq=False, repr=False)
class Inversion(WithColumns):
    """The result of `invert`: a pair potential with its error band.

    The attributes `cutoff` and `density` are numbers. So are `scale`, `blur` and `image_size`
    if they were fitted. Each that was fitted, the density too, has an error such as `blur_error`.

    Attributes:
        r: Distances, in the unit of the data.
        u: The potential at each, in kT. A first value of a million marks a hard core.
        u_error: Its standard error. The errors of neighbouring points are strongly correlated.
        columns: Those numbers by name.
        warnings: What was assumed or left out, and any reason to doubt the result.
        fit: The measured curve, and the curve that this potential gives.
    """

    r: Array
    u: Array
    u_error: Array
    columns: dict[str, float]
    warnings: list[str]
    fit: Fit
    _rough_g: Array  # rows of r and g, for a plot of -ln g

    @property
    def potential(self) -> tuple[Array, Array]:
        """The table as `solve` and `simulate` take it."""
        return self.r, self.u

    def __repr__(self) -> str:
        return f"Inversion({len(self.r)} rows, cutoff={self.cutoff:.4g})"

    def plot(
        self, path: str | Path | None = None, label: str = "measured"
    ) -> tuple[Axes, Axes, Axes]:
        """Draws u with its band beside -ln g, and then the fit, with the arguments of `Fit.plot`.

        Returns the axes of the potential, of the curve and of the residuals.
        """
        from yevick._fitting.plot import WIDE, styled_figure  # Matplotlib is slow to load
        from yevick._inversion.plot import draw

        with styled_figure(WIDE, path) as figure:
            return draw(figure, self.r, self.u, self.u_error, self._rough_g, self.fit, label)

    def _picture(self, label: str, file_format: str) -> bytes:
        from yevick._fitting.plot import NO_FILE, contents

        return contents(self.plot(NO_FILE, label)[0], file_format)
