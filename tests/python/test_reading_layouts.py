"""The curve, its bins and its resolution are found wherever other programs put them."""

import io
import re
import zipfile
from itertools import pairwise

import numpy as np
import pytest

from curve_files import (
    CURVES,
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
    read,
    saved,
    text,
    workbook,
)
from yevick._files.reader import ReadOptions, read_curve


@pytest.mark.parametrize(
    ("name", "quantity", "points", "words"),
    [
        ("atsas-footer.dat", "sq", 120, "5 lines of text below"),
        ("dipoles-without-header.txt", "gr", 600, "taken as gr"),
        ("freud-partial-half.dat", "sq", 100, None),
        ("freud-plateau-090.dat", "gr", 80, None),
        ("freud-s0-is-n.dat", "sq", 100, "forward scattering"),
        ("lammps-drifting-blocks.rdf", "gr", 60, "only 4:6"),
        ("lammps-two-computes.rdf", "gr", 60, "c_a[2] is used, and --columns 5,6"),
        ("ovito-partials.txt", "gr", 60, "first of 3"),
        ("pandas-numeric-header.csv", "gr", 60, "line 1"),
        ("rows-as-series.txt", "gr", 120, "rows"),
        ("spreadsheet-side-notes.csv", "gr", 60, "beside"),
        ("trackpy-left-edges.csv", "gr", 60, None),
        ("trackpy-short-last-bin.csv", "gr", 26, "last bin"),
        ("xvg-two-sets.xvg", "gr", 60, "first of 2"),
    ],
)
def test_the_layouts_of_other_programs(name, quantity, points, words):
    curve = read_curve(CURVES / name, ReadOptions())
    assert (curve.quantity, len(curve.x), curve.error) == (quantity, points, None)
    assert words in " ".join(curve.notes) if words else not curve.notes


SIDE = ["T", 300, "phi = 0.5", *[""] * 57]
AROUND_THE_CURVE = {
    "index": (csv(",0,1", range(60), R, G), "row numbers"),
    "index without a name": (text(range(1, 61), R, G, head="r g"), "row numbers"),
    "index of a selection": (csv(",0,1", range(7, 127, 2), R, G), "row numbers"),
    "index saved twice": (csv(",Unnamed: 0,0,1", range(60), range(60), R, G), "column 2, as row"),
    "bins from pandas": (
        csv("r,g", [f'"({a}, {b}]"' for a, b in pairwise(EDGES)], G),
        None,
    ),
    "frame number": (text([100] * 60, R, G), "column 2 is taken as r"),
    "values first": (text(G, R), "column 2 is taken as r"),
    "counts as floats": (text([60.0, *R], [1000.0, *G]), "line 1"),
    "step 0 and a count": (text(R, G, head="0 60"), "line 1"),
    "counts above a title": (text(R, G, head="run 3\n1 60\nAr Ar"), "line 2"),
    "state above the names": (text(R, G, head="0.55 1.0\nr g"), "line 1"),
    "footer with numbers": (text(R, G) + "Fit results\n0.5 1\n", "2 lines"),
    "no value at 0": (text([0, *R], ["inf", *G]), "NaN or infinite"),
    "zeros beyond a cutoff": (text([*R, 6.05, 6.15], [*G, 0, 0]), "2 points"),
    "series from pandas": (csv(",0", R, G), "line 1"),
    "count": (text(R, G, head="60"), "line 1"),
    "named count": (text(R, G, head="bins: 60"), None),
    "count of points": (text(R, G, head="60 points"), None),
    "two counts": (text(R, G, head="60 2"), "line 1"),
    "counts and a density": (text(R, G, head="60 1500 0.64"), "line 1"),
    "counts below names": (text(R, G, head="# r g\n1500 60"), "line 2"),
    "footer": (text(R, G) + "frames 200\n60 points\nmean = 0.9 1.1\n", "3 lines"),
    "footer of LAMMPS": (in_time([G]) + "Total wall time: 0:00:01\n", "1 line of"),
    "total": (csv("r,g", R, G) + "Total,55\n", "below"),
    "side cells": (csv("r,g", R, G, SIDE), "beside"),
    "side cells apart": (csv("r,g,,N,1500", R, G, [""] * 60, SIDE, SIDE), "beside"),
    "side cells on the left": (csv(",,r,g", SIDE, [""] * 60, R, G), None),
    "side notes": (text(R, G, ["phi = 0.5", *[""] * 59]), "beside"),
    "named rows": (text(["g", "r"], *np.c_[G, R], between=","), "rows"),
    "rows from pandas": (text(["", 0, 1], *zip(range(60), R, G, strict=True), between=","), "rows"),
    "running integral": (text(R, G, INTEGRAL), "only 1,2"),
    "npy": (saved(np.save, np.c_[R, G]), None),
    "npy of rows": (saved(np.save, [R, G]), "rows"),
    "npy of records": (saved(np.save, np.rec.fromarrays([G, R], names="g,r")), None),
    "npz": (saved(np.savez_compressed, rdf=G, bin_centers=R, n=9, box=[9, 9]), "array box"),
    "npz unnamed": (saved(np.savez, R, G), None),
    "xlsx": (workbook(data=[["Run 3"], [], ["r", "g"], *np.c_[R, G].tolist()]), None),
    "xlsx with settings": (workbook(a=[[1, 2], [3, 4]], b=np.c_[R, G].tolist()), "sheet a"),
}


