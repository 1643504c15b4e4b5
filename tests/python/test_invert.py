"""The true potential lies within the band, or a message names the cause and the remedy."""

import pickle

import numpy as np
import pytest

import yevick
from helpers import ROOT, STORED, assert_refused, columns, run, table
from known_potentials import KNOWN, deviations, lennard_jones, with_noise
from noisy_curves import blurred, ring_means
from yevick._measurement import closure_correction

pytestmark = pytest.mark.filterwarnings("ignore::yevick.FitWarning")

CURVES = ROOT / "tests" / "data" / "curves"
LENNARD_JONES = CURVES / "simulated-lennard-jones.csv"
EDGES = np.arange(0, 6.01, 0.03)
R = (EDGES[1:] + EDGES[:-1]) / 2


def measured(g, level=0.005):
    return with_noise(ring_means(g, EDGES), 1e-4, level, seed=1)


def assert_recovered(result, u, r, g, accuracy):
    deviation, error = deviations(result, u, r, g)
    assert abs(deviation).max() < accuracy
    assert (abs(deviation) <= 3 * error).all()
    assert error.max() < 3 * accuracy  # a band may not hold just by being wide


@pytest.fixture(scope="module")
def simulated():
    data = columns(LENNARD_JONES.read_text())
    return data["r"], data["g"], yevick.invert(data["r"], data["g"], density=0.55)


def test_a_simulated_liquid_gives_its_potential(simulated):
    r, g, result = simulated
    assert_recovered(result, lennard_jones(0.7), r, g, accuracy=0.1)  # -ln g is off by 0.5


@pytest.mark.parametrize(
    ("name", "flags", "known"),
    [
        ("lennard-jones", ["--density", 0.55], lennard_jones(0.7)),
        ("hard-yukawa", ["--density", 0.5, "--core", 1], KNOWN["Core and Yukawa tail"].u),
    ],
)
def test_the_output_goes_back_into_the_other_tools(name, flags, known, tmp_path):
    path, plot = tmp_path / "u.csv", tmp_path / "u.png"
    source = CURVES / f"simulated-{name}.csv"
    assert run("invert", source, *flags, "--output", path, "--plot", plot).returncode == 0
    assert plot.read_bytes().startswith(b"\x89PNG")
    found, data = columns(path.read_text()), columns(source.read_text())
    assert list(found) == ["r", "u", "u_error"]
    outside = found["r"] >= 1
    assert abs(found["u"] - known(found["r"]))[outside].max() < 0.25  # as the manual says
    state = [*flags[:2], "--potential", f"table:{path}"]
    assert run("eos", *state).stderr == ""
    again = table("mc", *state, "--particles", 300, "--sweeps", 1500, "--r-max", 3)
    far = again["r"] > 1.1  # the two histograms have different bins at the wall
    # The noise of the two simulations is about 0.01, and -ln g would be off by 0.3.
    assert abs(again["g"] - np.interp(again["r"], data["r"], data["g"]))[far].max() < 0.07


def test_a_given_cutoff_is_kept(simulated):
    r, g, _ = simulated
    result = yevick.invert(r, g, density=0.55, cutoff=2.7)
    assert result.cutoff == pytest.approx(2.7)
    assert not result.u[result.r > 2.7].any()
    assert_recovered(result, lennard_jones(0.7), r, g, accuracy=0.1)


def test_a_dilute_fluid_gives_minus_ln_g_in_any_unit():
    u = lennard_jones(1.2)
    g, error = measured(lambda r: np.exp(-u(r)), level=0.002)
    result = yevick.invert(300 * R, g, error, density=1e-9)
    assert_recovered(result, lambda r: u(r / 300), 300 * R, g, accuracy=0.02)
    assert not result.warnings


def test_a_structure_factor_gives_the_same_potential():
    known, q = KNOWN["Lennard-Jones"], np.linspace(0.3, 35, 200)
    fluid = yevick.solve(density=0.5, potential=known.spec)
    result = yevick.invert(q, *with_noise(fluid.structure_factor(q), 0, 0.003, 1), density=0.5)
    assert_recovered(result, known.u, R, fluid.pair_correlation(R), accuracy=0.07)


def test_the_density_tells_a_soft_g_from_a_structure_factor():
    known = KNOWN["Gaussian"]
    g, error = measured(yevick.solve(density=0.2, potential=known.spec).pair_correlation)
    assert_recovered(yevick.invert(R, g, error, density=0.2), known.u, R, g, accuracy=0.1)


def test_a_missing_core_and_an_intensity_are_named():
    discs = run("invert", CURVES / "simulated-hard-yukawa.csv", "--density", 0.5)
    assert "with --core" in discs.stderr
    intensity = run("invert", CURVES / "sans-with-resolution.dat", "--density", 7e-5)
    assert_refused(intensity, "form factor")


