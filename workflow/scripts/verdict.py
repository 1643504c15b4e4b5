"""Judges each claim of the paper by the checks that bear on it."""

from collections.abc import Iterator
from dataclasses import asdict, astuple, dataclass
from pathlib import Path

from common import tex as latex
from common.checks import Check, read_checks
from common.cli import run
from common.references import Published, off_by_over_a_unit, published_coefficients
from common.tables import Columns, read_columns, write_rows

FAILED = "does not replicate"
PUBLISHED_CORRELATION = -0.999  # the paper's bound for each of its straight lines


@dataclass(frozen=True)
class Claim:
    claim: str
    published: str
    ours: str
    verdict: str


def named(checks: list[Check], *beginnings: str) -> list[Check]:
    """A name that matches nothing is an error, or a renamed check would drop out unseen."""
    for beginning in beginnings:
        if not any(check.check.startswith(beginning) for check in checks):
            raise LookupError(f"the verdict needs a check whose name starts with {beginning!r}")
    return [check for check in checks if check.check.startswith(beginnings)]


def passed(checks: list[Check]) -> str:
    return f"{sum(not check.failure for check in checks)} of {len(checks)}"


def judged(checks: list[Check], if_all_pass: str = "replicates") -> str:
    return FAILED if any(check.failure for check in checks) else if_all_pass


def main_claims(checks: list[Check], agreeing: str) -> Iterator[Claim]:
    yield Claim(
        "Table I",
        "B3 to B20 by both routes, to three decimals",
        f"{agreeing} agree to one unit of the last digit",
        judged(named(checks, "published B", "straight line", "entries of Table I")),
    )
    sampled = named(checks, "sampled B")
    yield Claim(
        "Table I, real discs",
        "B3 to B10, quoted from Clisby and McCoy",
        f"our own integration gives {passed(sampled)} within four standard errors",
        judged(sampled + named(checks, "relative error of the sampling")),
    )
    pressures = named(checks, "dynamics Z between routes")
    yield Claim(
        "Figure 1",
        "the pressure by both routes, beside molecular dynamics",
        f"newer simulations lie between the routes at {passed(pressures)} fluid densities",
        judged(pressures + named(checks, "Figure 1 against Table I")),
    )
    ratios = named(checks, "Monte Carlo ratio")
    yield Claim(
        "Figure 2",
        "the two routes enclose the ratios of the true coefficients",
        f"{passed(ratios)} of Clisby and McCoy's ratios lie between them",
        judged(ratios),
    )
    near, away = (named(checks, f"g gap {place} contact") for place in ("near", "away from"))
    largest_near, largest_away = (max(gap.computed for gap in gaps) for gaps in (near, away))
    yield Claim(
        "Figure 3",
        "g(r) is close to simulation, except near contact",
        f"the gap is up to {largest_near:.2f} within 1.1 diameters, and {largest_away:.2f} beyond; "
        "the limit for close is ours",
        judged(near + away + named(checks, "grid error in g", "change of g")),
    )
    radii = named(checks, "radius virial", "radius compressibility")
    distance = max(abs(radius.computed - 1) + radius.tolerance for radius in radii)
    yield Claim(
        "Radius of convergence",
        "density 4/pi, where the discs would fill the plane",
        f"4/pi to a relative {distance:.0e}, by both routes",
        judged(radii + named(checks, "limit of ratios", "error of radius")),
    )


def reservations(checks: list[Check], limit: Columns, published: Published) -> Iterator[Claim]:
    for (order, route), value in off_by_over_a_unit(limit, published).items():
        yield Claim(
            f"B{order}, {route} route",
            published[order, route].text,
            f"{value:.4f}, by the paper's method",
            judged(named(checks, f"published B{order} {route}"), "differs in an uncertain digit"),
        )
    yield Claim(
        "Error linear in the step",
        f"correlation below {PUBLISHED_CORRELATION} for every coefficient",
        "our quadrature is not the authors', so its error is not theirs",
        "not tested",
    )
    (second,) = named(checks, "exact B2 compressibility")
    yield Claim(
        "Compressibility pressure",
        "a formula with the factor 2 twice",
        f"it gives B2 = {2 * second.computed:.3f} in place of {second.reference:.3f}",
        judged([second], "misprint"),
    )
    yield Claim(
        "Earlier solutions",
        "within 2% of Lado's; nearer to simulation than Chae, Ree and Ree's",
        "the paper plots them, but does not tabulate them",
        "not tested",
    )


def main(parts: list[Path], limit: Path, published: Path, table: Path, tex: Path) -> None:
    checks, fit = read_checks(*parts), read_columns(limit)
    printed = published_coefficients(published)
    agreeing = len(printed) - len(off_by_over_a_unit(fit, printed))
    claims = list(main_claims(checks, f"{agreeing} of {len(printed)}"))
    others = list(reservations(checks, fit, printed))
    write_rows(table, ("claim", "published", "ours", "verdict"), map(asdict, claims + others))

    def rows(some: list[Claim]) -> str:
        return latex.rows(map(latex.with_symbols, astuple(claim)) for claim in some)

    replicates = all(claim.verdict != FAILED for claim in claims + others)
    latex.write_macros(
        tex,
        Verdict="The paper replicates" if replicates else f"The paper {FAILED}",
        VerdictRows=rows(claims),
        ReservationRows=rows(others),
        PublishedCount=len(printed),
        LineWithinUnit=agreeing,
    )


if __name__ == "__main__":
    run(main)
