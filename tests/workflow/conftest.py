"""A copy of the project in a path with spaces, which uses the tools that are already built."""

import fcntl
import json
import os
import re
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest
import yaml

from helpers import BIN, EMPTY_STUDY, ROOT, copy_sources, rows

LONG_JOBS = [
    *("results/**/simulation*.csv", "logs/**/simulation.log", "results/simulation/clusters.csv"),
    *("results/scan/**/?[rq].csv", "results/tables/exact-coefficients.csv"),
]


@dataclass
class Project:
    path: Path

    def start(self, *arguments):
        return subprocess.Popen(
            ["snakemake", "--cores", "2", *arguments],
            cwd=self.path,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            start_new_session=True,
        )

    def run(self, *arguments, succeeds=True):
        process = self.start(*arguments)
        log = process.communicate()[0]
        assert (process.returncode == 0) == succeeds, log[-6000:]
        return log

    def rows(self, name):
        return rows((self.path / name).read_text())

    def times(self):
        files = (path for path in (self.path / "results").rglob("*") if path.is_file())
        return {str(path.relative_to(self.path)): path.stat().st_mtime_ns for path in files}

    def replace(self, name, old, new):
        text = (self.path / name).read_text()
        assert old in text
        (self.path / name).write_text(text.replace(old, new, 1))


def new_project(path):
    project = Project(copy_sources(path))
    (path / "config" / "config.yaml").write_text(yaml.dump(EMPTY_STUDY | {"tools": "my tools"}))
    (path / "my tools").symlink_to(BIN)
    return project


@pytest.fixture
def fresh(tmp_path):
    return new_project(tmp_path / "a fresh copy")


@pytest.fixture
def refusal(fresh):
    """What the workflow says of a configuration, which must stop it before any result."""

    def ask(config):
        (fresh.path / "mine.json").write_text(json.dumps(config))
        log = fresh.run("--configfile", "mine.json", succeeds=False)
        assert not fresh.times()
        return log

    return ask


def reuse_long_jobs(project):
    """Copies the outputs of those long jobs of ./reproduce that are up to date."""
    plan = Project(ROOT).start("--dry-run").communicate()[0]
    if "Job stats" not in plan and "Nothing to be done" not in plan:
        return
    stale = {name for line in re.findall(r"output: (.*)", plan) for name in line.split(", ")}
    for pattern in LONG_JOBS:
        for path in (path.relative_to(ROOT) for path in ROOT.glob(pattern)):
            if str(path) not in stale and not {"densities", "bridge"} & {*path.parts}:
                (project.path / path).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(ROOT / path, project.path / path)


@pytest.fixture(scope="session")
def first_run(tmp_path_factory, worker_id):
    """Killed half way, and started again. The workers of pytest-xdist share one."""
    base = tmp_path_factory.getbasetemp()
    folder = base if worker_id == "master" else base.parent
    path, done = folder / "the first run", folder / "first-run-done"
    with (folder / "first-run.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if done.exists():
            return Project(path)
        assert not path.exists(), "the first run has failed already"
        project = new_project(path)
        reuse_long_jobs(project)
        process = project.start("--quiet")
        while not list(path.glob("results/simulation/*/gr.csv")):
            assert process.poll() is None, process.stdout.read()
            time.sleep(0.1)
        os.killpg(process.pid, signal.SIGKILL)
        process.communicate()
        project.run()
        done.touch()
    return project


@pytest.fixture
def finished(first_run, tmp_path):
    return Project(shutil.copytree(first_run.path, tmp_path / "a finished copy", symlinks=True))


@pytest.fixture(scope="session")
def seemingly_finished(tmp_path_factory):
    """Makes a copy, with one comparison, whose outputs are up to date but empty: for dry runs."""

    @cache
    def make(tools=None):
        project = Project(copy_sources(tmp_path_factory.mktemp("stale") / "a copy"))
        (project.path / "data.csv").touch()
        config = {"densities": [], "packing_fractions": [], "simulation": True, "tools": tools}
        config["comparisons"] = ["data.csv"]
        (project.path / "config" / "config.yaml").write_text(json.dumps(config))
        now = time.time()
        for line in re.findall(r"^ +output: (.*)", project.run("--dry-run"), re.MULTILINE):
            for path in (project.path / name for name in line.split(", ")):
                path.parent.mkdir(parents=True, exist_ok=True)
                path.touch()
                os.utime(path, (now, now))
        assert "Nothing to be done" in project.run("--dry-run")
        return project

    return make
