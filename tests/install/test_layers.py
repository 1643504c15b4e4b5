"""Includes point one way: from the tools and the bindings down to the numerics."""

import re

from helpers import ROOT, copy_sources

# Each folder of the library, with those that it may include, directly or through them.
LAYERS = {
    "support": [],
    "numerics": ["support"],
    "catalogue": ["support"],
    "reading": ["catalogue"],
    "models": ["numerics", "reading"],
    "relations": ["models"],
    "grid": ["relations"],
    "laplace": ["relations"],
    "closures": ["laplace"],
    "galerkin": ["closures"],
    "simulation": ["models"],
    "positions": ["simulation"],
    "clusters": ["numerics"],
    "fluid": ["grid", "laplace", "galerkin"],
}
# No solver includes another, although the closure mhnc takes its reference from the Laplace solver.
FORBIDDEN = {("galerkin", "laplace"), ("numerics", "state.hpp"), ("support", "state.hpp")}


def below(folder):
    return {folder}.union(*map(below, LAYERS[folder]))


def violations(library):
    for file in sorted(library.glob("*/*.[ch]pp")):
        folder = file.parent.name
        allowed = below(folder) | {"errors.hpp", "state.hpp"}
        allowed |= {"yevick.hpp"} if folder == "fluid" else set()
        for name in re.findall(r'#include "(.*)"', file.read_text()):
            target = name.removeprefix("yevick/").split("/")[0]
            if target not in allowed or (folder, target) in FORBIDDEN:
                yield f"{folder}/{file.name} includes {name}"


def test_no_folder_includes_one_above_or_beside_it():
    assert not list(violations(ROOT / "src/yevick"))


def test_an_include_in_the_wrong_direction_is_found(tmp_path):
    library = copy_sources(tmp_path / "copy") / "src/yevick"
    wrong = {
        "grid": "tools/io/table.hpp",
        "models": "yevick/laplace/solver.hpp",
        "numerics": "yevick/relations/solution.hpp",
        "simulation": "yevick/fluid/warnings.hpp",
    }
    for folder, name in wrong.items():
        (library / folder / "new.cpp").write_text(f'#include "{name}"\n')
    assert list(violations(library)) == [f"{f}/new.cpp includes {n}" for f, n in wrong.items()]


def test_no_static_variable_of_the_library_takes_a_lock():
    """A child that is forked while another thread initialises one would wait for ever."""
    local = re.compile(r"^ +static (?!constexpr|constinit)[^(\n]* = ", re.MULTILINE)
    sources = sorted((ROOT / "src/yevick").rglob("*.[ch]pp"))
    assert sources
    assert [path.name for path in sources if local.search(path.read_text())] == []
