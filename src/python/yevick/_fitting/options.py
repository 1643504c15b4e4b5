"""The options of yevick-compare and `yevick.fit`, and the entry points that act on them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from yevick import _core
from yevick._catalogue import option
from yevick._fitting.fitter import BestFit, Fitter
from yevick._fitting.result import Fit, result_of
from yevick._fitting.search import linear_fit
from yevick._measurement.curve import Curve
from yevick._measurement.model import Gaussian, Model
from yevick._measurement.noise import initial_weights
from yevick._measurement.options import MeasurementOptions
from yevick._measurement.progress import Progress, silent
from yevick._measurement.theory import Theory
from yevick._resolved import Resolved

STATE = ("density", "packing_fraction", "diameter")  # any two of these give the third
# A packing fraction at which any fluid is valid, in any unit. Charges need one above 0.
_DILUTE = 1e-100

# Empirical. A fitted polydispersity starts here, unless the user gives one.
_INITIAL_POLYDISPERSITY = 0.1
# Empirical. A g or S whose second half has a mean outside this range may not be normalised.
_NORMALISED_RANGE = (0.2, 5)
# To save time, only this many points are checked for a negative g.
_MAX_CHECKED_POINTS = 3000
# Empirical. A fitted area, or a density, is far from the given one if they differ by this factor.
_FAR_FACTOR = 1.2
_SIGNIFICANT = 3  # standard errors


@dataclass(frozen=True)
class FitOptions(MeasurementOptions):
    """The user's options, with the names of the keywords of `yevick.fit`."""

    resolved: Resolved  # the fluid, as a gas whatever its given density
    packing_fraction: float | None
    density: float | None
    diameter: list[float] | None
    pair: tuple[int, int] | None
    scatterer: Any
    scatterer_size: float | None
    qz: float | None
    fit_scatterer_size: bool
    fit_background: bool
    fit_polydispersity: bool
    fit_potential: list[str]
    hold: list[str]

    @classmethod
    def of(cls, options: dict[str, Any]) -> "FitOptions":
        """From checked options. This reads the potential's file, which nothing does again."""
        gas = options | {"density": None, "packing_fraction": _DILUTE}
        if options["fit_polydispersity"] and not options["polydispersity"]:
            gas["polydispersity"] = _INITIAL_POLYDISPERSITY
        lists = {name: options[name] or [] for name in ("fit_potential", "hold")}
        return super().of(options | lists | {"resolved": Resolved(gas)})

    def changed(self, options: dict[str, Any]) -> "FitOptions":
        """With the defaults for a film, which change nothing of the fluid but its closure."""
        names = ("sampling", "pair", "density", "density_error", "fit_blur")
        resolved = self.resolved
        if options["closure"] != resolved.state["closure"]:
            resolved = resolved.changed(closure=options["closure"])
        return replace(self, resolved=resolved, **{name: options[name] for name in names})

    def given(self, name: str) -> float | None:
        """A value of the state. The diameter of a mixture is that of its first species."""
        value = getattr(self, name)
        return value[0] if value and name == "diameter" else value  # type: ignore[no-any-return]

    def model(self, data: Curve, is_fitted: bool) -> Model:
        """The model that the options describe. Invalid options are refused before any search."""
        self._require_valid(data)
        theory = Theory(self.resolved, self.scatterer, self.pair)
        for name in self.fit_potential:
            theory.require_fittable(name)
        held, state = self._held(theory), self.resolved
        if self.density is not None or self.packing_fraction is not None:
            state = state.changed(density=self.density, packing_fraction=self.packing_fraction)
        # A density says nothing about the packing fraction until the fit has found the diameter.
        if not (is_fitted and self.density and not self.diameter and held <= {"density"}):
            _core.Solver(state.model)  # which refuses too dense a fluid
        return Model(
            theory,
            state.model.packing_fraction,
            state.state["diameter"][0],
            state.state["polydispersity"],
            scatterer_size=self.scatterer_size or 1,
            qz=self.qz or 0,
            potential={name: theory.parameters[name] for name in self.fit_potential},
            free=self._free(data, held),
            held_density=state.model.density if "density" in held else None,
            prior_density=Gaussian(self.density, self.density_error)
            if self.density and self.density_error
            else None,
            particles_in_box=data.count.particles_in_box if data.count else None,
            resolution=self.resolution_of(data),
            bins=data.bins or "centre",
            ring_averaged=self.sampling == "bins",
            tolerance=state.state["tolerance"],
        )

    def guess(self, model: Model, best_start: Model) -> Model | None:
        """The given state, as one more start. Without a diameter, it takes that of the search."""
        if self.density is None and self.packing_fraction is None:
            return None
        if self.diameter or "diameter" not in model.free:
            return model
        growth = (best_start.diameter / model.diameter) ** 2 if self.density else 1
        return replace(
            model, diameter=best_start.diameter, packing_fraction=growth * model.packing_fraction
        )

    def _require_valid(self, data: Curve) -> None:
        self.require_sampling(data)
        state, pair = self.resolved.state, self.pair
        species = len(state["diameter"])
        if data.quantity == "intensity" and self.fit_blur:
            raise ValueError(
                f"{option('fit_blur')} is for g(r) and S(q) from positions; leave it out"
            )
        for name in ("scatterer_size", "qz", "fit_scatterer_size"):
            if getattr(self, name) and data.quantity != "intensity":
                raise ValueError(
                    f"{option(name)} changes the form factor of an intensity; give "
                    f"{option('quantity', 'intensity')}"
                )
        if self.density_error is not None and (not self.density or "packing_fraction" in self.hold):
            raise ValueError(
                f"{option('density_error')} needs {option('density')}, and a packing fraction that "
                "is not held"
            )
        for name in self.hold:
            if name != "diameter" and not (self.density or self.packing_fraction):
                words = name.replace("_", " ")
                raise ValueError(
                    f"{option('hold')}: the {words} needs a value above 0; give {option(name)}"
                )
        if self.refine and data.quantity == "intensity" and state["polydispersity"]:
            raise ValueError(
                f"{option('refine')} cannot simulate the intensity of polydisperse particles; "
                "leave it out"
            )
        if pair is not None and not (species > 1 and all(0 <= n < species for n in pair)):
            raise ValueError(
                f"{option('pair')} names no two species of a mixture; give {option('diameter')} "
                f"and {option('fraction')}"
            )
        if pair and data.quantity == "intensity":
            raise ValueError(f"an intensity belongs to all species; leave out {option('pair')}")
        if pair and pair[0] != pair[1] and data.quantity == "sq" and self.fit_blur:
            raise ValueError(
                f"{option('fit_blur')} is not for the S(q) of an unlike pair; leave it out"
            )
        if species > 1 and self.refine:
            raise ValueError(
                f"{option('refine')} is for a pure or a polydisperse fluid only; leave it out"
            )

    def _held(self, theory: Theory) -> set[str]:
        """If the potential's r is a length, the diameter only defines the packing fraction."""
        held = {*self.hold, *(["diameter"] if theory.has_absolute_lengths else [])}
        if self.density_error is not None:  # a density is held as firmly as it is known
            held = held - {"density"} if self.density_error else held | {"density"}
        return held | {"diameter"} if {"density", "packing_fraction"} <= held else held

    def _free(self, data: Curve, held: set[str]) -> tuple[str, ...]:
        """The names of the parameters to fit. An intensity always has a scale and a background."""
        chosen = {
            "packing_fraction": not held & {"density", "packing_fraction"},
            "diameter": "diameter" not in held,
            "scale": self.fit_scale or data.quantity == "intensity",
            "background": self.fit_background or data.quantity == "intensity",
            "polydispersity": self.fit_polydispersity,
            "blur": self.fit_blur,
            "image_size": self.fit_edges,
            "scatterer_size": self.fit_scatterer_size,
        }
        names = [name for name, wanted in chosen.items() if wanted]
        return (*names, *dict.fromkeys(self.fit_potential))


