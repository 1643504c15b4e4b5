"""The plot of an inversion: the potential on the left, and the fit to the data on the right."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from yevick._arguments import Array
from yevick._fitting.plot import BLUE, Plottable, draw_fit
from yevick._inversion.spline import CORE_ENERGY
from yevick._plot import axis_labels

# The axis of u ends at its value where g first reaches this, but not below so many kT.
_LOWEST_G_SHOWN = 0.1
_LOWEST_TOP = 1
_LOWEST_G_IN_BAND = 0.01


def draw(
    figure: Figure, r: Array, u: Array, error: Array, rough_g: Array, fit: Plottable, label: str
) -> tuple[Axes, Axes, Axes]:
    """`label` names the data in the legend."""
    at, g = rough_g[:, rough_g[1] > 0]
    first = at[np.argmax(g > _LOWEST_G_SHOWN)]
    shown, mean_force = (r >= first) & (u < CORE_ENERGY), -np.log(g[at >= first])
    top = max((u + 2 * error)[shown].max(), mean_force.max(), _LOWEST_TOP)
    bottom = min((u - 2 * error)[shown].min(), mean_force.min(), 0)
    left, right = np.asarray(figure.subfigures(1, 2))
    axes = left.subplots()
    axes.axhline(0, color="0.45", linewidth=0.7, zorder=0)
    axes.plot(r, u, color=BLUE, linewidth=1.2, label="$u(r)$", zorder=3)
    low, high = u - 2 * error, u + 2 * error
    # Deeper in the wall, the band would only hide the plot.
    measured = (r >= at[np.argmax(g > _LOWEST_G_IN_BAND)]) & (u < CORE_ENERGY)
    axes.fill_between(
        r, low, high, measured.tolist(), color=BLUE, alpha=0.25, lw=0, label="±2 standard errors"
    )
    name = r"$-\ln g$" if fit.quantity == "gr" else r"$-\ln g$, from $S$"
    axes.plot(at, -np.log(g), color="#D55E00", linestyle="--", linewidth=1, label=name)
    margin = (top - bottom) / 20
    axes.set(
        xlabel=axis_labels("gr", fit._unit)[0],
        ylabel="$u / k_BT$",
        ylim=(bottom - margin, top + margin),
    )
    axes.set_xlim(0, min(1.2 * r[-1], max(at[-1], r[-1])))
    axes.legend(frameon=False, fontsize=9)
    return axes, *draw_fit(right, fit, label)
