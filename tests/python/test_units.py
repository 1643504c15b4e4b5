"""Potentials in the user's own units and formulas, in `solve`, `simulate` and fits."""

import pickle

import numpy as np
import pytest

import yevick
from helpers import STORED, assert_refused, columns, run, table

pytestmark = pytest.mark.filterwarnings("ignore::yevick.FitWarning")

# Lennard-Jones with epsilon = kT, cut and shifted, in reduced units and as argon.
REDUCED = {"density": 0.6, "potential": "lennard-jones:epsilon=1,cutoff=2.5,shift=1"}
SIGMA, KELVIN = 0.34, 120
DENSITY = 0.6 / SIGMA**2
KJ_PER_MOL = 8.31446261815324e-3 * KELVIN  # kT, from the gas constant of the SI
FORMULA = f"formula:4*e*((s/r)^12-(s/r)^6),e={KJ_PER_MOL},s={SIGMA},cutoff=0.85,shift=1"
UNITS = {"energy_unit": "kJ/mol", "temperature": KELVIN, "length_unit": "nm"}
NANOMETRES = SIGMA * np.linspace(0.75, 2.5, 701)
# The default tolerance of each of two solutions, with room for a table's interpolation.
AGREEMENT = 1e-5


def argon(r):
    """In kT, at r in nm."""
    x, end = (SIGMA / r) ** 6, 2.5**-6
    return np.where(r < 2.5 * SIGMA, 4 * (x * (x - 1) - end * (end - 1)), 0)


def write_table(path, header, *values):
    np.savetxt(path, np.transpose(values), delimiter=",", header=header, comments="")
    return f"table:{path}"


@pytest.fixture
def argon_file(tmp_path):
    u = KJ_PER_MOL * argon(NANOMETRES)
    return write_table(tmp_path / "argon.csv", "r (nm),u (kJ/mol)", NANOMETRES, u)


@pytest.mark.parametrize(
    "options",
    [
        {"potential": FORMULA, **UNITS},
        {"potential": FORMULA, "diameter": 0.5, **UNITS},
        {"potential": (NANOMETRES, KJ_PER_MOL * argon(NANOMETRES)), **UNITS},
        {"potential": argon, "length_unit": "nm"},
        {"potential": REDUCED["potential"], "diameter": SIGMA, "length_unit": "nm"},
    ],
    ids=["formula", "any diameter", "arrays", "function", "name"],
)
def test_units_give_the_reduced_fluid(options):
    fluid, reduced = yevick.solve(density=DENSITY, **options), yevick.solve(**REDUCED)
    assert fluid.z_virial == pytest.approx(reduced.z_virial, rel=AGREEMENT)
    assert fluid.energy == pytest.approx(reduced.energy, rel=AGREEMENT)
    assert fluid.structure_factor(6 / SIGMA) == pytest.approx(
        reduced.structure_factor(6), rel=AGREEMENT
    )


def test_a_fluid_keeps_the_units_of_its_file_but_not_the_file(argon_file, tmp_path):
    fluid = yevick.solve(density=DENSITY, potential=argon_file, temperature=KELVIN)
    state = ["--density", DENSITY, "--potential", argon_file, "--temperature", KELVIN]
    assert fluid.z_virial == table("eos", *state)["z_virial"]
    (tmp_path / "argon.csv").unlink()
    for data in (pickle.dumps(fluid), (STORED / "fluid-v3.pickle").read_bytes()):
        kept = pickle.loads(data)
        assert kept.z_virial == pytest.approx(yevick.solve(**REDUCED).z_virial, rel=AGREEMENT)
        assert {name: getattr(kept, name) for name in UNITS} == UNITS
        assert "energy_unit='kJ/mol', temperature=120.0, length_unit='nm'" in repr(kept)
    older = pickle.loads((STORED / "fluid-v2.pickle").read_bytes())
    assert (older.energy_unit, older.temperature, older.length_unit) == ("kT", None, None)


