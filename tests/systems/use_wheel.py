"""Run by a Python that has a wheel of setup/wheel or cibuildwheel installed, and on its PATH."""

import ctypes
import importlib.metadata
import re
import subprocess
import sys
from pathlib import Path

import numpy as np

LINUX = sys.platform == "linux"
if LINUX:  # Some packages do this, and the wheel's own libstdc++ must not mix with that one.
    ctypes.CDLL("libstdc++.so.6", ctypes.RTLD_GLOBAL)

import yevick  # noqa: E402

readme = (Path(__file__).parents[2] / "README.md").read_text()
(example,) = re.findall(r"```python\n(.*?)```", readme, re.DOTALL)
exec(example)

# A fit finds the state that made the curve, within four of its error bars.
q, noise = np.linspace(0.2, 8, 80), 0.01
curve = yevick.solve(packing_fraction=0.5, diameter=2).structure_factor(q)
curve += np.random.default_rng(1).normal(0, noise, q.size)
fit = yevick.fit(q, curve, np.full(q.size, noise), quantity="sq")
assert abs(fit.packing_fraction - 0.5) < 4 * fit.packing_fraction_error < 0.01, fit
assert abs(fit.diameter - 2) < 4 * fit.diameter_error < 0.04, fit

# muparser reads numbers through a C++ locale, and reports a fault by an exception.
by_formula, by_name = (
    yevick.solve(density=0.3, potential=potential, closure="hnc").z_virial
    for potential in ("formula:2.5*exp(-r^2)", "gaussian:epsilon=2.5")
)
assert abs(by_formula / by_name - 1) < 1e-4  # the accuracy that soft potentials are solved to
try:
    yevick.solve(density=0.3, potential="formula:2.5*exp(-r^2", closure="hnc")
except ValueError as error:
    print(error)
else:
    raise AssertionError("a formula with an open bracket was accepted")

files = importlib.metadata.files("yevick")
if LINUX:  # The system may have these libraries too, so look at which ones are loaded.
    (program,) = (file.locate() for file in files if file.match("yevick.scripts/yevick-sq"))
    for loaded in (
        Path("/proc/self/maps").read_text(),
        subprocess.check_output(["ldd", program], text=True),
    ):
        paths = set(re.findall(r"\S+/lib(?:mpfr|gmp|muparser|gomp|yevc\+\+)\S+", loaded))
        assert len(paths) == 5 and all("/yevick.libs/" in path for path in paths), paths

licences = {file.parts[2] for file in files if file.parts[1:2] == ("licenses",)}
assert licences >= {"LICENSE", "NOTICE", "GPL-3", "mpfr", "gmp", "muparser", "libboost", "nanobind"}
assert licences >= {"eigen", "nlohmann_json"} and ("gcc" in licences) == LINUX

for tool in (
    "series",
    "extrapolate",
    "eos",
    "gr",
    "sq",
    "mc",
    "clusters",
    "compare",
    "invert",
    "measure",
):
    assert "usage" in subprocess.check_output([f"yevick-{tool}", "--help"], text=True).lower()
table = subprocess.check_output(["yevick-sq", "--packing-fraction", "0.7"], text=True)
assert len(table.splitlines()) == 802
