"""yevick-eos over densities and temperatures, with states that have no solution."""

import json

import pytest

from helpers import assert_refused, output, rows, run, table

FLUID = ("--potential", "lennard-jones:epsilon=1", "--energy-unit", "reduced", "--closure", "hnc")


def test_a_sweep_goes_on_past_the_gap():
    flags = ("--density", "0.3,0.75", "--temperature", "0.5,2", "--keep-going", *FLUID)
    found = rows(output("eos", *flags))
    assert [(row["temperature"], row["density"], row["status"]) for row in found] == [
        *(("0.5", "0.3", "condensing"), ("0.5", "0.75", "ok")),
        *(("2", "0.3", "ok"), ("2", "0.75", "ok")),
    ]
    assert found[0]["z_virial"] == found[0]["pressure"] == ""
    alone = table("eos", "--density", 0.75, "--temperature", 2, *FLUID)
    assert float(found[3]["z_virial"]) == pytest.approx(alone["z_virial"], rel=1e-6)
    assert "temperature" not in alone
    assert json.loads(output("eos", *flags, "--format", "json"))["columns"]["s0"][0] is None


def test_a_sweep_fails_only_if_no_state_is_solved():
    state = ("--density", "0.3,0.35", "--temperature", "0.5", *FLUID)
    result = run("eos", *state, "--keep-going")
    assert (result.returncode, len(rows(result.stdout))) == (1, 2)
    assert_refused(run("eos", *state), "at density 0.3", status=1)


def test_the_chemical_potential_obeys_gibbs_and_duhem():
    found = table("eos", "--density", "0.1249,0.125,0.1251", "--diameter", 2)
    d_pressure, d_excess = (
        found[name][2] - found[name][0] for name in ("pressure", "chemical_potential")
    )
    assert found["pressure"] == pytest.approx(found["density"] * found["z_virial"], rel=1e-15)
    # dP = density d(mu), of which the ideal gas gives d(density). The differences are good to 1e-6.
    assert d_pressure == pytest.approx(0.125 * d_excess + 0.0002, rel=1e-5)


def test_a_dry_run_leaves_the_output_alone(tmp_path):
    (tmp_path / "old").write_text("a result")
    assert "energy_unit" in output(
        "eos", "--density", 0.5, "--dry-run", "--output", tmp_path / "old"
    )
    assert (tmp_path / "old").read_text() == "a result"
