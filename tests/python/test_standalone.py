"""Each file of standalone/, copied alone, against the solver."""

import html
import json
import re
import runpy
import shutil
import subprocess
import sys

import generate
import numpy as np
import pytest

import yevick
from helpers import ROOT, code_blocks, columns, needs_sasmodels, succeed

pytestmark = pytest.mark.filterwarnings("ignore::yevick.PhysicsWarning")

FOLDER = ROOT / "standalone"
# Each is a q and an r. The last ones reach beyond the quadrature, and beyond the tables.
X = np.r_[0:8:0.173, 1 - 1e-15, 1, 2, 8:45:1.37, 300.5, 9999, 10001, 1e6]
# The closure, the function, the packing fraction and the stated error.
CASES = [
    *(("py", "structure_factor", eta, 1e-6) for eta in (0, 0.31, 0.7, 0.8)),
    *(("py", "pair_correlation", eta, 1e-4) for eta in (0, 0.31, 0.61, 0.72)),
    *(("rhnc", "structure_factor", eta, 1e-3) for eta in (0.2, 0.6, 0.685)),
    *(("rhnc", "pair_correlation", eta, 1e-3) for eta in (0.2, 0.6, 0.685)),
]
BAD = [
    ("py", "structure_factor", 1, 0.801),
    ("py", "pair_correlation", 1, 0.721),
    ("rhnc", "structure_factor", 1, 0.69),
    ("rhnc", "pair_correlation", 1, -0.01),
    ("py", "structure_factor", -1, 0.5),
    ("py", "pair_correlation", -1, 0.5),
]
HIDE_YEVICK = "import sys; sys.modules['yevick'] = sys.modules['scipy'] = None\n"


def alone(file, folder):
    shutil.copy(FOLDER / file, folder)
    return folder


def program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")


def assert_agrees(printed):
    """With the solver, in CASES. Then each of BAD must have given NaN."""
    values = np.array(printed.split(), float)
    assert np.isnan(values[-len(BAD) :]).all()
    for found, case in zip(values[: -len(BAD)].reshape(-1, len(X)), CASES, strict=True):
        closure, function, eta, error = case
        expected = getattr(generate.fluid(closure, eta), function)(X)
        scale = expected if function == "structure_factor" else 1
        assert np.max(abs(found - expected) / scale) < error, case


def test_the_files_are_small_and_up_to_date():
    module = runpy.run_path(FOLDER / "hard_discs.py")
    stored = module["_TABLES"]
    for file in generate.FILES:
        assert (FOLDER / file).read_text() == generate.rendered(file, stored), file
        assert (FOLDER / file).stat().st_size < 60_000
    # Another machine may round a coefficient the other way, so the two are compared by value.
    for name, fresh in generate.tables().items():
        closure, densest, unit = generate.TABLES[name]
        old = module["_shells"](name[-1], closure, densest)
        stored[name] = np.array(fresh)
        new = module["_shells"](name[-1], closure, densest)
        assert old.keys() == new.keys()
        for shell in old:
            gap = np.polynomial.chebyshev.chebsub(old[shell], new[shell])
            assert abs(gap).max() < 5 * unit, (name, shell)


def test_the_python_file_works_alone(tmp_path):
    code = f"""{HIDE_YEVICK}
import numpy as np, hard_discs
for closure, function, eta, _ in {CASES}:
    x = np.array({X.tolist()}) * (4 if function == "pair_correlation" else 1 / 4)
    print(*getattr(hard_discs, function)(x, eta, diameter=4, closure=closure))
for closure, function, x, eta in {BAD}:
    try:
        print(getattr(hard_discs, function)(x, eta, closure=closure))
    except ValueError:
        print("nan")
"""
    assert_agrees(succeed(sys.executable, "-c", code, cwd=alone("hard_discs.py", tmp_path)))


def test_the_matlab_file_works_alone_in_octave(tmp_path):
    lines = [f"x = {X.tolist()}';"]
    for closure, function, eta, _ in CASES:
        x = "4 * x" if function == "pair_correlation" else "x' / 4"
        lines += [f"printf('%.15g ', hard_discs.{function}({x}, {eta}, int32(4), '{closure}'));"]
    for closure, function, x, eta in BAD:
        call = f"hard_discs.{function}({x}, {eta}, 1, '{closure}')"
        lines += [
            f"try, disp({call}); catch e, assert(e.identifier, 'hard_discs:input'); disp(NaN); end"
        ]
    command = [program("octave-cli"), "--norc", "--no-history", "--eval", "\n".join(lines)]
    assert_agrees(subprocess.check_output(command, cwd=alone("hard_discs.m", tmp_path), text=True))


@pytest.mark.parametrize("compiler", ["gcc -std=c99", "clang -std=c99", "g++ -x c++"])
def test_the_header_works_alone(tmp_path, compiler):
    def call(closure, function, x, eta):
        fluid = "hard" if closure == "py" else "real"
        return f'printf("%.15g ", {fluid}_discs_{function}({x}, {eta}));\n'

    calls = [f"for (int n = 0; n < {len(X)}; ++n) " + call(c, f, "x[n]", e) for c, f, e, _ in CASES]
    (tmp_path / "main.c").write_text(
        '#include <stdio.h>\n#include "hard_discs.h"\n'
        f"const double x[] = {{{str(X.tolist())[1:-1]}}};\n"
        f"int main(void) {{\n{''.join(calls + [call(*bad) for bad in BAD])}}}\n"
    )
    name, *flags = compiler.split()
    strict = ["-O2", "-Wall", "-Wextra", "-pedantic", "-Werror"]
    succeed(program(name), *flags, *strict, "main.c", "-lm", cwd=alone("hard_discs.h", tmp_path))
    assert_agrees(succeed(tmp_path / "a.out"))


