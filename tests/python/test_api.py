import gc
import inspect
import pickle
import pydoc
import re
import sys
import threading
import typing
from decimal import Decimal

import numpy as np
import pytest
from scipy.special import j1

import yevick
from helpers import ROOT, STORED, output, run, table

FUNCTIONS = [
    "structure_factor",
    "pair_correlation",
    "direct_correlation",
    "direct_correlation_transform",
]
MIXTURE = {"packing_fraction": 0.5, "diameter": [1, 1.4], "fraction": [0.5, 0.5]}
GRID = np.arange(24).reshape(2, 3, 4) / 7


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize(
    "x",
    [2, 1.5, np.float32(0.5), [], [0, 1, 3], np.empty((0, 3)), np.arange(4), GRID, GRID.T]
    + [GRID[:, ::-1, ::2], GRID.astype(">f8"), np.broadcast_to(1.5, (3,)), (Decimal(2),)],
)
def test_any_array_gives_its_own_shape(name, x):
    function = getattr(yevick.solve(density=0.5), name)
    values = function(x)
    assert np.shape(values) == np.shape(x)
    assert np.ravel(values).tolist() == [function(float(one)) for one in np.ravel(x)]
    assert isinstance(values, float) == (np.ndim(x) == 0)
    assert getattr(yevick.solve(**MIXTURE), name)(x).shape == (*np.shape(x), 2, 2)


def test_python_gives_what_the_tools_print():
    flags = ["--packing-fraction", 0.5, "--diameter", "1,1.4", "--fraction", "0.5,0.5"]
    fluid = yevick.solve(**MIXTURE)
    for name, column in table("eos", *flags).items():
        assert getattr(fluid, name) == column[0]
    pairs = np.triu_indices(2)
    assert table("gr", *flags, "--r", 1.3)["g"].tolist() == [*fluid.pair_correlation(1.3)[pairs]]
    for name, column in table("series", "--dimension", 4).items():
        assert np.array_equal(getattr(yevick.virial_coefficients(20, dimension=4), name), column)


def test_digits_give_decimals():
    assert yevick.virial_coefficients(2, digits=20).virial[0] == Decimal("1.5707963267948966192")


