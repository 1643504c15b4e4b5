"""What the tools print."""

import json
import os
import pty
import subprocess
from pathlib import Path

import cbor2
import numpy as np
import pytest

from helpers import STORED, command, output, rows, run, table

TOOLS = ["series", "extrapolate", "eos", "gr", "sq", "mc", "clusters"]
CRYSTAL = ["--packing-fraction", 0.76, "--diameter", "1,1", "--fraction", ".5,.5"]
SMALL_RUN = ["--density", 0.5, "--particles", 100, "--sweeps", 128, "--r-max", 3]


@pytest.mark.parametrize("tool", TOOLS)
def test_help_and_version(tool):
    assert f"Example:\n  yevick-{tool} " in output(tool, "--help")
    assert output(tool, "--version").startswith(f"yevick-{tool} 1.")


@pytest.mark.parametrize(
    ("arguments", "header", "count"),
    [
        ("series", "order,virial,compressibility,virial_error,compressibility_error", 19),
        ("clusters --order 4 --samples 10000", "order,coefficient,coefficient_error", 3),
        ("series --step 0.1 --order 3", "order,virial,compressibility,step", 2),
        (
            "eos --density 0:0.3:0.1",
            "density,packing_fraction,z_virial,z_compressibility,contact,s0,f_virial,"
            "f_compressibility,pressure,chemical_potential",
            4,
        ),
        (
            "eos --density 0.5 --potential gaussian:epsilon=3",
            "density,packing_fraction,z_virial,s0,energy,closure_parameter,pressure",
            1,
        ),
        (
            "eos --density 0.1,0.2 --closure hnc --integrate --tolerance 1e-3",
            "density,packing_fraction,z_virial,z_compressibility,s0,f_virial,f_compressibility,"
            "energy,closure_parameter,contact,pressure,chemical_potential",
            2,
        ),
        (
            "sq --density 0.3 --polydispersity 0.1 --distribution gaussian --scatterer sphere",
            "density,q,s,c_q,s_measured,form_factor,intensity",
            801,
        ),
        (
            "sq --density 0.3 --diameter 1,1.4 --fraction .5,.5 --q 1 --scatterer disc",
            "density,q,s,c_q,s_measured,form_factor,intensity,i,j",
            3,
        ),
        ("gr --density 0.3 --polydispersity 0.2", "density,r,g,c", 601),
        ("gr --density 0.3,0.5", "density,r,g,c", 2 * 601),
        ("sq --density 0.3 --dimension 3", "density,q,s,c_q", 801),
        ("sq --density 0.3 --diameter 1,1.4 --fraction .5,.5 --q 1", "density,q,s,c_q,i,j", 3),
    ],
)
def test_released_columns(arguments, header, count):
    result = run(*arguments.split())
    assert result.stdout.splitlines()[0] == header
    assert len(rows(result.stdout)) == count
    assert result.stderr == ""


def test_the_diameter_sets_every_unit():
    reduced, scaled = (table("sq", "--density", 0.5 / d**2, "--diameter", d) for d in (1, 4))
    assert np.array_equal(scaled["q"] * 4, reduced["q"])
    assert np.array_equal(scaled["s"], reduced["s"])
    assert np.array_equal(scaled["c_q"], reduced["c_q"] * 16)


def test_json_has_the_same_numbers_and_keeps_long_ones_as_text():
    document = json.loads(output("eos", "--density", 0.5, "--format", "json"))
    assert document["columns"] == {k: list(v) for k, v in table("eos", "--density", 0.5).items()}
    assert (document["method"], document["parameters"]["density"]) == ("Laplace solver", 0.5)
    document = json.loads(output("series", "--order", 2, "--digits", 20, "--format", "json"))
    assert document["columns"]["virial"] == ["1.5707963267948966192"]


@pytest.mark.parametrize(
    ("arguments", "warnings"),
    [
        (["eos", "--packing-fraction", "0.71,0.72"], ["freezes"]),
        (["gr", "--packing-fraction", 0.85], ["freezes", "negative"]),
        (["mc", *CRYSTAL, "--particles", 200, "--sweeps", 640, "--r-max", 1.1], ["crystallised"]),
        (["eos", "--density", 0.5, "--coefficients", STORED / "coefficients.csv"], ["last term"]),
        (["gr", "--density", 0.5, "--series", STORED / "series-v1.cbor"], ["last term"]),
    ],
)
def test_each_warning_is_one_line(arguments, warnings):
    result = run(*arguments)
    assert result.returncode == 0
    assert all(w in line for w, line in zip(warnings, result.stderr.splitlines(), strict=True))


@pytest.mark.parametrize(
    "flags", ["", "--dimension 3", "--closure verlet", "--diameter 1,1 --fraction .5,.5"]
)
def test_json_has_the_error_and_the_warnings(flags):
    state = ["--packing-fraction", 0.55 if "dimension" in flags else 0.71, *flags.split()]
    result = run("sq", *state, "--q", 1, "--tolerance", 1e-3, "--format", "json")
    document = json.loads(result.stdout)
    assert 0 < document["error"] <= 1e-3
    assert [f"yevick-sq: warning: {line}\n" for line in document["warnings"]] == [result.stderr]