@pytest.mark.parametrize("chosen", ["r,b", (1, 3)])
def test_columns_are_chosen_and_lengths_converted(tmp_path, chosen):
    u = argon(NANOMETRES)
    potential = write_table(tmp_path / "u.csv", "r (nm),a,b", NANOMETRES, u / 2, u)
    fluid = yevick.solve(
        density=DENSITY / 100, potential=potential, potential_columns=chosen, length_unit="A"
    )
    assert fluid.z_virial == pytest.approx(yevick.solve(**REDUCED).z_virial, rel=AGREEMENT)


def test_what_the_reader_assumed_is_passed_on(tmp_path):
    header = "# computed in kJ/mol and then rescaled\nr,u"
    potential = write_table(tmp_path / "u.csv", header, NANOMETRES / SIGMA, argon(NANOMETRES))
    with pytest.warns(yevick.PhysicsWarning, match="mentions kJ/mol"):
        fluid = yevick.solve(density=0.6, potential=potential)
    with pytest.warns(yevick.PhysicsWarning, match="mentions kJ/mol"):
        yevick.simulate(density=0.6, potential=potential, particles=100, sweeps=320)
    assert (
        "mentions kJ/mol" in yevick.fit(*measured(fluid, "gr", 1), potential=potential).warnings[0]
    )


def test_a_simulation_takes_units():
    run = {"particles": 100, "sweeps": 1600}
    reduced = yevick.simulate(**REDUCED, **run)
    own = yevick.simulate(density=DENSITY, potential=FORMULA, diameter=SIGMA, **UNITS, **run)
    assert own.r == pytest.approx(SIGMA * reduced.r)
    error = np.hypot(own.energy_error, reduced.energy_error)
    assert abs(own.energy - reduced.energy) < 4 * error < 0.1 * abs(reduced.energy)


def test_the_simulated_plasma_has_its_exact_pressure():
    plasma = yevick.simulate(density=0.5, potential="log:epsilon=2", particles=81, sweeps=320)
    assert plasma.z == pytest.approx(1 - 2 / 4, abs=1e-12)  # Z = 1 - epsilon / 4, up to rounding


@pytest.mark.parametrize("function", [yevick.solve, yevick.simulate])
@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"energy_unit": "eV"}, "temperature="),
        ({"temperature": 300}, "temperature="),
        ({"energy_unit": "erg per mile", "temperature": 300}, "kJ/mol"),
        ({"length_unit": "furlong"}, "nm"),
        ({"length_unit": 1e-9}, "length_unit must be a text"),
        ({"energy_unit": "K", "temperature": "300"}, "temperature must be"),
        ({"potential_section": "AA"}, "potential_section="),
        ({"potential_columns": "1,2"}, "potential_columns="),
    ],
)
def test_bad_units_are_refused(function, options, words):
    with pytest.raises(ValueError, match=words):
        function(**REDUCED, **options)


def measured(fluid, quantity, size):
    """The fluid's own curve with noise, for particles of about this size."""
    if quantity == "gr":
        x = size * np.arange(0.52, 5, 0.04)
        y = fluid.pair_correlation(x)
    else:
        x = np.arange(0.5, 20, 0.15) / size
        y = fluid.structure_factor(x)
    error = np.full_like(x, 0.002)
    return x, y + np.random.default_rng(1).normal(0, error), error


def assert_found(found, truth):
    """Within 3.5 standard errors, which must be small enough for that to mean something."""
    for name, value in truth.items():
        assert abs(found[name] - value) < 3.5 * found[f"{name}_error"] < 0.1 * abs(value), name


def test_the_tool_fits_the_density_and_strength_of_a_table_with_lengths(argon_file, tmp_path):
    fluid = yevick.solve(density=DENSITY, potential=argon_file, temperature=KELVIN / 0.7)
    write_table(tmp_path / "g.csv", "r,g,error", *measured(fluid, "gr", SIGMA))
    words = [tmp_path / "g.csv", "--potential", argon_file, "--fit", "--fit-potential", "strength"]
    assert_refused(run("compare", *words), "--temperature")
    result = run("compare", *words, "--temperature", KELVIN)
    found = {name: column[0] for name, column in columns(result.stdout).items()}
    assert_found(found, {"density": DENSITY, "strength": 0.7})
    assert (found["diameter"], found["diameter_error"]) == (1, 0)
    assert found["packing_fraction"] == pytest.approx(found["density"] * np.pi / 4)
    assert "taken to be nm" in result.stderr
    assert "held at 1 nm" in result.stderr
    assert "poor" not in result.stderr