@pytest.mark.parametrize("form", AROUND_THE_CURVE)
def test_the_curve_is_found_among_other_things(form):
    content, words = AROUND_THE_CURVE[form]
    assert_holds(read(content), R, G, words)


@pytest.mark.parametrize("form", ["side cells", "side cells apart", "side notes", "footer"])
def test_given_columns_ignore_what_surrounds_them(form):
    content, words = AROUND_THE_CURVE[form]
    assert_holds(read(content, columns=["1", "2"]), R, G, words)


TWICE, BOTH, ONES = np.r_[R, R], np.r_[G, OTHER], [1] * 120
SEVERAL = {
    "stacked": text(TWICE, BOTH),
    "stacked under titles": text(R, G, head="run 1\nr g") + text(R, OTHER, head="run 2\nr g"),
    "stacked under counts": text(R, G, head="60") + text(R, OTHER, head="60"),
    "stacked under steps": text(R, G, head="100 60") + text(R, OTHER, head="200 60"),
    "types of OVITO": text(
        R, G, OTHER, head='# "Pair separation distance" "Type 1-Type 1" "Type 1-Type 2"'
    ),
    "densities": csv("density,r,g,c", np.repeat([0.6, 0.4], 60), TWICE, BOTH, ONES),
    "pairs": csv("density,i,j,r,g", ONES, ONES, np.repeat([1, 2], 60), TWICE, BOTH),
    "taking turns": csv("r,run,g", np.repeat(R, 2), [1, 2] * 60, np.c_[G, OTHER].ravel()),
    "side by side": text(R, G, OTHER),
    "partials": csv("r,g_AA,g_AB", R, G, OTHER),
    "partials of OVITO": text(R, G, OTHER, head='# "Pair separation distance" A-A A-B'),
    "each with its r": csv("r,g,,r,g", R, G, [""] * 60, R, OTHER),
    "each with its r, unnamed": text(R, G, R, OTHER),
    "xvg": text(R, G, OTHER, head='@ s0 legend "A"'),
    "sheets": workbook(a=np.c_[R, G].tolist(), b=np.c_[R, OTHER].tolist()),
    "npz": saved(np.savez, r=R, g=[G, OTHER]),
    "npy": saved(np.save, [[R, G], [R, OTHER]]),
}


@pytest.mark.parametrize("form", SEVERAL)
def test_blocks_picks_one_of_several_curves(form):
    content = SEVERAL[form]
    assert_holds(read(content), R, G, "--blocks")
    assert read(content).error is None
    for blocks, y in {"2": OTHER, "last": OTHER, "all": (G + OTHER) / 2}.items():
        assert read(content, blocks=blocks).y == pytest.approx(y, rel=1e-14)
    with pytest.raises(ValueError, match="--blocks from 1 to 2"):
        read(content, blocks="2:3")


def test_each_stacked_curve_has_its_own_quantity():
    content = text(R, G, head="# r g") + text(Q, S, head="# q S")
    assert [read(content, blocks=n).quantity for n in "12"] == ["gr", "sq"]


