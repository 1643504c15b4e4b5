"""The truth lies within the printed error, or a message names the cause and the remedy."""

import os
import pickle
import pty
import subprocess
import warnings
from dataclasses import replace

import numpy as np
import pytest

import yevick
from helpers import ROOT, STORED, columns, command, run
from noisy_curves import DISCS, KINDS, Kind, noisy, ring_means, said

pytestmark = pytest.mark.filterwarnings("ignore::yevick.FitWarning")


@pytest.mark.parametrize(
    ("name", "count"), [("g, counting noise", 50), ("S, with scale and background", 60)]
)
def test_the_errors_hold_as_often_as_they_should(name, count):
    deviations, poor = KINDS[name].deviations(count)
    # Three standard errors of a root mean square, for parameters that are fully correlated.
    assert np.sqrt(np.mean(deviations**2)) == pytest.approx(1, abs=3 / np.sqrt(2 * count))
    assert poor <= 1  # two would come by chance once in 200 sets


@pytest.mark.parametrize("name", KINDS)
def test_each_kind_of_fit_finds_the_truth(name):
    deviations, poor = KINDS[name].deviations(1)
    assert abs(deviations).max() < 3.5
    assert not poor


@pytest.mark.parametrize(("shift", "words"), [(0, "left edge"), (1, "right edge")])
def test_bin_edges_are_noticed(shift, words):
    x, y, _ = noisy(KINDS["g, even noise, left edges"])
    fit = yevick.fit(x + shift * x[1], y)
    assert words in fit.warnings[0]
    assert abs(fit.diameter - DISCS["diameter"]) < 3.5 * fit.diameter_error
    assert not said(x + shift * x[1], y, bins=fit.bins)
    assert yevick.fit(np.append(x, x[-1] + x[1]), y).diameter == pytest.approx(
        fit.diameter, rel=1e-5
    )  # the same fit


def assert_within_errors(fit, truth):
    for name, value in truth.items():
        assert abs(fit.columns[name] - value) < 3.5 * fit.columns[f"{name}_error"]


def scattered(y, size):
    return y * (1 + size * np.random.default_rng(1).normal(size=len(y)))


@pytest.mark.parametrize(
    ("eta", "width", "means"),
    [
        (0.62, 0.3, True),
        (0.11, 0.275, True),
        (0.58, 0.38, True),
        (0.5, 0.13, False),
        (0.3, 0.04, False),
    ],
)
def test_left_edges_of_wide_bins_or_of_values_at_their_middles(eta, width, means):
    edges, g = np.arange(0, 8, width), yevick.solve(packing_fraction=eta).pair_correlation
    y = ring_means(g, edges) if means else g(edges[:-1] + width / 2)
    fit = yevick.fit(edges[:-1], scattered(y, 0.005))
    assert_within_errors(fit, {"packing_fraction": eta, "diameter": 1})
    assert fit.bins == "left"


def test_edges_of_s_are_noticed_but_not_blamed_for_a_poor_fit():
    q = np.arange(1, 100) / 4
    s, polydisperse = (
        scattered(yevick.solve(packing_fraction=0.4, polydispersity=p).structure_factor(q), 0.01)
        for p in (0, 0.12)
    )
    assert "left edge" in said(q - 1 / 8, s, quantity="sq")
    assert "edge" not in said(q, polydisperse, quantity="sq")


def test_the_errors_cover_edges_that_fit_as_well_as_centres():
    x, y, _ = noisy(KINDS["g, blurred"])
    for edges in (x - x[0], x + x[0]):
        fit = yevick.fit(edges, y, fit_blur=True)
        assert_within_errors(fit, KINDS["g, blurred"].truth)


def test_edges_that_the_data_cannot_tell_are_named():
    x, y, _ = noisy(
        replace(KINDS["g, even noise, left edges"], truth={"packing_fraction": 0.05, "diameter": 1})
    )
    assert "say which with bins=" in said(x[1:], y[1:])


@pytest.mark.parametrize(
    ("kind", "remedy"),
    [
        (KINDS["g, scaled"], "levels off near 0.9, not 1: try fit_scale"),
        (replace(KINDS["S, relative noise"], truth=DISCS | {"scale": 0.5}), "fit_scale"),
        (replace(KINDS["S, relative noise"], truth=DISCS | {"background": 0.02}), "fit_background"),
        (replace(KINDS["g, with a spread"], with_errors=True), "fit_polydispersity"),
        (
            replace(KINDS["S, relative noise"], truth=DISCS | {"polydispersity": 0.1}),
            "fit_polydispersity",
        ),
        (KINDS["g, blurred"], "fit_blur"),
        (
            replace(
                KINDS["g, counting noise"], state={"potential": "square-well:epsilon=1,range=1.5"}
            ),
            "potential=",
        ),
    ],
)
def test_a_poor_fit_names_its_remedy(kind, remedy):
    words = said(*noisy(kind), quantity=kind.quantity)
    assert "poor" in words or "do not determine" in words
    assert remedy in words


@pytest.mark.parametrize(
    ("quantity", "spoil", "words"),
    [
        ("gr", lambda r, g: 0.006 * g, "near 0.006, not 1: try fit_scale"),
        ("gr", lambda r, g: g - 1, "add 1"),
        ("gr", lambda r, g: np.cumsum(g * r), "running integral"),
        ("gr", lambda r, g: 100 * g * r, "area of each ring"),
        ("gr", lambda r, g: g * (1 - r / r[-1] / 2), "fit_edges=True"),
        ("gr", lambda r, g: g * (1 + 5 * (r == r[40])), "point at 38.43 stands out"),
        ("sq", lambda q, s: (1 + s) / 2, "fit_scale=True with fit_background=True"),
        ("sq", lambda q, s: 300 * s / (1 + (3 * q) ** 4), 'quantity="intensity"'),
    ],
)
def test_a_curve_that_is_something_else_is_named(quantity, spoil, words):
    x, y, _ = noisy(KINDS["g, counting noise" if quantity == "gr" else "S, relative noise"])
    assert words in said(x, spoil(x, y), quantity=quantity)


