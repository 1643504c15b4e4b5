"""Joins the checks of every topic into one table."""

from pathlib import Path

from common.checks import read_checks, write_checks
from common.cli import run


def main(parts: list[Path], output: Path) -> None:
    write_checks(output, read_checks(*parts))


if __name__ == "__main__":
    run(main)
