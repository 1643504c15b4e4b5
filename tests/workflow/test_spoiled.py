"""Spoils each column of each result file in turn, and expects a check to fail.

The files and the check rules are found, not listed, so a new result needs a check or an entry
below. A check rule is one whose script takes --checks.
"""

import csv
import re
import runpy
import shlex
import shutil
import sys
from fnmatch import fnmatch
from pathlib import Path

import pytest

from common import style
from helpers import output, rows

# The relative change that must be noticed. The first pattern to match "file:column" counts.
AMOUNTS = {
    # Simulations, which are held to four standard errors.
    "mixture/simulation-summary.csv:z": 1.5e-2,
    "scan/discs/*summary.csv:z": 1e-2,
    "*summary.csv:z": 5e-3,
    "*summary.csv:energy": 5e-3,
    "simulation/*/gr.csv:g": 3e-2,
    "*/simulation.csv:g": 3e-2,
    # Held by the distance of the closures from them.
    "*/simulation-structure.csv:s": 0.15,
    # Held by a quadrature, or by the grid's own error.
    "mixture/gr.csv:c": 1e-6,
    "grid/pair-correlation.csv:g": 1e-5,
    "spread/gr.csv:*": 1e-4,
    "spread/sq.csv:s": 1e-4,
    "spread/sq.csv:c_q": 1e-4,
    "spread/*eos.csv:*": 1e-6,
    "closures/*/gr.csv:*": 1e-2,
    "scan/*/rhnc/sq.csv:s": 3e-2,
    "scan/*/gr.csv:*": 1e-2,
    "soft-mixture/*/gr.csv:*": 1e-2,
    "soft-mixture/*/sq.csv:*": 1e-7,
    "soft-mixture/*/eos.csv:s0": 1e-7,
    "charges/*/gr.csv:*": 1e-2,
    "charges/*/eos.csv:energy": 1e-3,
    "charges/*/sq.csv:*": 1e-7,
    "inversion/mhnc.csv:u": 0.1,
    "real-fluid/eos.csv:s0": 2e-2,
    "real-fluid/eos.csv:z_*": 2e-3,
    "scan/*": 1e-7,
    "closures/*": 1e-7,
    "densities/*/gr.csv:*": 1e-7,
    "densities/*/sq.csv:*": 1e-7,
    "*": 1e-9,
}

# Columns that say where a value belongs, or how it was found.
LABELS = "order density packing_fraction r q i j step particles equilibration_sweeps".split()
EXEMPT = {
    "checks.csv:*": "the verdict itself",
    "tables/equations.csv:*": "not numeric",
    "tables/verdict.csv:*": "not numeric",
    "tables/comparisons.csv:*": "the user's data, for which no answer is known",
    "grid/functions.cbor:*": "checked through grid/pair-correlation.csv, which is made of it",
    "*:*_error": "a slightly larger estimate is as true; other tests hold them against true errors",
    "*:*_correlation": "only describes the straight line, which is checked",
    "*/pair-correlation.csv:c": "zero outside the core",
    # Of the scan, discs/0.64 and dipoles/9 are spoiled, and stand for the rest.
    "scan/discs/0.[345]*": "the code that checks discs/0.64 checks these too",
    "scan/discs/0.6/*": "as above",
    "scan/discs/0.66/*": "as above",
    "scan/discs/0.6[89]/*": "near freezing runs scatter widely, and only lower bounds are claimed",
    "scan/discs/0.7/*": "as above",
    "scan/dipoles/[136]*": "the code that checks dipoles/9 checks these too",
    "*mixture/simulation-structure.csv:s": "in no article; a unit test holds S of a mixture",
    "configuration/states.csv:*": "what the library makes of the configuration",
    "inversion/hnc.csv:u": "only a lower bound on its error is claimed",
    "real-fluid/eos.csv:[cf]*": "follows from Z, which is checked",
    "scan/*/rhnc/*:c*": "the code that gives these for the other closures is checked",
    "densities/*/real-*": "only drawn; the closure is checked at the states of the scan",
    "*:pressure": "the density times Z, which is checked",
    "*:chemical_potential": "f + Z - 1, which are checked",
    "*:closure_parameter": "says which solution it is, and that is checked",
}
NOT_NUMERIC = (".pdf", ".png", ".tex", ".txt", ".json")
STATE = ("--config", "densities=[0.3]")


class Results:
    """Finished results, with the check scripts run in this process."""

    def __init__(self, log, patch):
        lines = (line.removeprefix("Shell command: ") for line in log.splitlines())
        commands = {re.split(r" 2>", line)[0] for line in lines if " --checks " in line}
        self.readers, self.written = {}, set()
        plain_open = Path.open

        def noting_open(path, mode="r", *arguments, **options):
            if "w" in mode:
                self.written.add(path)
            else:
                self.readers.setdefault(path, set()).add(command)
            return plain_open(path, mode, *arguments, **options)

        with patch.context() as watching:
            watching.setattr(Path, "open", noting_open)
            for command in commands:
                assert not self.failures_of(command)

    @staticmethod
    def failures_of(command):
        sys.argv = shlex.split(command)[1:]
        runpy.run_path(sys.argv[0], run_name="__main__")
        with open(sys.argv[sys.argv.index("--checks") + 1]) as file:  # noqa: PTH123
            return [row["check"] for row in csv.DictReader(file) if row["status"] == "fail"]

    def notices(self, path, table, in_full=False):
        """Whether a check fails while the file holds these rows; or `in_full`, which ones do."""
        sound = path.read_bytes()
        try:
            with path.open("w", newline="") as file:
                writer = csv.DictWriter(file, list(table[0]))
                writer.writeheader()
                writer.writerows(table)
            failures = map(self.failures_of, sorted(self.readers.get(path, ())))
            return [name for names in failures for name in names] if in_full else any(failures)
        finally:
            path.write_bytes(sound)