def test_dipoles_keep_their_tail():
    known = KNOWN["Dipoles"]
    fluid = yevick.solve(density=0.35, potential=known.spec)
    g, error = measured(fluid.pair_correlation)
    result = yevick.invert(R, g, error, density=0.35, tail=3)
    assert_recovered(result, known.u, R, g, accuracy=0.15)
    with pytest.warns(yevick.PhysicsWarning, match=r"1/r\^3"):
        again = yevick.solve(density=0.35, potential=result.potential)
    assert again.energy == pytest.approx(fluid.energy, rel=0.1)  # a third of it is in the tail
    assert "hardly fix a smooth change" in " ".join(result.warnings)
    assert "tail=" not in " ".join(result.warnings)
    assert "tail=" in said(R, g, density=0.35)


def test_errors_in_position_make_no_false_attraction():
    fluid = yevick.solve(density=0.5, potential="power:epsilon=1,n=12")
    g, error = measured(blurred(fluid, 0.08))
    naive, careful = (yevick.invert(R, g, error, density=0.5, fit_blur=b) for b in (False, True))
    deviation, band = deviations(naive, KNOWN["r⁻¹²"].u, R, g)
    assert abs(deviation / band).max() > 3  # so the blur matters
    assert (careful.u + 2 * careful.u_error).min() > -1e-3
    assert abs(careful.blur - 0.08) < 3 * careful.blur_error


def test_a_simulation_narrows_the_band_and_keeps_the_truth(simulated, monkeypatch):
    monkeypatch.setattr(closure_correction, "_SWEEPS", 1600)  # a quarter, for speed
    r, g, plain = simulated
    refined = yevick.invert(r, g, density=0.55, refine=1)
    assert_recovered(refined, lennard_jones(0.7), r, g, accuracy=0.1)
    assert refined.fit.rms_deviation < plain.fit.rms_deviation
    assert np.interp(1.2, refined.r, refined.u_error) < np.interp(1.2, plain.r, plain.u_error)


def said(x, y, **options):
    try:
        return " ".join(yevick.invert(x, y, **options).warnings)
    except (ValueError, yevick.ConvergenceError) as error:
        return str(error)


def lattice(r):
    """g of a triangular crystal at a density of 0.9, whose particles vibrate."""
    i, j = np.mgrid[-9:10, -9:10].reshape(2, -1)
    shells = np.hypot(i + j / 2, j * 0.75**0.5)[(i != 0) | (j != 0)] / (0.9 * 0.75**0.5) ** 0.5
    peaks = np.exp(-(np.subtract.outer(r, shells) ** 2) / (2 * 0.08**2)) / shells
    return peaks.sum(axis=1) / (0.9 * (2 * np.pi) ** 1.5 * 0.08)


@pytest.mark.parametrize(
    ("spoil", "density", "words"),
    [
        (lambda r, g: (r, g), 1.1, "too high"),
        (lambda r, g: (r, g), 0.005, "true density is higher"),
        (lambda r, g: (r[r < 2.4], g[r < 2.4]), 0.55, "has not levelled off"),
        (lambda r, g: (r, 0.8 * g), 0.55, "fit_scale"),
        (lambda r, g: (r, g * (1 + 0.1 * np.sin(40 * r))), 0.55, "no pair potential"),
        (lambda r, g: (r, lattice(r)), 0.9, "looks crystalline"),
        (lambda r, g: (r[r > 1.05], g[r > 1.05]), 0.55, "core="),
    ],
)
def test_a_curve_that_cannot_be_trusted_is_named(simulated, spoil, density, words):
    assert words in said(*spoil(*simulated[:2]), density=density, quantity="gr")


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("", "give --density"),
        ("--density 0", "above 0"),
        ("--density nan", "above 0"),
        ("--density 0.55 --tail 1", "from 3 to 30"),
        ("--density 0.55 --cutoff 0.5", "longer range"),
        ("--density 0.55 --core 2", "close"),
        ("--density 0.55 --closure best", "best"),
    ],
)
def test_bad_flags_are_refused(flags, words):
    assert_refused(run("invert", LENNARD_JONES, *flags.split()), words)


def test_an_inversion_can_be_kept(simulated, tmp_path):
    result = simulated[2]
    for data in (pickle.dumps(result), (STORED / "inversion-v1.pickle").read_bytes()):
        kept = pickle.loads(data)
        at = [np.interp(1.2, each.r, each.u) for each in (kept, result)]
        assert at[0] == pytest.approx(at[1], abs=np.interp(1.2, kept.r, kept.u_error))
        kept.plot(tmp_path / "u.pdf")
        assert (tmp_path / "u.pdf").read_bytes().startswith(b"%PDF")
