"""What ./reproduce shows on a terminal."""

import contextlib
import os
import pty
import subprocess
import sys
from collections import Counter


def on_terminal(project):
    reader, writer = pty.openpty()
    command = [sys.executable, "setup/progress.py", "--cores", "2"]
    process = subprocess.Popen(command, cwd=project.path, stdout=writer, stderr=writer)
    os.close(writer)
    shown = b""
    with contextlib.suppress(OSError):  # which is how a terminal ends
        while chunk := os.read(reader, 4096):
            shown += chunk
    os.close(reader)
    return process.wait(), shown.decode()


def test_a_run_shows_one_line_and_then_what_it_made(finished):
    (finished.path / "results/figures/coefficient-ratios.pdf").unlink()
    status, shown = on_terminal(finished)
    kinds = Counter(row["kind"] for row in finished.rows("results/checks.csv"))
    assert status == 0
    assert " of 5 jobs" in shown
    assert shown.rpartition("\033[K")[2].splitlines() == [
        "Made 5 files in results/, with 1 figures and 0 tables.",
        f"All {len(finished.rows('results/checks.csv'))} checks passed.",
        f"Of those, {kinds['regression']} only compare with this project's own earlier results, "
        f"and {kinds['consistency']} are bookkeeping.",
        "The article on the replication is results/paper.pdf.",
        "The article on the extensions is results/extensions.pdf.",
    ]
    assert shown.count("\n") == 5
    assert "rule figure_2" in (finished.path / "logs/snakemake.log").read_text()


def test_a_failure_ends_with_the_rules_own_error(finished):
    script = "workflow/scripts/figure_coefficient_ratios.py"
    finished.replace(script, "b = read_columns(table)", "raise KeyError('spoilt')")
    status, shown = on_terminal(finished)
    assert status == 1
    assert "Rule figure_2 failed" in shown
    assert shown.splitlines()[-1] == "KeyError: 'spoilt'"
