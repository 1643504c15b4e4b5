"""Mixtures in the configuration."""

import json
import math

import numpy as np
import pytest

from common import distance
from common.states import read_theory, theory_checks
from common.tables import read_columns
from configuration.study import study_of
from helpers import EMPTY_STUDY, output, rows

BINARY = {"diameter": [2, 2.8], "fraction": [0.6, 0.4]}
SOFT = {"potential": "wca:epsilon=1", "pair_potential": {"2,1": "power:epsilon=2,n=6"}}


@pytest.mark.parametrize(
    ("fluid", "check"),
    [
        ({}, "simulated contact value"),
        ({"pair_diameter": {"1,2": 2.3}}, "simulated contact value"),
        (SOFT, "simulated energy"),
    ],
)
def test_a_mixture_is_solved_and_checked_against_its_simulation(fresh, fluid, check):
    config = {**BINARY, **fluid, "packing_fractions": [0.35]}
    study = study_of(EMPTY_STUDY | config)
    folder = fresh.path / "results" / "densities" / study.densities[0]
    folder.mkdir(parents=True)
    # A short simulation stands in for the workflow's own, which takes half a minute.
    output(
        *("mc", "--packing-fraction", 0.35, "--potential", study.potential, *study.flags),
        *("--particles", 200, "--sweeps", 1600, "--q-bin-width", distance.Q_BIN / 2.8),
        *("--output", folder / "simulation.csv", "--summary", folder / "simulation-summary.csv"),
        *("--structure", folder / "simulation-structure.csv"),
    )
    fresh.run("states", "--config", *(f"{key}={value}" for key, value in config.items()))

    (state,) = fresh.rows("results/tables/densities.csv")
    assert float(state["packing_fraction"]) == pytest.approx(0.35, rel=1e-14)
    for name in ("gr.csv", "sq.csv"):
        pairs = {row["i"] + row["j"] for row in rows((folder / name).read_text())}
        assert pairs == {"11", "12", "22"}
    # So short a run leaves this much noise. The wrong pair's curve would give about 1.
    assert float(state["g_distance"]) < 0.25
    assert float(state["s_distance"]) < 0.25
    assert not state["z_published"]
    checks = {row["check"]: row["status"] for row in fresh.rows("results/checks/densities.csv")}
    assert {f"{check} of state {folder.name}", "g and c against S of the states"} < set(checks)
    assert set(checks.values()) == {"pass"}


@pytest.mark.parametrize(("file", "column"), [("gr", "g"), ("gr", "c"), ("sq", "s"), ("sq", "c_q")])
def test_a_fault_in_one_unlike_pair_of_three_species_fails_a_check(tmp_path, file, column):
    state = ("--diameter", "0.6,1,0.8", "--fraction", "0.2,0.3,0.5", "--packing-fraction", 0.4)
    for name in ("eos", "gr", "sq"):
        output(name, *state, "--output", tmp_path / f"{name}.csv")
    theory = read_theory(tmp_path, fractions=[0.2, 0.3, 0.5])

    def statuses():
        return {check.status for check in theory_checks("states", [theory], False, {})}

    assert statuses() == {"pass"}
    table = getattr(theory, file)
    table[column][(table["i"] == 1) & (table["j"] == 3)] *= 1.01
    assert "fail" in statuses()


def test_the_gap_in_s_of_an_unlike_pair_is_over_those_of_the_like_pairs(tmp_path):
    state = ("--diameter", "0.7,1", "--fraction", "0.5,0.5", "--density", 0.5)
    for name, q in (("theory", "0:12:0.05"), ("bins", "1:10:1")):
        output("sq", *state, "--q", q, "--output", tmp_path / name)
    theory, bins = read_columns(tmp_path / "theory"), read_columns(tmp_path / "bins")
    s11, s12, s22 = bins["s"].reshape(3, -1)
    s12 += 0.1 * np.sqrt(s11 * s22)
    gap, _ = distance.gap_in_s(bins | {"s_error": 0 * bins["s"]}, theory)
    # The mean over a bin is this near to the value at its centre.
    assert gap == pytest.approx(np.repeat([0, 0.1, 0], 10), abs=1e-3)


