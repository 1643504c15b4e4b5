"""docs/other-programs.md, with the real programs."""

import shutil

import numpy as np
import pytest

import yevick
from helpers import code_blocks, needs_sasmodels
from yevick.plugins import hard_discs

pytestmark = needs_sasmodels

Q = np.linspace(0, 0.2, 101)


@pytest.fixture(scope="module", autouse=True)
def sasmodels_in_a_folder_of_its_own(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SAS_DLL_PATH", str(tmp_path_factory.mktemp("kernels")))
        patch.setenv("SAS_OPENCL", "none")
        yield


def example(program):
    (code,) = (code for code in code_blocks("docs/other-programs.md", "python") if program in code)
    names = {}
    exec(code, names)
    return names


def product(shape, q, **parameters):
    """The intensity over the form factor at q = 0, and the radius that the plug-in was given."""
    from sasmodels.core import load_model
    from sasmodels.direct_model import call_kernel

    kernel = load_model(f"{shape}@{hard_discs.__file__}").make_kernel(q)
    intensity = call_kernel(
        kernel, {"radius": 50, "volfraction": 0.6, "background": 0} | parameters
    )
    parts = kernel.results()
    return intensity / parts["P(Q)"][1][0], parts["radius_effective"]


def test_a_standing_cylinder_needs_the_third_radius():
    q, cylinder = [0.6 * Q, 0.8 * Q], {"theta": 0, "length": 400}
    found, _ = product("cylinder", q, **cylinder, radius_effective_mode=3)
    expected = yevick.solve(packing_fraction=0.6, diameter=100).intensity(Q, "disc")
    assert found == pytest.approx(expected, rel=1e-9)  # rounding, in two Bessel functions
    assert round(product("cylinder", q, **cylinder)[1]) == 111  # as the page says


@pytest.mark.parametrize(
    ("shape", "mode", "covered"),
    [("hollow_cylinder", 3, 0.54), ("vesicle", 1, 0.3 * 27 / 19), ("core_shell_sphere", 1, 0.3)],
)
def test_a_hollow_shape_covers_more_than_its_volfraction(shape, mode, covered):
    from sasmodels.core import load_model
    from sasmodels.direct_model import call_kernel

    kernel = load_model(f"{shape}@{hard_discs.__file__}").make_kernel([Q])
    sizes = {"radius": 20, "thickness": 10, "radius_effective_mode": mode}
    call_kernel(kernel, sizes | {"volfraction": 0.3})
    expected = yevick.solve(packing_fraction=covered, diameter=60).structure_factor(Q)
    assert kernel.results()["S(Q)"][1] == pytest.approx(expected, rel=1e-9)  # rounding


@pytest.mark.parametrize("shape", ["cylinder", "sphere"])
@pytest.mark.parametrize("distribution", hard_discs.DISTRIBUTIONS)
def test_a_product_with_a_spread_is_the_whole_intensity(shape, distribution):
    spread = 0.15
    width = np.sqrt(np.log1p(spread**2)) if distribution == "log-normal" else spread
    sizes = {
        "radius_pd": width,
        "radius_pd_type": distribution.replace("-", ""),
        "radius_pd_n": 200,
        "radius_pd_nsigma": 12,
        "polydispersity": spread,
        "distribution": hard_discs.DISTRIBUTIONS.index(distribution),
    }
    if shape == "sphere":
        found, radius = product(shape, [Q], **sizes, scatterer=1)
    else:
        found, radius = product(shape, [Q, 0 * Q], **sizes, theta=0, radius_effective_mode=3)
    mean = 50 * np.hypot(1, spread) if distribution == "log-normal" else 50  # from the median
    fluid = yevick.solve(
        packing_fraction=0.6, diameter=2 * mean, polydispersity=spread, distribution=distribution
    )
    expected = fluid.intensity(Q, "sphere" if shape == "sphere" else "disc")
    # The tails that sasmodels' own average leaves out.
    assert radius == pytest.approx(mean, rel=1e-6)
    assert found == pytest.approx(expected, rel=1e-5)


def test_the_fit_recovers_its_parameters():
    names = example("sasmodels")
    truth = np.array([50, 0.55, 0.1, 1, 5])
    errors = np.sqrt(np.diag(names["covariance"]))
    assert np.all(abs(names["fitted"] - truth) < 4 * errors)
    assert np.all(errors[:4] < 0.01 * truth[:4])  # 300 points beat the noise of one


def test_a_copy_loads_as_sasview_loads_it(tmp_path):
    from sasmodels.sasview_model import load_custom_model

    model = load_custom_model(shutil.copy(hard_discs.__file__, str(tmp_path)))()
    assert model.is_structure_factor
    model.setParam("volfraction", 0.5)
    expected = yevick.solve(packing_fraction=0.5, diameter=100).structure_factor(Q)
    assert model.evalDistribution(Q) == pytest.approx(expected, rel=1e-12)  # rounding


@pytest.mark.parametrize("choice", [-1, 0.5, 3])
def test_an_unknown_choice_is_refused(choice):
    with pytest.raises(ValueError, match="is unknown; use 0 for disc, 1 for sphere"):
        product("sphere", [Q], scatterer=choice)


def test_mode_coupling_finds_the_glass_transition():
    names = example("mctpy")
    # f jumps at the transition, from 0 to most of the correlation at the main peak.
    assert names["liquid"].max() < 1e-6
    assert names["glass"].max() > 0.5