@pytest.fixture(scope="module")
def results(first_run, tmp_path_factory):
    copy = tmp_path_factory.mktemp("spoiled") / "a copy"
    project = type(first_run)(shutil.copytree(first_run.path, copy, symlinks=True))
    project.run("results/checks/densities.csv", *STATE)
    log = project.run("results", "--dry-run", "--forceall", "--printshellcmds", *STATE)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(project.path)
        patch.setattr(sys, "argv", [])
        patch.setattr(style, "save", lambda *_: None)
        yield Results(log, patch)


def scaled(path, column, factor, order=None):
    """The file's rows with the column multiplied: all of it, or at one order."""
    table = rows(path.read_text())
    for row in table:
        if row[column] and (order is None or int(row["order"]) == order):
            row[column] = repr(float(row[column]) * factor)
    return table


def test_every_spoiled_column_fails_a_check(results):
    unnoticed, tried = [], 0
    for path in sorted(Path("results").rglob("*")):
        # What a check rule writes comes from the very numbers that it has checked.
        if path.is_dir() or path.suffix in NOT_NUMERIC or path in results.written:
            continue
        is_table = path.suffix == ".csv"
        for column in path.read_text().partition("\n")[0].split(",") if is_table else ["all"]:
            place = f"{path.relative_to('results')}:{column}"
            if column in LABELS or any(fnmatch(place, pattern) for pattern in EXEMPT):
                continue
            if is_table and not any(float(row[column] or 0) for row in rows(path.read_text())):
                continue  # the energy of hard discs, or a closure without a solution
            amount = next(a for pattern, a in AMOUNTS.items() if fnmatch(place, pattern))
            tried += 1
            if not (is_table and results.notices(path, scaled(path, column, 1 + amount))):
                unnoticed.append(f"{place} by {amount:g}")
    assert not unnoticed
    assert tried > 100


@pytest.mark.parametrize("dimension", [4, 6, 8])
def test_one_wrong_coefficient_in_more_dimensions_fails_a_check(results, dimension):
    path = Path(f"results/exact/series-{dimension}d-100.csv")
    for route in ("virial", "compressibility"):
        for order in (*range(4, 11), 19, 50, 99):
            assert results.notices(path, scaled(path, route, 1.001, order)), (route, order)


@pytest.mark.parametrize("dimension", [4, 6, 8])
def test_doubling_b4_to_b10_by_both_routes_fails_a_check(results, dimension):
    path = Path(f"results/exact/series-{dimension}d-100.csv")
    table = rows(path.read_text())
    for row in table:
        if 4 <= int(row["order"]) <= 10:
            row.update({route: 2 * float(row[route]) for route in ("virial", "compressibility")})
    assert results.notices(path, table)


@pytest.mark.parametrize(("eta", "is_wrong"), [(0.5, False), (0.5001, True), (0.53, True)])
def test_a_mixture_at_another_density_fails_a_check(results, eta, is_wrong):
    path = Path("results/mixture/gr.csv")
    mixture = ("--diameter", "1,1.4", "--fraction", "0.5,0.5", "--r", "0:5:0.005")
    other = rows(output("gr", *mixture, "--packing-fraction", eta))
    density = rows(path.read_text())[0]["density"]
    assert results.notices(path, [{**row, "density": density} for row in other]) == is_wrong


def with_curve_of(path, density, *flags):
    """The rows of a table of g, with those at `density` replaced by the curve of yevick-gr."""
    table = rows(path.read_text())
    own = [row for row in table if float(row["density"]) == density]
    for row, other in zip(own, rows(output("gr", *flags)), strict=True):
        row["g"] = other["g"]
    return table


@pytest.mark.parametrize(
    ("density", "other", "failing"),
    [
        (0.794, 0.794, []),
        (0.794, 0, ["near", "away from"]),  # g = 1
        (0.462, 0, ["near", "away from"]),
        (0.794, 0.70, ["near", "away from"]),
        (0.794, 0.77, ["near"]),
        (0.462, 0.42, ["near", "away from"]),
    ],
)
def test_a_wrong_curve_in_figure_3_is_not_close_to_the_simulation(results, density, other, failing):
    path = Path("results/grid/pair-correlation.csv")
    failed = results.notices(
        path, with_curve_of(path, density, "--density", other, "--r", "1:6:0.005"), in_full=True
    )
    gaps = [name for name in failed if name.startswith("g gap")]
    assert gaps == [f"g gap {place} contact at density {density}" for place in failing]


@pytest.mark.parametrize(("other", "is_wrong"), [(0.3, False), (0, True), (0.27, True)])
def test_a_wrong_curve_of_a_configured_state_is_too_far_from_its_simulation(
    results, other, is_wrong
):
    path = Path("results/densities/0.3/gr.csv")
    failed = results.notices(path, with_curve_of(path, 0.3, "--density", other), in_full=True)
    assert ("g of state 0.3 against simulation" in failed) == is_wrong
