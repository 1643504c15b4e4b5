"""The files of reference-data/, in the units of the tools."""

import math
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from common.checks import STANDARD_ERRORS, Check, Source
from common.tables import ROUTES, Columns, read_columns, read_rows, row_of, select

PAPER = Source.published("Adda-Bedia, Katzav and Vella (2008), Table I")
CLISBY_MCCOY = Source.published("Clisby and McCoy (2006), Table 1")
KOLAFA_ROTTNER = Source.published("Kolafa and Rottner (2006), Table 1")
KOLAFA_ROTTNER_FIT = Source.published("Kolafa and Rottner (2006), fit")
STORED = Source.regression("the stored table of converged coefficients")
# Beyond this density the true pressure levels off, and a theory's does not.
FREEZING_DENSITY = 0.7 / (math.pi / 4)


@dataclass(frozen=True)
class Printed:
    """A number as the paper prints it, such as 0.16(6)."""

    text: str

    @property
    def digits(self) -> str:
        return self.text.replace("(", "").replace(")", "")

    @property
    def value(self) -> float:
        return float(self.digits)

    @property
    def unit(self) -> float:
        """Of the last digit."""
        return math.pow(10, -len(self.digits.partition(".")[2]))

    @property
    def is_uncertain(self) -> bool:
        """Whether the authors put the last digit in brackets."""
        return "(" in self.text

    @property
    def allowance(self) -> float:
        return 2 * self.unit if self.is_uncertain else self.unit


Published = dict[tuple[int, str], Printed]  # by order and route


def published_coefficients(path: Path) -> Published:
    rows = read_rows(path)
    return {(int(row["order"]), route): Printed(row[route]) for row in rows for route in ROUTES}


def off_by_over_a_unit(limit: Columns, published: Published) -> dict[tuple[int, str], float]:
    """The entries of Table I that the paper's own straight line misses, with the line's values."""
    line = {(i, route): row_of(limit, order=i)[f"{route}_linear"] for i, route in published}
    return {
        key: line[key]
        for key, entry in published.items()
        if abs(line[key] - entry.value) > entry.unit
    }


class Estimate(NamedTuple):
    value: float
    error: float


def true_coefficients(path: Path) -> dict[int, Estimate]:
    """Clisby and McCoy's B_i of discs, by order. They tabulate B_i / B_2^(i - 1)."""
    discs = select(read_columns(path), dimension=2)
    ratios = zip(discs["order"], discs["value"], np.nan_to_num(discs["error"]), strict=True)
    b2 = math.pi / 2  # half the area that a disc excludes
    return {
        int(i): Estimate(value * b2 ** (i - 1), error * b2 ** (i - 1))
        for i, value, error in [(2, 1, 0), *ratios]
    }


def fitted_pressure(path: Path, density: float) -> float:
    """Z from Kolafa and Rottner's fit; NaN where that is not valid."""
    fit = read_columns(path)
    if density > fit["max_density"][0]:
        return math.nan
    eta = math.pi * density / 4
    return float(sum(fit["coefficient"] * (eta / (1 - eta)) ** fit["power"]))


def fitted_s0(path: Path, density: float) -> float:
    """S(0), which is 1 over the derivative of density times Z, from the same fit."""
    fit = read_columns(path)
    eta = math.pi * density / 4
    slopes = fit["coefficient"] * fit["power"] * (eta / (1 - eta)) ** fit["power"] / (1 - eta)
    return 1 / (fitted_pressure(path, density) + float(sum(slopes)))


def pressure_check(name: str, summary: dict[str, float], published: float, source: Source) -> Check:
    """`summary` is the row that yevick-mc writes."""
    z = summary["z"]
    tolerance = STANDARD_ERRORS * summary["z_error"] + z / summary["particles"]
    reason = f"{STANDARD_ERRORS} standard errors plus Z/N for the finite size"
    return Check(name, z, published, tolerance, source, reason)
