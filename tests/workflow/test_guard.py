"""The quick guard on the virial coefficients."""

import re
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from common.checks import KINDS
from helpers import rows

FAILURE = r"FAILED CHECK \w+ B\d+ \w+.*: computed \S+, reference \S+, tolerance \S+ "


def failures_in_report(project):
    root = ElementTree.parse(project.path / "results/checks/virial.xml").getroot()
    failed = [
        case.get("name") for case in root.iter("testcase") if case.find("failure") is not None
    ]
    assert int(root.get("failures")) == len(failed)
    return failed


def test_the_guard_runs_no_simulation_and_no_tex(fresh):
    log = fresh.run("virial")
    assert not re.search(r"rule (simulate|sample|article|figure)", log)
    checks = fresh.rows("results/checks/virial.csv")
    assert {row["status"] for row in checks} == {"pass"}
    assert {row["kind"] for row in checks} == set(KINDS) - {"simulation"}
    report = ElementTree.parse(fresh.path / "results/checks/virial.xml")
    assert [case.get("name") for case in report.iter("testcase")] == [r["check"] for r in checks]
    assert not failures_in_report(fresh)
    assert "Nothing to be done" in fresh.run("virial")


@pytest.mark.parametrize(
    ("file", "order", "route"),
    [
        ("results/exact/series-2d-200.csv", 7, "virial"),
        ("results/exact/series-2d-200.csv", 163, "compressibility"),
        ("results/exact/multiprecision-series.csv", 19, "virial"),
        ("reference-data/converged-virial-coefficients.csv", 33, "compressibility"),
    ],
)
def test_a_change_of_1e_9_in_one_coefficient_is_named(finished, file, order, route):
    text = re.sub(r"#.*\n", "", (finished.path / file).read_text())
    value = rows(text)[order - 2][route]
    finished.replace(file, value, repr(float(value) * (1 + 1e-9)))
    last_lines = finished.run("virial", succeeds=False).splitlines()[-12:]
    assert any(re.match(FAILURE, line) and f" B{order} {route}" in line for line in last_lines)
    failed = failures_in_report(finished)
    assert failed and all(f" B{order} {route}" in name for name in failed)


def test_a_tool_that_fails_leaves_a_failing_report(finished):
    tools = finished.path / "my tools"
    built = tools.resolve()
    tools.unlink()
    tools.mkdir()
    (tools / "yevick-extrapolate").symlink_to(built / "yevick-extrapolate")
    (tools / "yevick-series").write_text("#!/bin/sh\nexit 1\n")
    (tools / "yevick-series").chmod(0o755)
    finished.run("virial", succeeds=False)
    assert failures_in_report(finished) == ["computing the coefficients"]


def test_a_small_edit_to_the_solver_ends_with_the_wrong_coefficients(fresh):
    fresh.replace("config/config.yaml", "my tools", "null")
    fresh.replace("src/yevick/laplace/kernels.hpp", "2 / (pi * pi)", "2.0000002 / (pi * pi)")
    # The polydisperse solver notices the edit too, but cannot say which coefficient is wrong.
    for target in ("virial", "results/checks/spread.csv"):
        command = [sys.executable, "setup/progress.py", target]
        run = subprocess.run(command, cwd=fresh.path, capture_output=True, text=True)
        assert run.returncode == 1
        assert re.match(FAILURE, run.stderr.splitlines()[-1]), run.stderr[-3000:]
        assert "converged B20 virial" in failures_in_report(fresh)