@pytest.mark.parametrize(
    ("content", "x", "bins", "words"),
    [
        (csv("r,g", R, G), R, None, None),
        (csv("bin center,g", R, G), R, "centre", None),
        (text(EDGES[:-1], G, head="# gmx rdf"), EDGES[:-1], "centre", None),
        (saved(np.savez, G, EDGES), EDGES[:-1], "left", "an edge more"),
        (csv("r_left,g", EDGES[:-1], G), EDGES[:-1], "left", "left edge"),
        (csv("r (left edge),g", EDGES[:-1], G), EDGES[:-1], "left", "left edge"),
        (csv("r_hi (nm),g", EDGES[1:], G), EDGES[1:], "right", "right edge"),
        (csv("bin_edges,rdf", EDGES[:-1], G), EDGES[:-1], "left", "left edge"),
        (csv("bin_edges,rdf", EDGES[1:], G), EDGES[1:], "right", "right edge"),
        (csv("r_lo,r_hi,g", EDGES[:-1], EDGES[1:], G), R, "centre", "edges"),
        (csv("r_lo,r_mid,r_hi,g", EDGES[:-1], R, EDGES[1:], G), R, "centre", None),
        (text(EDGES[:-1], EDGES[1:], G), R, "centre", "edges"),
        (text(range(60), range(1, 61), G), R * 10, "centre", "edges"),
        (csv("r,g", EDGES, [*G, ""]), EDGES[:-1], "left", "an edge more"),
        (text(EDGES, [*G, "nan"]), EDGES[:-1], "left", "an edge more"),
        (text(*np.c_[EDGES[:-1], G]).replace("\n", " 6\n", 1), EDGES[:-1], "left", "an edge more"),
        (saved(np.savez, edges=EDGES, g=G), EDGES[:-1], "left", "an edge more"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_bins_are_known_only_if_the_file_says(content, x, bins, words):
    assert_holds(read(content), x, G, words)
    assert (read(content).bins, read(content, bins="right").bins) == (bins, "right")


DS, DQ = 0.01 * np.sqrt(S), 0.04 * Q
FWHM = 2 * np.sqrt(2 * np.log(2))
NIST = (
    "The 6 columns are | Q (1/A) | I(Q) (1/cm) | std. dev. I(Q) (1/cm) | sigmaQ | meanQ | Shadow|"
)
RESOLUTIONS = {
    **{
        name: csv(f"Q,I,dI,{name}", Q, S, DS, DQ)
        for name in ("dQ", "Qdev", "sigma_Q", "Q resolution", "dx", "dQ (1/A)", "other")
    },
    "no header": text(Q, S, DS, DQ),
    "falling": text(*np.c_[Q, S, DS, DQ][::-1].T),
    "SasView": text(Q, S, DS, DQ, head="<X> <Y> <dY> <dX>"),
    "NIST": text(Q, S, DS, DQ, Q, [1] * 60, head=NIST),
    "another order": csv("q,q_err,S,S_err", Q, DQ, S, DS),
    "two sigmas": csv("Q,I,sigma(I),sigma(Q)", Q, S, DS, DQ),
    "FWHM": csv("Q,I,dI,dQ_FWHM", Q, S, DS, FWHM * DQ),
    "FWHM as a unit": text(Q, S, DS, FWHM * DQ, head="# Q I dI dQ (FWHM)"),
    "FWHM in a remark": text(Q, S, DS, FWHM * DQ, head="# dQ is the FWHM\n# Q I dI dQ"),
    "FWHM of another": text(Q, S, DS, DQ, head="# wavelength spread 10% FWHM\n# Q I dI dQ"),
    "FWHM denied": text(Q, S, DS, DQ, head="# dQ is sigma, not FWHM\n# Q I dI dQ"),
    "relative": csv("Q,I,dI,dQ/Q", Q, S, DS, DQ / Q),
    "per cent": text(Q, S, DS, 100 * DQ / Q, head="# Q I dI dQ (%)"),
}


@pytest.mark.parametrize("form", RESOLUTIONS)
def test_the_resolution_is_read_as_a_standard_deviation(form):
    curve = read(RESOLUTIONS[form], limits=(1, 10))
    inside = (Q >= 1) & (Q <= 10)
    found = np.c_[curve.x, curve.y, curve.error, curve.q_width]
    assert found == pytest.approx(np.c_[Q, S, DS, DQ][inside], rel=1e-14)  # rounding


def test_the_resolution_goes_with_given_columns_and_with_averages():
    sans = read_curve(CURVES / "sans-with-resolution.dat", ReadOptions(columns=["Q", "I"]))
    assert sans.q_width == pytest.approx(0.04 * sans.x, rel=1e-5)  # seven digits
    for curve in (
        read(text(DQ, DS, Q, S), columns=["3", "4", "2", "1"]),
        read(text(Q, S, DQ), columns=["1", "2", "", "3"]),
        read(text(Q, S, DS, DQ), columns=["1", "2", "3"]),
        read(text(Q, S, DS, DQ, head="Q I dI dQ") * 2, blocks="all"),
    ):
        assert curve.q_width.tolist() == DQ.tolist()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (text(Q, S, DS, [-0.117] * 60), "slit"),
        (csv("Q,I,dI,dQ", Q, S, DS, 0 * Q), "zero everywhere"),
        (csv("Q,I,dI,dQ", Q, S, DS, 10 * Q), "unit of q"),
        (csv("Q,I,dI,count", Q, S, DS, 100 * Q), "count is not used"),
        (text(Q, S, DS, 100 * Q), "only 1,2"),
        (text(Q, S, S / 2, S / 3), "several curves"),
        (text(R, G, np.sqrt(G) / 100, R / 100), "--columns"),
    ],
    ids=range(7),
)
def test_a_fourth_column_that_is_no_resolution_is_mentioned(content, words):
    curve = read(content)
    assert curve.q_width is None and words in " ".join(curve.notes)


@pytest.mark.parametrize(
    ("names", "columns", "advice"),
    [
        ("c_a[1] c_a[2] c_a[4]", [R, G, OTHER], "2,4"),
        ("c_a[2] c_a[1] c_b[2] c_b[1]", [G, R, OTHER, 2 * R], "5,4"),
        ("c_a[1] c_a[2] c_a[3] c_b[2]", [R, G, INTEGRAL, OTHER], "2,5"),
        ("c_a[1] c_a[2] c_a[3] c_a[4] c_a[5]", [R, G, INTEGRAL, OTHER, INTEGRAL], "2,5"),
        ("c_a c_b", [R, G, INTEGRAL, 2 * R, OTHER, INTEGRAL], "5,6"),
    ],
)
def test_lammps_names_say_which_columns_are_curves(names, columns, advice):
    content = f"# Row {names}\n" + text(range(1, 61), *columns, head="100 60") * 2
    assert_holds(read(content), R, G, f"--columns {advice} picks")
    second = read(content, columns=advice.split(","))
    assert (second.y.tolist(), second.quantity, second.bins) == (OTHER.tolist(), "gr", "centre")


def test_the_active_sheet_is_used_and_a_hidden_one_only_alone():
    a, b = np.c_[R, OTHER].tolist(), np.c_[R, G].tolist()
    assert_holds(read(workbook(active=2, a=a, b=b)), R, G, "number 2 of 2 is used (sheet b")
    assert_holds(read(workbook(active=2, a=a, b=b), blocks="1"), R, OTHER, None)
    assert_holds(read(workbook(hidden="a", a=a, b=b)), R, G, "hidden sheet a is not read")
    assert_holds(read(workbook(hidden="b", b=b)), R, G, "hidden sheet b is read")
    with pytest.raises(ValueError, match="hidden sheet a is not read"):
        read(workbook(hidden="a", a=a, b=[["notes"]]))


@pytest.mark.parametrize(("stored", "is_read"), [("", False), ("0", False), ("1.5", True)])
def test_formulas_count_only_if_they_were_calculated(stored, is_read):
    rows = [["r", "g"], *([r, "=3/2"] for r in R)]
    source = zipfile.ZipFile(io.BytesIO(workbook(active=2, raw=np.c_[R, G].tolist(), a=rows)))
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name in source.namelist():
            value = f"</f><v>{stored}</v>".encode()
            archive.writestr(name, re.sub(rb"</f><v ?(/>|></v>)", value, source.read(name)))
    if is_read:
        assert_holds(read(file.getvalue()), R, [1.5] * 60, "sheet a")
    else:
        with pytest.raises(ValueError, match="sheet a has formulas without stored values, in B2"):
            read(file.getvalue())


def test_formulas_beside_the_curve_are_only_mentioned():
    rows = [["r", "g", "h"], *([r, g, "=B2-1"] for r, g in zip(R, G, strict=True))]
    assert_holds(read(workbook(a=rows)), R, G, "formulas")
