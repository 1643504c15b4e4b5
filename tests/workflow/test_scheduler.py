"""The workflow runs where Snakemake's solver for scheduling, CBC, cannot."""

import os

import pytest

TARGET = ("results/tables/densities.csv", "--config", "densities=[0.4,0.5]", "simulation=false")


@pytest.mark.parametrize("profile", ["profiles/default", "profiles/slurm"])
def test_a_solver_for_another_processor_is_never_started(fresh, tmp_path, monkeypatch, profile):
    # No system can execute this file, just as Apple silicon cannot execute PuLP's CBC for Intel.
    (tmp_path / "cbc").write_bytes(b"\0")
    (tmp_path / "cbc").chmod(0o755)
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    fresh.run("--workflow-profile", profile, "--executor", "local", *TARGET)
    assert len(fresh.rows(TARGET[0])) == 2