@needs_sasmodels
def test_sasmodels_takes_the_file_with_a_radius_of_its_own(tmp_path, monkeypatch):
    monkeypatch.setenv("SAS_DLL_PATH", str(tmp_path))
    monkeypatch.setenv("SAS_OPENCL", "none")
    (example,) = code_blocks("docs/standalone.md", "python")
    code = f"""import sys; sys.modules['yevick'] = None\n{example}
from sasmodels.sasview_model import load_custom_model
assert load_custom_model("sasview_hard_discs.py").is_structure_factor
print(*(intensity - 0.001) / kernel.results()["P(Q)"][1])"""
    found = succeed(sys.executable, "-c", code, cwd=alone("sasview_hard_discs.py", tmp_path))
    fluid = yevick.solve(packing_fraction=0.6, diameter=100, closure="rhnc")
    expected = fluid.structure_factor(np.linspace(0.005, 0.2, 100))
    assert np.array(found.split(), float) == pytest.approx(expected, rel=1e-3)  # as stated


def in_browser(folder, *steps):
    """Sets the page's controls as each step says, and reports what it then shows and would save."""
    driver = """<script>
    let saved;
    HTMLAnchorElement.prototype.click = function () { saved = decodeURIComponent(this.href); };
    const all = (query) => [...document.querySelectorAll(query)];
    const seen = STEPS.map((step) => {
      for (const [id, value] of Object.entries(step)) {
        element(id).value = value;
        element(id).dispatchEvent(new Event("input", { bubbles: true }));
      }
      element("save").click();
      return { message: element("message").textContent, circles: all("circle").length,
        images: all("img").length, lines: all("polyline").length, csv: saved.slice(14),
        values: all("#values td").map((cell) => cell.textContent) };
    });
    document.body.textContent = JSON.stringify(seen);
    </script>""".replace("STEPS", json.dumps(steps))
    page = folder / "explorer.html"
    page.write_text((FOLDER / page.name).read_text().replace("</body>", driver + "</body>"))
    flags = ["--headless", "--no-sandbox", "--disable-gpu", f"--user-data-dir={folder / 'profile'}"]
    flags += ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"]
    command = [program("chromium"), *flags, "--dump-dom", page.as_uri()]
    dom = subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL, timeout=120)
    return json.loads(html.unescape(re.search(r"<body>(.*)</body>", dom, re.DOTALL)[1]))


def test_the_page_shows_and_saves_the_solvers_numbers(tmp_path):
    assert not re.search("https?:|src=", (FOLDER / "explorer.html").read_text())
    seen, frozen = in_browser(tmp_path, {"eta": 0.65, "diameter": 3}, {"eta": 0.72})
    saved = columns(seen["csv"])
    for n, (name, closure, error) in enumerate([("real", "rhnc", 1e-3), ("py", "py", 1e-4)]):
        fluid = yevick.solve(packing_fraction=0.65, diameter=3, closure=closure)
        assert saved[f"g_{name}"] == pytest.approx(fluid.pair_correlation(saved["r"]), abs=error)
        assert saved[f"s_{name}"] == pytest.approx(fluid.structure_factor(saved["q"]), rel=error)
        expected = [fluid.z_virial, fluid.z_compressibility, fluid.contact, fluid.s0]
        assert np.array(seen["values"][n::2], float) == pytest.approx(
            expected, rel=1e-3
        )  # 4 digits
    assert (seen["lines"], frozen["lines"], frozen["values"][0]) == (4, 2, "–")


def test_the_page_reads_pasted_text_as_text(tmp_path):
    texts = [
        "# mine\nr g\n1.1 2\n1.5\t0.8\n2,1.1,0.01",
        "1,1;2,5\n1,5 0,8",
        "1 2\n<img src=x> 3",
        "70 1",
    ]
    seen = in_browser(tmp_path, *({"data": text} for text in texts), {"diameter": 0})
    assert [(step["circles"], step["images"]) for step in seen[:4]] == [
        (3, 0),
        (2, 0),
        (0, 0),
        (0, 0),
    ]
    assert [step["message"][:10] for step in seen] == [
        "",
        "",
        "Line 2 doe",
        "1 of your ",
        "Give a dia",
    ]
    assert seen[2]["message"].endswith("<img src=x> 3")


def test_the_page_drops_no_row_and_guesses_no_column(tmp_path):
    texts = ['r,g\nnm,1\n"1.1","2"\t\n1.2,1.9', ",r,g\n0,1.1,2", "0 1.05 2.5 0.1", "1D0 2D0\n1.1 2"]
    seen = in_browser(tmp_path, *({"data": text} for text in texts), {"diameter": "", "eta": 0})
    assert [step["circles"] for step in seen[:4]] == [2, 0, 0, 0]
    assert all(step["message"].startswith("Line 1") for step in seen[1:4])
    assert seen[4]["values"][0] == "1.000"  # the table follows the slider without a diameter too
