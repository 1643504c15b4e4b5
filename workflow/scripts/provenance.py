"""Records what made the results: the commit, the compiler, the libraries and the configuration."""

import hashlib
import json
import platform
import subprocess
from importlib import metadata
from pathlib import Path
from typing import Any

from common.cli import run

PYTHON_PACKAGES = ("snakemake", "numpy", "scipy", "matplotlib")


def output_of(*command: object) -> str:
    return subprocess.run(
        list(map(str, command)), capture_output=True, text=True, check=True
    ).stdout


def build_record(commit: str, tool: Path) -> dict[str, Any]:
    """`tool` is yevick-series, which knows how it was built."""
    document = json.loads(output_of(tool, "--order", 2, "--format", "json"))
    libraries = document.get("build", {})  # tools from an older release do not say
    compiler = libraries.pop("compiler", "unknown")
    versions = {
        "yevick": document["version"],
        **libraries,
        "python": platform.python_version(),
        **{name: metadata.version(name) for name in PYTHON_PACKAGES},
    }
    is_modified = None
    if commit != "unknown":
        # Without --git-dir, git refuses a checkout that another user owns, as in a container.
        status = output_of("git", "--git-dir=.git", "status", "--porcelain", "--untracked-files=no")
        is_modified = bool(status)
    system = " ".join([platform.system(), platform.machine(), *platform.libc_ver()]).strip()
    return {
        "commit": commit,
        "uncommitted_changes": is_modified,
        "compiler": compiler,
        "system": system,
        "versions": versions,
    }


def main(commit: str, config: str, tool: Path, results: Path, output: Path) -> None:
    """`config` is JSON."""
    digests = {
        path.as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in sorted(results.rglob("*.csv"))
    }
    record = build_record(commit, tool) | {"config": json.loads(config), "sha256": digests}
    output.write_text(json.dumps(record, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    run(main)
