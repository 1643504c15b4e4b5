"""A text file in any form gives what a clean one gives, or a reason."""

import io
import random
import zipfile
from pathlib import Path

import numpy as np
import pytest

from curve_files import (
    CURVES,
    INTEGRAL,
    G,
    R,
    csv,
    read,
    saved,
    text,
    workbook,
)

POINTS = [(0.5, 0.0), (0.75, 0.0), (1.0, 2.5), (1.25, 1.5), (1.5, 0.75), (1.75, 1.125)]


def body(form, points=POINTS):
    return "".join(form.format(r, g, n=n + 1) + "\n" for n, (r, g) in enumerate(points))


def lammps(*factors):
    blocks = (body("{n} {} {} 9", [(r, f * g) for r, g in POINTS]) for f in factors)
    head = "# Time-averaged data for fix 1\n# TimeStep Number-of-rows\n# Row c[1] c[2] c[3]\n"
    return head + "".join(f"100 6\n{block}" for block in blocks)


CLEAN = "r,g\n" + body("{},{}")
FORMS = {
    "clean": CLEAN,
    "blanks": body("  {}   {}"),
    "tabs": "r (nm)\tg(r)\n" + body("{}\t{}"),
    "commented header": "# g(r)  r [nm]\n" + body("{1} {0}"),
    "title": "Run 3 of 5\n1500 discs at rest\nrho,0.6\n\n" + CLEAN + "\n,\n",
    "title of two words": "# g(r) data\n" + body("{} {}"),
    "notes": "r,g,note\n" + body("{},{}").replace("\n", ",new\n", 1),
    "comments": "% one\n" + body("{} {} # note\n\n! more"),
    "extra columns": ",count,R,label,RDF\n" + body("{n},7,{},a b,{}"),
    "commas and blanks": "r, g, c\n" + body("{:.2f}, {}, 7"),
    "quotes": '"r","g"\n' + body('"{}","{}"'),
    "byte-order mark": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 unmarked": CLEAN.encode("utf-16-be"),
    "code page": ("r (µm),g\n" + body("{},{}")).encode("cp1252"),
    "decimal commas": "sep=;\nr;g\n" + body("{};{}").replace(".", ","),
    "decimal commas and blanks": body("{} {}").replace(".", ","),
    "Fortran": body("{:.4E} {:.4E}").replace("E", "D"),
    "falling": body("{} {}", POINTS[::-1]),
    "GROMACS": '# gmx rdf\n@ title "Radial distribution"\n@TYPE xy\n' + body("{} {}") + "&\n",
    "LAMMPS": lammps(0.5, 1, 1.5),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file(form):
    data = read(FORMS[form])
    assert np.c_[data.x, data.y].tolist() == list(map(list, POINTS))
    assert (data.quantity, data.error, data.notes) == ("gr", None, [])


@pytest.mark.parametrize(
    "path",
    sorted((Path(__file__).parents[1] / "data" / "forms").iterdir()),
    ids=lambda path: path.name,
)
def test_the_plain_forms_are_those_of_a_potential(path):
    """tests/unit/test_potential_files.cpp gives the same files to the reader of potentials."""
    data = read(path.read_bytes())
    assert np.c_[data.x, data.y].tolist() == list(map(list, POINTS))


@pytest.mark.parametrize(
    ("content", "words", "remedy"),
    [
        (CLEAN + "2,nan\n", "line 8, column 2.*--skip-invalid", {"skip_invalid": True}),
        ("0.25,l.0\n" + body("{},{}"), "line 1, column 2", {"skip_lines": 1}),
        (CLEAN + "#DIV/0!,1\n", "line 8, column 1", {"skip_invalid": True}),
        (CLEAN.replace("1.0,", "gap\n1.0,"), "line 4", {"skip_invalid": True}),
        (body("{} {} 1") + "2 1\n", "line 7 has 2 cells", {"skip_invalid": True}),
        (body("{0} 1{0} {1}"), "bin edges.*--columns", {"columns": ["1", "3"]}),
        ("r,a,b\n" + body("{},{},1"), "no clear curve.*--columns", {"columns": ["r", "a"]}),
        ("r,g,q,s\n" + body("{},{},1,1"), "--quantity", {"quantity": "gr"}),
        ("1,000;2,500\n1,250;1,500\n", "--decimal", {"decimal": ","}),
        (lammps(1, 1)[:-15], "cut short", {"skip_invalid": True}),
        (body("{} {}", POINTS[:3]) * 2, "repeats values", None),
        (lammps(0, 1), "all zeros", {"skip_invalid": True}),
        ('{"r": [1,\n2, 3]}', "JSON", None),
        (body("{1}"), "only one column", None),
        ("", "no data", None),
        ("just\nsome\nwords\n", "no table", None),
        (b"PK\x03\x04\0\0", "not a text file", None),
    ],
)
def test_an_ambiguity_is_reported_and_a_flag_resolves_it(content, words, remedy):
    with pytest.raises(ValueError, match=words):
        read(content)
    if remedy:
        assert 2.5 in read(content, **remedy).y


@pytest.mark.parametrize(
    ("content", "options", "words"),
    [
        (CLEAN + "2,\n", {"skip_invalid": True}, "left out 1"),
        (CLEAN + "end of data\n", {}, "below the table"),
        (body("{} {} 0.1"), {}, "--columns 1,2,3"),
        ("1 0\n2 0\n3 0.2\n4 0.4\n6 2\n", {}, "from its shape"),
        ("q,S\n1,0\n3,0.2\n6,2\n", {}, "masked"),
        ("r,g,spread\n" + body("{},{},1"), {}, "spread is not used"),
        ("0 0.1\n6 2\n", {}, "taken as sq"),
    ],
)
def test_nothing_is_left_out_or_assumed_silently(content, options, words):
    assert words in read(content, **options).notes[0]


@pytest.mark.parametrize(
    "name", ["g_error", "err", "dg", "sigma", "Std Dev", "g(r) error", "+/-", "± error"]
)
def test_an_error_column_is_found(name):
    assert read(f"r,g,{name}\n" + body("{},{},0.5")).error.tolist() == [0.5] * 6


X, Y = np.random.default_rng(1).uniform(-20, 20, (2, 200))


def packed(name, content):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return file.getvalue()


REFUSED = {
    "ImageJ": ((CURVES / "imagej-coordinates.csv").read_bytes(), "coordinates.*--positions"),
    "positions": (saved(np.save, np.c_[np.sort(X), Y]), "coordinates.*--positions"),
    "positions and radii": (csv("x,y,r", X, Y, [0.5] * 200), "coordinates.*--positions"),
    "dump": (text(range(200), X, Y, head="ITEM: ATOMS id x y"), "coordinates.*--positions"),
    "lattice": (text(np.arange(144) % 12, np.arange(144) // 12), "coordinates.*--positions"),
    "no values beside an index": (csv(",r", range(60), R), "no clear curve"),
    "damage beside a note": (text(["l.5", *R], [1, *G], [",x", *[""] * 60], between=","), "line 1"),
    "a centre cut short": (csv("r,g", R, [*G[:-1], ""]), "--skip-invalid"),
    "LAMMPS without r": ((CURVES / "lammps-without-r.rdf").read_bytes(), "no r"),
    "LAMMPS without r or names": (text(range(1, 61), G, INTEGRAL, head="100 60"), "no r"),
    "formulas": ((CURVES / "formulas-without-values.xlsx").read_bytes(), "formulas.*C2 to D61"),
    "formulas without names": (workbook(a=[[r, 7 + r % 1, "=B1"] for r in R]), "formulas"),
    "pickle": (saved(np.save, {"r": R}), "pickled"),
    "one array": (saved(np.save, G), "only one column"),
    "damaged": (saved(np.save, np.c_[R, G])[:-9], "nor a sound"),
    "other archive": (packed("a.txt", "1 2"), "nor a sound"),
    "too large": (packed("a.npy", bytes(51_000_000)), "limit of 50 MB"),
}


@pytest.mark.parametrize("form", REFUSED)
def test_what_is_no_curve_is_named(form):
    content, words = REFUSED[form]
    with pytest.raises(ValueError, match=words):
        read(content)


def test_mutated_files_give_a_sound_curve_or_a_reason():
    generator = random.Random(1)
    samples = [form if isinstance(form, bytes) else form.encode() for form in FORMS.values()]
    samples += [(body("{} {}") * 2).encode(), b"1 2 3 4 5 6 7 8 9\n0 0 3 2 1 1 1 1\n"]
    outcomes = set()
    for _ in range(3000):
        data = bytearray(generator.choice(samples))
        for _ in range(generator.randint(1, 4)):
            place = generator.randrange(len(data) + 1)
            new = generator.choice([b"", generator.randbytes(1), *map(str.encode, '\n ,;".-e9#')])
            data[place : place + generator.choice([0, 1, 30])] = new
        try:
            curve = read(bytes(data), skip_invalid=generator.random() < 0.3)
        except ValueError as error:
            assert "; " in str(error), data  # one of ours, with its remedy
            outcomes.add("reason")
        else:
            assert np.isfinite([curve.x, curve.y]).all() and (np.diff(curve.x) >= 0).all(), data
            outcomes.add("curve")
    assert outcomes == {"reason", "curve"}
