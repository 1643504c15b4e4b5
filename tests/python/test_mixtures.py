"""Mixtures with potentials, through the tools and the package."""

import pickle

import numpy as np
import pytest

import yevick
from helpers import ROOT, assert_refused, columns, run, table
from noisy_curves import ring_means

pytestmark = pytest.mark.filterwarnings("ignore::yevick.FitWarning")

DIPOLES = {
    "diameter": [2, 2],
    "fraction": [0.5, 0.5],
    "potential": "power:epsilon=4,n=3",
    "pair_potential": {(0, 1): "power:epsilon=2,n=3", (1, 1): "power:epsilon=1,n=3"},
    "closure": "hnc",
}
FLAGS = "--diameter 2,2 --fraction 0.5,0.5 --potential power:epsilon=4,n=3 --closure hnc".split()
FLAGS += "--pair-potential 2,1=power:epsilon=2,n=3 --pair-potential 2,2=power:epsilon=1,n=3".split()


def noisy(y):
    error = 0.01 * y + 1e-3
    return y + error * np.random.default_rng(1).normal(size=len(y)), error


def assert_found(found, truth):
    for name, value in truth.items():
        assert abs(found[name] - value) < 3.5 * found[f"{name}_error"] < 0.1 * value


def test_the_tools_count_from_one_and_a_pickle_keeps_the_pairs():
    by_function = DIPOLES["pair_potential"] | {(1, 1): lambda r: r**-3}
    fluid = yevick.solve(density=0.2, **DIPOLES)
    printed = table("gr", "--density", 0.2, *FLAGS, "--r", 2.5)
    for each in (
        pickle.loads(pickle.dumps(fluid)),
        yevick.solve(density=0.2, **DIPOLES | {"pair_potential": by_function}),
    ):
        expected = each.pair_correlation(2.5)[np.triu_indices(2)]
        assert printed["g"] == pytest.approx(expected, abs=1e-6)  # the tolerance


def test_each_pair_takes_its_section_of_one_table():
    path = ROOT / "tests" / "data" / "potentials" / "lammps-two-sections.table"
    pairs = {(0, 0): f"table:{path}#AA", (0, 1): f"table:{path}#AB", (1, 1): f"table:{path}#AA"}
    state = {"density": 1e-9, "diameter": [3.4, 4], "fraction": [0.5, 0.5], "temperature": 120}
    g = yevick.solve(**state, pair_potential=pairs).pair_correlation(3.9)
    assert np.log(g) == pytest.approx(np.log(g[0, 0]) * np.array([[1, 0.5], [0.5, 1]]), rel=1e-4)
    assert g[0, 0] > 2  # in the well; the table has five digits


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--pair-diameter 1,3=1", "count from 1 to 2"),
        ("--pair-diameter 1.2", "names no"),
        ("--pair-diameter 1,2=wide", "wide"),
        ("--pair-potential 1,2=hard --pair-potential 2,1=hard", "twice"),
        ("--pair-potential 1,2=soft", "soft"),
    ],
)
@pytest.mark.parametrize("tool", [["sq"], ["compare", ROOT / "tests/data/curves/atsas-footer.dat"]])
def test_bad_pairs_are_refused(tool, flags, words):
    state = "--density 0.1 --diameter 1,2 --fraction 0.5,0.5".split()
    assert_refused(run(*tool, *state, *flags.split()), words)


@pytest.mark.parametrize("pair", [None, (0, 1)])
@pytest.mark.parametrize("quantity", ["gr", "sq"])
def test_a_hard_mixture_is_fitted_to_the_total_or_a_partial(quantity, pair):
    x = np.array([0.6, 0.4])
    fluid = yevick.solve(packing_fraction=0.6, diameter=[5, 7], fraction=x)
    weights = x if quantity == "gr" else np.sqrt(x)

    def measured(at):
        partials = (fluid.pair_correlation if quantity == "gr" else fluid.structure_factor)(at)
        return partials[..., 0, 1] if pair else partials @ weights @ weights

    at = np.arange(0, 30, 0.3) if quantity == "gr" else np.linspace(0.1, 4, 120)
    y = ring_means(measured, at) if quantity == "gr" else measured(at)
    y, error = y + noisy(abs(y))[0] - abs(y), noisy(abs(y))[1]
    fit = yevick.fit(at, y, error, quantity=quantity, diameter=[1, 1.4], fraction=x, pair=pair)
    assert_found(fit.columns, {"packing_fraction": 0.6, "diameter": 5, "density": fluid.density})
    assert "poor" not in " ".join(fit.warnings)


def test_the_strength_and_the_density_of_a_soft_mixture_are_fitted(tmp_path):
    hotter = {"energy_unit": "reduced", "temperature": 1 / 1.5}
    r = np.arange(0.05, 10, 0.1)
    g = yevick.solve(density=0.2, **DIPOLES, **hotter).pair_correlation(r)[:, 1, 1]
    np.savetxt(tmp_path / "g.csv", np.transpose([r, *noisy(g)]), delimiter=",", header="r,g,error")
    flags = "--pair 2,2 --fit --fit-potential strength --hold diameter".split()
    found = columns(run("compare", tmp_path / "g.csv", *FLAGS, *flags).stdout)
    assert_found(found, {"density": 0.2, "strength": 1.5})


@pytest.mark.parametrize("tool", ["gr", "sq"])
def test_the_columns_i_and_j_pick_the_partial_function(tool, tmp_path):
    path, state = tmp_path / "partials.csv", ["--density", 0.2, *FLAGS]
    assert run(tool, *state, "--output", path).returncode == 0
    result = run("compare", path, *state, "--pair", "2,1", "--sampling", "points")
    assert columns(result.stdout)["max_deviation"] < 1e-6  # the tolerance
    assert "not used" not in result.stderr
    assert_refused(run("compare", path, *state), "--pair I,J")


def test_a_potential_with_its_own_lengths_is_not_scaled_in_silence():
    state = {"density": 0.1, "diameter": [1, 1.4], "fraction": [0.5, 0.5], "length_unit": "um"}
    with pytest.warns(yevick.PhysicsWarning, match="same for all pairs"):
        yevick.solve(**state, potential="formula:r^(-12)", closure="hnc")
    with pytest.raises(ValueError, match="does not scale"):
        yevick.solve(**state, potential="formula:r^(-12)", pair_diameter={(0, 1): 2})


def test_the_default_range_covers_a_pair_diameter():
    flags = "--density 0.3 --diameter 0.1,0.1 --fraction 0.5,0.5 --pair-diameter 1,2=1 --closure py"
    assert table("gr", *flags.split(), "--tolerance", 0.01)["r"].max() == 6
