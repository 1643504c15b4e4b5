"""Reads and runs the steps of docs/tutorial.md. As a script, it renews the page's pictures."""

import contextlib
import io
import re
import shlex
import sys
from pathlib import Path
from typing import NamedTuple

import matplotlib
import matplotlib.pyplot as plt

from helpers import BIN, ROOT, succeed

PAGE = ROOT / "docs" / "tutorial.md"
IMAGES = ROOT / "docs" / "images"


class Step(NamedTuple):
    language: str
    code: str
    output: str | None  # as the page quotes it, in a `text` block after the code


def steps():
    found = []
    for language, text in re.findall(r"^```(\w*)\n(.*?)^```", PAGE.read_text(), re.S | re.M):
        if language == "text":
            assert found[-1].output is None, "an output must follow its code"
            found[-1] = found[-1]._replace(output=text)
        else:
            assert language in ("sh", "python"), f"no test runs a block of {language!r}"
            found.append(Step(language, text, None))
    return found


def run_shell_steps(project):
    """Runs the commands in a project whose tools are built. Returns each step with its output."""
    results = []
    for step in steps():
        if step.language == "sh":
            code = step.code.replace("./reproduce", "snakemake")
            code = code.replace("build/bin", shlex.quote(str(BIN)))
            code = code.replace(" tests/data/", f" {shlex.quote(str(ROOT))}/tests/data/")
            results.append((step, succeed("sh", "-euc", code, cwd=project)))
    return results


def rounded_as(shown, printed):
    """The printed table, with each number rounded to the decimals of its cell on the page."""
    cells = iter(re.split(r"[,\n]", shown))

    def rounded(match):
        decimals = re.fullmatch(r"-?\d+\.(\d+)", next(cells, ""))
        return (f"{float(match[1]):.{len(decimals[1])}f}" if decimals else match[1]) + match[2]

    return re.sub(r"([^,\n]*)([,\n])", rounded, printed)


def run_python_steps(folder):
    """Runs the code, which saves its pictures in the folder. Returns each step with its output."""
    matplotlib.use("agg")
    names, results = {}, []
    with contextlib.chdir(folder):
        for step in steps():
            if step.language == "python":
                with contextlib.redirect_stdout(io.StringIO()) as printed:
                    exec(step.code, names)
                results.append((step, printed.getvalue()))
    plt.close("all")
    return results


def pictures():
    return {Path(name).name for name in re.findall(r"!\[.*\]\((.*)\)", PAGE.read_text())}


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT / "build" / "python"))
    IMAGES.mkdir(exist_ok=True)
    for _, printed in run_python_steps(IMAGES):
        print(printed, end="")
    last = steps()[-1].code.replace("u.csv", "-").replace("--plot ", "--plot docs/images/")
    succeed("sh", "-euc", last, cwd=ROOT)
