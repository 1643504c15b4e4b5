"""An edit reruns the rules that run the edited code, and no others. Nothing is built or run."""

import os
import re
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import dependencies
from helpers import succeed

pytest.importorskip("nanobind", reason="the copies are configured with a comparison")

COMPARISON = {"compare", "summarise_comparisons"}
SIMULATION = {"simulate", "simulate_case"}
THEORY = {"series", "exact_states", "grid_pair_correlation"}
TOOLS = {"series", "extrapolate", "eos", "gr", "sq", "mc", "clusters"}


def rerun_after_editing(project, file):
    """The rules of a dry run, and the tools that it would renew."""
    with edited(project.path / file):
        log = project.run("--dry-run")
    tools = set(re.findall(r"output: build/workflow/yevick-(\w+)", log))
    return set(re.findall(r"^(?:local)?rule (\w+):", log, re.MULTILINE)), tools


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@contextmanager
def edited(path):
    text, before = path.read_bytes(), path.stat()
    path.write_bytes(text + b"\n")
    os.utime(path, (time.time() + 60,) * 2)
    try:
        yield
    finally:
        path.write_bytes(text)
        os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize(
    ("file", "rerun", "spared", "tools"),
    [
        ("workflow/scripts/check_radius.py", {"check_radius"}, {"check_exact", *THEORY}, set()),
        ("workflow/scripts/common/style.py", {"figure_1"}, {"table_1", "check_radius"}, set()),
        ("src/yevick/simulation/setup.cpp", SIMULATION, THEORY, {"mc", "compare"}),
        (
            "src/yevick/clusters/cluster_integrals.hpp",
            {"table_1"},
            THEORY | SIMULATION,
            {"clusters"},
        ),
        ("src/yevick/catalogue/catalogue.json", THEORY, set(), {*TOOLS, "compare"}),
        ("src/yevick/support/text.cpp", THEORY | COMPARISON, set(), {*TOOLS, "compare"}),
        ("src/tools/sq.cpp", {"exact_states"}, {"series", *SIMULATION, *COMPARISON}, {"sq"}),
        ("src/python/yevick/_fitting/fitter.py", COMPARISON, THEORY | SIMULATION, {"compare"}),
        ("src/python/bindings.cpp", COMPARISON, THEORY | SIMULATION, {"compare"}),
        ("src/tools/CMakeLists.txt", THEORY | SIMULATION, {"compare"}, TOOLS),
        ("paper/sections/grid.tex", {"index_equations"}, {"join_checks", "figure_1"}, set()),
        (
            "reference-data/clisby-mccoy-2006.csv",
            {"table_1"},
            {"figure_1", "sample_clusters", *THEORY},
            set(),
        ),
    ],
)
def test_an_edit_reruns_what_it_reaches(seemingly_finished, file, rerun, spared, tools):
    project = seemingly_finished()
    rules, renewed = rerun_after_editing(project, file)
    assert rerun | {"article"} <= rules
    assert not spared & rules
    assert renewed & {*TOOLS, "compare"} == tools


def test_an_edit_to_code_that_no_rule_runs_reruns_nothing(seemingly_finished):
    assert rerun_after_editing(seemingly_finished(), "tests/benchmarks/solvers.cpp")[0] == set()


def test_an_edit_to_a_prebuilt_package_reruns_the_comparisons(seemingly_finished, tmp_path):
    # As in a build folder, where the package is made of links.
    write(tmp_path / "bin", {f"yevick-{name}": "" for name in (*TOOLS, "compare")})
    write(tmp_path / "sources/compare", {"__main__.py": "from . import cli", "cli.py": ""})
    (tmp_path / "python/yevick").mkdir(parents=True)
    (tmp_path / "python/yevick/compare").symlink_to(tmp_path / "sources/compare")
    project = seemingly_finished(tools=str(tmp_path / "bin"))
    rules, _ = rerun_after_editing(project, tmp_path / "sources/compare/cli.py")
    assert rules == COMPARISON | {"provenance", "article", "extensions_article", "all"}


def test_a_tool_depends_on_each_folder_that_its_includes_lead_to(tmp_path):
    used = {
        "tools/new.cpp": '#include "yevick/a/first.hpp"',
        "tools/CMakeLists.txt": "",
        "yevick/api.hpp": "",
        "yevick/a/first.hpp": "",
        "yevick/a/headerless.cpp": '#include "yevick/b/second.hpp"',
        "yevick/b/second.hpp": "",
        "yevick/b/deep/table.json": "",
    }
    unused = {"tools/other.cpp": '#include "yevick/c/idle.hpp"', "yevick/c/idle.hpp": ""}
    write(tmp_path / "src", used | unused)
    program = "import dependencies; print(*dependencies.of_tool('new'))"
    scripts = {**os.environ, "PYTHONPATH": str(Path(dependencies.__file__).parent)}
    found = succeed(sys.executable, "-c", program, cwd=tmp_path, env=scripts)
    assert set(found.split()) == {"CMakeLists.txt", *(f"src/{name}" for name in used)}


def test_every_form_of_import_is_followed(tmp_path):
    files = {
        "script.py": "import os, p.a\ndef f():\n    from p import b\n",
        "p/__init__.py": "",
        "p/a.py": "from .c import name",
        "p/b.py": "from . import a, d",
        "p/c.py": "",
        "p/d.py": "not Python at all",
    }
    write(tmp_path, {**files, "p/unused.py": ""})
    assert dependencies.of_script(tmp_path / "script.py") == sorted(
        str(tmp_path / name) for name in files
    )
