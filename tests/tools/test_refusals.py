"""Bad input gets one line and status 2, and leaves the old output alone."""

import resource
import shlex
import sys

import cbor2
import pytest

from helpers import BIN, STORED, assert_refused, output, run


def cap_memory():
    # The sanitizers reserve terabytes, and macOS refuses this limit.
    if "sanitizers" not in str(BIN) and sys.platform == "linux":
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("inputs")
    for n, step in enumerate((0.1, 0.05, 0.025)):
        output("series", "--order", 4, "--step", step, "--output", path / f"{n}.csv")
    series = (STORED / "series-v1.cbor").read_bytes()
    (path / "good.cbor").write_bytes(series)
    (path / "cut.cbor").write_bytes(series[:-9])
    (path / "future.cbor").write_bytes(cbor2.dumps(cbor2.loads(series) | {"version": 2}))
    (path / "liar.cbor").write_bytes(b"\xa1\x6dyevick-series\x9b" + b"\x7f" * 8)
    (path / "cut.csv").write_bytes((path / "0.csv").read_bytes()[:-20])
    (path / "error.csv").write_text((path / "0.csv").read_text().replace("\n4,", "\n#REF!,"))
    (path / "broken-u.csv").write_text("r,u\nsigma,kT\n0,1\n#DIV/0!,1\n")
    return path


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("eos", "exactly one"),
        ("eos --density 0.1 --packing-fraction 0.1", "exactly one"),
        ("eos --density -0.5", "negative"),
        ("eos --density nan", "not a finite number"),
        ("eos --packing-fraction 0.5,0.9001", "above 0.9"),
        ("eos --dens 0.5", "--dens"),
        ("eos --density 0.1 --density 0.2", "twice"),
        ("eos --density 0.1 --format xml", "csv or json"),
        ("eos --density 0.1 --dimension 9", "dimension 9"),
        ("eos --density 0.1 --dimension 3 --diameter 1,2 --fraction .5,.5", "dimension 2 only"),
        ("eos --density 0.1 --diameter 1,2", "different lengths"),
        ("eos --density 2 --coefficients 0.csv", "close packing"),
        ("eos --density 0.1 --coefficients 0.csv --dimension 3", "B2"),
        ("eos --density 0.1 --coefficients none.csv", "No such file"),
        ("eos --density 0.1 --coefficients cut.csv", "truncated"),
        ("eos --density 0.1 --coefficients error.csv", "#REF!"),
        ("eos --density 0.1 --coefficients good.cbor", "no header"),
        ("eos --density 0.1 --coefficients /dev/zero", "limit"),
        ("eos --density 0.1 --coefficients 0.csv --closure hnc", "cannot be combined"),
        ("eos --density 0.1 --potential table:none.csv", "No such file"),
        ("eos --density 0.1 --potential table:good.cbor", "no numbers"),
        ("eos --density 0.1 --potential table:broken-u.csv", "line 4: '#DIV/0!'"),
        ("eos --density 0.1 --potential table:0.csv", "two columns"),
        ("eos --density 0.1 --potential gaussian:epsilon=1 --dimension 3", "dimension 2 only"),
        ("gr --density 0.1 --r 0:1e9:1e-9", "limit"),
        ("gr --density 0:1:1e-4 --r 0:1:1e-4", "rows"),
        ("gr --density 0.1 --r -1", "r -1"),
        ("gr --density 0.1 --series cut.cbor", "truncated"),
        ("gr --density 0.1 --series liar.cbor", "damaged"),
        ("gr --density 0.1 --series future.cbor", "version 2"),
        ("gr --density 0.1 --series 0.csv", "not a saved series"),
        ("gr --density 0.1 --series good.cbor --dimension 3", "dimension 2"),
        ("sq --density 0.1 --q 1,-2", "q -2"),
        ("sq --density 0.1 --scatterer cube", "'cube' is unknown"),
        ("sq --density 0.1 --distribution schulz", "only with --polydispersity"),
        ("sq --density 0.1 --polydispersity 0.1 --distribution flat", "'flat' is unknown"),
        ("sq --density 0.1 --polydispersity 0.1 --diameter 1,2 --fraction .5,.5", "combined"),
        ("sq --density 0.1 --diameter 0", "diameter 0"),
        ("series --order 1000000000", "order"),
        ("series --order 2.5", "whole number"),
        ("series --digits 0", "digits"),
        ("series --step 0.3", "does not divide"),
        ("series --step 1e-7", "memory"),
        ("series --step 0.001 --order 1000", "memory"),
        ("series --step 0.1 --digits 20", "cannot be combined"),
        ("series --step 0.1 --dimension 3", "dimension 2"),
        ("series --save s.cbor", "only with --step"),
        ("extrapolate 0.csv 1.csv 2.csv", "at least 4"),
        ("extrapolate 0.csv 1.csv 2.csv 1.csv", "duplicate"),
        ("clusters --order 11", "use 2 to 10"),
        ("clusters --samples 10", "samples 10"),
        ("clusters --seed -1", "negative"),
        ("mc --packing-fraction 0.95", "overlap"),
        ("mc --density 0.5 --particles 50", "too small"),
        ("mc --density 0.5 --particles 1000000000", "particles"),
        ("mc --density 0.5 --bin-width 1e-12", "bins"),
        ("mc --density 0.5 --q-max 10", "only with --structure"),
    ],
)
def test_refusal(arguments, words, folder, tmp_path):
    kept = tmp_path / "kept.csv"
    kept.write_text("old")
    result = run(*shlex.split(arguments), "--output", kept, cwd=folder, preexec_fn=cap_memory)
    assert_refused(result, words)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_failure_in_a_list_names_its_state():
    flags = ["--potential", "lennard-jones:epsilon=2.2", "--closure", "hnc", "--tolerance", "1e-2"]
    assert_refused(run("eos", "--density", "0.01,0.3", *flags), "at density 0.3,", status=1)
