"""The closure rhnc. The workflow holds it against simulations and the published equation of
state."""

import json

import numpy as np
import pytest

import fit_bridge
import yevick
from common.states import Simulation
from helpers import ROOT

TABLE = json.loads((ROOT / "src/yevick/closures/real_discs.json").read_text())


def real(eta, **more):
    return yevick.solve(packing_fraction=eta, closure="rhnc", **more)


def test_the_dilute_limit_is_exact():
    b3 = 4 * (4 / 3 - np.sqrt(3) / np.pi)
    # The next term is 4.3 eta^3, and Percus-Yevick's is 3.8 eta^3.
    assert real(1e-3, tolerance=1e-8).z_virial == pytest.approx(1 + 2e-3 + b3 * 1e-6, abs=1e-8)


def test_the_result_is_smooth_in_the_packing_fraction():
    contacts = [real(eta).contact for eta in np.linspace(0.3, 0.66, 73)]
    assert abs(np.diff(contacts, 4)).max() < 16e-4  # what the solver's tolerance could give


@pytest.mark.parametrize("eta", [0.2, 0.5, 0.65])
def test_a_hard_core_chooses_itself_as_its_reference(eta):
    general, r = real(eta, potential="formula:0,core=1"), np.linspace(1.001, 5, 200)
    assert real(eta).closure_parameter == pytest.approx(eta)
    # The bridge function is a second fit, to the table's own solutions.
    assert general.closure_parameter == pytest.approx(eta, abs=0.003)
    assert general.pair_correlation(r) == pytest.approx(real(eta).pair_correlation(r), abs=0.02)


def test_the_bridge_function_starts_from_the_chemical_potential():
    fluid = real(0.5)
    bridge = fit_bridge.bridge_of(fluid, lambda etas: np.array([real(e).z_virial for e in etas]))
    stored = fit_bridge.splines(fit_bridge.R) @ TABLE["bridge"] @ fit_bridge.powers(0.5)
    assert bridge == pytest.approx(stored, abs=0.02)  # of up to 4; the error of the second fit
    log_y = bridge[0] - 1 - fluid.direct_correlation(fit_bridge.R[0])
    assert log_y == pytest.approx(fluid.chemical_potential, abs=0.02)  # R[0] is not quite 0


def test_the_fit_recovers_a_known_tail(monkeypatch):
    def simulation(eta):
        fluid, r, q = real(eta), np.arange(1.01, 5, 0.02), np.arange(0.55, 9, 0.5)
        g = {"r": r, "g": fluid.pair_correlation(r), "g_error": np.full(len(r), 1e-3)}
        s = {"q": q, "s": fluid.structure_factor(q), "s_error": fluid.structure_factor(q) / 100}
        return Simulation({"z": fluid.z_virial, "z_error": 1e-3}, g, s)

    monkeypatch.setattr(fit_bridge, "ROUNDS", (0.5, 0.5))
    monkeypatch.setattr(fit_bridge, "ETAS", np.array([0.45]))
    runs = {eta: simulation(eta) for eta in (0.2, 0.3, 0.4, 0.5, 0.55, 0.6)}
    r = np.linspace(1.001, 3, 50)
    tail = fit_bridge.splines(r) @ fit_bridge.fitted_tail(runs) @ fit_bridge.powers(0.45)
    assert tail == pytest.approx(real(0.45).direct_correlation(r), abs=0.01)  # of up to 0.15


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ({"packing_fraction": 0.69}, "table of rhnc .mhnc"),
        ({"diameter": [1, 2], "fraction": [0.5, 0.5]}, "not for a mixture"),
        ({"polydispersity": 0.1}, "polydispersity"),
    ],
)
def test_what_the_table_does_not_hold_is_refused(state, words):
    with pytest.raises(ValueError, match=words):
        yevick.solve(**{"packing_fraction": 0.4} | state, closure="rhnc")


def test_a_fit_is_unbiased_and_the_plain_one_points_to_it():
    run = yevick.simulate(packing_fraction=0.62, sweeps=3200, seed=7)
    curve = (run.r, run.g, run.g_error)
    with pytest.warns(yevick.FitWarning, match='closure="rhnc" removes'):
        yevick.fit(*curve, quantity="gr")
    fit = yevick.fit(*curve, quantity="gr", closure="rhnc")
    assert not fit.warnings
    assert abs(fit.packing_fraction - 0.62) < 4 * fit.packing_fraction_error


def test_a_state_or_a_fit_beyond_the_table_is_told_so():
    with pytest.raises(yevick.ConvergenceError, match="denser than its table"):
        yevick.solve(density=0.88, potential="lennard-jones:epsilon=1", closure="rhnc")
    q = np.linspace(0.5, 15, 150)
    with pytest.warns(yevick.PhysicsWarning):
        s = yevick.solve(packing_fraction=0.72).structure_factor(q)
    with pytest.warns(yevick.FitWarning, match="end of the table"):
        yevick.fit(q, s, quantity="sq", closure="rhnc")


@pytest.mark.parametrize("closure", ["rhnc:eta=0.3", "mhnc:eta=0.3"])
def test_a_fixed_reference_has_no_free_energy(closure):
    assert not hasattr(yevick.solve(packing_fraction=0.3, closure=closure), "f_virial")
