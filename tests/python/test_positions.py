"""yevick.measure: against freud, a Poisson pattern and the definitions, and on realistic films."""

import pickle
import sys

import matplotlib.pyplot
import numpy as np
import pytest

import yevick
from films import DIAMETER, Film
from helpers import STORED

pytestmark = pytest.mark.filterwarnings("ignore::yevick.FitWarning")
SIDES = np.array([50.0, 32.0])


def poisson(frames, mean=600, seed=1):
    random = np.random.default_rng(seed)
    frame = np.repeat(np.arange(frames), random.poisson(mean, frames))
    return *(random.random((len(frame), 2)) * SIDES).T, frame


def scores(values, errors, truth):
    return ((values - truth) / errors)[errors > 0]


@pytest.fixture(scope="module")
def film():
    return Film().positions(seed=1)


@pytest.mark.skipif(sys.version_info >= (3, 14), reason="freud has no wheel for this Python")
@pytest.mark.parametrize("pair", [None, (0, 1), (1, 1)])
def test_a_periodic_box_gives_what_freud_does(pair):
    import freud

    random = np.random.default_rng(2)
    points, types = (random.random((900, 2)) - 0.5) * SIDES, np.arange(900) % 3 // 2
    ours = yevick.measure(*points.T, type=types, box=SIDES, pair=pair, bin_width=0.5, r_max=15.5)
    a, b = (np.c_[points, 0 * types][types == n if pair else types >= 0] for n in pair or (0, 0))
    theirs = freud.density.RDF(bins=31, r_max=15.5)
    theirs.compute((freud.box.Box(*SIDES, is2D=True), a), b if pair == (0, 1) else None)
    # freud has single precision, which can move one pair of a few thousand to the next bin.
    assert ours.g == pytest.approx(theirs.rdf, rel=1e-3)
    assert ours.density == pytest.approx(900 / SIDES.prod())


def test_each_pair_is_weighted_by_the_overlap_of_the_window():
    x, y, _ = poisson(1, mean=200)
    found = yevick.measure(x, y, window=((0, 50), (0, 32)), bin_width=1, r_max=16)
    dx, dy = (abs(np.subtract.outer(v, v))[np.triu_indices(len(x), 1)] for v in (x, y))
    sums, edges = np.histogram(np.hypot(dx, dy), 16, (0, 16), weights=2 / (50 - dx) / (32 - dy))
    expected = sums / (np.pi * np.diff(edges**2)) / (len(x) / SIDES.prod()) ** 2
    assert found.g == pytest.approx(expected, rel=1e-12)


def test_the_waves_of_an_image_are_tapered_by_a_hann_window():
    x, y, _ = poisson(1, mean=200)
    found = yevick.measure(x, y, window=((0, 50), (0, 32)), q_bin_width=0.1, q_max=2)
    taper = (np.sin(np.pi * x / 50) * np.sin(np.pi * y / 32)) ** 2
    m, n = np.mgrid[-20:21, -20:21].reshape(2, -1)
    q = 2 * np.pi * np.c_[m / 50, n / 32][np.maximum(abs(m), abs(n)) > 1]
    s = abs(np.exp(1j * q @ [x, y]) @ taper) ** 2 / (len(x) * (3 / 8) ** 2)
    bins = (np.hypot(*q.T) / 0.1).astype(int)
    expected = [s[bins == n].mean() for n in range(20) if (bins == n).any()]
    assert found.s == pytest.approx(expected, rel=1e-4)  # the phases have single precision


@pytest.mark.parametrize("frames", [1, 5, 300])
@pytest.mark.parametrize("geometry", [{}, {"box": SIDES}])
def test_a_poisson_pattern_has_no_structure_and_errors_that_hold(frames, geometry):
    bins = {"bin_width": 0.25, "r_max": 15, "q_bin_width": 0.5, "q_max": 10}
    runs = [yevick.measure(*poisson(frames, seed=n), **geometry, **bins) for n in range(12)]
    for name in "gs":
        z = np.concatenate([scores(getattr(m, name), getattr(m, f"{name}_error"), 1) for m in runs])
        # Some hundred scores fix the mean and the spread to 0.07. Uncorrected edges give g = 0.6.
        assert abs(z.mean()) < 0.35 and 0.75 < z.std() < 1.3, name
    assert not any(m.warnings for m in runs)
    assert np.mean([m.independent_frames for m in runs]) == pytest.approx(frames, rel=0.2)


def test_repeated_frames_do_not_shrink_the_errors():
    found = []
    for seed in range(8):
        x, y, frame = poisson(20, seed=seed)
        frames = np.add.outer(np.arange(10), 10 * frame).ravel()
        bins = {"bin_width": 0.25, "r_max": 8, "structure": False}
        found.append(yevick.measure(np.tile(x, 10), np.tile(y, 10), frames, **bins))
    # 256 scores fix their spread to about 0.07. Errors over all 200 frames would give 3.
    assert np.std([scores(m.g, m.g_error, 1) for m in found]) == pytest.approx(1, abs=0.25)
    assert np.mean([m.independent_frames for m in found]) == pytest.approx(20, rel=0.25)


def test_the_errors_of_a_fit_hold_over_many_films():
    short, found = Film(frames=40, rows_of_discs=34), []
    for seed in range(16):
        fit = yevick.measure(*short.positions(seed), structure=False, bin_width=1).fit()
        truths = {"packing_fraction": 0.6, "diameter": DIAMETER, "missed_fraction": 0.03}
        found += [(fit.columns[n] - v) / fit.columns[f"{n}_error"] for n, v in truths.items()]
    # The benchmark has 80 films. These 16 fix the spread to a fifth; errors over frames give 3.
    assert 0.55 < np.sqrt(np.mean(np.square(found))) < 1.45


