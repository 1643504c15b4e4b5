"""The options that a fit and an inversion share: how the curve was measured, and --refine."""

import re
from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, TypeVar

import numpy as np

from yevick._arguments import Array
from yevick._catalogue import option
from yevick._measurement.curve import Curve

_MAX_RESOLUTION = 50  # in percent of q
# Empirical. A tracker commonly misses this fraction of the particles.
USUAL_DENSITY_ERROR = 0.03

Options = TypeVar("Options", bound="MeasurementOptions")


@dataclass(frozen=True)
class MeasurementOptions:
    sampling: str
    resolution: str | None
    fit_scale: bool
    fit_blur: bool
    fit_edges: bool
    density_error: float | None  # relative
    length_unit: str | None
    refine: int
    seed: int

    @classmethod
    def of(cls: type[Options], options: dict[str, Any]) -> Options:
        return cls(**{field.name: options[field.name] for field in fields(cls)})

    def require_sampling(self, data: Curve) -> None:
        if data.quantity != "gr" and self.sampling == "bins":
            raise ValueError(f"{option('sampling', 'bins')} is for g(r) only; leave it out")
        if data.quantity != "gr" and self.fit_edges:
            raise ValueError(f"{option('fit_edges')} is for g(r) only; leave it out")

    def resolution_of(self, data: Curve) -> Callable[[Array], Array] | None:
        """The standard deviation of q at each q, from the option --resolution."""
        widths, given = data.q_width, self.resolution
        if given in ("none", None) or (given == "auto" and (widths is None or not widths.any())):
            return None
        if given == "auto" and widths is not None:
            return lambda q: np.interp(q, data.x, widths)
        match = re.fullmatch(r"\s*(\d+\.?\d*|\.\d+)\s*%\s*", str(given))
        if not match or float(match[1]) > _MAX_RESOLUTION:
            raise ValueError(
                f"{option('resolution')}: {given!r} is unknown; use auto, none, or a standard "
                f"deviation of up to {_MAX_RESOLUTION}% of q, such as 4%"
            )
        if data.quantity == "gr":
            raise ValueError(
                f"{option('resolution')} is for a function of q; for errors in r, use "
                f"{option('fit_blur')}"
            )
        percent = float(match[1])
        return lambda q: percent / 100 * q

    def resolution_notes(self, data: Curve) -> list[str]:
        if self.resolution != "auto" or data.q_width is None or not data.q_width.any():
            return []
        typical = np.median(data.q_width[data.x > 0] / data.x[data.x > 0])
        return [
            f"the theory is smeared by the resolution in the data, a standard deviation of about "
            f"{100 * typical:.2g}% of q; turn that off with {option('resolution', 'none')}"
        ]
