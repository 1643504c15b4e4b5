# What the rule files share. Each of them adds its outputs to these lists.

import fcntl
import json
import math
import shlex
import subprocess
import sys
from pathlib import Path

from snakemake.exceptions import WorkflowError

sys.path.insert(0, "workflow/scripts")
import dependencies
from configuration.study import study_of

try:
    STUDY = study_of(config)
except ValueError as error:
    raise WorkflowError(f"bad configuration: {error}") from None

# Each list of results has a list of the checks on them. The paper's own results and the user's states
# and data go into results/paper.pdf, and the extensions into results/extensions.pdf.
REPLICATION: list[str] = []
REPLICATION_CHECKS: list[str] = []
CONFIGURED: list[str] = []
CONFIGURED_CHECKS: list[str] = []
RESULTS: list[str] = []
CHECKS: list[str] = []

PYTHON = sys.executable
LOCKS = []


def files_in(folder: str, *patterns: str) -> list[str]:
    return sorted(str(path) for pattern in patterns for path in Path(folder).rglob(pattern))


def tool(name: str) -> str:
    return f"{STUDY.tools or 'build/workflow'}/yevick-{name}"


def script(name: str) -> dict:
    """The inputs of a rule that runs a script: Snakemake does not follow imports."""
    path = f"workflow/scripts/{name}.py"
    return {"script": path, "imports": dependencies.of_script(Path(path))}


def figure(name: str, category: str) -> dict:
    """The outputs of a rule that draws."""
    return {
        "pdf": f"results/figures/{name}.pdf",
        "png": captioned(f"results/figures/{name}.png", name, category),
    }


def captioned(path: str, caption: str, category: str, **labels: str):
    """An output that the report shows, under `labels` or else under the name of its caption."""
    labels = labels or {"result": caption.replace("-", " ")}
    return report(path, caption=f"../captions/{caption}.rst", category=category, labels=labels)


def lock_directory() -> None:
    LOCKS.append(open(".snakemake/yevick.lock", "w"))
    try:
        fcntl.lockf(LOCKS[0], fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        raise WorkflowError("another run is using this folder; wait for it to end")
    except OSError:  # Lustre, or NFS without its lock daemon
        print("note: this file system has no locks; start no second run here", file=sys.stderr)
