"""The verdict on the paper, and the record of what made it."""

import hashlib
import json
import re
from decimal import Decimal

import pytest
import yaml

from check_exact import truncation_check, wrong_digits
from common.references import Printed
from helpers import ROOT, succeed

VERDICT = "results/tables/verdict.csv"


def verdicts(project):
    return {row["claim"]: row["verdict"] for row in project.rows(VERDICT)}


def test_page_1_gives_the_verdict(first_run):
    page = succeed("pdftotext", "-l", "1", first_run.path / "results/paper.pdf", "-")
    page = " ".join(page.split())
    assert "The paper replicates." in page and "35 of 36" in page
    for limit in ("has no figures", "nor any erratum", "trapezoidal rule", "truncated"):
        assert limit in page
    found = verdicts(first_run)
    assert found["Error linear in the step"] == "not tested"
    for claim in ("Table I", "Figure 1", "Figure 2", "Figure 3", "Radius of convergence"):
        assert found[claim] == "replicates" and claim in page
    assert found["B20, virial route"] == "differs in an uncertain digit"


def test_the_abstract_and_the_verdict_fit_on_page_1(first_run):
    page = succeed("pdftotext", "-f", "2", "-l", "2", first_run.path / "results/paper.pdf", "-")
    assert page.split()[:2] == ["1", "Introduction"]


def test_the_paper_is_short_and_needs_no_extension(finished):
    densities = yaml.safe_load((ROOT / "config/config.yaml").read_text())["densities"]
    default = ("--config", f"densities={densities}")
    log = finished.run("paper", "--dry-run", "--forceall", *default)
    jobs = set(re.findall(r"^ *(?:local)?rule (\w+):", log, re.M))
    assert {"article", "verify_paper", "sample_clusters", "state_figure"} <= jobs
    assert not jobs & {"extensions_article", "solve_case", "simulate_case"}
    finished.run("paper", *default)
    pages = succeed("pdfinfo", finished.path / "results/paper.pdf")
    assert int(re.search(r"Pages: +(\d+)", pages)[1]) <= 14


def test_the_replication_alone_leaves_out_the_extensions(fresh):
    jobs = set(re.findall(r"^(?:local)?rule (\w+):", fresh.run("replication", "--dry-run"), re.M))
    assert {"table_1", "figure_1", "figure_2", "figure_3", "verdict", "verify_replication"} <= jobs
    assert not jobs & {"article", "solve_case", "simulate_case"}


@pytest.mark.parametrize(
    ("file", "old", "new", "claim"),
    [
        ("adda-bedia-2008-table-1.csv", "1.795", "1.798", "Table I"),
        ("clisby-mccoy-2006.csv", "0.33355604", "0.336", "Table I, real discs"),
        ("kolafa-rottner-2006.csv", "2.760", "2.960", "Figure 1"),
    ],
)
def test_a_failed_check_overturns_its_claim(finished, file, old, new, claim):
    finished.replace(f"reference-data/{file}", old, new)
    assert "FAILED CHECK" in finished.run("replication", succeeds=False)
    found = verdicts(finished)
    assert (found[claim], found["Figure 2"]) == ("does not replicate", "replicates")


@pytest.mark.parametrize(
    ("printed", "true", "wrong", "status"),
    [
        ("0.833", "0.83356", 1, "pass"),  # truncated
        ("0.832", "0.83356", 1, "fail"),
        ("0.10(7)", "0.10876", 0, "pass"),
        ("0.23(9)", "0.23956", 0, "pass"),  # which rounds to 0.240
        ("0.21(9)", "0.23956", 1, "fail"),
    ],
)
def test_only_a_bracket_or_truncation_excuses_a_digit(printed, true, wrong, status):
    assert wrong_digits(Printed(printed), Decimal(true)) == wrong
    check = truncation_check({(3, "virial"): Printed(printed)}, {"virial": {3: Decimal(true)}})
    assert check.status == status


def test_the_provenance_has_the_checksum_of_every_table(first_run):
    record = json.loads((first_run.path / "results/provenance.json").read_text())
    tables = [name for name in first_run.times() if name.endswith(".csv")]
    assert record["sha256"] == {
        name: hashlib.sha256((first_run.path / name).read_bytes()).hexdigest() for name in tables
    }
    assert record["config"]["tools"] == "my tools"
    assert all(re.match(r"\d+\.\d+", version) for version in record["versions"].values())
    assert re.fullmatch(r"\w+ [\d.]+", record["compiler"])
    article = "".join(succeed("pdftotext", first_run.path / "results/paper.pdf", "-").split())
    assert record["compiler"].replace(" ", "") in article


def test_the_provenance_follows_the_commit(finished):
    git = ("git", "-C", finished.path, "-c", "user.name=test", "-c", "user.email=test@localhost")
    succeed(*git, "init")
    succeed(*git, "commit", "--allow-empty", "--message", "Start")
    finished.run("results")
    record = json.loads((finished.path / "results/provenance.json").read_text())
    assert record["commit"] == succeed(*git, "rev-parse", "HEAD").strip()
    assert "Nothing to be done" in finished.run("results")
