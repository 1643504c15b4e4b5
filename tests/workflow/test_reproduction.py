import pytest

from common.checks import KINDS
from helpers import succeed


def test_a_run_gives_everything_that_is_promised(first_run):
    checks = first_run.rows("results/checks.csv")
    assert {row["status"] for row in checks} == {"pass"}
    assert sum(row["check"].startswith("published B") for row in checks) == 36
    assert {row["kind"] for row in checks} == set(KINDS)
    from_earlier = (r for r in checks if "earlier run" in r["source"] or "measured" in r["reason"])
    assert {row["kind"] for row in from_earlier} == {"regression", "consistency"}
    for name in ("S against", "Z against the energy", "Table I against", "g and c against S"):
        assert {row["kind"] for row in checks if name in row["check"]} == {"consistency"}
    assert all(float(row["computed"]) > 0 for row in checks if row["source"] == "Parseval")
    table = first_run.rows("results/tables/virial-coefficients.csv")
    assert list(table[0]) == [
        "order",
        "virial",
        "compressibility",
        "monte_carlo",
        "sampled",
        "sampled_error",
    ]
    for figure in ("equation-of-state", "coefficient-ratios", "pair-correlation"):
        assert {f"results/figures/{figure}.{end}" for end in ("pdf", "png")} <= set(
            first_run.times()
        )
    paper, extensions = (
        succeed("pdftotext", first_run.path / "results" / name, "-")
        for name in ("paper.pdf", "extensions.pdf")
    )
    assert "??" not in paper + extensions
    assert "Conclusion" in extensions


def test_no_simulation_of_the_article_warns(first_run):
    logs = list(first_run.path.glob("logs/**/simulat*.log"))
    assert len(logs) > 1
    assert not [log for log in logs if "yevick-mc: warning" in log.read_text()]


def test_a_second_run_does_nothing(finished):
    before = finished.times()
    assert "Nothing to be done" in finished.run()
    assert finished.times() == before


@pytest.mark.parametrize(
    ("file", "old", "new", "check"),
    [
        ("reference-data/adda-bedia-2008-table-1.csv", "1.795", "1.798", "published B5 virial"),
        ("results/tables/extrapolation.csv", "\n7,1.38", "\n7,1.39", "published B7 virial"),
        ("reference-data/kolafa-rottner-2006.csv", "2.760", "2.770", "simulated Z at density 0.5"),
    ],
)
def test_a_corrupted_number_turns_the_run_red(finished, file, old, new, check):
    article = finished.times()["results/paper.pdf"]
    finished.replace(file, old, new)
    assert f"FAILED CHECK {check}:" in finished.run(succeeds=False)
    assert {r["check"]: r["status"] for r in finished.rows("results/checks.csv")}[check] == "fail"
    assert finished.times().get("results/paper.pdf", article) == article
