"""The options of yevick-invert and `yevick.invert`, and the steps that act on them."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from yevick._catalogue import option
from yevick._core import ConvergenceError, Solver
from yevick._fitting.result import legend_of, result_of
from yevick._inversion import band, diagnostics
from yevick._inversion.bridge import bridge_error
from yevick._inversion.inverter import Estimate, Inverter, own_closure_parameter
from yevick._inversion.result import Inversion
from yevick._inversion.shape import MAX_RANGE, Shape, likelier_reading, shape_of
from yevick._inversion.spline import CLOSURE_PARAMETERS, INTERVALS, Spline, SplineTheory
from yevick._measurement import bin_conventions, flaws
from yevick._measurement.curve import Curve, levels_off, plateau
from yevick._measurement.model import Gaussian, Model
from yevick._measurement.options import MeasurementOptions
from yevick._measurement.progress import Progress
from yevick._measurement.stages import droop
from yevick._measurement.theory import NO_SOLUTION
from yevick._resolved import Resolved

# The constants of this file are empirical.

_MIN_POINTS = 20
_LONGEST_CUTOFF = 20  # in particle sizes
_TOLERANCE = 3e-4  # of the solver
_INITIAL_BLUR = 0.04  # in particle sizes
# The priors of the parameters beside the B-splines, for their coordinates in a fit. In a box of N
# particles g has a factor 1 + O(1/N), so its scale is never quite held.
_PRIORS = {
    "tail": Gaussian(0, 100),
    "scale": Gaussian(1, 0.01),
    "blur": Gaussian(0, 0.5),
    "image_size": Gaussian(0, 0.5),
}
_FREE_SCALE = 0.5  # relative to the plateau
# If the first guess has no solution, it is weakened by these factors in turn.
_WEAKENINGS = (1, 0.5, 0.2)


@dataclass(frozen=True)
class InversionOptions(MeasurementOptions):
    """The user's options, with the names of the keywords of `yevick.invert`."""

    density: float
    cutoff: float | None
    core: float | None
    tail: float | None
    closure: Any

    def require_valid(self, data: Curve) -> None:
        if data.quantity == "intensity" or (data.quantity == "sq" and not levels_off(data.y)):
            raise ValueError(
                "the curve is an intensity, or falls as one does; divide it by its form factor to "
                "get S(q)"
            )
        if len(data.x) < _MIN_POINTS:
            raise ValueError(f"an inversion needs {_MIN_POINTS} points or more, not {len(data.x)}")
        if not 0 < (self.density or 0) < math.inf:
            raise ValueError(
                f"{option('density', self.density)} is impossible; give a number above 0"
            )
        self.require_sampling(data)
        empty = Resolved({"density": 0.0, "closure": self.closure})
        Solver(empty.model)  # which checks the closure
        if self.core and self.density * self.core**2 > 2 / math.sqrt(3):
            raise ValueError(
                f"such cores would be denser than close packing; check {option('core')} and "
                f"{option('density')}"
            )

    def spline(self, shape: Shape) -> tuple[Spline, int | None]:
        """The spline, and the knot at which the user has cut it off, if any.

        It reaches beyond that cut-off, because the closure's error does.
        """
        reach, least = (
            min(MAX_RANGE * shape.size, shape.r[-1]),
            max(shape.size, shape.onset + shape.width),
        )
        for cause, end in (("the curve ends at", reach), ("the cut-off is", self.cutoff)):
            if end and end <= least:
                raise ValueError(
                    f"{cause} {end:.4g}, but the particles repel up to {least:.4g} or more; "
                    "give a longer range"
                )
        if self.cutoff and self.cutoff > _LONGEST_CUTOFF * shape.size:
            raise ValueError(
                f"{option('cutoff')} is too far out; give at most "
                f"{_LONGEST_CUTOFF * shape.size:.3g}"
            )
        onset, width, end = (float(r / shape.size) for r in (shape.onset, shape.width, reach))
        spline = Spline(onset, width, end, has_core=bool(self.core), tail_power=self.tail)
        return spline.with_knot_at(self.cutoff / shape.size) if self.cutoff else (spline, None)

    def image_size(self, data: Curve) -> float:
        return flaws.rough_image_size(data) if self.fit_edges else math.inf

    def priors(self, data: Curve, spline: Spline) -> dict[str, Gaussian]:
        """Of the free parameters that follow the B-splines."""
        is_free = {"tail": spline.tail_power, "scale": data.quantity == "gr", "blur": self.fit_blur}
        is_free["image_size"] = self.fit_edges
        priors = {name: prior for name, prior in _PRIORS.items() if is_free[name]}
        if self.fit_scale:
            priors["scale"] = Gaussian(plateau(data.y), _FREE_SCALE * plateau(data.y))
        return priors


