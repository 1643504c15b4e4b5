"""Numbers with more digits than a double."""

from decimal import Decimal, getcontext
from pathlib import Path

from common.checks import Check, Source, bound
from common.tables import ROUTES, read_rows

getcontext().prec = 80


def _pi() -> Decimal:
    """Gauss and Legendre's iteration, which doubles the digits with each step."""
    a, b, t = Decimal(1), Decimal("0.5").sqrt(), Decimal("0.25")
    for n in range(7):
        a, b, t = (a + b) / 2, (a * b).sqrt(), t - 2**n * ((a - b) / 2) ** 2
    return (a + b) ** 2 / (4 * t)


PI = _pi()
PROMISED_ERROR = 1e-11  # by the manual

Coefficients = dict[str, dict[int, Decimal]]  # by route, then order


def read_coefficients(path: Path) -> Coefficients:
    rows = read_rows(path)
    return {route: {int(row["order"]): Decimal(row[route]) for row in rows} for route in ROUTES}


def worst_error(found: Coefficients, true: Coefficients, last_order: int) -> float:
    """Relative, over both routes."""
    orders = range(2, last_order + 1)
    return float(max(abs(found[r][i] / true[r][i] - 1) for r in ROUTES for i in orders))


def promised(name: str, error: float) -> Check:
    """For the relative error of coefficients in double precision, up to about B50."""
    source = Source.independent("the Laplace solver in multiprecision")
    return bound(name, error, PROMISED_ERROR, source, "the relative error that is promised")


def closed_forms() -> dict[tuple[int, str], Decimal]:
    """[eq:closed-forms] The coefficients of discs that are known exactly, by order and route."""
    b = Decimal(3).sqrt() / PI
    ratios = {
        **{(2, route): Decimal(1) for route in ROUTES},
        **{(3, route): Decimal(4) / 3 - b for route in ROUTES},
        (4, "virial"): Decimal(19) / 9 - 14 * b / 3 + 19 / (2 * PI**2),
        (4, "compressibility"): 2 - 4 * b + 22 / (3 * PI**2),
    }
    return {key: ratio * (PI / 2) ** (key[0] - 1) for key, ratio in ratios.items()}
