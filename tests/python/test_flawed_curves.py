"""Curves with the usual flaws: the truth is within the error, or a message names the flag."""

import numpy as np
import pytest

import yevick
from helpers import ROOT, assert_refused, columns, run, table
from yevick._measurement.stages import droop

CURVES = ROOT / "tests" / "data" / "curves"
SPHERES = ["--fit", "--quantity", "intensity", "--scatterer", "sphere"]
MISSED = ["missed-particles.csv", "--density", 0.0018569, "--fit-blur"]


def said(tool, name, *flags):
    return run(tool, CURVES / name, *flags)


@pytest.mark.parametrize(
    ("words", "command"),
    [
        ("--density-error", ["invert", *MISSED, "--core", 20]),
        (
            "--density-error",
            ["compare", *MISSED, "--fit", "--hold", "density", "--closure", "rhnc"],
        ),
        ("--fit-edges", ["invert", "uncorrected-edges.csv", "--density", 0.5]),
        ("--fit-edges", ["invert", "small-image.csv", "--density", 0.5]),
        ("--fit-edges", ["compare", "small-image.csv", "--fit"]),
        ("two layers", ["invert", "two-leaflets.xvg", "--density", 0.78125]),
        ("two layers", ["compare", "two-leaflets.xvg", "--fit"]),
        ("smooths g", ["compare", "spatstat-pcf.csv", "--fit"]),
        (
            "sets the cut-off",
            ["invert", "simulated-lennard-jones.csv", "--density", 0.55, "--range", "0:2"],
        ),
        ("with --core", ["invert", "sasview-export.txt", "--density", 6.366e-5]),
        ("--qz", ["compare", "grazing-incidence.dat", *SPHERES]),
        ("--fit-scatterer-size", ["compare", "coated-spheres.dat", *SPHERES]),
        ("marks a slit", ["compare", "cansas-slit.csv", "--fit"]),
    ],
)
def test_the_flaw_is_named(words, command):
    assert words in said(*command).stderr


def test_a_sound_curve_with_an_exact_density_gets_no_warning():
    flags = ["--density", 0.55, "--density-error", "0%"]
    assert said("invert", "simulated-lennard-jones.csv", *flags).stderr == ""


def test_an_uncertain_density_removes_the_false_attraction():
    found = columns(said("invert", *MISSED, "--core", 20, "--density-error", "3%").stdout)
    assert (abs(found["u"]) < found["u_error"])[1:].all() and found["u_error"].max() < 0.5


def test_a_fit_weighs_a_given_density_against_the_curve():
    """In a gas the curve says next to nothing, so the error of the density is the given one."""
    r = np.linspace(0.01, 4, 200)
    g = yevick.solve(density=1e-3).pair_correlation(r) + np.random.default_rng(1).normal(
        0, 0.01, 200
    )
    for error in (None, 0.01):
        fit = yevick.fit(
            r, g, error, quantity="gr", density=1e-3, density_error="5%", bins="centre"
        )
        assert fit.density == pytest.approx(1e-3, rel=0.01)
        assert fit.density_error == pytest.approx(5e-5, rel=0.15)  # as the reduced chi-squared is
    with pytest.raises(ValueError, match="no percentage"):
        yevick.fit(r, g, density=1e-3, density_error=0.05)


@pytest.mark.parametrize("name", ["uncorrected-edges.csv", "small-image.csv"])
def test_fitted_edges_leave_no_well(name):
    found = columns(said("invert", name, "--density", 0.5, "--fit-edges").stdout)
    outside = found["r"] > 1
    assert (abs(found["u"] - found["r"] ** -12) < 2 * found["u_error"])[outside].all()


def test_the_droop_is_the_share_of_a_ring_that_lies_in_a_square():
    r, angles = np.array([[0.1], [0.5], [1]]), np.linspace(0, np.pi / 2, 10_001)
    overlap = ((1 - r * np.cos(angles)) * (1 - r * np.sin(angles))).mean(axis=1)
    assert droop(40 * r[:, 0], 40) == pytest.approx(overlap, abs=1e-4)  # the error of that mean


def test_a_coat_that_does_not_scatter_is_found():
    found = table("compare", CURVES / "coated-spheres.dat", *SPHERES, "--fit-scatterer-size")
    for name, truth in {"packing_fraction": 0.5, "diameter": 10, "scatterer_size": 0.7}.items():
        assert abs(found[name] - truth) < 3 * found[f"{name}_error"] < 0.01 * truth


def test_with_qz_only_the_closure_limits_the_fit():
    result = said(
        "compare", "grazing-incidence.dat", *SPHERES, "--qz", 0.03, "--fit-polydispersity"
    )
    assert "the closure limits" in result.stderr
    assert columns(result.stdout)["diameter"] == pytest.approx(100, rel=0.005)  # 103 without qz


def test_the_form_factor_takes_the_whole_wave_vector_and_the_scatterers_size():
    state = ["--packing-fraction", 0.5, "--diameter", 10, "--q", "0:2:0.1"]
    found = table("sq", *state, "--scatterer", "sphere", "--scatterer-size", 0.7, "--qz", 0.3)
    x = 3.5 * np.hypot(found["q"], 0.3)
    form_factor = (3 * (np.sin(x) - x * np.cos(x)) / x**3) ** 2
    assert found["intensity"] == pytest.approx(form_factor * table("sq", *state)["s"], abs=1e-10)
    assert_refused(run("sq", *state, "--scatterer", "disc", "--qz", 0.3), "--scatterer sphere")


@pytest.mark.parametrize("name", ["isis-rkh.txt", "sasview-export.txt"])
def test_the_layouts_of_isis_and_of_sasview_are_read_with_their_errors(name):
    found = table("compare", CURVES / name, "--fit", "--resolution", "none")
    assert found["points"] == 99 and found["reduced_chi_squared"] == pytest.approx(1, abs=0.3)
