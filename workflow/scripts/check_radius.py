"""The radius of convergence, and the divergence there, from the multiprecision coefficients."""

from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal
from pathlib import Path

from common import tex as latex
from common.asymptotics import in_inverse_orders, singularity
from common.checks import Check, Source, bound, write_checks
from common.cli import run
from common.decimals import PI, read_coefficients
from common.tables import ROUTES, write_rows

QUANTITIES = ("radius", "exponent", "amplitude")
EXPONENTS = {"virial": Decimal("1.5"), "compressibility": Decimal(2)}

# Five times the errors that the fit reaches, so that a poor one cannot excuse a wrong form.
LARGEST_ERRORS = (1e-12, 2e-9, 1e-7)

IDENTIFIED = Source.regression("a closed form that we recognised from these digits, not derived")

Term = tuple[float, float]  # a value and its error


def closed_forms() -> dict[str, list[Decimal]]:
    """[eq:amplitudes] The first c_k of each route."""
    a, c = 2 * PI / Decimal(27).sqrt(), (32 / Decimal(27).sqrt()).sqrt()
    return {"virial": [c, -11 * c / 16], "compressibility": [a, -a / 2, Decimal(3) / 16]}


def extrapolated(in_eta: dict[int, Decimal]) -> dict[str, float]:
    """The error is twice the largest shift on dropping corrections, or a third of the orders."""
    by_power = {i - 1: b for i, b in in_eta.items()}
    last = max(by_power)
    best, *others = (
        asdict(singularity(by_power, corrections, end))
        for corrections, end in ((5, last), (4, last), (3, last), (5, 2 * last // 3))
    )
    return best | {f"{q}_error": 2 * max(abs(o[q] - best[q]) for o in others) for q in QUANTITIES}


def expansion(in_eta: dict[int, Decimal], exponent: Decimal) -> list[Term]:
    """The first three c_k. The error is twice the largest shift with other numbers of terms."""
    scaled = {i: b / Decimal(i) ** (exponent - 1) for i, b in in_eta.items()}
    best, *others = (in_inverse_orders(scaled, terms, max(scaled)) for terms in (13, 11, 12, 16))
    return [(float(best[k]), float(2 * max(abs(o[k] - best[k]) for o in others))) for k in range(3)]


def checks_of(route: str, fit: dict[str, float], terms: list[Term]) -> Iterator[Check]:
    for name, value, source in (
        ("radius", 1, Source.published("the paper's conjecture")),
        ("exponent", float(EXPONENTS[route]), IDENTIFIED),
    ):
        yield Check(f"{name} {route}", fit[name], value, fit[f"{name}_error"], source, "our error")
    reason = "five times the measured error, so that a poor extrapolation cannot pass"
    yield bound(
        f"error of radius {route}",
        fit["radius_error"],
        2e-11,
        Source.regression("our fit"),
        reason,
    )
    for k, form in enumerate(closed_forms()[route]):
        value, error = terms[k]
        name, reason = f"asymptotic term {k} {route}", "our error, unless the fit is poor"
        yield Check(name, value, float(form), min(error, LARGEST_ERRORS[k]), IDENTIFIED, reason)


def main(exact: Path, table: Path, checks: Path, tex: Path) -> None:
    in_eta = {
        route: {i: b * (4 / PI) ** (i - 1) for i, b in coefficients.items()}
        for route, coefficients in read_coefficients(exact).items()
    }
    found = {route: extrapolated(in_eta[route]) for route in ROUTES}
    terms = {route: expansion(in_eta[route], EXPONENTS[route]) for route in ROUTES}
    names = ["route", *(name + end for name in QUANTITIES for end in ("", "_error"))]
    write_rows(table, names, ({"route": route, **found[route]} for route in ROUTES))
    write_checks(
        checks, (c for route in ROUTES for c in checks_of(route, found[route], terms[route]))
    )
    latex.write_macros(
        tex,
        RadiusRows=latex.rows(
            [route, *(latex.with_error(fit[name], fit[f"{name}_error"]) for name in QUANTITIES)]
            for route, fit in found.items()
        ),
        RadiusError=latex.number(max(fit["radius_error"] for fit in found.values()), 1),
        AsymptoticRows=latex.rows(
            [route, k, latex.with_error(*terms[route][k]), latex.fixed(float(form), 15)]
            for route, forms in closed_forms().items()
            for k, form in enumerate(forms)
        ),
        UnknownTerm=latex.with_error(*terms["virial"][2]),
    )


if __name__ == "__main__":
    run(main)
