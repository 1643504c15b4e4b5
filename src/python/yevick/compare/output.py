"""Formats tables as the other tools do, and writes files atomically."""

import json
import os
import secrets
import shutil
import sys
from pathlib import Path
from typing import Any

import yevick
from yevick._arguments import Array

Rows = list[dict[str, float]]
STANDARD_OUTPUT = Path("/dev/stdout")


def output_path(text: str) -> Path:
    return STANDARD_OUTPUT if text in ("-", "/dev/fd/1") else Path(text)


def rows_of(columns: dict[str, Array]) -> Rows:
    rows = zip(*(column.tolist() for column in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in rows]


def table_text(rows: Rows, form: str, about: dict[str, Any]) -> bytes:
    if form == "json":
        columns = {name: [row[name] for row in rows] for name in rows[0]}
        document = {"version": yevick.__version__, **about}
        return json.dumps({**document, "columns": columns}, indent=2).encode() + b"\n"
    lines = [
        list(rows[0]),
        *([repr(float(v)).removesuffix(".0") for v in r.values()] for r in rows),
    ]
    return "".join(",".join(line) + "\n" for line in lines).encode()


def is_stream(path: Path) -> bool:
    return path.is_char_device() or path.is_fifo() or str(path).startswith(("/dev/std", "/dev/fd/"))


def require_writable(paths: list[Path], inputs: list[Path]) -> None:
    targets = [path.resolve() for path in paths if not is_stream(path)]
    for target in targets:
        if target.is_file() and any(path.exists() and target.samefile(path) for path in inputs):
            raise ValueError(
                f"{target} is an input too, and would be lost; write the result to another file"
            )
        if targets.count(target) > 1:
            raise ValueError(f"{target} is named twice; give each output its own file")
        if target.is_dir() or not os.access(target if target.exists() else target.parent, os.W_OK):
            raise ValueError(f"cannot write {target}; choose another path")


def write_all(contents: dict[Path, bytes]) -> None:
    """Writes each content to its path, or to standard output.

    Files are written under temporary names first, so no old file is replaced until all succeed.
    """
    staged: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            if is_stream(path):
                with (
                    path.open("ab")
                    if path != STANDARD_OUTPUT
                    else open(sys.stdout.fileno(), "wb", closefd=False) as file
                ):
                    file.write(content)
                continue
            target = path.resolve()
            staged[target] = target.with_name(f".yevick-{secrets.token_hex(6)}.partial")
            with staged[target].open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        for target, staging in staged.items():
            if target.exists():
                shutil.copymode(target, staging)
            staging.replace(target)
    finally:
        for staging in staged.values():
            staging.unlink(missing_ok=True)
