"""Reasons to distrust an inversion: in the curve, in the density, and in the result."""

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import option
from yevick._core import ConvergenceError
from yevick._inversion.inverter import Estimate, Inverter
from yevick._inversion.shape import Shape, hankel_kernel
from yevick._inversion.spline import Spline
from yevick._measurement import bin_conventions, flaws
from yevick._measurement.curve import Curve, plateau, scatter_of, tail
from yevick._measurement.noise import informative_points, systematic_part
from yevick._measurement.options import USUAL_DENSITY_ERROR
from yevick._measurement.stages import droop
from yevick._measurement.theory import NO_SOLUTION

# The other constants of this file are empirical.

# A simulated fluid at freezing has a first minimum of g above this, and a peak of S below this.
_CRYSTAL_MINIMUM_OF_G = 0.25
_CRYSTAL_PEAK_OF_S = 6
_MIN_CRYSTAL_PEAK_OF_G = 2
_HOPELESS_PEAK_OF_G = 3

# A curve has levelled off if its last part stays this near to one level, noise apart. That level
# must be this near to 1.
_LEVEL_OSCILLATION = 0.1
_LEVEL_TOLERANCE = 0.04
_LAST_PART = 0.2

# The data contradict a density if S, or a g from S, would fall below minus this.
_IMPOSSIBLE_S, _IMPOSSIBLE_G = 0.05, 0.3
_STANDARD_ERRORS = 3
# A density is suspect if it leaves an error of this many kT, or if u changes sign this often, by
# more than its band and this many kT.
_USELESS_ERROR = 2
_MANY_SWINGS, _SMALLEST_SWING = 3, 0.03

# A repulsion has a long range if, at this many sizes, it keeps this fraction of its value at one.
_FAR, _FAR_FRACTION = 2, 0.06

# A potential does not reproduce the curve if the residuals, without their noise, have this root
# mean square, and make up this fraction of chi-squared.
_MISFIT = 0.015
_SYSTEMATIC_FRACTION = 0.4

# Below this S(0), a fluid responds to a smooth change of u 25 times less than a dilute one.
_STIFF_S0 = 0.2
# A wall is not resolved if g rises this high within two bins, and so many times less in the next.
_LEAP, _LEAP_OVER_SLOPE = 0.4, 2.5
# A g above this, this far inside a given core, contradicts it.
_PAIRS_IN_CORE, _WELL_INSIDE = 0.2, 0.95
_WALL_ENERGIES = (4, 1)  # in kT; the width of a wall is the distance between them
# A curve that ends within the first of these many sizes says little of the range of u. One that
# passes the second holds all but a long tail, which has a warning of its own.
_SHORT, _LONG = 2.5, 3.5
# Edges are blamed if the data favour an image of this many times their range by so many errors.
_TRIAL_IMAGE, _CLEAR_EVIDENCE = 20, 4


def of_curve(data: Curve, shape: Shape, is_blurred: bool) -> list[str]:
    """What can be told before a fit. If the fit then fails, the first of these is the cause."""
    found = _crystal(data, shape) + _not_level(data)
    if data.quantity != "gr":
        return found
    step, has_core = np.median(np.diff(data.x)), shape.onset == shape.size
    inside = shape.g[shape.r + step < _WELL_INSIDE * shape.size]
    if has_core and not is_blurred and inside.max(initial=0) > _PAIRS_IN_CORE:
        found.append(
            f"there are pairs inside the core; lower {option('core')}, or give {option('fit_blur')}"
        )
    near, further = np.interp(shape.onset + step * np.array([2, 4]), shape.r, shape.g)
    if not has_core and shape.onset and near > max(_LEAP, _LEAP_OVER_SLOPE * (further - near)):
        found.append(
            f"g leaps within two bins near r = {shape.onset + step:.4g}, which a spline cannot "
            f"follow; if that is a hard core, give its diameter with {option('core')}, or use "
            "narrower bins"
        )
    return found


def _crystal(data: Curve, shape: Shape) -> list[str]:
    if data.quantity == "gr":
        first = shape.r[shape.peak]
        trough = shape.g[(shape.r > first) & (shape.r < 2 * first)].min(initial=1)
        is_crystal = trough < _CRYSTAL_MINIMUM_OF_G and shape.g.max() > _MIN_CRYSTAL_PEAK_OF_G
        sign = f"g falls to {trough:.2g} after its first peak"
    else:
        peak = (data.y / plateau(data.y))[data.x * shape.size > np.pi].max(initial=0)
        is_crystal, sign = peak > _CRYSTAL_PEAK_OF_S, f"S peaks at {peak:.2g}"
    message = f"the sample looks crystalline, since {sign}; an inversion needs a fluid"
    return [message] if is_crystal else []


