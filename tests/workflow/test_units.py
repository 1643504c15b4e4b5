"""The user's units and formulas in the configuration."""

import math
import re

import pytest

from configuration.study import study_of
from helpers import EMPTY_STUDY, output, rows, succeed

KT = 0.99773551417838  # in kJ/mol, at 120 K
ARGON = {"energy_unit": "kJ/mol", "temperature": 120, "length_unit": "nm", "diameter": 0.34}
TABLE = "results/tables/densities.csv"
STATE_JOBS = {"state_theory", "state_fine_gr", "state_simulation", "state_figure"}


def settings(**config):
    return ["--config", *(f"{key}={value}" for key, value in config.items())]


def simulate_briefly(project, **config):
    """Stands in for the workflow's own simulation, which takes half a minute."""
    study = study_of(EMPTY_STUDY | config)
    (density,) = study.densities
    folder = project.path / "results" / "densities" / density
    folder.mkdir(parents=True)
    output(
        *("mc", "--density", density, "--potential", study.potential, *study.flags),
        *("--particles", 200, "--sweeps", 1600, "--output", folder / "simulation.csv"),
        *("--summary", folder / "simulation-summary.csv"),
        *("--structure", folder / "simulation-structure.csv"),
    )
    return folder


@pytest.mark.parametrize(
    ("reduced", "real", "check"),
    [
        ("hard", "hard", "simulated Z of state"),
        ("log:epsilon=2", f"log:epsilon={2 * KT}", "simulated energy of state"),
        (
            "lennard-jones:epsilon=1,cutoff=2.5,shift=1",
            f"formula:4*E_0*((s/r)^12 - (s/r)^6),E_0={KT},s=0.34,cutoff=0.85,shift=1",
            "simulated energy of state",
        ),
    ],
)
def test_a_state_in_real_units_is_the_reduced_one_and_passes_its_checks(
    fresh, reduced, real, check
):
    config = {"potential": real, "packing_fractions": [0.4], **ARGON}
    folder = simulate_briefly(fresh, **config)
    fresh.run("states", *settings(**config))

    (state,) = fresh.rows(TABLE)
    assert float(state["density"]) == pytest.approx(0.4 / (math.pi / 4 * 0.34**2), rel=1e-14)
    (expected,) = rows(output("eos", "--packing-fraction", 0.4, "--potential", reduced))
    # The solver's default tolerance.
    assert float(state["z_virial"]) == pytest.approx(float(expected["z_virial"]), rel=1e-4)
    assert float(rows((folder / "gr.csv").read_text())[-1]["r"]) == pytest.approx(6 * 0.34)
    # So short a run leaves this much noise. Lengths in the wrong unit would give about 1.
    assert float(state["g_distance"]) < 0.2
    checks = {row["check"]: row["status"] for row in fresh.rows("results/checks/densities.csv")}
    assert f"{check} {folder.name}" in checks
    assert set(checks.values()) == {"pass"}


def test_a_changed_unit_makes_the_state_stale(fresh):
    config = {"potential": "formula:exp(-(r/0.34)^2)", "densities": [2], **ARGON}

    def jobs(**changes):
        log = fresh.run("states", "--dry-run", *settings(**config | changes))
        return set(re.findall(r"^ *(?:local)?rule (\w+):", log, re.MULTILINE))

    fresh.run("states", *settings(**config))
    assert {row["status"] for row in fresh.rows("results/checks/densities.csv")} == {"pass"}
    assert jobs(temperature="1.2e2") == set()
    changes = {"energy_unit": "kcal/mol", "temperature": 130, "length_unit": "A", "diameter": 0.3}
    for key, value in changes.items():
        assert jobs(**{key: value}) >= STATE_JOBS, key