def fitted(data: Curve, options: FitOptions, progress: Progress = silent) -> tuple[Curve, Fit]:
    """Fits the theory to `data` or to its alternative. Returns the one it chose, and the result."""
    fitter, best = _best_reading(data, options, progress)
    data, given = fitter.measured, options.model(fitter.measured, is_fitted=True)
    best = fitter.corrected(best, options.refine, options.seed)
    others = [name for name in given.free if name not in STATE]
    columns = {name: best.model[name] for name in others}
    for name in ["packing_fraction", "diameter", *others, "density"]:
        columns[f"{name}_error"] = best.errors.get(name, 0)
    if data.error is not None:
        columns["reduced_chi_squared"] = best.reduced_chi_squared
    messages = _potential_warnings(options, best.model)
    if data.count and "missed_fraction" in best.errors:
        counted = data.count.density * (
            1 if best.model.theory.species.is_mixture else data.count.share
        )
        columns["missed_fraction"] = 1 - counted / best.model.density
        columns["missed_fraction_error"] = best.errors["missed_fraction"]
        messages += _missed_notes(columns["missed_fraction"], columns["missed_fraction_error"])
        if data.count.share < 1 and not best.model.theory.species.is_mixture:
            messages.append("the other types are left out, so they count as missed particles")
        options = replace(options, density=None)  # which the user need not have given
    messages += options.resolution_notes(data)
    messages += _moved_far_warnings(options, best.model) + best.warnings
    messages += physics_warnings(data, best.model)
    return data, result_of(data, best.model, best.theory, columns, messages, options.length_unit)