def require_fluid(data: Curve, shape: Shape) -> None:
    """The solver would search for minutes before it gave up on so sharp a structure."""
    is_sharp = data.quantity == "sq" or shape.g.max() > _HOPELESS_PEAK_OF_G
    if is_sharp and (found := _crystal(data, shape)):
        raise ConvergenceError(found[0])


def require_possible_density(data: Curve, shape: Shape, density: float) -> None:
    """Neither g nor S can be negative, and the density converts one into the other."""
    if _not_level(data) or _crystal(data, shape):  # the transform then means little
        return
    if data.quantity == "gr":
        # Bohman's window has a positive transform, so it cannot make a positive S negative.
        part = shape.r / shape.r[-1]
        window = (1 - part) * np.cos(np.pi * part) + np.sin(np.pi * part) / np.pi
        areas = window * 2 * np.pi * shape.r * np.gradient(shape.r)
        q = np.linspace(0, 2 * np.pi / shape.size, 40)
        h = hankel_kernel(q, shape.r) @ ((shape.g - 1) * areas)
        # The error of the plateau, by which g was divided, counts over the whole area.
        level = np.std(tail(shape.g)) / np.sqrt(len(tail(shape.g)))
        noise = np.hypot(scatter_of(shape.g) * np.linalg.norm(areas), level * areas.sum())
        if 1 + density * (h.min() + _STANDARD_ERRORS * noise) > -_IMPOSSIBLE_S:
            return
        problem, bound = "high, since S(q)", f"at most about {-1 / h.min():.2g}"
    else:
        if shape.g[shape.r > shape.size / 2].min() > -_IMPOSSIBLE_G:
            return
        problem, bound = "low, since g(r)", "more"
    raise ValueError(
        f"{option('density')} {density:.4g} is too {problem} would be negative; the curve asks for "
        f"{bound} particles per unit area, in its own unit of length"
    )


def _not_level(data: Curve) -> list[str]:
    if flaw := flaws.of_shape(data):
        return [flaw]
    last = data.y[data.x > (1 - _LAST_PART) * data.x[-1]] / plateau(data.y)
    noise = scatter_of(tail(data.y)) / plateau(data.y)
    if last.var() < _LEVEL_OSCILLATION**2 / 2 + 2 * noise**2:
        return []
    return [
        f"the curve has not levelled off: it still varies by {np.ptp(last):.2g} at its end, so "
        "the far part of u is poorly known; measure over a wider range"
    ]


def of_held_density(data: Curve, spline: Spline, estimate: Estimate, error: Array) -> list[str]:
    # A lower density always has a solution. To first order, a higher one moves u as far.
    lower = {"held_density": estimate.model.density * (1 - USUAL_DENSITY_ERROR)}
    try:
        moves = abs(spline.basis @ estimate.response_to(lower, data)[0])[spline.r >= 1]
    except NO_SOLUTION:
        return []
    if (moves <= np.maximum(error[spline.r >= 1], _SMALLEST_SWING)).all():
        return []
    return [
        f"an error of {USUAL_DENSITY_ERROR:.0%} in the density, as from missed particles, would "
        f"move u by up to {moves.max():.2g} kT, which the band leaves out; give that error with "
        f"{option('density_error')}, or 0% if the density is exact"
    ]


def of_range(spline: Spline, estimate: Estimate) -> list[str]:
    """To show that u has ended, the data must reach one more shell of neighbours."""
    if spline.reach > _LONG or spline.reach > max(
        spline.knot(estimate.posterior.cutoff) + 1, _SHORT
    ):
        return []
    return [
        f"the curve ends at {spline.reach * estimate.model.diameter:.4g}, too early to show where "
        "u "
        "does, so that end sets the cut-off and the band misses any tail; measure further out, or "
        f"give {option('cutoff')}"
    ]