def test_a_formula_reaches_the_tools_and_the_article_as_plain_text(fresh):
    formula = "formula:r < 2 && r > 0 ? max(A_1, 0)*(1 - r/2)^3 : 0,A_1=5"
    fresh.run(TABLE, *settings(potential=formula, densities=[0.5], simulation=False))
    (expected,) = rows(output("eos", "--density", 0.5, "--potential", formula))
    assert fresh.rows(TABLE)[0]["z_virial"] == expected["z_virial"]

    page = r"\documentclass{article}\input{results/tex/densities}"
    page += r"\begin{document}\StatePotential\end{document}"
    (fresh.path / "page.tex").write_text(page)
    succeed("pdflatex", "-halt-on-error", "page.tex", cwd=fresh.path)
    printed = succeed("pdftotext", fresh.path / "page.pdf", "-")
    assert "".join(formula.split()) in "".join(printed.split())


def test_text_that_looks_like_a_command_is_not_run(fresh):
    text = "$(touch a);`touch b`'\"; touch c; {density} {output} * \\input{x} %"
    config = {"potential": f"formula:{text}", "densities": [0.5], "simulation": False}
    assert "potential formula: syntax error" in fresh.run(
        TABLE, *settings(**config), succeeds=False
    )
    assert not [name for name in "abc" if (fresh.path / name).exists()]


def test_a_section_and_columns_choose_from_a_table(fresh):
    name = "$(touch_a)'{density}%"
    r = [n / 50 for n in range(1, 201)]
    sections = [
        f"{keyword}\nN {len(r)}\n\n"
        + "".join(f"{n} {x} {epsilon * math.exp(-x * x)} 0\n" for n, x in enumerate(r, 1))
        for keyword, epsilon in (("other", 1), (name, 2), ("AA", 2))
    ]
    (fresh.path / "u.table").write_text("\n".join(sections))
    lines = (f"{n / 50},0,{2 * math.exp(-((n / 50) ** 2))}\n" for n in range(201))
    (fresh.path / "u.csv").write_text("".join(lines))
    (expected,) = rows(output("eos", "--density", 0.5, "--potential", "gaussian:epsilon=2"))
    for choice in (
        {"potential": "table:u.table", "potential_section": name},
        {"potential": "table:u.table#AA"},
        {"potential": "table:u.csv", "potential_columns": "1,3"},
    ):
        fresh.run(TABLE, *settings(densities=[0.5], simulation=False, **choice))
        z = float(fresh.rows(TABLE)[0]["z_virial"])
        assert z == pytest.approx(float(expected["z_virial"]), rel=1e-4)  # the solver's tolerance


def test_a_formula_is_spelt_in_one_way_and_its_core_is_known():
    text = "formula: min(a,\n b)/r^6 , core=0.5, b=2e0,a=1.0"
    study = study_of(EMPTY_STUDY | {"potential": text, "diameter": 3})
    assert study.potential == "formula:min(a, b)/r^6,a=1,b=2,core=0.5"
    assert study.core == 1.5
    assert (
        study_of(EMPTY_STUDY | {"potential": text, "diameter": 3, "length_unit": "nm"}).core == 0.5
    )


def test_a_comparison_gets_its_units_and_a_folder_for_them():
    def comparison(**more):
        entry = {"file": __file__, "potential": "wca:epsilon=1", **ARGON, **more}
        (found,) = study_of(EMPTY_STUDY | {"comparisons": [entry]}).comparisons.items()
        return found

    name, found = comparison()
    assert {"--energy-unit=kJ/mol", "--temperature=120", "--length-unit=nm"} < set(found.flags)
    assert comparison(temperature=130)[0] != name


@pytest.mark.parametrize(
    ("config", "words"),
    [
        ({"energy_unit": "eV"}, "give --temperature"),
        ({"temperature": 300}, "in kT takes no --temperature"),
        ({"energy_unit": "btu", "temperature": 300}, "--energy-unit takes"),
        ({"potential_section": "AA"}, "is for the potential table:FILE"),
        ({"diameter": 2, "densities": [0.3]}, "packing fraction 0.94"),
        ({"potential": "formula:0,core=2", "packing_fractions": [0.3]}, "close packing"),
        ({"potential": "formula:"}, "there is none"),
        ({"potential": "formula:" + "r" * 1001}, "the limit is 1000"),
        ({"potential": "formula:r\0"}, "control character"),
        ({"potential": "formula:A/r^6,A=x"}, "'A': 'x'"),
    ],
)
def test_a_bad_unit_or_formula_is_named_at_once(refusal, config, words):
    assert words in refusal(config)
