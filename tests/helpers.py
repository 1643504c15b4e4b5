"""Running the tools, and reading what they write."""

import csv
import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[1]
STORED = ROOT / "tests" / "data" / "stored"
BIN = Path(os.environ.get("YEVICK_BIN", ROOT / "build" / "bin")).absolute()
# The workflow's configuration with no state and no comparison.
EMPTY_STUDY = {
    "densities": [],
    "packing_fractions": [],
    "simulation": True,
    "comparisons": [],
    "tools": None,
}
needs_sasmodels = pytest.mark.skipif(
    sys.version_info >= (3, 15), reason="sasmodels needs h5py, which has no wheel for this Python"
)


def command(tool, *arguments):
    return [str(BIN / f"yevick-{tool}"), *map(str, arguments)]


def run(tool, *arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 300, **options}
    return subprocess.run(command(tool, *arguments), text=True, check=False, **options)


def output(tool, *arguments, **options):
    result = run(tool, *arguments, **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def columns(text):
    found = rows(text)
    return {name: np.array([float(row[name]) for row in found]) for name in found[0]}


def table(tool, *arguments):
    return columns(output(tool, *arguments))


def assert_refused(result, words, status=2):
    assert result.returncode == status, result.stderr
    assert not result.stdout
    assert result.stderr.count("\n") == 1, result.stderr
    assert words in result.stderr


def succeed(*words, **options):
    """Runs any program, and returns all that it printed."""
    result = subprocess.run(
        list(map(str, words)),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        **options,
    )
    assert result.returncode == 0, result.stdout[-6000:]
    return result.stdout


def copy_sources(target):
    """The project without what it generates, and without .git."""
    generated = ["build", "build-*", "dist", "results", "logs", "__pycache__", ".*_cache"]
    ignore = shutil.ignore_patterns(*generated, ".git", ".venv", ".snakemake")
    return shutil.copytree(ROOT, target, ignore=ignore)


def code_blocks(page, language):
    blocks = re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    assert blocks
    return blocks
