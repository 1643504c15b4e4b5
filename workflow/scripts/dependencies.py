"""Finds the code that a script or a tool runs, since Snakemake follows no import or #include."""

import ast
import os
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path

SRC = Path("src")
TOOLS = SRC / "tools"
PYTHON = SRC / "python"
LIBRARY = SRC / "yevick"
INCLUDED_FOLDER = re.compile(rb'#\s*include\s*"(\w+/\w+)/')


def of_script(script: Path) -> list[str]:
    """The script, and the modules beside it that it imports, directly or not."""
    return _names(_reached([script], lambda file: _imports(file, script.parent)))


def parameters_of_main(script: Path) -> list[str]:
    functions = (node for node in _nodes(script) if isinstance(node, ast.FunctionDef))
    return [each.arg for node in functions if node.name == "main" for each in node.args.args]


def of_tool(name: str) -> list[str]:
    """The files that a tool is built from: those of every folder that its includes lead to."""
    if name in ("compare", "invert"):
        program = [file for file in _files(PYTHON) if "__pycache__" not in file.parts]
    else:
        program = [TOOLS / f"{name}.cpp", TOOLS / "CMakeLists.txt"]
    shared = [Path("CMakeLists.txt"), *_files(Path("cmake")), *LIBRARY.glob("*.*")]
    return _names([*shared, *_reached(program, _included_folders)])


def of_prebuilt_package(tools: Path) -> list[str]:
    """The package that yevick-compare launches: in its build folder, or installed beside it."""
    prefix = (tools / "yevick-compare").resolve().parents[1]
    files: list[Path] = []
    for top in (prefix / "python", *prefix.glob("lib*/python*/*-packages")):
        files += [file for file in _files(top / "yevick") if file.suffix in (".py", ".so")]
    return _names(file.resolve() for file in files)  # Snakemake would take a link's own date


def _names(files: Iterable[Path]) -> list[str]:
    return sorted(set(map(str, files)))


def _reached(roots: list[Path], needs: Callable[[Path], Iterable[Path]]) -> set[Path]:
    found, waiting = set(roots), list(roots)
    while waiting:
        new = set(needs(waiting.pop())) - found
        found |= new
        waiting += new
    return found


@cache
def _files(folder: Path) -> list[Path]:
    """Without dangling links, or an editor's hidden files. Links to folders are followed."""
    walk = os.walk(folder, followlinks=True)
    found = (Path(top, name) for top, _, names in walk for name in names if name[0] != ".")
    return list(filter(Path.is_file, found))


@cache
def _included_folders(file: Path) -> list[Path]:
    folders = set(INCLUDED_FOLDER.findall(file.read_bytes()))
    return [each for folder in folders for each in _files(SRC / folder.decode())]


@cache
def _nodes(file: Path) -> list[ast.AST]:
    try:
        return list(ast.walk(ast.parse(file.read_bytes())))
    except SyntaxError:
        return []  # The rules that run this file will report it, and the others still work.


def _imports(file: Path, top: Path) -> list[Path]:
    found: list[Path] = []
    for node in _nodes(file):
        if isinstance(node, ast.Import | ast.ImportFrom):
            base, module = top, ""
            if isinstance(node, ast.ImportFrom):
                base = file.parents[node.level - 1] if node.level else top
                module = node.module or ""
            for alias in node.names:
                found += _modules_along(base, f"{module}.{alias.name}")
    return found


def _modules_along(folder: Path, dotted_name: str) -> Iterator[Path]:
    for part in filter(None, dotted_name.split(".")):
        yield from filter(Path.is_file, (folder / f"{part}.py", folder / part / "__init__.py"))
        folder /= part