def test_a_fit_finds_the_real_discs_and_the_missed_particles(film):
    fit = yevick.measure(*film, structure=False).fit()
    assert abs(fit.packing_fraction - 0.6) < 3 * fit.packing_fraction_error < 0.02
    assert abs(fit.missed_fraction - 0.03) < 3 * fit.missed_fraction_error < 0.02
    assert (
        fit._legend.startswith("Reference hypernetted") and "seem to be missed" in fit.warnings[0]
    )


def test_a_fitted_polydispersity_has_the_error_of_the_closure(film):
    fit = yevick.measure(*film, structure=False, bin_width=1).fit(fit_polydispersity=True)
    for name, truth in {"polydispersity": 0.03, "diameter": DIAMETER}.items():
        assert abs(fit.columns[name] - truth) < 2 * fit.columns[f"{name}_error"]


def test_what_the_user_says_overrides_the_defaults(film):
    measured = yevick.measure(*film, structure=False, bin_width=1)
    fit = measured.fit(hold="density", fit_blur=False)
    assert fit.density == measured.density and "blur" not in fit.columns


def test_missed_particles_make_no_false_attraction(film):
    measured = yevick.measure(*film, structure=False)
    found, exact = (measured.invert(core=DIAMETER, density_error=e) for e in (None, "0%"))
    assert (abs(found.u) < 2 * found.u_error)[1:].all() and found.u_error.max() < 1
    assert exact.u.min() < -0.4  # the well that the counted density gives


def test_a_plot_has_the_units_and_the_errors_and_returns_its_axes(film, tmp_path):
    matplotlib.use("agg")
    measured = yevick.measure(*film, pixel_size=0.1, length_unit="um")
    assert [axes.get_xlabel() for axes in measured.plot()] == ["$r$ (µm)", "$q$ (µm$^{-1}$)"]
    upper, lower = measured.fit().plot(tmp_path / "fit.png")
    legend = upper.get_legend()
    assert lower.get_xlabel() == "$r$ (µm)" and legend.get_texts()[0].get_text().count("±") == 3
    upper.figure.canvas.draw()
    assert legend.get_window_extent().x1 < upper.figure.bbox.x1
    potential, _, _ = measured.invert(core=2).plot()
    assert potential.get_ylim()[1] < 10
    matplotlib.pyplot.close("all")


@pytest.mark.parametrize(
    ("keep", "words"),
    [
        (lambda x, y, frame: np.hypot(x - 230, y - 230) < 230, "not evenly filled"),
        (lambda x, y, frame: abs(x - 220 - frame / 10) < 220, "correction for drift"),
        (lambda x, y, frame: np.r_[: len(x), : len(x) : 50], "repeated rows"),
        (lambda x, y, frame: (x * 7919) % 1 > frame / 600, "density changes by -"),
    ],
)
def test_a_flaw_of_the_film_gets_a_warning(film, keep, words):
    assert not yevick.measure(*film, structure=False).warnings
    (warning,) = yevick.measure(*film[:, keep(*film)], structure=False).warnings
    assert words in warning


def test_frames_that_are_taken_as_one_get_a_warning(film):
    x, y, frame = film[:, film[2] < 5]
    assert not yevick.measure(x[frame == 0], y[frame == 0]).warnings
    assert "several frames" in " ".join(yevick.measure(x, y).warnings)


def test_the_order_of_the_rows_and_the_origin_do_not_matter(film):
    x, y, frame = film[:, np.random.default_rng(1).permutation(film.shape[1])]
    options = {"frames": (11, 30), "structure": False}
    plain = yevick.measure(*film, window=((50, 400), (0, 460)), **options)
    moved = yevick.measure(x - 1024, y, frame / 30, window=((-974, -624), (0, 460)), **options)
    assert moved.g == pytest.approx(plain.g, abs=1e-9) and moved.frames == 20


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"y": [1, 2]}, "shapes"),
        ({"box": (50, 32), "window": ((0, 1), (0, 1))}, "only one of"),
        ({"window": ((5, 1), (0, 1))}, "a range of x"),
        ({"window": ((-5, -1), (0, 1))}, "holds no position"),
        ({"frames": (0, 2)}, "from 1 to 3"),
        ({"frames": (2, 9)}, "from 1 to 3"),
        ({"pair": (0, 1)}, "needs the type"),
        ({"r_max": 20}, "beyond half"),
        ({"bin_width": 1e-9}, "impossible"),
        ({"q_max": -1}, "above 0"),
        ({"pixel_size": 0}, "above 0"),
    ],
)
def test_bad_input_is_refused(options, words):
    with pytest.raises(ValueError, match=words):
        yevick.measure(**dict(zip(("x", "y", "frame"), poisson(3), strict=True)) | options)


def test_pickles_open_both_new_and_as_released():
    released = pickle.loads((STORED / "measurement-v1.pickle").read_bytes())
    for measured in (released, pickle.loads(pickle.dumps(released))):
        fit = measured.fit()
        assert (
            abs(fit.diameter - 2) < 3 * fit.diameter_error
            and len(measured.s) == len(measured.q) > 0
        )
    fit = pickle.loads((STORED / "fit-v2.pickle").read_bytes())
    assert fit.plot("")[1].get_xlabel() == "$r$ (µm)"
