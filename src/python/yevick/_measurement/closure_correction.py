"""The error of the closure at one state, measured by simulation.

A fit adds this difference to the theory and is repeated. The closure then supplies only the
derivatives, and the simulation the values, so one or two rounds remove nearly all of the bias.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from yevick import _core
from yevick._arguments import Array
from yevick._catalogue import option
from yevick._measurement.curve import Curve
from yevick._measurement.model import Model
from yevick._measurement.progress import Progress
from yevick._measurement.stages import Correction
from yevick._measurement.theory import JUMP_OFFSET, NO_SOLUTION

# The constants of this file are empirical.

# Each round has this many independent runs, side by side. The number does not depend on the
# machine, so that a seed gives the same result everywhere.
_RUNS = 2
_PARTICLES = 1000
_SWEEPS = 6400
# A run is cut into this many blocks, which are long enough to be independent.
_BLOCKS = 16

# In units of the model's `structure_length`, or of its inverse.
_R_BIN_WIDTH = 0.02
_MAX_R = 10
_Q_BIN_WIDTHS = (0.05, 0.1)  # as near to the spacing of the data as these limits allow
_Q_RANGE = (10, 40)
# The simulation reaches this much beyond the data, for a blur and for a move of the fit.
_MARGIN = 1.1


@dataclass(frozen=True)
class ClosureCorrection:
    """The simulated g or S minus the closure's, for each block of the simulations."""

    model: Model  # the state that was simulated
    x: Array  # in units of its `structure_length`, or of the inverse
    by_block: Array
    warnings: list[str]

    @property
    def mean(self) -> Correction:
        return Correction(self.x, self.by_block.mean(axis=0))

    def pooled_with(self, earlier: "ClosureCorrection") -> "ClosureCorrection":
        """This correction, with the blocks of an `earlier` one at nearly the same state."""
        more = [np.interp(self.x, earlier.x, block, right=0) for block in earlier.by_block]
        warnings = list(dict.fromkeys(self.warnings + earlier.warnings))
        return replace(self, by_block=np.vstack([self.by_block, more]), warnings=warnings)

    def noise(self, model: Model, data: Curve) -> Array:
        """Samples N of the noise that `mean` brings to each point. Its covariance is N^T N."""
        curves = np.array(
            [
                replace(model, corrections=(Correction(self.x, block),)).predict(data)
                for block in self.by_block
            ]
        )
        return np.asarray((curves - curves.mean(axis=0)) / np.sqrt(len(curves) * (len(curves) - 1)))


def measure_correction(
    model: Model, data: Curve, seed: int, n: int, rounds: int, progress: Progress
) -> ClosureCorrection:
    """Round n of --refine: simulates the state of `model`, for the quantity and range of `data`."""
    length = model.structure_length / model.stretch  # in the unit of the solved fluid
    options = _bins(model, data, length)
    options["seed"] = int(np.random.SeedSequence([seed, n]).generate_state(1)[0])
    run = _simulated(model, options, lambda text: progress(f"round {n} of {rounds}, {text}"))
    x = np.array([row[0] for row in run["g" if data.quantity == "gr" else "s"]])
    simulated = np.reshape(run["by_block"], (len(x), _RUNS * _BLOCKS, -1)).mean(axis=2).T

    bare = Model(model.theory, model.packing_fraction, model.theory.diameter, model.polydispersity)
    bare = replace(bare, potential=model.potential, tolerance=model.tolerance)
    if data.quantity == "gr":
        # With a fixed number N of particles, g levels off at 1 - S(0) / N, and not at 1.
        finite_size = 1 - model.fluid.s0 / _PARTICLES
        difference = simulated / finite_size - bare.curve("gr", x, ring_averaged=True)
        x, difference = (
            _from_contact(x / length, difference)
            if _has_contact(model)
            else (x / length, difference)
        )
    else:
        x, difference = x * length, simulated - bare.curve("sq", x)
    known = model.fluid._resolved.model.notes  # about the potential, which the fit reports anyway
    lines = [line for line in run["warnings"] if line not in known]
    return ClosureCorrection(
        model,
        x,
        difference,
        [f"in the simulation for {option('refine')}, {line}" for line in lines],
    )


def _has_contact(model: Model) -> bool:
    return model.theory.has_core and not model.fluid.polydispersity


def _from_contact(r: Array, difference: Array) -> tuple[Array, Array]:
    """Adds a point on either side of contact: 0 inside the core, and extrapolated outside it."""
    at_contact = (3 * difference[:, 0] - difference[:, 1]) / 2
    return np.r_[1 - JUMP_OFFSET, 1, r], np.c_[np.zeros_like(at_contact), at_contact, difference]


def _bins(model: Model, data: Curve, length: float) -> dict[str, Any]:
    """The options of the simulation that say what it measures."""
    half_box = np.sqrt(_PARTICLES / model.fluid.density) / 2
    options = {"bin_width": _R_BIN_WIDTH * length, "q_bin_width": None, "q_max": None}
    if data.quantity == "gr":
        reach = np.clip(_MARGIN * data.x[-1] / model.structure_length, 2, _MAX_R)
        return options | {"structure": False, "r_max": min(reach * length, half_box / _MARGIN)}
    q = data.x * model.structure_length
    return options | {
        "structure": True,
        "r_max": 2 * length,  # g is not used, and costs less so
        "q_bin_width": float(np.clip(np.median(np.diff(q)), *_Q_BIN_WIDTHS)) / length,
        "q_max": float(np.clip(_MARGIN * q[-1], *_Q_RANGE)) / length,
    }


def _simulated(model: Model, options: dict[str, Any], progress: Progress) -> dict[str, Any]:
    sizes = {"particles": _PARTICLES, "sweeps": _SWEEPS, "replicas": _RUNS}
    sizes_and_progress = sizes | {"progress": lambda done: progress(f"{done:.0%} simulated")}
    try:
        return _core.simulate(model.fluid._resolved.model, options | sizes_and_progress)
    except NO_SOLUTION as failure:
        raise _core.ConvergenceError(
            f"{option('refine')} cannot simulate the fitted state, so leave it out: {failure}"
        ) from None
