"""The Sphinx configuration with which `./reproduce docs` turns the manual into a site.

The pages are plain Markdown that GitHub shows as it is, so all that only the site needs is here:
the navigation, the docstrings, the front page's address, and the conversion of formulas. The source
folder is the project's root, which makes the README the front page and keeps every link valid.
"""

import sys
from pathlib import Path
from unittest.mock import MagicMock

import tomllib
from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

ROOT = Path(__file__).parents[1]

# Sphinx warns of a page in docs/ that is not listed here, and a warning fails the build.
NAVIGATION = {
    "Getting started": ["standalone", "installing", "tutorial", "glossary"],
    "The study": ["reproducing", "extending"],
    "Using the solver": [
        *("potentials", "models", "positions", "fitting", "inverting"),
        *("tools", "python", "cpp", "other-programs"),
    ],
    "Reference": ["api", "formats", "accuracy", "performance"],
    "Development": ["../CONTRIBUTING", "architecture"],
}

# What the site adds to docs/api.md, from the docstrings.
API = {
    "Solving": ["solve", "Fluid", "size_distribution"],
    "Virial coefficients": ["virial_coefficients", "VirialCoefficients"],
    "Simulating": ["simulate", "Simulation"],
    "Analysing data": ["measure", "Measurement", "fit", "Fit", "invert", "Inversion"],
    "Errors and warnings": ["ConvergenceError", "PhysicsWarning", "FitWarning"],
}

project = "yevick"
release = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

root_doc = "README"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/**.md"]
exclude_patterns = [".*", "build*", "results"]  # large folders, which need not be searched
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 6  # every heading gets the anchor that GitHub gives it
smartquotes_action = "D"  # only dashes: quotation marks in docstrings are those of Python

# The API reference reads the Python source. A mock of the compiled module spares the C++ build.
sys.path.insert(0, str(ROOT / "src" / "python"))
# The mocks of autodoc_mock_imports will not do: typing.get_type_hints never returns on one.
sys.modules["yevick._core"] = MagicMock(
    ConvergenceError=type(
        "ConvergenceError",
        (RuntimeError,),
        {"__module__": "yevick", "__doc__": "The computation did not reach its accuracy."},
    ),
    version=release,
    catalogue=(ROOT / "src/yevick/catalogue/catalogue.json").read_text(),
)
autodoc_default_options = {
    "members": True,
    "undoc-members": True,
    "member-order": "groupwise",
    "exclude-members": "__init__, __new__",  # users get their objects from functions
}
autodoc_class_signature = "separated"
autodoc_typehints = "none"  # NumPy's array types would fill several lines each
napoleon_custom_sections = [("Attributes", "params_style")]  # allows several names on a line
default_role = "code"  # the meaning of `backticks` in a docstring
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"{project} {release}"
html_math_renderer = "mathml"
html_copy_source = False
html_show_copyright = False
html_show_search_summary = False  # a page opened from a file may not fetch the other pages


def append_navigation(app: Sphinx, page: str, source: list[str]) -> None:
    """Gives the front page the hidden tables of contents from which the sidebar is made."""
    if page == root_doc:
        for caption, names in NAVIGATION.items():
            entries = "".join(f"/docs/{name}\n" for name in names)
            source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{entries}```\n"


def append_api(app: Sphinx, page: str, source: list[str]) -> None:
    if page == "docs/api":
        for heading, names in API.items():
            entries = "".join(
                f".. auto{'function' if name.islower() else 'class'}:: yevick.{name}\n"
                for name in names
            )
            source[0] += f"\n## {heading}\n\n```{{eval-rst}}\n{entries}```\n"


def keep_colon(
    app: Sphinx, kind: str, name: str, member: object, options: object, lines: list[str]
) -> None:
    """Gives a property an empty type, or Napoleon would take any words before a colon for one."""
    if kind == "property" and lines:
        lines[0] = f": {lines[0]}"


def write_formula(writer: HTML5Translator, formula: nodes.Element) -> None:
    """Writes TeX as MathML, which browsers draw without any script."""
    display = "block" if isinstance(formula, nodes.math_block) else "inline"
    mathml = convert(formula.astext(), display=display)
    if "\\" in mathml:  # the converter passes on a command that it does not know
        logging.getLogger(__name__).warning(
            "unknown TeX command in %s", formula.astext(), location=formula
        )
    writer.body.append(f"<p>{mathml}</p>" if display == "block" else mathml)
    raise nodes.SkipNode


def write_index(app: Sphinx, error: Exception | None) -> None:
    """Makes the front page available as index.html too, where browsers and servers look for it."""
    if error is None:
        (app.outdir / "index.html").write_bytes((app.outdir / f"{root_doc}.html").read_bytes())


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (write_formula, None), (write_formula, None))
    app.connect("source-read", append_navigation)
    app.connect("source-read", append_api)
    app.connect("autodoc-process-docstring", keep_colon, priority=0)  # before Napoleon
    app.connect("build-finished", write_index)