def inverted(data: Curve, options: InversionOptions, progress: Progress) -> tuple[Curve, Inversion]:
    """Returns the reading of `data` that was used, and the result."""
    options.require_valid(data)
    data = likelier_reading(data, options.density)
    if flaws.droops(data) and not options.fit_edges:
        raise ValueError(flaws.edges_advice())
    level = replace(data, y=data.y / droop(data.x, options.image_size(data)))
    shape = shape_of(level, data.bins or "centre", options.density, options.core)
    lowest_density = options.density * math.exp(-2 * (options.density_error or 0))
    diagnostics.require_possible_density(level, shape, lowest_density)
    diagnostics.require_fluid(level, shape)
    suspicions = diagnostics.of_curve(level, shape, options.fit_blur)
    try:
        return data, _inverted(data, options, shape, progress, suspicions)
    except ConvergenceError as failure:
        if not suspicions:
            raise
        raise ConvergenceError(f"no potential was found: {suspicions[0]}") from failure


def _inverted(
    data: Curve, options: InversionOptions, shape: Shape, progress: Progress, suspicions: list[str]
) -> Inversion:
    spline, cutoff = options.spline(shape)
    priors = options.priors(data, spline)

    bridge = bridge_error(spline, np.pi / 4 * options.density * shape.size**2)

    def solved(closure: Any) -> tuple[Inverter, Estimate]:
        start = _start(data, replace(options, closure=closure), shape, spline, priors)
        others = [*priors.values()]
        if options.density_error:  # its coordinate is the logarithm of the area that is covered
            covered = start.packing_fraction * start.theory.relative_area
            others.append(Gaussian(math.log(covered), options.density_error))
            start = replace(start, held_density=None, free=(*start.free, "packing_fraction"))
        inverter = Inverter(data, others, bridge, cutoff, progress)
        return inverter, inverter.run(start)

    inverter, estimate = solved(options.closure or "mhnc")
    best = estimate if options.closure in (None, "mhnc", "rhnc") else solved("mhnc")[1]
    worse_closure = spline.basis @ (estimate.coefficients - best.coefficients)
    if not estimate.converged:
        raise ConvergenceError(diagnostics.no_potential())
    estimate = inverter.corrected(estimate, options.refine, options.seed)
    if not estimate.converged:
        raise ConvergenceError(
            f"the fit did not converge after the simulation; leave out {option('refine')}"
        )
    error = np.hypot(band.error_of_u(spline, estimate), worse_closure)
    messages = suspicions + diagnostics.of_estimate(inverter, estimate, options.fit_scale)
    messages += diagnostics.of_potential(data, spline, estimate, error)
    if options.density_error is None:
        messages += diagnostics.of_held_density(data, spline, estimate, error)
    if not options.cutoff:
        messages += diagnostics.of_range(spline, estimate)
    messages += options.resolution_notes(data)

    model, size = estimate.model, shape.size
    columns = {"density": model.density, "cutoff": spline.knot(estimate.posterior.cutoff) * size}
    columns |= band.other_parameters(estimate)
    rows = spline.rows_needed(estimate.posterior.cutoff)
    r, u = spline.table(spline.u(estimate.coefficients))
    error = spline.table(error, in_core=0)[1]
    fit = result_of(data, model, estimate.theory, {}, [], options.length_unit)
    fit = replace(fit, _legend=legend_of(model, columns, fit._unit, is_inversion=True))
    rough = np.array([shape.r, shape.g])
    return Inversion(r[:rows] * size, u[:rows], error[:rows], columns, messages, fit, rough)


def _start(
    data: Curve,
    options: InversionOptions,
    shape: Shape,
    spline: Spline,
    priors: dict[str, Gaussian],
) -> Model:
    """A purely repulsive potential. One with attraction could start among the unstable states."""
    outside = spline.r >= spline.onset
    guess = shape.repulsion(spline.r[outside] * shape.size) * (not spline.has_core)
    coefficients = np.zeros(len(spline.names))
    coefficients[:INTERVALS] = np.linalg.lstsq(
        spline.basis[outside, :INTERVALS], guess, rcond=None
    )[0]
    coefficients[:INTERVALS] *= np.logical_and.accumulate(coefficients[:INTERVALS] > 0)
    bins = data.bins or "centre"
    penalties = bin_conventions.penalties(data, options.sampling)
    convention = min((c for c in penalties if c.bins == bins), key=penalties.__getitem__)
    model = Model(
        SplineTheory(spline, coefficients, options.closure),
        packing_fraction=0,
        diameter=shape.size,
        held_density=options.density,
        blur=_INITIAL_BLUR * shape.size * options.fit_blur,
        scale=priors["scale"].mean if "scale" in priors else 1,
        image_size=options.image_size(data),
        free=(*spline.names[:INTERVALS], *priors),
        resolution=options.resolution_of(data),
        bins=bins,
        ring_averaged=convention.ring_averaged,
        tolerance=_TOLERANCE,
    )
    for factor in _WEAKENINGS:
        values = dict(zip(spline.names, (factor * coefficients).tolist(), strict=True))
        if options.closure in CLOSURE_PARAMETERS:
            values["closure_parameter"] = 0
        try:
            start = replace(model, potential=values)
            parameter = {"closure_parameter": own_closure_parameter(start)}
            return start.with_values(parameter) if parameter.keys() & values else start
        except NO_SOLUTION:
            continue
    raise ConvergenceError(
        f"the closure has no solution at this density; check {option('density')}"
    )
