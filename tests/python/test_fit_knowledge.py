"""Fits that use what the user knows: held values, the resolution, and a simulation."""

from dataclasses import replace

import numpy as np
import pytest

import yevick
from helpers import ROOT, assert_refused, columns, needs_sasmodels, run
from noisy_curves import DISCS, KINDS, noisy, said
from yevick._measurement import closure_correction
from yevick._measurement.curve import curve_of
from yevick._measurement.model import Model
from yevick._measurement.options import MeasurementOptions
from yevick._measurement.theory import Theory
from yevick._resolved import Resolved

pytestmark = pytest.mark.filterwarnings("ignore::yevick.FitWarning")

CURVES = ROOT / "tests" / "data" / "curves"
DENSITY = DISCS["packing_fraction"] / (np.pi / 4 * DISCS["diameter"] ** 2)
TRUTH = DISCS | {"density": DENSITY}


@pytest.mark.parametrize("kind", ["g, with errors", "S, relative noise"])
@pytest.mark.parametrize(
    "hold",
    ["density", "packing_fraction", "diameter", "density,diameter", "density,packing_fraction"],
)
def test_what_is_held_stays_and_the_rest_is_found(kind, hold):
    state = "packing_fraction" if hold == "packing_fraction" else "density"
    diameter = DISCS["diameter"] * (1 if "diameter" in hold or "," in hold else 1.1)
    fit = yevick.fit(*noisy(KINDS[kind]), **{state: TRUTH[state]}, diameter=diameter, hold=hold)
    for name, value in TRUTH.items():
        error = fit.columns[f"{name}_error"]
        assert (error == 0) == (name in hold or "," in hold)
        assert fit.columns[name] == pytest.approx(value, abs=3.5 * error, rel=1e-14)


def test_a_value_that_is_left_or_wrongly_held_is_named():
    curve = noisy(KINDS["g, with errors"])
    assert "diameter from 3 to 13" in said(*curve, diameter=3)
    assert 'hold="diameter"' in said(*curve, diameter=3)
    assert not said(*curve, diameter=13.2)
    assert "density may be off" in said(*curve, density=1.05 * DENSITY, hold="density")
    assert "hold=" in said(*curve, diameter=14.5, hold="diameter")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--fit --hold density", "give --density"),
        ("--fit --hold scale", "'scale' is unknown"),
        ("--density 1 --hold density", "only with --fit"),
        ("--fit --refine -1", "from 0 to 20"),
        ("--fit --resolution 4", "such as 4%"),
    ],
)
def test_bad_flags_are_refused(flags, words):
    assert_refused(run("compare", CURVES / "atsas-footer.dat", *flags.split()), words)


def test_a_column_of_resolutions_removes_a_false_polydispersity():
    flags = ["--fit", "--fit-polydispersity", "--quantity=intensity", "--scatterer=sphere"]
    smeared, sharp = (
        run("compare", CURVES / "sans-with-resolution.dat", *flags, "--resolution", resolution)
        for resolution in ("auto", "none")
    )
    assert "about 4% of q" in smeared.stderr
    found = columns(smeared.stdout)
    for name, truth in {"packing_fraction": 0.55, "diameter": 100, "polydispersity": 0.05}.items():
        assert abs(found[name] - truth) < 3 * found[f"{name}_error"] < 0.1 * truth
    assert columns(sharp.stdout)["polydispersity"] > 0.06


def model_of(spec, closure, packing_fraction, **fields):
    resolved = Resolved({"density": 0.0, "potential": spec, "closure": closure})
    return Model(Theory(resolved, "sphere"), packing_fraction, 3, **fields)


@needs_sasmodels
def test_the_smearing_is_that_of_sasmodels():
    from sasmodels.resolution import Pinhole1D

    q, sharp = np.linspace(0.3, 6, 60), model_of("hard", None, 0.55)
    # By default sasmodels cuts the Gaussian off at -2.5 and +3 standard deviations.
    pinhole = Pinhole1D(q, 0.04 * q, q_calc=np.linspace(0.1, 8, 8000), nsigma=(4, 4))
    expected = pinhole.apply(sharp.curve("intensity", pinhole.q_calc))
    data = curve_of(np.c_[q, expected], "intensity", q_width=0.04 * q)
    for option in ("auto", "4%"):
        options = MeasurementOptions(
            "auto", option, False, False, False, None, None, refine=0, seed=1
        )
        smeared = replace(sharp, resolution=options.resolution_of(data))
        # The two cut-offs differ by half a step, and a minimum of the form factor amplifies that.
        assert smeared.predict(data) == pytest.approx(expected, rel=1e-3)
    assert sharp.predict(data) != pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize("quantity", ["gr", "sq"])
def test_the_solver_s_derivative_is_the_difference_of_two_solutions(quantity):
    model = model_of("hard-yukawa:epsilon=2,kappa=3", "hnc", 0.4, potential={"epsilon": 2.0})
    x = np.linspace(3.1, 12, 50) if quantity == "gr" else np.linspace(0.2, 6, 50)
    data = curve_of(np.c_[x, model.curve(quantity, x)], quantity)
    nearby = model.nearby("epsilon", 2.001, data)
    assert nearby.corrections  # so it was not solved again
    expected = model.with_values({"epsilon": 2.001}).predict(data) - data.y
    # The response is interpolated linearly in a coarse table.
    assert nearby.predict(data) - data.y == pytest.approx(expected, abs=0.01 * abs(expected).max())


@pytest.fixture(scope="module")
def dense_discs():
    """Percus-Yevick puts their diameter 0.4% too low, which is several errors."""
    return yevick.simulate(
        packing_fraction=0.62, particles=500, sweeps=3000, seed=5, structure=True
    )


@pytest.mark.parametrize("quantity", ["gr", "sq"])
def test_a_simulation_removes_the_bias_that_the_closure_is_blamed_for(
    dense_discs, quantity, monkeypatch
):
    monkeypatch.setattr(closure_correction, "_SWEEPS", 1600)  # a quarter, for speed
    run = dense_discs
    curve = (run.r, run.g, run.g_error) if quantity == "gr" else (run.q, run.s, run.s_error)
    plain, refined = (yevick.fit(*curve, quantity=quantity, refine=n) for n in (0, 1))
    (warning,) = plain.warnings
    assert "closure limits this fit" in warning
    assert "refine=1" in warning
    expected = float(warning.partition(" in diameter")[0].rpartition(" ")[2])
    assert 3.5 * plain.diameter_error < 1 - plain.diameter < 2 * expected
    unweighted = said(*curve[:2], quantity=quantity).partition(" in diameter")[0]
    assert float(unweighted.rpartition(" ")[2]) < 5 * expected  # without errors too
    assert not refined.warnings
    assert abs(refined.diameter - 1) < 3.5 * refined.diameter_error < 1 - plain.diameter
    assert "is poor" in said(*curve, quantity=quantity, potential="power:epsilon=1,n=6")


def test_a_seed_repeats_a_refinement_and_its_warnings_are_passed_on(monkeypatch):
    monkeypatch.setattr(closure_correction, "_SWEEPS", 64)  # for speed
    curve = noisy(replace(KINDS["g, with errors"], truth=DISCS | {"packing_fraction": 0.72}))
    first, again, other = (yevick.fit(*curve, refine=1, seed=seed) for seed in (1, 1, 2))
    assert first.columns == again.columns != other.columns
    assert any("in the simulation" in line and "crystal" in line for line in first.warnings)
