import json

import numpy as np
import pytest

import yevick
from helpers import assert_refused, columns, output, run, succeed, table

pytestmark = pytest.mark.filterwarnings("ignore::yevick.PhysicsWarning")


def save(folder, header, *values):
    path = folder / "data.csv"
    np.savetxt(path, np.transpose(values), delimiter=",", header=header, comments="")
    return path


def test_deviations_from_a_given_state(tmp_path):
    r = np.arange(100) * 0.1
    g = yevick.solve(packing_fraction=0.4, diameter=2).pair_correlation(r)
    path = save(tmp_path, "r,g", r, g + 0.3 * (r == 5))
    result = table("compare", path, "--packing-fraction", 0.4, "--diameter", 2)
    found = [result[name][0] for name in ("points", "max_deviation", "rms_deviation")]
    assert found == pytest.approx([100, 0.3, 0.03], rel=1e-12)  # rounding


@pytest.mark.parametrize(("eta", "diameter"), [(0.1, 3.1e-7), (0.68, 212.0)])
def test_a_fit_copes_with_a_bin_across_the_jump(eta, diameter, tmp_path):
    width = 0.073 * diameter
    r = (np.arange(60 * 400).reshape(60, 400) + 0.5) * width / 400
    g = yevick.solve(packing_fraction=eta, diameter=diameter).pair_correlation(r)
    path = save(tmp_path, "r,g", r.mean(axis=1), np.average(g, axis=1, weights=r))
    result = table("compare", path, "--fit")
    # The sum above places the jump to a 400th of a bin.
    assert result["packing_fraction"] == pytest.approx(eta, rel=1e-3)
    assert result["diameter"] == pytest.approx(diameter, rel=2e-4)
    assert result["max_deviation"] < 0.01


def test_a_fit_of_s_finds_everything_within_its_errors(tmp_path):
    q = np.linspace(0.002, 0.2, 300)
    s = 40 * yevick.solve(packing_fraction=0.55, diameter=130).structure_factor(q) + 7
    error = np.where(np.arange(300) % 10 == 0, 50, 0.5)  # only weights tame these points
    path = save(
        tmp_path, "q,S(q),error", q, s + error * np.random.default_rng(1).normal(size=300), error
    )
    result = table("compare", path, "--fit", "--fit-scale", "--fit-background")
    for name, true in {
        "packing_fraction": 0.55,
        "diameter": 130,
        "scale": 40,
        "background": 7,
    }.items():
        assert abs(result[name] - true) < 4 * result[f"{name}_error"] < 0.5 * true
    assert result["packing_fraction_error"] < 0.002  # without weights it is over 0.02
    assert result["reduced_chi_squared"] == pytest.approx(1, abs=0.33)  # four standard errors


@pytest.mark.parametrize(("start", "stray"), [(1.3, 0), (1.6, 0), (0.05, 1.2)])
def test_a_fit_needs_neither_the_jump_nor_a_clean_core(start, stray, tmp_path):
    r = np.arange(start, 8, 0.04)
    g = yevick.solve(packing_fraction=0.66).pair_correlation(r) + stray * (r == start)
    result = table("compare", save(tmp_path, "r,g", r, g), "--fit")
    found = [result["packing_fraction"][0], result["diameter"][0]]
    assert found == pytest.approx([0.66, 1], rel=1e-6)  # exact data


def test_a_poor_fit_says_so(tmp_path):
    q = np.geomspace(0.002, 25, 300)
    s = yevick.solve(packing_fraction=0.5, diameter=130).structure_factor(q)
    assert run("compare", save(tmp_path, "q,s", q, s), "--fit").stderr == ""
    assert "poor" in run("compare", save(tmp_path, "q,s", q, 1.5 * s), "--fit").stderr


def test_a_simulation_can_be_fitted(tmp_path):
    path = tmp_path / "g.csv"
    output("mc", "--packing-fraction", 0.3, "--particles", 200, "--sweeps", 2000, "--output", path)
    result = table("compare", path, "--fit")
    # The theory itself is 1% off at contact.
    assert result["packing_fraction"] == pytest.approx(0.3, rel=0.05)
    assert result["diameter"] == pytest.approx(1, rel=0.005)


def test_outputs_and_a_label_that_stays_text(tmp_path):
    path, label = save(tmp_path, "q,s", [1, 2], [0.5, 1]), r"_a $x^$ \b {c} 5% & <i>"
    plot, curve = tmp_path / "p.pdf", tmp_path / "c.csv"
    state = [path, "--density", 0.3]
    output("compare", *state, "--label", label, "--plot", plot, "--curve", curve)
    assert label in succeed("pdftotext", plot, "-")
    assert columns(curve.read_text())["measured"].tolist() == [0.5, 1]
    assert json.loads(output("compare", *state, "--format", "json"))["columns"]["points"] == [2]


def test_a_dash_is_standard_output(tmp_path):
    state = ["compare", save(tmp_path, "q,s", [1, 2], [0.5, 1]), "--density", 0.3]
    main_result = output(*state, "--curve", "curve", "--output", "-", cwd=tmp_path)
    assert columns(main_result)["points"].tolist() == [2]
    assert output(*state, "--curve", "-", cwd=tmp_path) == (tmp_path / "curve").read_text()
    assert_refused(run(*state, "--curve", "-", "--output", "-", cwd=tmp_path), "a file name")
    assert not (tmp_path / "-").exists()


@pytest.mark.parametrize(
    ("arguments", "words", "status"),
    [
        ("data.csv", "--fit", 2),
        ("none.csv --fit", "No such file", 2),
        ("/dev/zero --fit", "limit", 2),
        ("data.csv --dens 0.5", "--dens", 2),
        ("data.csv --density 2", "above 0.9", 2),
        ("data.csv --fit --plot p.doc", "no known kind", 2),
        ("data.csv --fit --curve data.csv", "an input too", 2),
        ("data.csv --fit --quantity gr", "--quantity", 2),
        ("data.csv --fit --range 0:0.25", "more points", 2),
        ("data.csv --fit", "fit", 1),
    ],
)
def test_refusal(arguments, words, status, tmp_path):
    q = np.arange(1, 200) / 10
    save(tmp_path, "q,s", q, 1 + 1e-9 * np.sin(q * q))
    (tmp_path / "kept").write_text("old")
    assert_refused(
        run("compare", *arguments.split(), "--output", "kept", cwd=tmp_path), words, status
    )
    assert (tmp_path / "kept").read_text() == "old"
