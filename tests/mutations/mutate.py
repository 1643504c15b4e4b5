"""Mutation testing: breaks the code of each equation, and sees whether its check then fails.

After ./reproduce, run `.venv/bin/python tests/mutations/mutate.py [eq:NAME ...]`. It needs Catch2
and ccache, and works on a copy of the sources in build-mutations. A mutation is reported as
  caught    if the check's own comparison fails,
  refused   if the program stops before that comparison, which is weaker evidence, or
  survived  if the check passes.
"""

import argparse
import csv
import os
import re
import shutil
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib  # pytest brings it

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "workflow/scripts"))
from index_equations import equations_in  # noqa: E402

# Without a unity build, a mutation recompiles only the files that it reaches.
CMAKE_OPTIONS = (
    "-GNinja",
    "-DCMAKE_CXX_FLAGS_RELEASE=-O1",
    "-DCMAKE_CXX_COMPILER_LAUNCHER=ccache",
    "-DYEVICK_BUILD_PYTHON=ON",
    f"-DPython_EXECUTABLE={sys.executable}",
    "-DYEVICK_BUILD_TESTS=ON",
)
VERDICTS = {"fail": "caught", "error": "refused", "pass": "survived"}


@dataclass(frozen=True)
class Mutation:
    label: str
    file: str
    old: str
    new: str
    remake: Sequence[str] = ()


def mutations() -> list[Mutation]:
    table = tomllib.loads(Path(__file__).with_name("mutations.toml").read_text())
    return [Mutation(**row) for row in table["mutation"]]


def checks_by_label() -> dict[str, str]:
    """From the articles, which must be read from the project's folder."""
    found = equations_in(Path("paper/paper.tex")) | equations_in(Path("paper/extensions.tex"))
    return {label: check for label, check in found.items() if label.startswith("eq:")}


def statuses(table: Path) -> dict[str, str]:
    with table.open(encoding="utf-8") as file:
        return {row["check"]: row["status"] for row in csv.DictReader(file)}


class Scratch:
    """A copy of the project. Its checks give "pass", "fail", or "error" if they cannot finish."""

    def __init__(self, folder: Path, jobs: int) -> None:
        self.folder, self.jobs = folder, jobs
        self.output = ""  # of the last command
        listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
        names = subprocess.check_output(listing, text=True).splitlines()
        sources = {name: Path(name).read_bytes() for name in names if Path(name).is_file()}
        for stale in [*folder.glob("src/**/*.[ch]pp"), *folder.glob("tests/**/test_*")]:
            if str(stale.relative_to(folder)) not in sources:
                stale.unlink()
        for name, content in sources.items():
            copy = folder / name
            if not copy.exists() or copy.read_bytes() != content:  # or Ninja would rebuild all
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
        self.require("cmake", "-S", ".", "-B", "build", *CMAKE_OPTIONS)

    def run(self, *command: str) -> int:
        # Python's cache would miss a mutation that keeps a file's size, within the same second.
        environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "1"}
        done = subprocess.run(
            command, cwd=self.folder, env=environment, capture_output=True, text=True, check=False
        )
        self.output = done.stdout + done.stderr
        return done.returncode

    def require(self, *command: str) -> None:
        if self.run(*command) != 0:
            sys.exit(f"{self.output}\n{' '.join(command)} failed in {self.folder}")

    def build(self, target: str) -> None:
        self.require("cmake", "--build", "build", "--target", target, f"-j{self.jobs}")

    @contextmanager
    def mutated(self, mutation: Mutation) -> Iterator[None]:
        path = self.folder / mutation.file
        text = path.read_text(encoding="utf-8")
        if text.count(mutation.old) != 1:
            sys.exit(f"{mutation.label}: {mutation.old!r} must occur once in {mutation.file}")
        path.write_text(text.replace(mutation.old, mutation.new), encoding="utf-8")
        try:
            yield
        finally:
            path.write_text(text, encoding="utf-8")

    def status(self, check: str, remake: Sequence[str]) -> str:
        if check.startswith("test_"):
            return self.pytest_status(check)
        for table in Path("results/checks").glob("*.csv"):
            if check in statuses(table):
                return self.workflow_status(check, table, remake)
        return self.catch2_status(check)

    def catch2_status(self, check: str) -> str:
        self.build("unit-tests")
        code = self.run("build/tests/unit/unit-tests", "--abort", check.replace(",", r"\,"))
        if "No test cases matched" in self.output:
            sys.exit(f"{check!r} is neither a test nor in results/checks; run ./reproduce first")
        if code == 0:
            return "pass"
        return "error" if code < 0 or "unexpected exception" in self.output else "fail"

    def pytest_status(self, check: str) -> str:
        self.build("tools")
        [file] = (p for p in Path("tests").rglob("test_*.py") if f"def {check}(" in p.read_text())
        if self.run(sys.executable, "-m", "pytest", "-x", f"{file}::{check}") == 0:
            return "pass"
        return "fail" if re.search(r"^E +(assert|AssertionError)", self.output, re.M) else "error"

    def workflow_status(self, check: str, table: Path, remake: Sequence[str]) -> str:
        self.build("tools")
        # The project's own results, dated so that Snakemake takes them all as up to date.
        shutil.copytree("results", self.folder / "results", dirs_exist_ok=True)
        now = time.time()
        for path in (self.folder / "results").rglob("*"):
            os.utime(path, (now, now))
        shutil.rmtree(self.folder / ".snakemake", ignore_errors=True)
        code = self.run(
            *(sys.executable, "-m", "snakemake", str(table), f"--cores={self.jobs}"),
            *("--config", "tools=build/bin", "--forcerun", str(table), *remake),
        )
        return statuses(self.folder / table)[check] if code == 0 else "error"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("labels", nargs="*", help="the equations; all, if none is named")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--verbose", action="store_true", help="show how each check ended")
    arguments = parser.parse_args()
    os.chdir(ROOT)
    checks = checks_by_label()
    if unknown := set(arguments.labels) - set(checks):
        parser.error(f"the article has no equation {', '.join(sorted(unknown))}")
    chosen = [m for m in mutations() if m.label in (arguments.labels or checks)]
    scratch = Scratch((ROOT / "build-mutations").resolve(), arguments.jobs)

    # A check that fails anyway would seem to catch everything.
    for check, remake in dict.fromkeys((checks[m.label], tuple(m.remake)) for m in chosen):
        if scratch.status(check, remake) != "pass":
            sys.exit(f"{scratch.output}\n{check!r} does not pass without a mutation")

    tally: Counter[str] = Counter()
    for mutation in chosen:
        with scratch.mutated(mutation):
            verdict = VERDICTS[scratch.status(checks[mutation.label], mutation.remake)]
        tally[verdict] += 1
        print(f"{verdict:9}{mutation.label:24}{checks[mutation.label]}", flush=True)
        if arguments.verbose:
            print(scratch.output)
    print(", ".join(f"{tally[verdict]} {verdict}" for verdict in VERDICTS.values()))
    sys.exit(tally["caught"] != len(chosen))


if __name__ == "__main__":
    main()