def of_potential(data: Curve, spline: Spline, estimate: Estimate, error: Array) -> list[str]:
    """What the shape of u and its band say about the density, the core and the tail."""
    u = spline.u(estimate.coefficients)
    if data.quantity == "sq" and not spline.has_core:
        inner, outer = (spline.r[np.argmax(u < energy)] for energy in _WALL_ENERGIES)
        if (
            u[0] > _WALL_ENERGIES[0]
            and (outer - inner) * estimate.model.diameter * data.x[-1] < np.pi
        ):
            return [
                f"the wall near r = {outer * estimate.model.diameter:.3g} is too steep for this "
                "range of q to resolve; if it is a hard core, give its diameter with "
                f"{option('core')}"
            ]
    u, error = u[spline.r >= 1], error[spline.r >= 1]
    if error.max() > _USELESS_ERROR:
        return [
            f"the data leave u open by {error.max():.2g} kT; check that {option('density')} is not "
            f"too high, or narrow the choice with {option('cutoff')}"
        ]
    signs = np.sign(np.r_[1, u[abs(u) > np.maximum(2 * error, _SMALLEST_SWING)]])
    if np.count_nonzero(np.diff(signs)) >= _MANY_SWINGS:
        return [
            "u oscillates as -ln g does in a dense fluid, which suggests that the true density is "
            f"higher; check {option('density')}, which counts particles per unit area in the "
            "curve's own unit"
        ]
    if not spline.tail_power and _is_long_range(spline.r[spline.r >= 1], u):
        return [
            "u has a long range, and cutting it off lowers it everywhere; if it ends as a power "
            f"law, give the power with {option('tail')}, which is 3 for dipoles"
        ]
    return []


def _is_long_range(r: Array, u: Array) -> bool:
    return bool(np.interp(_FAR, r, u) > max(_FAR_FRACTION * u[0], _SMALLEST_SWING))


def no_potential() -> str:
    return (
        f"no pair potential was found that reproduces the curve; check {option('density')}, try "
        f"{option('fit_blur')}, {option('core')} or {option('tail')}, or look for a second species"
    )


def _asks_for_edges(data: Curve, estimate: Estimate) -> bool:
    if data.quantity != "gr" or data.count or "image_size" in estimate.model.free:
        return False
    return (
        estimate.response_to({"image_size": _TRIAL_IMAGE * data.x[-1]}, data)[1] > _CLEAR_EVIDENCE
    )


def of_estimate(inverter: Inverter, estimate: Estimate, fits_scale: bool) -> list[str]:
    data, model, found = inverter.data, estimate.model, []
    used = informative_points(data, estimate.theory)
    misfit = estimate.noise[used] / model.scale
    weighted = misfit / estimate.error[used]
    size = np.sqrt(max(systematic_part(misfit), 0) / len(misfit))
    is_systematic = systematic_part(weighted) > _SYSTEMATIC_FRACTION * (weighted @ weighted)
    level = plateau(data.y / droop(data.x, model.image_size))
    if _asks_for_edges(data, estimate):
        found.append(flaws.edges_advice())
    elif abs(model.scale - 1) > _LEVEL_TOLERANCE and not fits_scale:
        found.append(
            f"the curve levels off near {model.scale:.3g}, not 1, and was divided by that; confirm "
            f"this with {option('fit_scale')}"
        )
    elif abs(level - model.scale) > _LEVEL_TOLERANCE + np.std(tail(data.y)):
        found.append(f"the curve levels off near {level:.3g}, not 1; try {option('fit_scale')}")
    if size > _MISFIT and is_systematic:
        found.append(f"the fit misses by {size:.2g} on average, so {no_potential()}")
    if model.fluid.s0 < _STIFF_S0:
        found.append(
            f"the fluid is so dense, with S(0) = {model.fluid.s0:.2g}, that the data hardly fix a "
            "smooth change in u: the errors at different r go together, and a broad well or tail "
            "within the band is no evidence"
            + (
                ""
                if "tail" in model.theory.parameters
                else f"; if u may have a tail, give {option('tail')}"
            )
        )
    penalties = bin_conventions.penalties(data, "auto")
    if not data.bins and any(
        c.bins != "centre" and penalty < bin_conventions.RARE_PENALTY
        for c, penalty in penalties.items()
    ):
        found.append(
            f"r is taken as the centre of each bin; if it is an edge, say so with {option('bins')}"
        )
    return found + (inverter.correction.warnings if inverter.correction else [])
