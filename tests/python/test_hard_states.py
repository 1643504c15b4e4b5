"""Fluids that the plain path from the ideal gas misses, and what is said of those that do not
exist."""

import numpy as np
import pytest

import yevick

pytestmark = pytest.mark.filterwarnings("ignore::yevick.PhysicsWarning")


def liquid(epsilon, density=0.72):
    return {"density": density, "potential": f"lennard-jones:epsilon={epsilon},cutoff=2.5,shift=1"}


@pytest.mark.parametrize("closure", ["hnc", "mhnc"])
def test_a_fluid_behind_a_crystal_is_solved(closure):
    state = {"density": 3, "potential": "gaussian:epsilon=1000"}
    run = yevick.simulate(**state, particles=600, sweeps=320, r_max=3)
    # Z of N particles is lower by about 1/N of the mean field's.
    assert abs(yevick.solve(**state, closure=closure).z_virial - run.z) < 4 * run.z_error + 1


def test_the_free_energy_of_a_liquid_has_the_slopes_of_its_pressure_and_energy():
    def f(epsilon, density):
        return yevick.solve(**liquid(epsilon, density), closure="hnc", tolerance=1e-5).f_virial

    state, step = yevick.solve(**liquid(2), closure="hnc"), 0.01
    assert not hasattr(state, "f_compressibility")  # so the isotherm was not taken
    up, down = 1 + step, 1 - step
    # The differences are good to a few times the square of the step.
    slope = (f(2, 0.72 * up) - f(2, 0.72 * down)) / (2 * step)
    assert slope == pytest.approx(state.z_virial - 1, abs=3e-3)
    assert (f(2 * up, 0.72) - f(2 * down, 0.72)) / (2 * step) == pytest.approx(
        state.energy, abs=3e-3
    )
    assert state.chemical_potential == pytest.approx(state.f_virial + state.z_virial - 1)


def test_the_free_energy_of_a_liquid_is_near_to_an_integration_by_simulation():
    def simulated(epsilon, density):
        return yevick.simulate(**liquid(epsilon, density), particles=256, sweeps=3200, r_max=2)

    nodes, weights = np.polynomial.legendre.leggauss(5)
    nodes, weights, hot = (nodes + 1) / 2, weights / 2, 0.4
    f = weights @ [(simulated(hot, 0.72 * x).z - 1) / x for x in nodes]
    f += np.log(2 / hot) * weights @ [simulated(hot * (2 / hot) ** x, 0.72).energy for x in nodes]
    # Four times the noise of these runs.
    assert yevick.solve(**liquid(2)).f_virial == pytest.approx(f, abs=0.02)


def peak_between_large(potential, ratio, fraction, packing_fraction):
    fluid = yevick.solve(
        packing_fraction=packing_fraction,
        diameter=[1, ratio],
        fraction=[1 - fraction, fraction],
        potential=potential,
        closure="mhnc",
    )
    return fluid.pair_correlation(ratio * np.linspace(0.8, 1.4, 301))[:, 1, 1].max()


def test_the_depletion_peak_changes_smoothly_with_the_ratio_and_the_fraction():
    peaks = [
        peak_between_large("wca:epsilon=1", ratio, 1e-4, 0.43) for ratio in (6, 6.5, 7, 7.5, 8)
    ]
    assert np.all(abs(np.diff(np.log(peaks))) < 0.1)  # a blow-up changes it several times over
    absent, rare = (peak_between_large("hard", 6.5, x, 0.59) for x in (0, 1e-5))
    assert rare == pytest.approx(absent, rel=0.01)  # the rare discs cover 0.04% of the area


def test_large_discs_among_small_ones_are_near_to_a_simulation():
    state = {"diameter": [1, 5], "fraction": [50 / 51, 1 / 51], "packing_fraction": 0.45}
    run = yevick.simulate(**state, particles=816, sweeps=6400, bin_width=0.25, r_max=7)
    large = run.i == 2
    r = run.r[large, None] + 0.25 * np.linspace(-0.45, 0.45, 10)  # across each bin
    g = yevick.solve(**state, closure="mhnc").pair_correlation(r)[..., 1, 1].mean(axis=1)
    assert np.all(
        abs(g - run.g[large]) < 0.15 + 3 * run.g_error[large]
    )  # as docs/accuracy.md has it


def test_sizes_beyond_those_measured_get_a_warning():
    with pytest.warns(yevick.PhysicsWarning, match="the largest particles"):
        peak_between_large("wca:epsilon=1", 7, 1e-4, 0.43)


@pytest.mark.parametrize("closure", ["py", "hnc"])
def test_a_narrow_well_meets_the_default_tolerance(closure):
    fluid = yevick.solve(density=0.5, potential="square-well:epsilon=3,range=1.01", closure=closure)
    assert fluid.error <= 1e-6


@pytest.mark.parametrize(
    ("state", "words"),
    [
        ({"density": 5.2, "potential": "wca:epsilon=1", "length_unit": "nm"}, "diameter="),
        ({"density": 5.2}, "diameter="),
        (
            {"potential": "power:epsilon=1,n=3", "energy_unit": "J", "temperature": 300},
            "2.4e.20 kT",
        ),
        ({"potential": "wca:epsilon=1", "energy_unit": "J", "temperature": 300}, "energy_unit="),
        ({**liquid(2.5, 3000), "diameter": 0.01}, r"of this density \(\d{3}\)"),
        ({"potential": "formula:1.2<r<1.5 ? -1 : 0,core=1"}, "a < r && r < b"),
    ],
)
def test_a_refusal_names_the_likely_mistake(state, words):
    with pytest.raises((ValueError, yevick.ConvergenceError), match=words):
        yevick.solve(**{"density": 0.5} | state)


@pytest.mark.parametrize(
    ("formula", "name"),
    [("K0(r)", "k0"), ("K1(r + 1)", "k1"), ("exp(-r) * J0(r)", "j0"), ("exp(-r) * J1(r)", "j1")],
)
def test_a_formula_has_bessel_functions(formula, name):
    from scipy import special

    r = np.array([0.3, 1, 2.5])
    u = eval(formula, {name.upper(): getattr(special, name), "exp": np.exp, "r": r})
    dilute = yevick.solve(density=0, potential=f"formula:{formula}", closure="hnc")
    assert dilute.pair_correlation(r) == pytest.approx(np.exp(-u), rel=1e-12)


def test_a_fraction_is_true_in_a_condition_and_a_parameter_may_be_named_k1():
    fluid = yevick.solve(density=0, potential="formula:(a && K1) * exp(-r),a=0.5,K1=0.5")
    assert fluid.pair_correlation(1) == pytest.approx(np.exp(-np.exp(-1)), rel=1e-12)