def test_the_diameter_scales_the_potential():
    soft = ["--potential", "yukawa:epsilon=3,kappa=2", "--packing-fraction", 1.1]
    reduced, scaled = (table("gr", *soft, "--diameter", d) for d in (1, 4))
    assert scaled["g"] == pytest.approx(reduced["g"], abs=1e-12)  # rounding


@pytest.mark.parametrize(
    "write",
    [
        lambda r, u: f"{r} {u}",
        lambda r, u: f"{r},{u}" if r else f"r,u\n0,{u}",
        lambda r, u: (
            f"{r}, {u}  # note" if r else f"My potential\n# r is in diameters, and u in kT\n0, {u}"
        ),
        lambda r, u: f"{u};{r};7".replace(".", ",") if r else f"U (kT);r (sigma);force\n{u};0;7",
        lambda r, u: f"{r}\t{u}\r" if r else f"# r\tu(r)\r\n0\t{u}",
    ],
)
def test_a_table_gives_its_potential(write, tmp_path):
    path = tmp_path / "u.txt"
    lines = [write(r, 3 * np.exp(-r * r) if r else 3) for r in np.arange(121) / 20]
    path.write_text("\n".join(lines))
    named, tabulated = (
        table("eos", "--density", 0.5, "--closure", "hnc", "--potential", potential)
        for potential in ("gaussian:epsilon=3", f"table:{path}")
    )
    assert tabulated["z_virial"] == pytest.approx(named["z_virial"], rel=1e-6)  # as promised


@pytest.mark.parametrize(("tool", "column", "power"), [("gr", "r", 1), ("sq", "q", -1)])
def test_default_ranges_follow_a_potential_in_units(tool, column, power):
    state = ("--density", 1e-5, "--potential", "formula:exp(-r/50),core=100", "--tolerance", 1e-2)
    in_diameters = table(tool, *state)[column]
    assert in_diameters[-1] == {"r": 6, "q": 40}[column]
    in_nm = table(tool, *state, "--length-unit", "nm")[column]
    assert in_nm == pytest.approx(in_diameters * 100.0**power, rel=0.03)  # the size's sampling
    given = table(tool, *state, "--length-unit", "nm", "--diameter", 80)[column]
    assert given == pytest.approx(in_diameters * 80.0**power, rel=1e-14)  # rounding


def test_truncated_series_agree_with_the_full_solution(tmp_path):
    path = tmp_path / "b.csv"
    output("series", "--order", 40, "--output", path)
    summed, full = (
        table("eos", "--density", 0.4, *more) for more in (["--coefficients", path], [])
    )
    for name in full:
        assert summed[name] == pytest.approx(full[name], rel=1e-12, abs=0)  # measured 4e-14


def test_the_released_series_file_still_opens(tmp_path):
    old, new = STORED / "series-v1.cbor", tmp_path / "new.cbor"
    document = cbor2.loads(old.read_bytes())
    assert (document["format"], document["version"], len(document["terms"])) == (
        "yevick-series",
        1,
        3,
    )
    output("series", "--order", document["order"], "--step", document["step"], "--save", new)
    before, now = (table("gr", "--density", 0.1, "--series", path) for path in (old, new))
    assert before["g"] - before["c"] == pytest.approx(now["g"] - now["c"], abs=1e-12)  # rounding


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace(",", ";").replace(".", ",").encode(),
        lambda text: ("My table,,,\n\n" + text.title() + ",,,\n").encode(),
        lambda text: "\n".join('"' + '","'.join(r.split(",")) + '"' for r in text.split()).encode(),
    ],
)
def test_a_coefficient_table_survives_a_spreadsheet(save, tmp_path):
    clean, saved = STORED / "coefficients.csv", tmp_path / "saved.csv"
    saved.write_bytes(save(clean.read_text()))
    results = [output("eos", "--density", 0.1, "--coefficients", path) for path in (clean, saved)]
    assert results[0] == results[1]


def test_a_seed_fixes_the_simulation():
    first, again, other = (output("mc", *SMALL_RUN, "--seed", seed) for seed in (5, 5, 6))
    assert first == again != other
    assert rows(first)[0]["r"] == "1.01"


@pytest.mark.parametrize(
    "arguments",
    [
        "series --order 30 --digits 18",
        "sq --packing-fraction 0.4 --diameter 1,2,3,4 --fraction .25,.25,.25,.25 --q 0.5,3",
    ],
)
def test_threads_do_not_change_results(arguments):
    results = {output(*arguments.split(), env={**os.environ, "OMP_NUM_THREADS": n}) for n in "13"}
    assert len(results) == 1


@pytest.mark.skipif(
    not Path("/usr/share/i18n/locales/de_DE").exists(),
    reason="needs the sources of glibc's locales",
)
def test_a_locale_with_decimal_commas_changes_nothing(tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de"], check=True)
    german = {**os.environ, "LOCPATH": str(tmp_path), "LC_ALL": "de"}
    assert subprocess.check_output(["locale", "decimal_point"], env=german) == b",\n"
    for arguments in ("gr --density 0.5 --format json", "series --order 3 --digits 20"):
        assert output(*arguments.split(), env=german) == output(*arguments.split())


def test_progress_shows_on_a_terminal_only():
    terminal, line = pty.openpty()
    subprocess.run(command("mc", *SMALL_RUN), stdout=subprocess.DEVNULL, stderr=line, check=True)
    assert b"%" in os.read(terminal, 1000)
    assert run("mc", *SMALL_RUN).stderr == ""
