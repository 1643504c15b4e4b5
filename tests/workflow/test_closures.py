"""Other potentials and closures in the configuration, and the distance from a simulation."""

import math
import re

import numpy as np
import pytest
from scipy.special import j1

from common import distance, rosenfeld
from configuration.study import study_of
from figure_structure_factor import rosenfeld_check
from helpers import EMPTY_STUDY, succeed

SUMMARIES = {
    *("validate", "summarise_states", "join_checks", "verify", "verify_paper", "provenance", "all"),
    *("index_equations", "index_paper_equations", "colophon", "article", "extensions_article"),
}


def test_a_distance_is_the_gap_that_stands_out_from_its_noise():
    r = np.linspace(0, 2, 2001)
    theory = {"r": r, "g": np.where(r < 1, 0, 50 * (r - 1) ** 2 + 1)}
    edges = 1 + 0.1 * np.arange(4)
    primitive = 50 * (edges**4 / 4 - 2 * edges**3 / 3) + 51 * edges**2 / 2
    means = np.diff(primitive) / np.diff(edges**2 / 2)
    bins = {
        "r": edges[1:] - 0.05,
        "g": means + np.array([0.5, -0.1, 0]),
        "g_error": np.array([0.2, 0.01, 0.01]),
    }
    found = distance.in_g(bins, theory)
    # The value at the centre of that bin is 0.05 below the mean; the quadrature leaves 1e-4.
    assert (found.size, found.error, found.place) == pytest.approx((0.1, 0.01, 1.15), abs=2e-4)


def test_a_distance_sees_an_error_that_is_spread_over_noisy_bins():
    q = 0.1 * np.arange(1, 41)
    is_long = q < 1.65
    # No long wave is three errors off by itself, while one short wave is plainly off by 5%.
    gaps, errors = np.where(is_long, 0.13, 0), np.where(is_long, 0.06, 0.005)
    gaps[30] = 0.05
    found = distance.largest(gaps, errors, q)
    assert (found.size, found.error, found.place) == pytest.approx((0.13, 0.015, 0.85))


def test_a_distance_includes_the_published_s_at_zero():
    theory = {"q": np.linspace(0, 2, 5), "s": np.ones(5)}
    bins = {"q": np.array([0.5, 1]), "s": np.ones(2), "s_error": np.full(2, 0.1)}
    assert distance.in_s(bins, theory, true_s0=1.25).size == pytest.approx(0.2)


def test_a_long_wave_that_is_high_by_chance_is_no_distance():
    theory = {"q": np.linspace(0, 2, 5), "s": np.ones(5)}
    bins = {"q": np.array([0.2, 1]), "s": np.array([2, 1.25]), "s_error": np.array([0.35, 0.01])}
    # The long wave has a thousandth of the weight in the window of both.
    assert distance.in_s(bins, theory).size == pytest.approx(0.2, abs=1e-3)


def test_an_error_in_rosenfelds_form_that_vanishes_at_zero_q_fails_its_check(monkeypatch):
    sound = rosenfeld.structure_factor

    def with_wrong_term(eta, q):
        change = (2 * j1(q / 2) - j1(q)) / (q / 2)
        return 1 / (1 / sound(eta, q) + 4 * eta / (1 - eta) * change)

    assert rosenfeld_check(np.array([0.5])).status == "pass"
    monkeypatch.setattr(rosenfeld, "structure_factor", with_wrong_term)
    assert rosenfeld_check(np.array([0.5])).status == "fail"


def test_a_fluid_is_spelt_in_one_way():
    study = study_of({**EMPTY_STUDY, "potential": "power: n=3.0, epsilon=5e0"})
    assert (study.potential, study.closure) == ("power:epsilon=5,n=3", "mhnc")


def test_a_table_gives_states_beyond_close_packing_and_reruns_only_those(finished):
    def tabulate(epsilon):
        lines = (f"{n / 50},{epsilon * math.exp(-((n / 50) ** 2))}\n" for n in range(200))
        (finished.path / "my u_1.csv").write_text("r,u\n" + "".join(lines))

    def jobs(*settings):
        log = finished.run("--dry-run", "--config", *fluid, *settings)
        return set(re.findall(r"^ *(?:local)?rule (\w+):", log, re.MULTILINE)) - SUMMARIES

    tabulate(2)
    fluid = ("potential=table:my u_1.csv", "packing_fractions=[1.1]")
    finished.run("--config", *fluid)
    (state,) = finished.rows("results/tables/densities.csv")
    # So dense a Gaussian fluid is nearly a mean field, whose energy is too high by under 1/2 u(0).
    mean_field = float(state["density"]) * math.pi
    for name in ("energy", "energy_simulation"):
        assert mean_field - 1 < float(state[name]) < mean_field
    assert finished.rows("results/checks.csv")[-1]["check"].startswith("simulated energy of state")
    assert "closure mhnc" in " ".join(
        succeed("pdftotext", finished.path / "results" / "paper.pdf", "-").split()
    )

    theory = {"state_theory", "state_fine_gr", "state_figure"}
    assert jobs("closure=mhnc") == set()
    assert jobs("closure=hnc") == theory

    eos = f"results/densities/{state['density']}/eos.csv"
    finished.replace(eos, state["energy"], repr(1.01 * float(state["energy"])))
    log = finished.run("results/checks/all-passed.txt", "--config", *fluid, succeeds=False)
    assert "FAILED CHECK simulated energy of state" in log

    tabulate(3)
    assert jobs() == {*theory, "state_simulation"}
