import dataclasses
import pickle

import numpy as np
import pytest

import yevick
from helpers import STORED, columns, table

SMALL = {"particles": 40, "sweeps": 640, "bin_width": 0.25, "r_max": 2}
DIPOLES = {"density": 0.5, "potential": "power:epsilon=2,n=3"}
MIXTURE = {"packing_fraction": 0.3, "diameter": [1, 1.4], "fraction": [0.5, 0.5]}
POLYDISPERSE = {"packing_fraction": 0.3, "polydispersity": 0.2, "distribution": "log-normal"}


def flags(options):
    for name, value in options.items():
        yield "--" + name.replace("_", "-")
        yield ",".join(map(str, np.atleast_1d(value)))


@pytest.mark.parametrize(
    "state", [DIPOLES, MIXTURE, POLYDISPERSE], ids=["dipoles", "mixture", "polydisperse"]
)
def test_a_simulation_has_the_columns_of_the_tool(state, tmp_path):
    options = {**state, **SMALL, "seed": 2**40, "q_max": 5, "q_bin_width": 0.5}
    result = yevick.simulate(**options, structure=True)
    summary, structure = tmp_path / "summary.csv", tmp_path / "structure.csv"
    g = table("mc", *flags(options), "--summary", summary, "--structure", structure)
    for name, values in (g | columns(summary.read_text())).items():
        assert np.all(getattr(result, name) == values), name
    s = columns(structure.read_text())
    place = [np.searchsorted(result.q, s["q"])]
    assert np.array_equal(result.q[place[0]], s["q"])
    if "fraction" in state:
        place += [s["j"].astype(int) - 1, s["i"].astype(int) - 1]
        assert result.energy == result.energy_error == 0
    assert np.array_equal(result.s[tuple(place)], s["s"])
    assert np.array_equal(result.s_error[tuple(place)], s["s_error"])


@pytest.mark.filterwarnings("error")  # the first bins are empty, as they should be
def test_a_dilute_polydisperse_simulation_agrees_with_the_theory():
    state = {"packing_fraction": 0.1, "diameter": 2, "polydispersity": 0.3}
    run = yevick.simulate(**state, particles=400, sweeps=1600, r_max=4, structure=True, q_max=4)
    fluid = yevick.solve(**state)
    assert run.density == fluid.density
    assert run.g[0] < 1e-3 and fluid.pair_correlation(run.r[0]) < 1e-3
    # The theory is exact to first order in the density, and the finite size takes about 1/N.
    allowance = 0.1**2 + 1 / 400
    assert abs(run.z - fluid.z_virial) < 4 * run.z_error + (run.z - 1) * allowance
    assert np.all(abs(run.g - fluid.pair_correlation(run.r)) < 4 * run.g_error + allowance)
    assert np.all(abs(run.s - fluid.structure_factor(run.q)) < 4 * run.s_error + allowance)


def test_pairs_are_simulated_as_by_the_tool():
    options = {**MIXTURE, **SMALL, "potential": "power:epsilon=2,n=3"}
    result = yevick.simulate(
        **options, pair_potential={(1, 0): "hard"}, pair_diameter={(0, 1): 1.25}
    )
    g = table("mc", *flags(options), "--pair-potential", "1,2=hard", "--pair-diameter", "1,2=1.25")
    for name, values in g.items():
        assert np.all(getattr(result, name) == values), name
    assert result.r[result.i != result.j][0] == 1.375
    assert result.r[result.i == result.j][0] == 0.125


def test_a_function_is_simulated_for_one_pair():
    options = {**MIXTURE, **SMALL, "potential": "gaussian:epsilon=1", "structure": True}
    named, function = (
        yevick.simulate(**options, pair_potential={(0, 1): u})
        for u in ("gaussian:epsilon=3", lambda r: 3 * np.exp(-r * r))
    )
    assert abs(function.z - named.z) < 4 * np.hypot(function.z_error, named.z_error) < 0.05
    assert function.s.shape == (len(function.q), 2, 2)


def test_measuring_the_structure_leaves_the_run_as_it_is():
    plain, more = (yevick.simulate(**DIPOLES, **SMALL, structure=s) for s in (False, True))
    assert plain.z == more.z
    assert plain.q.size == 0 < more.q.size


def test_a_function_or_table_is_simulated_like_its_name():
    r = np.linspace(0, 5, 251)
    named, *others = (
        yevick.simulate(packing_fraction=1.2, potential=potential, **SMALL)
        for potential in (
            "gaussian:epsilon=3",
            lambda r: 3 * np.exp(-r * r),
            (r, 3 * np.exp(-r * r)),
        )
    )
    assert named.r[0] == 0.125
    for other in others:
        assert abs(other.z - named.z) < 4 * np.hypot(other.z_error, named.z_error) < 0.03


def test_the_diameter_scales_a_simulation():
    options = {"packing_fraction": 0.3, "potential": "hard-yukawa:epsilon=1,kappa=0.5"}
    options |= {"particles": 60, "sweeps": 640, "structure": True}
    one, other = (yevick.simulate(**options, diameter=d) for d in (1, 130))
    for name, factor in {"z": 1, "energy": 1, "r": 130, "g": 1, "q": 1 / 130, "s": 1}.items():
        # S is summed in single precision.
        assert getattr(other, name) == pytest.approx(getattr(one, name) * factor, rel=1e-6)


def test_a_simulation_is_immutable_and_pickles():
    result = yevick.simulate(**MIXTURE, **SMALL, structure=True, q_max=2)
    copy = pickle.loads(pickle.dumps(result))
    released = pickle.loads((STORED / "simulation-v1.pickle").read_bytes())
    for field in dataclasses.fields(result):
        assert np.array_equal(getattr(copy, field.name), getattr(result, field.name))
        assert np.shape(getattr(released, field.name)) == np.shape(getattr(result, field.name))
    for simulation in (result, copy):
        with pytest.raises(AttributeError):
            simulation.z = 1
        with pytest.raises(ValueError, match="read-only"):
            simulation.g[0] = 1


def test_a_simulation_warns_as_the_tool_does():
    with pytest.warns(yevick.PhysicsWarning, match="bins are empty"):
        yevick.simulate(density=1e-9, potential="lennard-jones:epsilon=1", particles=16, sweeps=96)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"seed": -1}, "0 or more"),
        ({"particles": 2.5}, "whole number"),
        ({"structure": "s.csv"}, "True or False"),
        ({"q_max": 3}, "only with structure"),
        ({"structure": True, "q_max": 0.1}, "no wave"),
        ({"structure": True, "q_bin_width": 0}, "impossible"),
        ({"potential": "yukawa:epsilon=1,kappa=1e-9"}, "not decayed"),
        ({"potential": lambda r: np.nan}, "must be a number"),
        ({"potential": "coulomb:epsilon=1", "diameter": [1, 2], "fraction": [0.5, 0.5]}, "pure"),
        ({"pair_diameter": {(0, 1): 1.2}}, "not among"),
    ],
)
def test_a_bad_simulation_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        yevick.simulate(**{"density": 0.3, **SMALL, **options})
