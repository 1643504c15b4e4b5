import pytest

from helpers import output, succeed

FILES = ["gr.csv", "sq.csv", "eos.csv", "structure.pdf", "structure.png"]


def test_a_new_density_runs_only_its_own_jobs_and_the_summaries(finished):
    before = finished.times()
    log = finished.run("--config", "densities=[0.3,0.30,'0.3']", "packing_fractions=[0.8]")
    after = finished.times()
    assert {path.split("/")[-1] for path in before if after[path] != before[path]} == {
        *("densities.csv", "densities.tex", "checks.csv", "all-passed.txt", "paper-passed.txt"),
        *("equations.csv", "equations.tex", "paper-equations.tex", "paper-colophon.tex"),
        *("states.csv", "provenance.json", "paper.pdf", "extensions.pdf"),
    }
    fluid, frozen = finished.rows("results/tables/densities.csv")
    for state in (fluid, frozen):
        assert all(f"results/densities/{state['density']}/{name}" in after for name in FILES)
    assert (fluid["density"], float(frozen["packing_fraction"])) == ("0.3", pytest.approx(0.8))
    assert frozen["note"] == "not simulated: the fluid freezes"
    assert frozen["note"] in log
    assert finished.rows("results/checks.csv")[-1]["check"] == "simulated Z of state 0.3"
    assert "Further states" in succeed("pdftotext", finished.path / "results" / "paper.pdf", "-")


def test_the_simulation_can_be_switched_off(fresh):
    fresh.run("results/tables/densities.csv", "--config", "densities=[0.4]", "simulation=false")
    assert fresh.rows("results/tables/densities.csv")[0]["note"] == "not simulated: switched off"
    assert "results/densities/0.4/simulation.csv" not in fresh.times()


def test_a_state_of_charges_is_solved_and_checked_against_its_simulation(fresh):
    potential, folder = "coulomb:epsilon=10", fresh.path / "results/densities/0.3"
    folder.mkdir(parents=True)
    # A short simulation stands in for the workflow's own, which takes half a minute.
    output(
        *("mc", "--density", 0.3, "--potential", potential, "--particles", 200, "--sweeps", 1600),
        *("--output", folder / "simulation.csv", "--summary", folder / "simulation-summary.csv"),
        *("--structure", folder / "simulation-structure.csv"),
    )
    fresh.run("states", "--config", "densities=[0.3]", f"potential={potential}")
    (state,) = fresh.rows("results/tables/densities.csv")
    assert float(state["s0"]) == 0
    assert float(state["z_virial"]) < 0
    # The distances measured against a long run. Those of hnc are over twice as large.
    for curve, limit in (("g", 0.038), ("s", 0.048)):
        distance, error = (float(state[f"{curve}_distance{part}"]) for part in ("", "_error"))
        assert distance < limit + 4 * error
    checks = {row["check"]: row["status"] for row in fresh.rows("results/checks/densities.csv")}
    assert "simulated energy of state 0.3" in checks
    assert set(checks.values()) == {"pass"}


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("densites=[0.5]", "unknown key 'densites'; use densities"),
        ("densities=[0.5,1.3]", "packing fraction 1.02"),
        ("densities=[nan]", "densities[0]: 'nan'"),
        ("packing_fractions=[-0.1]", "packing_fractions[0]: -0.1"),
        ("potential=powr:epsilon=5,n=3", "'powr' is unknown; use one of hard, power"),
        ("potential=power:epsilon=5", "lacks the parameter n"),
        ("potential=power:epsilon=x,n=3", "'epsilon': 'x'"),
        ("potential=table:none.csv", "no file 'none.csv'"),
        ("closure=hnc:alpha=1", "no parameter 'alpha'"),
        ("simulation=perhaps", "simulation: 'perhaps'"),
        ("comparisons=[{file: LICENSE, lable: x}]", "unknown key 'lable' in comparisons[0]"),
        ("comparisons=[none.csv]", "no file 'none.csv'"),
        ("comparisons=[{file: LICENSE, invert: true}]", "give --density"),
        ("comparisons=[{file: LICENSE, core: 1}]", "core needs invert: true"),
    ],
)
def test_a_bad_configuration_is_named_at_once(fresh, setting, words):
    assert words in fresh.run("--config", setting, succeeds=False)
    assert not fresh.times()