def test_a_length_in_a_formula_is_fitted_far_from_the_diameter():
    formula = "formula:4*((s/r)^12-(s/r)^6),s="
    options = {"length_unit": "m", "closure": "hnc"}
    fluid = yevick.solve(density=4e18, potential=formula + "3.4e-10", **options)
    curve = measured(fluid, "gr", 3.4e-10)
    fit = yevick.fit(*curve, potential=formula + "3e-10", fit_potential="s", **options)
    assert_found(fit.columns, {"density": 4e18, "s": 3.4e-10})


@pytest.mark.parametrize(("quantity", "diameter"), [("gr", 1), ("sq", 40)])
def test_a_formula_in_joules_is_fitted_from_the_wrong_sign(quantity, diameter):
    formula = "formula:A*exp(-max(r-45,0)/l),l=20,core=45,A="
    options = {"energy_unit": "J", "temperature": 300, "length_unit": "nm", "closure": "hnc"}
    fluid = yevick.solve(density=2e-4, potential=formula + "-3e-21", **options)
    fit = yevick.fit(
        *measured(fluid, quantity, 45),
        quantity=quantity,
        potential=formula + "1e-21",
        fit_potential="A",
        diameter=diameter,
        **options,
    )
    assert_found(fit.columns, {"density": 2e-4, "A": -3e-21})
    assert (fit.diameter, fit.diameter_error, fit.warnings) == (diameter, 0, [])


@pytest.mark.parametrize(
    ("potential", "strength"),
    [
        ("gaussian:epsilon=2", 3),
        (lambda r: 2 * np.exp(-r * r), 3),
        ("formula:strength*exp(-r^2),strength=2", 6),  # its own parameter, and not a factor
    ],
    ids=["name", "function", "formula"],
)
def test_the_strength_of_any_potential_is_fitted(potential, strength):
    fluid = yevick.solve(density=0.1, diameter=2, potential="gaussian:epsilon=6", closure="hnc")
    fit = yevick.fit(
        *measured(fluid, "gr", 2),
        quantity="gr",
        sampling="points",
        potential=potential,
        closure="hnc",
        fit_potential="strength",
    )
    assert_found(fit.columns, {"diameter": 2, "strength": strength})


def test_parameters_of_a_formula_that_repeat_the_diameter_hold_it():
    options = {"closure": "hnc", "diameter": 2}
    fluid = yevick.solve(density=0.06, potential="formula:A*exp(b*r)/r,A=20,b=-1.5", **options)
    fit = yevick.fit(
        *measured(fluid, "gr", 2),
        quantity="gr",
        sampling="points",
        potential="formula:A*exp(b*r)/r,A=10,b=-1",
        fit_potential="A,b",
        **options,
    )
    assert_found(fit.columns, {"density": 0.06, "A": 20, "b": -1.5})
    assert "held at 2" in fit.warnings[0]


def test_a_core_beyond_the_diameter_is_where_g_jumps():
    options = {"potential": "formula:exp(-r),core=1.5", "closure": "hnc"}
    fluid = yevick.solve(density=0.05, diameter=2, **options)
    fit = yevick.fit(*measured(fluid, "gr", 3.03), sampling="points", **options)
    assert_found(fit.columns, {"density": 0.05, "diameter": 2})


def test_a_core_that_is_a_length_is_fitted():
    options = {"length_unit": "um", "closure": "hnc"}
    fluid = yevick.solve(density=0.02, potential="formula:5*exp(-r/3),core=4.5", **options)
    guess = {"potential": "formula:5*exp(-r/3),core=4.1", "fit_potential": "core"}
    fit = yevick.fit(*measured(fluid, "gr", 4.43), **guess, **options)
    assert_found(fit.columns, {"density": 0.02, "core": 4.5})


