"""The examples in the documentation run, and its table of keys is that of the configuration."""

import json
import os
import re
import sys

import pytest
import yaml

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


def test_the_table_of_keys_has_those_of_the_catalogue_with_their_defaults():
    options = json.loads((ROOT / "src/yevick/catalogue/catalogue.json").read_text())["options"]
    own = yaml.safe_load((ROOT / "workflow/schemas/config.schema.yaml").read_text())["properties"]
    keys = {*own, *(name for name in options if "workflow" in options[name]["for"].split())}
    section = (ROOT / "docs/extending.md").read_text().split("\n## ")[1]
    listed = {
        key: yaml.safe_load(default.strip(" `"))
        for names, default in re.findall(r"^\| (`.*?) \|(.*?)\|", section, re.MULTILINE)
        for key in re.findall(r"\w+", names)
    }
    assert set(listed) == keys
    assert listed == yaml.safe_load((ROOT / "config/config.yaml").read_text())
