"""What an article says of its own making: the build, the checks, and the rule behind each file."""

import json
import re
from collections import Counter
from pathlib import Path

from common import tex as latex
from common.checks import KINDS, read_checks
from common.cli import run
from provenance import build_record


def main(commit: str, tool: Path, checks: list[Path], rules: str, tex: Path) -> None:
    """`rules` is JSON: the files that each rule makes."""
    build = build_record(commit, tool)
    counts = Counter(check.source.kind for check in read_checks(*checks))
    latex.write_macros(
        tex,
        **{f"{kind.title()}CheckCount": counts[kind] for kind in KINDS},
        Commit=latex.verbatim(commit[:12]) + " with changes" * bool(build["uncommitted_changes"]),
        Compiler=latex.verbatim(build["compiler"]),
        System=latex.verbatim(build["system"]),
        RuleFacts="".join(
            latex.call("rulemakes", rule, re.sub(r"\{.*?\}", "*", path.removeprefix("results/")))
            for rule, paths in json.loads(rules).items()
            for path in paths
        ),
    )


if __name__ == "__main__":
    run(main)
