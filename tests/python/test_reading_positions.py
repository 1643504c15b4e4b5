"""yevick-measure reads positions as trackers and simulations write them, or names the fault."""

import bz2
import gzip
import importlib.util
import io
import lzma
import sys
import zipfile

import numpy as np
import pytest

import yevick
from helpers import ROOT, assert_refused, columns, run, table
from yevick._files import positions as reader
from yevick.compare.measure import main

DUMP = ROOT / "tests" / "data" / "positions" / "lennard-jones.lammpstrj.gz"
X, Y = (np.random.default_rng(1).random((2, 600)) * [[30], [20]]).round(3)
FRAME, TYPE = np.arange(600) // 200, np.arange(600) % 2
BINS = ["--bin-width", "0.5", "--r-max", "5"]
needs_mdanalysis = pytest.mark.skipif(
    sys.version_info >= (3, 14), reason="MDAnalysis is not installed for this Python"
)


def text(header, row, x=X, y=Y):
    rows = (row.format(n=n, x=x[n], y=y[n], f=FRAME[n], t="AB"[TYPE[n]]) for n in range(len(x)))
    return "\n".join([header, *rows, ""]).encode()


def zipped(data):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("film.csv", data)
    return file.getvalue()


PLAIN = text("x,y,frame,type", "{x},{y},{f},{t}")
FORMS = {
    "trackpy": text("frame,y,x,mass,size,ep,frame,particle", "{f},{y},{x},210.5,1.8,,{f},{n}"),
    "ImageJ": text(" \tLabel\tArea\tXM\tYM\tSlice", "{n}\tmy film.tif\t12\t{x}\t{y}\t{f}"),
    "TrackMate": text(
        "LABEL,POSITION_X,POSITION_Y,POSITION_Z,FRAME\nLabel,X,Y,Z,Frame\n,(micron),(micron),(micron),",
        "ID{n},{x},{y},0.0,{f}",
    ),
    "ThunderSTORM": text('"id","frame","x [nm]","y [nm]"', "{n},{f}.0,{x},{y}"),
    "R": text('"x" "y" "frame"', '"{n}" {x} {y} {f}'),
    "German": text("x;y;frame", "{x};{y};{f}").replace(b".", b","),
    "UTF-16": PLAIN.decode().replace("\n", "\r\n").encode("utf-16"),
    "gzip": gzip.compress(PLAIN),
    "bzip2": bz2.compress(PLAIN),
    "xz": lzma.compress(PLAIN),
    "zip": zipped(PLAIN),
}


@pytest.fixture
def measured(tmp_path, capfd, monkeypatch):
    monkeypatch.setattr(reader, "_PIECE_BYTES", 3000)  # so that these files have several pieces

    def measure(data, *flags, name="film"):
        if data is not None:
            (tmp_path / name).write_bytes(data)
        status = main([str(tmp_path / name), *BINS, *flags])
        out, err = capfd.readouterr()
        return columns(out) if status == 0 else err

    return measure


def expected(**options):
    return pytest.approx(yevick.measure(X, Y, FRAME, TYPE, bin_width=0.5, r_max=5, **options).g)


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_curve(measured, form):
    assert measured(FORMS[form])["g"] == expected()


