"""What is inferred from the numbers: the quantity, the errors, a drift, and spoilt points."""

import numpy as np
import pytest

import yevick
from curve_files import (
    EDGES,
    INTEGRAL,
    OTHER,
    G,
    Q,
    R,
    S,
    assert_holds,
    csv,
    in_time,
    noisy,
    read,
    text,
    theory,
)
from yevick._measurement.curve import curve_of


def samples(etas, seed=0):
    return noisy(np.array([theory(eta) for eta in etas]), seed, 0.02)


def running(blocks):
    return np.cumsum(blocks, axis=0) / np.arange(1, len(blocks) + 1)[:, None]


@pytest.mark.parametrize("count", [2, 3, 4, 8, 30])
def test_equilibrated_blocks_are_averaged_without_a_warning(count):
    for seed in range(20):
        blocks = samples([0.5] * count, seed)
        curve = read(in_time(blocks))
        assert_holds(curve, R, blocks.mean(axis=0), None)
        assert curve.error is None


def test_blocks_with_small_slow_fluctuations_count_as_equilibrated():
    blocks = noisy(np.array([theory(0.5), theory(0.505)]), 1, 0.001)
    assert_holds(read(in_time(blocks)), R, blocks.mean(axis=0), None)


LATTICE = np.where(np.isin(np.arange(60), [12, 21, 24, 32, 36, 42, 44, 48, 53, 55]), 6.0, 0)


@pytest.mark.parametrize(
    ("blocks", "first", "words"),
    [
        (samples([0.3, 0.4, 0.45, 0.5, 0.5, 0.5]), 3, "only 4:6"),
        (samples([0.3, 0.4, 0.5]), 2, "only the last"),
        (np.r_[[LATTICE], samples([0.5])], 1, "only the last"),
        (np.r_[[LATTICE], samples([0.5] * 40)], 1, "only 2:41"),
    ],
)
def test_blocks_that_drift_are_left_out(blocks, first, words):
    assert_holds(read(in_time(blocks)), R, blocks[first:].mean(axis=0), words)
    assert_holds(read(in_time(blocks), blocks="all"), R, blocks.mean(axis=0), "as asked")
    assert_holds(read(in_time(blocks), blocks="2"), R, blocks[1], None)


@pytest.mark.parametrize("count", [3, 30])
def test_a_compression_is_seen_through_noise_that_hides_it_in_each_bin(count):
    blocks = noisy(np.array([theory(eta) for eta in np.linspace(0.2, 0.3, count)]), 0, 0.03)
    assert "drift" in read(in_time(blocks)).notes[0]


@pytest.mark.parametrize(("start", "count"), [([], 6), *(([LATTICE], n) for n in (1, 2, 6))])
def test_running_averages_count_each_sample_once(start, count):
    blocks = samples([0.5] * count)
    curve = read(in_time(running([*start, *blocks])))
    assert curve.y == pytest.approx(blocks.mean(axis=0), abs=1e-13)  # rounding in differences
    assert "running" in curve.notes[0]
    last = read(in_time(running([*start, *blocks])), blocks="last")
    assert len(last.notes) == len(start)  # of the lattice that it still holds


def test_the_last_small_step_of_a_drift_is_left_out():
    blocks = noisy(np.array([theory(eta) for eta in (0.47, 0.48, 0.49, 0.5, 0.5)]), 0, 0.003)
    assert_holds(read(in_time(blocks)), R, blocks[3:].mean(axis=0), "only 4:5")


@pytest.mark.parametrize("column", [INTEGRAL, INTEGRAL / 30, OTHER, OTHER / 4, 1.0 * (R < 1)])
def test_what_cannot_be_an_error_is_neither_used_nor_advised(column):
    assert "1,2,3" not in " ".join(read(text(R, G, column)).notes)
    assert "error" not in " ".join(read(csv("r,g,n", R, G, column)).notes)
    curve = read(text(R, G, column), columns=["1", "2", "3"])
    assert curve.error is None and "cannot be one" in curve.notes[0]


def test_a_column_far_above_the_scatter_is_not_advised_as_the_error():
    assert "1,2,3" not in read(text(R, G, OTHER / 10)).notes[0]
    assert "1,2,3" in read(text(R, G, np.sqrt(abs(G)) / 100)).notes[0]


@pytest.mark.parametrize("factor", [1e-3, 0.01, 0.1])
@pytest.mark.parametrize("shape", [np.ones(60), G, np.sqrt(G), np.sqrt(G / R), (R > 1) * R / 3])
def test_a_true_error_is_used(shape, factor):
    error = curve_of(np.c_[R, G, factor * shape], "gr").error
    assert error[R > 1].tolist() == (factor * shape)[R > 1].tolist()


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("quantity", "x", "y", "words"),
    [
        ("gr", R, np.r_[200, G[1:]], "self pairs"),
        ("gr", EDGES[:-1], np.r_[0.7, G[1:]], "self pairs"),
        ("sq", np.r_[0, Q], np.r_[1000, S], "forward scattering"),
        ("sq", Q - 1 / 6, np.r_[40, S[1:]], "forward scattering"),
    ],
)
def test_a_particle_paired_with_itself_is_left_out(quantity, x, y, words, named):
    curve = curve_of(np.c_[x, y], quantity if named else None)
    assert_holds(curve, x[1:], y[1:], words)
    assert curve.quantity == quantity