def test_charges_are_fitted_without_a_guess():
    options = {"potential": "coulomb:epsilon=6", "closure": "hnc"}
    fluid = yevick.solve(density=0.04, diameter=5, **options)
    fit = yevick.fit(*measured(fluid, "sq", 5), quantity="sq", **options)
    assert_found(fit.columns, {"density": 0.04, "diameter": 5})


def test_a_poor_fit_names_a_parameter_that_can_be_fitted():
    formula = "formula:height*exp(-r^2)+0*scale,scale=1,cutoff=4,shift=1,height="
    options = {"length_unit": "um", "diameter": 1, "closure": "hnc"}
    fluid = yevick.solve(density=0.4, potential=formula + "6", **options)
    fit = yevick.fit(*measured(fluid, "gr", 1), quantity="gr", potential=formula + "5", **options)
    assert 'fit_potential="height"' in fit.warnings[-1]
    assert "shift" not in fit.warnings[-1]


@pytest.mark.parametrize(
    ("potential", "name", "words"),
    [
        (REDUCED["potential"], "shift", "shift is a switch.*use cutoff or epsilon or strength$"),
        ("hard", "strength", "no parameter 'strength'"),
        (argon, "epsilon", "no parameter 'epsilon'; use strength$"),
    ],
)
def test_what_cannot_be_fitted_is_refused(potential, name, words):
    with pytest.raises(ValueError, match=words):
        yevick.fit(
            *measured(yevick.solve(density=0.5), "gr", 1), potential=potential, fit_potential=name
        )


def test_no_fitted_parameter_hides_a_column_or_an_attribute():
    curve = measured(yevick.solve(density=0.5), "gr", 1)
    fit = yevick.fit(*curve, fit_scale=True, fit_background=True, fit_blur=True)
    for name in [name for name in dir(fit) if not name.startswith("_")] + ["polydispersity"]:
        with pytest.raises(ValueError, match=f"uses the name '{name}'"):
            yevick.fit(*curve, potential=f"formula:{name}*exp(-r^2),{name}=2", fit_potential=name)


def dipoles(r):
    return 8 / r**3


@pytest.mark.parametrize(
    ("epsilon", "n", "end", "digits"),
    [(8, 3, 6, 17), (8, 3, 6, 7), (8, 3, 30, 17), (4, 4.3, 4, 17)],
)
def test_a_table_that_ends_as_a_power_law_continues(epsilon, n, end, digits):
    r = np.arange(60, 100 * end + 1) / 100
    u = [float(f"{value:.{digits}g}") for value in epsilon / r**n]
    with pytest.warns(yevick.PhysicsWarning, match=rf"1/r\^{n}, and was continued"):
        fluid = yevick.solve(density=0.4, potential=(r, u))
    named = yevick.solve(density=0.4, potential=f"power:epsilon={epsilon},n={n}")
    assert (fluid.z_virial, fluid.energy, fluid.structure_factor(0.1)) == pytest.approx(
        (named.z_virial, named.energy, named.structure_factor(0.1)), rel=AGREEMENT
    )


def test_a_simulation_continues_a_power_law():
    r = np.linspace(0.59, 6, 542)
    run = {"density": 0.4, "particles": 100, "sweeps": 640}
    with pytest.warns(yevick.PhysicsWarning, match="continued"):
        own = yevick.simulate(potential=(r, np.where(r < 0.595, np.inf, dipoles(r))), **run)
    named = yevick.simulate(potential="power:epsilon=8,n=3", **run)
    # Without its tail, the energy would be lower by pi * density * 8 / 6, which is 1.7.
    assert abs(own.energy - named.energy) < 4 * np.hypot(own.energy_error, named.energy_error) < 0.2


def test_only_a_true_power_law_continues():
    r = np.linspace(0.6, 6, 5401)
    for u in (np.where(r < 6, dipoles(r), 0), dipoles(r) * np.exp(-r / 100)):
        with pytest.warns(yevick.PhysicsWarning, match="taken as its cut-off"):
            yevick.solve(density=0.1, potential=(r, u), tolerance=1e-3)
    with pytest.raises(ValueError, match="not decayed"):
        yevick.solve(density=0.1, potential=(r, 20 / r**2.9))
