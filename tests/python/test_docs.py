"""The examples in the documentation run."""

import os
import sys

import pytest

from helpers import BIN, ROOT, code_blocks, succeed


@pytest.mark.parametrize(
    "page", ["README.md", "docs/python.md", "docs/models.md", "docs/potentials.md"]
)
def test_python_examples(page, tmp_path):
    code = "\n".join(code_blocks(page, "python"))
    path = {"PYTHONPATH": str(BIN.parent / "python")}
    assert succeed(sys.executable, "-W", "error", "-c", code, cwd=tmp_path, env=os.environ | path)


def test_tool_examples(tmp_path):
    path = {"PATH": f"{BIN}:{os.environ['PATH']}"}
    pages = ("docs/tools.md", "docs/models.md", "docs/potentials.md")
    code = "\n".join(block for page in pages for block in code_blocks(page, "sh"))
    assert succeed("sh", "-euc", code, cwd=tmp_path, env=os.environ | path)


@pytest.mark.parametrize("page", ["docs/positions.md", "docs/fitting.md", "docs/inverting.md"])
def test_the_first_analysis_needs_only_the_projects_files(page, tmp_path):
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    path = {"PATH": f"{BIN}:{os.environ['PATH']}"}
    assert succeed("sh", "-euc", code_blocks(page, "sh")[0], cwd=tmp_path, env=os.environ | path)