def test_bad_input_has_the_message_of_the_tools():
    with pytest.raises(ValueError) as refusal:
        yevick.solve(packing_fraction=0.95)
    assert str(refusal.value) in run("eos", "--packing-fraction", 0.95).stderr


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: yevick.solve(), "exactly one"),
        (lambda: yevick.solve(density=float("nan")), "nan"),
        (lambda: yevick.solve(density=[0.1, 0.2]), "one number"),
        (lambda: yevick.solve(density="0.5"), "real numbers"),
        (lambda: yevick.solve(density=0.1, dimension=2.5), "whole number"),
        (lambda: yevick.solve(density=0.1).structure_factor([1, np.inf]), "q inf"),
        (lambda: yevick.solve(density=0.1).pair_correlation(1j), "real numbers"),
        (lambda: yevick.solve(density=0.1).measured_structure_factor(1, "cube"), "disc"),
        (lambda: yevick.solve(density=0.1, potential=3), "potential must be"),
        (lambda: yevick.solve(density=0.1, potential=lambda r: "x"), "one real number"),
        (lambda: yevick.solve(density=0.1, closure=3), "closure must be"),
        (lambda: yevick.virial_coefficients(10**30), "beyond"),
        (lambda: yevick.size_distribution("normal", 1, 0.1), "schulz"),
    ],
)
def test_bad_input_is_a_value_error(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_warnings_point_at_the_caller():
    with pytest.warns(yevick.PhysicsWarning, match="freezes") as caught:
        fluid = yevick.solve(packing_fraction=0.85)
    assert caught[0].filename == __file__
    with pytest.warns(yevick.PhysicsWarning, match="negative"):
        fluid.pair_correlation(1.3)


def test_a_fluid_is_immutable_and_describes_itself():
    fluid = yevick.solve(packing_fraction=0.5, diameter=2)
    with pytest.raises(AttributeError):
        fluid.contact = 1
    assert re.fullmatch(
        r"Fluid\(packing_fraction=0.5, density=0.159\d+, diameter=2.0, .*", repr(fluid)
    )


@pytest.mark.parametrize("name", ["contact", "contact_values"])
def test_a_soft_fluid_has_no_contact_value(name):
    soft = yevick.solve(density=0.3, potential="gaussian:epsilon=3", closure="hnc")
    assert hasattr(yevick.solve(density=0.3), name) and not hasattr(soft, name)
    with pytest.raises(ValueError, match="no core, and so no contact value"):
        getattr(soft, name)


def test_integrals_over_the_density_are_missing_if_a_lower_density_fails():
    def bridge(r, gamma):
        return np.nan if failing and gamma < 0 else 0.0  # where the fluid does not notice a change

    failing = False
    fluid = yevick.solve(density=0.3, closure=bridge, tolerance=1e-3)
    failing = True
    for name in ("z_compressibility", "f_virial", "f_compressibility"):
        assert not hasattr(fluid, name)
    with pytest.raises(yevick.ConvergenceError):
        _ = fluid.f_virial


@pytest.mark.parametrize("name", yevick.__all__)
def test_type_hints_resolve(name):
    public = getattr(yevick, name)
    for item in [public, *filter(inspect.isfunction, vars(public).values())]:
        hints = typing.get_type_hints(item)
        assert hints.keys() == inspect.get_annotations(item).keys()
        assert not any(isinstance(hint, str) for hint in hints.values())


@pytest.mark.parametrize("name", sorted({*yevick.__all__}))
def test_help_does_not_expand_type_aliases(name):
    text = pydoc.render_doc(getattr(yevick, name), renderer=pydoc.plaintext)
    signatures = [line for line in text.splitlines() if ") -> " in line]
    assert not [line for line in signatures if "numpy." in line]


def test_pickles_open_both_new_and_as_released():
    fluid, series = yevick.solve(**MIXTURE), yevick.virial_coefficients(4, digits=20)
    for data in (pickle.dumps([fluid, series]), (STORED / "objects-v1.pickle").read_bytes()):
        other_fluid, other_series = pickle.loads(data)
        assert np.array_equal(other_fluid.structure_factor(3), fluid.structure_factor(3))
        assert other_series.virial.tolist() == series.virial.tolist()


def test_a_soft_fluid_pickles_without_its_file(tmp_path):
    path, r = tmp_path / "u.txt", np.arange(61) / 10
    np.savetxt(path, np.c_[r, 3 * np.exp(-r * r)])
    fluid = yevick.solve(density=0.5, potential=f"table:{path}", closure="hnc", tolerance=1e-4)
    path.unlink()
    for data in (pickle.dumps(fluid), (STORED / "fluid-v2.pickle").read_bytes()):
        assert pickle.loads(data).energy == pytest.approx(fluid.energy, rel=1e-4)  # the tolerance


def test_functions_serve_as_potential_and_closure():
    own = yevick.solve(
        density=0.5,
        potential=lambda r: np.where(r < 1, np.inf, 2 * np.exp(-2 * (r - 1)) / r),
        closure=lambda r, gamma: 0,
    )
    gc.collect()  # the fluid must keep them alive
    named = yevick.solve(density=0.5, potential="hard-yukawa:epsilon=2,kappa=2", closure="hnc")
    assert own.pair_correlation(GRID) == pytest.approx(named.pair_correlation(GRID), abs=2e-6)
    assert own.f_virial == pytest.approx(named.f_virial, rel=2e-6)  # each is good to 1e-6
    with pytest.raises(KeyError):
        yevick.solve(density=0.5, potential=lambda r: {}[r])


def test_a_polydisperse_fluid_scatters_as_the_tool_says_and_with_any_amplitude():
    fluid = pickle.loads(pickle.dumps(yevick.solve(density=0.6, polydispersity=0.1)))
    columns = table("sq", "--density", 0.6, "--polydispersity", 0.1, "--scatterer", "disc")
    q = columns["q"]
    assert np.array_equal(fluid.intensity(q), columns["intensity"])
    assert columns["intensity"] == pytest.approx(columns["s_measured"] * columns["form_factor"])
    for amplitude, shape in [
        (lambda k, d: d * j1(k * d / 2) / k, "disc"),
        (lambda k, d: 2, "point"),
    ]:
        assert fluid.intensity(q, amplitude) == pytest.approx(fluid.intensity(q, shape), abs=1e-9)
    assert fluid.form_factor(GRID, "sphere").shape == GRID.shape


def test_other_threads_run_during_a_call():
    fluid, q, order = yevick.solve(density=0.5), np.linspace(0, 40, 5_000_000), []
    worker = threading.Thread(target=lambda: order.append(len(fluid.structure_factor(q))))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)  # so that only a released lock lets this thread go on
    try:
        worker.start()
        order.append("main")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert order[0] == "main"


def test_finite_differences_in_the_packing_fraction_work():
    def slope(step):
        low, high = (yevick.solve(packing_fraction=0.65 + h) for h in (-step, step))
        return (high.structure_factor([0, 6.3]) - low.structure_factor([0, 6.3])) / (2 * step)

    assert slope(1e-8) == pytest.approx(slope(1e-5), rel=1e-5)  # rounding of 1e-13 over the step


def test_there_is_one_version():
    assert output("eos", "--version").split()[1] == yevick.__version__
    assert f'version = "{yevick.__version__}"' in (ROOT / "pyproject.toml").read_text()
    assert f"version: {yevick.__version__}" in (ROOT / "CITATION.cff").read_text()