def test_the_flags_select_as_the_keywords_do(measured):
    found = measured(PLAIN, "--pair", "2,1", "--frames", "2:", "--window", "1:25,0:20")
    assert found["g"] == expected(pair=(0, 1), frames=(2, 3), window=((1, 25), (0, 20)))
    assert (found["i"][0], found["j"][0]) == (1, 2)
    assert measured(text("", "{f} {y} {x}"), "--columns", "3,2,1")["g"] == expected()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (text("x,y,z", "{x},{y},{y}"), "do not lie in a plane"),
        (text("x,y", "{x},1"), "on a line"),
        (text("r,g,error", "{x},{y},1"), "--columns X,Y"),
        (text("x,y,time", "{x},{y},{n}"), "which column holds the frames"),
        (PLAIN + b"1.5,nan,2,A\n", "line 602, column 2"),
        (gzip.compress(PLAIN)[:-50], "cut short"),
        (b"", "no data"),
        (None, "check the path"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_fault_is_named(measured, data, words):
    assert words in measured(data)


@pytest.mark.parametrize(
    ("data", "flags", "words"),
    [
        (text("x,y,picture", "{x},{y},{f}"), [], "column 3 numbers the frames"),
        (text("x,y", "{x:.0f},{y:.0f}"), [], "whole pixels"),
        (FORMS["ThunderSTORM"], ["--length-unit", "um"], "does not convert"),
        (PLAIN, ["--box", "3,2"], "check its unit"),
    ],
    ids=range(4),
)
def test_a_likely_mistake_gets_a_warning(tmp_path, data, flags, words):
    (tmp_path / "film").write_bytes(data)
    assert words in run("measure", tmp_path / "film", *flags).stderr


@pytest.mark.parametrize("tool", ["measure", "compare", "invert"])
def test_the_help_lists_the_flags(tool):
    assert "--pixel-size" in run(tool, "--help").stdout


def test_an_unreadable_row_can_be_left_out(measured):
    assert measured(PLAIN + b"1.5,nan,2,A\n", "--skip-invalid")["g"] == expected()


def test_the_tool_writes_its_files_and_a_fit_reads_the_resolution(tmp_path):
    (film := tmp_path / "film.csv").write_bytes(PLAIN)
    s, summary, plot = (tmp_path / name for name in ("s.csv", "summary.csv", "g.png"))
    g = table("measure", film, "--structure", s, "--summary", summary, "--plot", plot)
    assert list(g) == ["density", "r", "g", "g_error"] and plot.read_bytes().startswith(b"\x89PNG")
    assert summary.read_text().startswith("density,density_error,particles,frames,independent_fr")
    assert "smeared by the resolution" in run("compare", s, "--density", 0.01).stderr
    assert_refused(run("measure", film, "--summary", film), "is an input too")
    assert_refused(run("compare", film, "--fit", "--box", "30,20"), "only with --positions")
    assert "--positions" in run("compare", film, "--fit").stderr


def test_a_trajectory_without_its_library_names_the_extra(measured, monkeypatch):
    monkeypatch.setitem(sys.modules, "MDAnalysis", None)
    assert "yevick[trajectories]" in measured(DUMP.read_bytes())


@needs_mdanalysis
def test_a_lammps_dump_gives_its_potential():
    found = table("invert", DUMP, "--positions")
    r = found["r"][(used := (found["r"] > 1) & (found["r"] < 2.5))]
    truth = 8 * (r**-12 - r**-6 - 2.5**-12 + 2.5**-6)
    assert (abs(found["u"][used] - truth) < 2 * found["u_error"][used]).all()
    assert table("measure", DUMP)["density"][0] == pytest.approx(0.72, rel=1e-6)  # single precision


@needs_mdanalysis
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["film.xtc", "film.trr", "film.gsd"])
def test_gromacs_and_hoomd_keep_their_unit_and_their_box(measured, tmp_path, name):
    frames = np.c_[X, Y, 0 * X].reshape(3, 200, 3)
    if name.endswith("gsd"):
        hoomd = importlib.import_module("gsd.hoomd")
        with hoomd.open(tmp_path / name, "w") as file:
            for points in frames:
                frame = hoomd.Frame()
                frame.particles.N, frame.particles.position = 200, points - [15, 10, 0]
                frame.configuration.box = [30, 20, 0, 0, 0, 0]
                file.append(frame)
    else:
        library = importlib.import_module("MDAnalysis")
        universe = library.Universe.empty(200, trajectory=True)
        with library.Writer(str(tmp_path / name), 200) as file:
            for points in frames:  # MDAnalysis takes ångströms, and writes nanometres
                universe.atoms.positions, universe.dimensions = (
                    10 * points,
                    [300, 200, 50, 90, 90, 90],
                )
                file.write(universe)
    # Single precision can move one pair of a hundred to the next bin.
    truth = yevick.measure(X, Y, FRAME, box=(30, 20), bin_width=0.5, r_max=5)
    assert measured(None, name=name)["g"] == pytest.approx(truth.g, abs=0.02)
