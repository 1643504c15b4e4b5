"""Fails, naming every check that did not pass."""

import sys
from collections import Counter
from pathlib import Path

from common.checks import read_checks
from common.cli import run


def main(tables: list[Path], output: Path) -> None:
    checks = read_checks(*tables)
    failures = [check.failure for check in checks if check.failure]
    if failures or not checks:
        where = ", ".join(map(str, tables))
        sys.exit("\n".join([*failures, f"{len(failures)} of {len(checks)} failed; see {where}"]))
    kinds = Counter(check.source.kind for check in checks)
    output.write_text(
        f"All {len(checks)} checks passed.\n"
        f"Of those, {kinds['regression']} only compare with this project's own earlier results, "
        f"and {kinds['consistency']} are bookkeeping.\n",
        encoding="utf-8",
    )


if __name__ == "__main__":
    run(main)
