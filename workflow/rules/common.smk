# What the rule files share. Each of them adds its outputs to these lists.

import fcntl
import json
import math
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from snakemake.exceptions import WorkflowError

sys.path.insert(0, "workflow/scripts")
import dependencies
from configuration.schema import CATALOGUE
from configuration.study import LOWEST_DENSITY, study_of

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

VALID_STATES = "results/configuration/states.csv"  # from validation.smk
PYTHON = sys.executable
LOCKS = []

# The commands of a rule that has script() among its inputs, and arguments() as its parameters.
RUN_SCRIPT = "{PYTHON:q} {input.script:q} {params} 2> {log:q}"
RUN_SCRIPT_ALOUD = "{PYTHON:q} {input.script:q} {params} 2>&1 | tee {log:q} >&2"


class Solution(NamedTuple):
    tool: str
    flags: str
    may_fail: bool


# The cases of cases.smk, by their place in results/. solved() and simulated() fill these.
SOLUTIONS: dict[str, Solution] = {}
SIMULATIONS: dict[str, str] = {}


def solved(case: str, name: str, flags: str, may_fail: bool = False) -> str:
    """The file that yevick-`name` writes with these flags."""
    SOLUTIONS[case] = Solution(name, flags, may_fail)
    return f"results/{case}.csv"


def solved_by(closures: list[str], folder: str, state: str, may_fail=False, **tools) -> list[str]:
    """A folder for each closure, with a file from each tool. `tools` gives their further flags."""
    return [
        solved(f"{folder}/{closure}/{name}", name, f"{state} --closure {closure} {more}", may_fail)
        for closure in closures
        for name, more in tools.items()
    ]


def simulated(folder: str, flags: str) -> list[str]:
    """The files of a simulation: g(r), the summary and S(q)."""
    SIMULATIONS[folder] = flags
    return [f"results/{folder}/simulation{part}.csv" for part in ("", "-summary", "-structure")]


def files_in(folder: str, *patterns: str) -> list[str]:
    return sorted(str(path) for pattern in patterns for path in Path(folder).rglob(pattern))


def tool(name: str) -> str:
    return f"{STUDY.tools or 'build/workflow'}/yevick-{name}"


def script(name: str) -> dict:
    """The inputs of a rule that runs a script: Snakemake does not follow imports."""
    path = f"workflow/scripts/{name}.py"
    return {"script": path, "imports": dependencies.of_script(Path(path))}


def arguments(**settings) -> dict:
    """Gives each parameter of the script's `main` the setting, output or input of its name.

    `output` gets the figure, if there is one. A setting may be a function. The two parts stay apart,
    because Snakemake does not notice a change in a parameter that it derives from paths.
    """

    def flags(values: dict) -> str:
        values = {name: v() if callable(v) else v for name, v in values.items()}
        lists = {name: v if isinstance(v, list) else [v] for name, v in values.items()}
        return shlex.join(str(w) for n, v in lists.items() for w in (f"--{n.replace('_','-')}", *v))

    def paths(wildcards, input, output) -> str:
        known = {"output": output, **dict(input.items()), **dict(output.items())}
        if "png" in known:
            known["output"] = [output.pdf, output.png]
        wanted = dependencies.parameters_of_main(Path(input.script))
        return flags({name: known.get(name, []) for name in wanted if name not in settings})

    return {"paths": paths, "settings": lambda _: flags(settings)}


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
