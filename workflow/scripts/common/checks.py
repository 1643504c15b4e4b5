"""A row of results/checks.csv."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Self

from common.tables import read_rows, write_rows

# With some twenty statistical checks, a sound run fails one about once in 300 seeds.
STANDARD_ERRORS = 4

# Over a measured error. Another compiler's rounding can move one below 1e-8, but not the larger
# error of a step or of a truncation.
ROUNDING_MARGIN = 10
METHOD_MARGIN = 1.25
ROUNDING = 1e-13  # measured: up to 1.2e-15

COLUMNS = ("check", "computed", "reference", "tolerance", "status", "source", "kind", "reason")
KINDS = ("published", "exact", "independent", "simulation", "regression", "consistency")


@dataclass(frozen=True)
class Source:
    """Where a check's reference comes from. Its kind says how much a pass proves."""

    kind: str
    text: str

    @classmethod
    def published(cls, text: str) -> Self:
        """A value or a statement in the literature."""
        return cls("published", text)

    @classmethod
    def exact(cls, text: str) -> Self:
        """A closed form, or an identity that a wrong result would break."""
        return cls("exact", text)

    @classmethod
    def independent(cls, text: str) -> Self:
        """The same quantity by another numerical method, or at another resolution."""
        return cls("independent", text)

    @classmethod
    def simulation(cls, text: str) -> Self:
        """The project's Monte Carlo simulation, made in the same run of the workflow."""
        return cls("simulation", text)

    @classmethod
    def regression(cls, text: str) -> Self:
        """Our own earlier output, as the reference or the tolerance. A pass shows no change."""
        return cls("regression", text)

    @classmethod
    def consistency(cls, text: str) -> Self:
        """Bookkeeping: a number against its copy, or a relation that holds for any g(r)."""
        return cls("consistency", text)


@dataclass(frozen=True)
class Check:
    check: str
    computed: float
    reference: float
    tolerance: float
    source: Source
    reason: str  # for the tolerance

    @property
    def status(self) -> str:
        return "pass" if abs(self.computed - self.reference) <= self.tolerance else "fail"

    @property
    def failure(self) -> str | None:
        """The line that reports this check, if it has failed."""
        if self.status == "pass":
            return None
        return (
            f"FAILED CHECK {self.check}: computed {self.computed}, reference {self.reference}, "
            f"tolerance {self.tolerance:.3g} ({self.source.text})"
        )

    def as_row(self) -> dict[str, object]:
        source = {"source": self.source.text, "kind": self.source.kind}
        return {**asdict(self), "status": self.status, **source}


def between(name: str, value: float, low: float, high: float, source: Source, reason: str) -> Check:
    return Check(name, value, (low + high) / 2, (high - low) / 2, source, reason)


def bound(name: str, size: float, limit: float, source: Source, reason: str) -> Check:
    return Check(name, size, 0, limit, source, reason)


def measured(
    name: str, error: float, usual: float, source: str, margin: float = ROUNDING_MARGIN
) -> Check:
    """`usual` is the error that an earlier run had, so this is a regression check."""
    reason = f"{margin:g} times the measured {usual:g}"
    return bound(name, error, margin * usual, Source.regression(source), reason)


def consistent(name: str, gap: float, limit: float, source: str, reason: str) -> Check:
    return bound(name, gap, limit, Source.consistency(source), reason)


def identity(name: str, gap: float, source: str) -> Check:
    """For two ways to the same number."""
    return consistent(name, gap, ROUNDING, source, "rounding, in sums of up to a hundred terms")


def worst(checks: Iterable[Check], family: str) -> Check:
    """The one that uses most of its tolerance. It stands for all, which keeps the table short."""

    def severity(check: Check) -> tuple[bool, float]:
        return check.status == "fail", abs(check.computed - check.reference) / check.tolerance

    found = max(checks, key=severity)
    return replace(found, check=f"{found.check}, worst of {family}")


def read_checks(*paths: Path) -> list[Check]:
    def check_of(row: dict[str, str]) -> Check:
        computed, reference, tolerance = (
            float(row[name] or "nan") for name in ("computed", "reference", "tolerance")
        )
        source = Source(row["kind"], row["source"])
        return Check(row["check"], computed, reference, tolerance, source, row["reason"])

    return [check_of(row) for path in paths for row in read_rows(path)]


def write_checks(path: Path, checks: Iterable[Check]) -> None:
    write_rows(path, COLUMNS, (check.as_row() for check in checks))