def test_the_foot_of_the_forward_peak_goes_with_it():
    curve = curve_of(np.c_[np.r_[0, Q], np.r_[1000, 2, S[1:]]], None)
    assert_holds(curve, Q[1:], S[1:], "forward scattering")


@pytest.mark.parametrize(
    "state",
    [
        {"packing_fraction": 0.1},
        {"packing_fraction": 0.68},
        {"packing_fraction": 0.3, "polydispersity": 0.2},
        {"packing_fraction": 0.5, "potential": "lennard-jones:epsilon=0.8"},
        {"packing_fraction": 0.6, "potential": "power:epsilon=6,n=3"},
    ],
)
def test_the_shape_tells_g_from_s_for_any_fluid(state):
    fluid = yevick.solve(**state)
    assert curve_of(np.c_[R, noisy(abs(fluid.pair_correlation(R)), 1)], None).quantity == "gr"
    assert curve_of(np.c_[Q, noisy(fluid.structure_factor(Q), 1)], None).quantity == "sq"


@pytest.mark.parametrize("eta", [0.05, 0.3, 0.5, 0.68])
@pytest.mark.parametrize("strays", [0.003, 0.02, 0.1])
def test_pairs_in_the_core_do_not_make_an_s(eta, strays):
    pairs = 300 * R  # in each bin of an ideal gas
    for seed in range(10):
        g = np.random.default_rng(seed).poisson(np.maximum(theory(eta), strays) * pairs) / pairs
        curve = curve_of(np.c_[R, g], None)
        assert curve.quantity == "gr" or (strays == 0.1 and curve.alternative.quantity == "gr")


def test_only_a_doubtful_shape_has_an_alternative():
    assert read(text(R, G)).alternative is None
    assert read(text(Q, S)).alternative is None
    behind_beamstop = read(text(Q, S * (Q > 2.5)))
    assert "sq" in (behind_beamstop.quantity, behind_beamstop.alternative.quantity)
    dilute = text(Q, yevick.solve(packing_fraction=0.05).structure_factor(Q)) + "the end\n"
    assert read(dilute, quantity="sq").alternative is None
    curve = read(dilute)
    assert (curve.quantity, curve.alternative.quantity) == ("sq", "gr")
    assert_holds(curve.alternative, Q, curve.y, "below the table")
    assert "fits better than sq; give quantity=" in curve.alternative.notes[-1]


@pytest.mark.parametrize("fill", [0.1, 0.5, 0.9])
@pytest.mark.parametrize("step", [1, 2])
def test_a_partly_filled_last_bin_is_left_out(fill, step):
    r, g = R[::step], G[::step]
    assert_holds(curve_of(np.c_[r, g], "gr"), r, g, None)
    short = np.c_[r, np.r_[g[:-1], fill * g[-1]]]
    assert_holds(curve_of(short, "gr", "centre"), r[:-1], g[:-1], "last bin")
    assert_holds(curve_of(short, "gr", limits=(0, 4)), r[r < 4], g[r < 4], None)


def test_an_even_grid_is_restored_after_rounding():
    r = R * 0.065
    # Rounding moves a point by up to 5e-4, and the mean of 60 by far less.
    assert curve_of(np.c_[r.round(3), G], "gr").x == pytest.approx(r, abs=1e-4)
    uneven = r + 3e-4 * np.sin(np.arange(60))
    assert curve_of(np.c_[uneven, G], "gr").x.tolist() == uneven.tolist()


def test_an_axis_label_names_the_quantity():
    assert_holds(read(text(R, G + 1, head='@    yaxis  label "g(r)"')), R, G + 1, None)
    assert read(text(R, G, head='@ yaxis label "S(q)"')).quantity == "sq"


def test_an_intensity_is_s_unless_asked_for():
    falling = S / (1 + Q**3 / 30)
    assert_holds(read(csv("q,I", Q, S)), Q, S, None)
    assert_holds(read(csv("q,I", Q, falling)), Q, falling, "--quantity intensity")
    assert read(csv("q,I", Q, falling)).quantity == "sq"
    for head in ("q,I(q)", "q,S"):
        curve = read(csv(head, Q, np.r_[falling[:-1], 0]), quantity="intensity")
        assert_holds(curve, Q[:-1], falling[:-1], "masked")
        assert curve.quantity == "intensity"
    for quantity, y in {"sq": S, "intensity": falling}.items():
        assert_holds(read(csv("q,intensity,s", Q, falling, S), quantity=quantity), Q, y, None)