def _best_reading(data: Curve, options: FitOptions, progress: Progress) -> tuple[Fitter, BestFit]:
    """If the curve may be g or S, fits it as both. A failure counts only if both fail."""
    results, failures = [], []
    for curve in filter(None, (data, data.alternative)):
        try:
            fitter = Fitter(curve, options.sampling, progress)
            model = options.model(curve, is_fitted=True)
            best = fitter.run(model, options.guess, options.given("diameter"))
            results.append((fitter, best))
        except (ValueError, _core.ConvergenceError) as failure:
            failures.append(failure)
    if not results:
        raise failures[0]
    return min(results, key=lambda pair: np.mean(abs(pair[0].data.y - pair[1].theory)))


def compared(data: Curve, options: FitOptions) -> tuple[Curve, Fit]:
    """Compares `data` with a given state. Only an intensity's scale and background are fitted."""
    model, columns = options.model(data, is_fitted=False), {}
    messages = _potential_warnings(options, model) + options.resolution_notes(data)
    if data.quantity == "intensity":
        scale, background = linear_fit(
            model.predict(data)[None], data.y, initial_weights(data), model.free
        )
        columns = {"scale": scale.item(), "background": background.item()}
        model = model.with_values(columns)
    else:
        level = data.y[len(data.y) // 2 :].mean()
        is_normalised = _NORMALISED_RANGE[0] < level < _NORMALISED_RANGE[1]
        if not (is_normalised or (options.pair and data.quantity == "sq")):
            messages.append(f"the curve ends near {level:.3g}, not 1; is it normalised?")
    predict = model.predict_with_contact_bin if options.sampling == "auto" else model.predict
    messages += physics_warnings(data, model)
    return data, result_of(data, model, predict(data), columns, messages, options.length_unit)


def _missed_notes(fraction: float, error: float) -> list[str]:
    if abs(fraction) < _SIGNIFICANT * error:
        return []
    what = (
        "be missed, so the density is above"
        if fraction > 0
        else "be spurious, so the density is below"
    )
    return [f"{abs(fraction):.1%} ± {error:.1%} of the particles seem to {what} the counted one"]


def _moved_far_warnings(options: FitOptions, model: Model) -> list[str]:
    """A given value is only a start. A user who knows it must hear if the fit has left it."""
    far = [
        name
        for name, factor in zip(STATE, (_FAR_FACTOR, _FAR_FACTOR, _FAR_FACTOR**0.5), strict=True)
        if (given := options.given(name)) and not 1 / factor < model[name] / given < factor
    ]
    if not far:
        return []
    moves = " and ".join(
        f"the {name.replace('_', ' ')} from {options.given(name):.4g} to {model[name]:.4g}"
        for name in far
    )
    return [
        f"the fit moved {moves}, since a given value is only a start; to keep what you know, "
        "give " + option("hold", ",".join(dict.fromkeys([*options.hold, *far])))
    ]


def _potential_warnings(options: FitOptions, model: Model) -> list[str]:
    """What was assumed in reading the potential, and because its r is a length."""
    unit, messages = model.theory.length_unit, list(options.resolved.model.file_notes)
    if model.theory.has_absolute_lengths and not options.length_unit:
        messages.append(
            f"the curve's unit of length is taken to be {unit}, as in the potential's file; "
            f"confirm or change this with {option('length_unit')}"
        )
    if model.theory.has_absolute_lengths and options.diameter is None:
        messages.append(
            f"the potential's r is a length, so the diameter is held at 1 {unit}, and the "
            f"packing fraction refers to that; give yours with {option('diameter')}"
        )
    return messages


def physics_warnings(data: Curve, model: Model) -> list[str]:
    """The solver's warnings about this state, and one more if its g is negative."""
    g = data.x[:0]  # empty, unless g is the measured quantity
    if data.quantity == "gr":
        g = model.fluid._pair_correlation(data.x[:_MAX_CHECKED_POINTS] / model.stretch)
    return model.fluid._solved.warnings + _core.negative_g_warning(g.ravel())
