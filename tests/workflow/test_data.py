"""A user's file, with a name and a label that are full of other languages' syntax."""

import json
import re

from helpers import ROOT, output, succeed

NAME = "-my {data} $(touch x) 'a' 5%.csv"
LABEL = r"""=a_b % $x^$ \input{z} {{y}} & <b></script> "q" 'r' `id`"""


def test_text_stays_text_from_the_configuration_to_the_report(finished):
    output("sq", "--packing-fraction", 0.45, "--output", finished.path / NAME)
    settings = json.dumps({"comparisons": [{"file": NAME, "label": LABEL}]})
    (finished.path / "mine.json").write_text(settings)
    finished.run("--configfile", "mine.json")

    (row,) = finished.rows("results/tables/comparisons.csv")
    assert (row["label"], row["file"]) == ("'" + LABEL, "'" + NAME)
    assert abs(float(row["packing_fraction"]) - 0.45) < 1e-8  # the fit's own tolerance
    article = succeed("pdftotext", finished.path / "results" / "paper.pdf", "-")
    assert "".join(article.split()).count(LABEL.replace(" ", "")) == 2  # legend and caption
    assert not (finished.path / "x").exists()

    finished.run("--report", "report.html", "--configfile", "mine.json")
    report = (finished.path / "report.html").read_text()
    assert "{{y}} &amp; &lt;b&gt;&lt;/script&gt;" in report
    assert not re.search(r'<(script|link)[^>]*(src|href)="http', report)
    for path in finished.times():
        if re.fullmatch(r"results/(figures/.*png|tables/.*|checks.csv)", path):
            assert path.split("/")[-1] in report

    output("sq", "--packing-fraction", 0.35, "--output", finished.path / NAME)
    finished.run("results", "--configfile", "mine.json")
    (row,) = finished.rows("results/tables/comparisons.csv")
    assert abs(float(row["packing_fraction"]) - 0.35) < 1e-8


def test_an_entry_can_ask_for_an_inversion(finished):
    curve = ROOT / "tests" / "data" / "curves" / "simulated-hard-yukawa.csv"
    entry = {
        "file": str(curve),
        "label": "Charged discs",
        "invert": True,
        "density": 0.5,
        "core": 1,
    }
    (finished.path / "mine.json").write_text(json.dumps({"comparisons": [entry]}))
    finished.run("--configfile", "mine.json")

    (row,) = finished.rows("results/tables/comparisons.csv")
    contact = finished.rows(f"results/comparisons/{row['folder']}/potential.csv")[1]
    assert abs(float(contact["u"]) - 3) < 3 * float(contact["u_error"]) < 1  # the simulated value
    article = succeed("pdftotext", finished.path / "results" / "paper.pdf", "-")
    assert "found from Charged discs" in " ".join(article.split())
