"""What a fit or an inversion assumes if its curve comes from positions, unless the user says."""

import math
from typing import Any

from yevick._catalogue import option
from yevick._measurement.curve import Curve
from yevick._measurement.options import USUAL_DENSITY_ERROR

_FOR_CURVES_ONLY = ("quantity", "bins", "blocks", "fit_edges")


def with_defaults(options: dict[str, Any], data: Curve, is_inversion: bool) -> dict[str, Any]:
    if (count := data.count) is None:
        return options
    for name in _FOR_CURVES_ONLY:
        if options.get(name) and options[name] != "gr":
            raise ValueError(f"{option(name)} is for a curve, and not for positions; leave it out")
    changes: dict[str, Any] = {"sampling": "bins"}
    is_fitted = is_inversion or options.get("fit", True)
    is_image = count.particles_in_box is None
    is_pure = len(options.get("diameter") or ()) < 2
    if is_pure:  # one type among several is then the whole fluid
        if count.pair and count.pair[0] != count.pair[1]:
            remedy = "" if is_inversion else f"; give {option('diameter')} and {option('fraction')}"
            raise ValueError(f"an unlike {option('pair')} needs the model of a mixture{remedy}")
        changes["pair"] = None
    elif count.pair:
        changes["pair"] = count.pair

    if options["density"] is None and options.get("packing_fraction") is None:
        changes["density"] = count.density * (count.share if is_pure else 1)
        if options["density_error"] is None and is_fitted:
            # A tracker misses some particles. A periodic box misses none.
            is_held = not is_image or "density" in (options.get("hold") or ())
            changes["density_error"] = (
                0 if is_held else math.hypot(count.error, USUAL_DENSITY_ERROR)
            )

    is_one_size = is_pure and not (
        options.get("polydispersity") or options.get("fit_polydispersity")
    )
    is_hard = options.get("potential") == "hard"
    if is_hard and not (is_fitted or options["diameter"]):
        raise ValueError(f"give {option('diameter')}, or {option('fit')} to find it")
    if is_hard and is_one_size and not options["closure"]:
        changes["closure"] = "rhnc"
    # The error of locating a particle matters most at a sharp wall, which also determines it.
    if is_image and is_fitted and (is_hard or options.get("core")):
        changes["fit_blur"] = True
    return options | changes
