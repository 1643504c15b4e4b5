"""Runs Snakemake for ./reproduce, and ends with what was made or with what went wrong.

On a terminal one line shows the progress. Snakemake's own account is in logs/snakemake.log.
"""

import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path

LOG = Path("logs/snakemake.log")
ARTICLES = {"replication": Path("results/paper.pdf"), "extensions": Path("results/extensions.pdf")}
CHECKS = Path("results/checks")
VERDICT = Path("results/tables/verdict.csv")
LAST_LINES = 25  # of a log that is shown


@dataclass
class Run:
    """What Snakemake has said so far."""

    lines: list[str] = field(default_factory=list)
    rule: str = ""
    done: int = 0
    total: int = 0

    def read(self, line: str) -> None:
        self.lines.append(line)
        if found := re.match(r"\s*(?:local)?rule (\w+):$", line):
            self.rule = found[1]
        elif found := re.match(r"total +(\d+)", line):
            self.total = int(found[1])
        elif found := re.match(r"(\d+) of (\d+) steps", line):
            self.done, self.total = int(found[1]), int(found[2])


def show_progress(run: Run, ended: threading.Event) -> None:
    start = time.monotonic()
    while not ended.wait(0.5):
        minutes, seconds = divmod(int(time.monotonic() - start), 60)
        bar = "#" * (20 * run.done // max(run.total, 1))
        line = f"[{bar:20}] {run.done} of {run.total} jobs, {minutes}:{seconds:02} {run.rule}"
        if run.total:
            say("\r\033[K" + line[: shutil.get_terminal_size().columns - 1], end="")
    say("\r\033[K", end="")


def say(text: str, end: str = "\n") -> None:
    print(text, end=end, file=sys.stderr, flush=True)


def own_error(text: str) -> str:
    """TeX states its error in the middle of its log, and a compiler its first one."""
    lines = text.splitlines()
    first = next((n for n, line in enumerate(lines) if re.search("^! |: error: ", line)), None)
    return "\n".join(lines[-LAST_LINES:] if first is None else lines[first : first + 6])


def failure(account: str) -> str:
    found = re.search(r"Error in rule (\w+):\n(?:.*\n)*?\s+log: (.*?) \(check", account)
    if not found or not Path(found[2]).is_file() or not Path(found[2]).stat().st_size:
        return own_error(account) if sys.stderr.isatty() else ""
    text = Path(found[2]).read_text(encoding="utf-8", errors="replace")
    lines = [f"Rule {found[1]} failed; {LOG} has the whole run. From {found[2]}:", own_error(text)]
    # A wrong coefficient is the likely cause of any other failure, so it has the last word.
    guard = re.search(r"^\d+ checks of the virial .*\n(?:FAILED CHECK .*\n)+", account, re.M)
    return "\n".join([*lines, guard[0].rstrip()] if guard else lines)


def proof_of_checks() -> list[str]:
    """What the checks of this run's target say of themselves."""
    for target in ("paper", "replication", "virial"):
        if target in sys.argv[1:]:
            said = (CHECKS / f"{target}-passed.txt").read_text(encoding="utf-8").splitlines()
            return said + [f"The verdict is in {VERDICT}."] * (target == "replication")
    # After a run for other targets, an older proof may no longer hold.
    proof = CHECKS / "all-passed.txt"
    newest = max((path.stat().st_mtime for path in CHECKS.glob("*.csv")), default=0)
    is_current = proof.exists() and proof.stat().st_mtime >= newest
    return proof.read_text(encoding="utf-8").splitlines() if is_current else []


def summary(run: Run, since: float) -> str:
    files = [path for path in Path("results").rglob("*") if path.is_file()]
    made = [path for path in files if path.stat().st_mtime >= since]
    figures = sum(path.suffix == ".png" for path in made)
    tables = sum(path.suffix == ".csv" and path.parent.name == "tables" for path in made)
    lines = [f"Made {len(made)} files in results/, with {figures} figures and {tables} tables."]
    if not run.total:
        lines = ["Everything is up to date."]
    lines += proof_of_checks()
    lines += [
        f"The article on the {name} is {path}." for name, path in ARTICLES.items() if path in made
    ]
    return "\n".join(lines)


def main() -> int:
    run, ended, since = Run(), threading.Event(), time.time()
    on_terminal = sys.stderr.isatty()
    display = threading.Thread(target=show_progress, args=(run, ended), daemon=True)
    LOG.parent.mkdir(exist_ok=True)
    with (
        LOG.open("w", encoding="utf-8", buffering=1) as log,
        subprocess.Popen(
            ["snakemake", *sys.argv[1:]], stderr=subprocess.PIPE, text=True, errors="replace"
        ) as snakemake,
    ):
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the terminal tells Snakemake itself
        signal.signal(signal.SIGTERM, lambda *_: snakemake.terminate())
        if on_terminal:
            display.start()
        for line in snakemake.stderr or ():
            run.read(line)
            log.write(line)
            if not on_terminal:
                say(line, end="")
    ended.set()
    if on_terminal:
        display.join()

    account = "".join(run.lines)
    if snakemake.returncode:
        say(failure(account))
    elif run.done or "Nothing to be done" in account:
        notes = re.findall(r"^(?:note|yevick-\w+: warning): .*", account, re.M) * on_terminal
        say("\n".join([*notes, summary(run, since)]))
    elif on_terminal:
        say(account, end="")  # a report, or a question about the workflow
    return int(snakemake.returncode != 0)


if __name__ == "__main__":
    sys.exit(main())