def test_a_short_curve_is_not_said_to_slope_or_to_fall():
    x, y, _ = noisy(KINDS["g, with a spread"])
    assert "fit_polydispersity" in said(x[:34], y[:34])
    x, y, _ = noisy(KINDS["S, relative noise"])
    assert "fit_scale" in said(x[:58], y[:58] / 2, quantity="sq")


def test_a_wrong_scatterer_or_strength_is_named():
    spheres = replace(KINDS["intensity, with a spread"], truth=DISCS)
    assert 'scatterer="sphere"' in said(*noisy(spheres), quantity="intensity")
    tail = KINDS["S, strength of a tail"]
    held = tail.options | {"fit_potential": ()}
    assert 'fit_potential="epsilon"' in said(*noisy(tail), quantity="sq", **held)


def test_the_range_of_a_well_is_found_from_several_bins_away():
    well = {"potential": "square-well:epsilon=0.7,range=1.4", "closure": "py"}
    kind = Kind("gr", {"packing_fraction": 0.35, "diameter": 2, "range": 1.4}, state=well)
    kind.options = well | {
        "potential": "square-well:epsilon=0.3,range=1.6",
        "fit_potential": "epsilon,range",
    }
    assert abs(kind.deviations(1)[0]).max() < 3.5


def test_errors_that_are_too_small_are_not_blamed_on_the_theory():
    x, y, error = noisy(KINDS["g, with errors"])
    assert "may be too small" in said(x, y, error / 3)


def test_parameters_that_cannot_be_told_apart_are_named():
    dipoles = KINDS["g, strength of dipoles"]
    assert "diameter and epsilon cannot be told apart" in said(
        *noisy(dipoles), quantity="gr", **dipoles.options
    )
    x, y, _ = noisy(KINDS["S, relative noise"])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yevick.fit(x, y, quantity="sq", range=(0, 0.3), fit_scale=True, fit_background=True)
    assert "cannot be told apart" in str(caught[-1].message)
    assert caught[-1].filename == __file__


def test_the_tool_is_the_function_and_a_fit_can_be_kept(tmp_path):
    x, y, error = noisy(KINDS["g, with errors"])
    np.savetxt(tmp_path / "g.csv", np.c_[x, y, error], delimiter=",", header="r,g,error")
    fit = yevick.fit(x, y, error, fit_scale=True)
    printed = columns(run("compare", tmp_path / "g.csv", "--fit", "--fit-scale").stdout)
    assert {name: column[0] for name, column in printed.items()} == fit.columns
    for data in (pickle.dumps(fit), (STORED / "fit-v1.pickle").read_bytes()):
        kept = pickle.loads(data)
        assert kept.diameter == pytest.approx(fit.diameter, abs=fit.diameter_error / 10)
        kept.plot(tmp_path / "g.png")
        assert (tmp_path / "g.png").read_bytes().startswith(b"\x89PNG")


def test_progress_shows_on_a_terminal():
    terminal, line = pty.openpty()
    words = command("compare", ROOT / "tests" / "data" / "curves" / "freud-s0-is-n.dat", "--fit")
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=line) as process:
        shown = os.read(terminal, 100)
        process.kill()
    assert b"curves tried" in shown


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"quantity": "rdf"}, "unknown"),
        ({"error": [1, 2]}, "one for each y"),
        ({"error": np.nan}, "finite"),
        ({"fit_potential": "epsilon"}, "no parameter 'epsilon'.*potential="),
        ({"potential": "gaussian:epsilon=1", "fit_polydispersity": True}, "hard discs only"),
        ({"quantity": "intensity", "fit_blur": True}, "fit_blur"),
    ],
)
def test_bad_input_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        yevick.fit(*noisy(KINDS["g, counting noise"])[:2], **options)


@pytest.mark.parametrize(
    ("arguments", "truth"),
    [
        ("trackpy-left-edges.csv", (0.5, 10)),
        ("lammps-drifting-blocks.rdf", (0.6, 1)),
        ("freud-plateau-090.dat --fit-scale", (0.6, 1)),
        ("freud-partial-half.dat --fit-scale", (0.5, 1)),
        ("freud-s0-is-n.dat", (0.5, 1)),
        ("pandas-numeric-header.csv", (0.5, 10)),
        ("rows-as-series.txt", (0.5, 2.5)),
        ("spreadsheet-side-notes.csv", (0.5, 10)),
        ("atsas-footer.dat", (0.45, 130)),
        ("ovito-partials.txt", (0.5, 1)),
        ("xvg-two-sets.xvg --blocks 2", (0.6, 1)),
    ],
)
def test_files_of_other_programs_give_their_truth(arguments, truth):
    result = run("compare", *arguments.split(), "--fit", cwd=ROOT / "tests" / "data" / "curves")
    assert "poor" not in result.stderr
    found = columns(result.stdout)
    for name, value in zip(("packing_fraction", "diameter"), truth, strict=True):
        assert abs(found[name] - value) < 3 * found[f"{name}_error"] < 0.03 * value
