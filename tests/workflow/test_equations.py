"""The ties between the article, the source and the checks."""

import pytest

from helpers import succeed

INDEX = "results/tables/equations.csv"
ARTICLES = ("paper.pdf", "extensions.pdf")


def test_the_index_leads_to_the_source_and_the_articles_print_it(first_run):
    pages = (succeed("pdftotext", first_run.path / "results" / name, "-") for name in ARTICLES)
    article = " ".join("".join(pages).split())
    rows = first_run.rows(INDEX)
    assert len(rows) > 40
    for row in rows:
        lines = (first_run.path / row["file"]).read_text().splitlines()
        assert f"[{row['label']}]" in lines[int(row["line"]) - 1]
        assert f"({row['number']})" in article and row["file"].split("/")[-1] in article
    assert "Collision next_collision(" in article
    assert "Rule figure_1." in article


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("src/yevick/grid/series.cpp", "[eq:q]", "", "eq:q has no code"),
        ("src/yevick/grid/series.cpp", "[eq:q]", "[eq:q] [eq:new]", "eq:new has no equation"),
        ("src/yevick/grid/mesh.cpp", "[eq:weights]", "[eq:weights] [eq:q]", "several places"),
        ("paper/sections/grid.tex", "{exact B3 virial}", "{exact B5}", "'exact B5', which is"),
        ("tests/unit/test_closures.cpp", "smooth tail has its", "tail", "neither a check nor"),
        ("src/yevick/grid/series.cpp", "  return {psi,", "\n" * 20 + "return {psi,", "25 lines"),
    ],
)
def test_a_broken_tie_fails_the_run(finished, file, old, new, words):
    finished.replace(file, old, new)
    assert words in finished.run(INDEX, succeeds=False)