def test_a_partial_curve_is_compared_with_its_own_pair(fresh):
    pytest.importorskip("nanobind")
    state = ("--diameter", "2,2.8", "--fraction", "0.6,0.4", "--density", 0.08)
    own = ("--pair-potential", "1,2=hard-yukawa:epsilon=1,kappa=2", "--pair-diameter", "1,2=2.3")
    curves = rows(output("gr", *state, *own, "--r", "2.35:10:0.05"))
    lines = (f"{row['r']},{row['g']}\n" for row in curves if row["i"] != row["j"])
    (fresh.path / "g12.csv").write_text("r,g\n" + "".join(lines))
    entry = {"file": "g12.csv", **BINARY, "density": 0.08, "pair": [2, 1], "sampling": "points"}
    entry["pair_potential"] = {"1,2": "hard-yukawa:epsilon=1,kappa=2"}
    entry["pair_diameter"] = {"1,2": 2.3}
    (fresh.path / "mine.json").write_text(json.dumps({"comparisons": [entry]}))
    fresh.run("results/tables/comparisons.csv", "--configfile", "mine.json")
    (row,) = fresh.rows("results/tables/comparisons.csv")
    assert float(row["max_deviation"]) < 1e-4  # the solver's tolerance


def test_a_mixture_is_spelt_in_one_way():
    again = {"diameter": "2.0,2.8", "pair_potential": {"1, 2": "power: n=6, epsilon=2e0"}}
    assert study_of(EMPTY_STUDY | BINARY | SOFT | again) == study_of(EMPTY_STUDY | BINARY | SOFT)


@pytest.mark.parametrize(
    ("fluid", "closure", "core"),
    [
        ({}, "py", math.sqrt(0.6 * 2**2 + 0.4 * 2.8**2)),
        ({"pair_diameter": {"1,2": 2.4}}, "py", math.sqrt(0.6 * 2**2 + 0.4 * 2.8**2)),
        ({"pair_diameter": {"2,2": 2}}, "mhnc", 2),
        ({"pair_potential": {"2,2": "wca:epsilon=1"}}, "mhnc", math.sqrt(0.6 * 2**2)),
    ],
)
def test_the_default_closure_and_the_core_follow_from_all_pairs(fluid, closure, core):
    study = study_of(EMPTY_STUDY | BINARY | fluid)
    assert (study.closure, study.core) == (closure, pytest.approx(core))


def test_the_table_of_a_pair_is_tracked(tmp_path):
    table = tmp_path / "u.csv"
    fluid = BINARY | {"pair_potential": {"1,2": f"table:{table}"}}
    checksums = set()
    for text in "12":
        table.write_text(text)
        study = study_of(EMPTY_STUDY | fluid | {"comparisons": [{"file": __file__, **fluid}]})
        assert study.tables == [str(table)]
        checksums |= {entry.checksum for entry in study.comparisons.values()}
    assert len(checksums) == 2


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ({"fraction": None}, "one fraction for each"),
        ({"fraction": [0.5, 0.6]}, "sum to 1.1"),
        ({"fraction": [0, 1]}, "fraction[0]: 0"),
        ({"diameter": [1] * 5, "fraction": [0.2] * 5}, "give at most 4 values"),
        ({"diameter": 1, "fraction": None, **SOFT}, "there is no species 2"),
        ({"pair_diameter": {"0,1": 2}}, "0,1"),
        ({"pair_diameter": {1: None, 2: 2}}, "pair_diameter: give a mapping with each pair in"),
        ({"pair_potential": "1,2=hard"}, "pair_potential: give a mapping with each pair in"),
        ({"pair_diameter": {"1,2": 2, "2,1": 2}}, "a pair is given twice"),
        ({"pair_diameter": {"1,2": -1}}, "pair_diameter.1,2: -1"),
        ({"pair_potential": {"1,2": "wac"}}, "'wac' is unknown"),
        ({"pair_potential": {"1,2": "table:none.csv"}}, "no file 'none.csv'"),
        ({"pair_potential": {"1,1": "log:epsilon=2"}}, "for a pure fluid only"),
        ({"densities": [0.21]}, "packing fraction"),
        ({"packing_fractions": [0.85]}, "packing fraction 0.85"),
        ({"comparisons": [{"file": __file__, "pair": "1,2"}]}, "there is no species 2"),
        ({"comparisons": [{"file": __file__, **BINARY, "pair": [1, 3]}]}, "1,3"),
    ],
)
def test_a_bad_mixture_is_named_at_once(refusal, config, words):
    assert words in refusal(BINARY | config)
