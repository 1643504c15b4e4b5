# The two articles, and what ties them to the code and to the rules. results/paper.pdf must not wait
# for the extensions, so each article has its own index of equations and its own colophon.

ARTICLES = ["paper/paper.tex", "paper/extensions.tex"]
SECTIONS = files_in("paper", "*.tex")
TIED = {
    "sections": SECTIONS,
    "sources": files_in("src", "*.[ch]pp", "*.py") + files_in("workflow/scripts", "*.py"),
    "tests": files_in("tests", "test_*.cpp", "test_*.py"),
}


localrules:
    index_equations,
    index_paper_equations,
    provenance,
    colophon,
    article,
    extensions_article,


rule index_equations:
    input:
        **script("index_equations"),
        **TIED,
        checks=rules.join_checks.output.table,
    output:
        table=captioned("results/tables/equations.csv", "equations", "Checks"),
        tex="results/tex/equations.tex",
    log:
        "logs/index-equations.log",
    params:
        checked=ARTICLES,
        table=lambda _, output: output[:-1],
    shell:
        "{PYTHON:q} {input.script:q} --articles {ARTICLES} --checked {params.checked}"
        " --sources {input.sources:q} --tests {input.tests:q} --checks {input.checks:q}"
        " --table {params.table:q} --tex {output.tex:q} 2> {log:q}"


use rule index_equations as index_paper_equations with:
    input:
        **script("index_equations"),
        **TIED,
        checks=PAPER_CHECKS,
    output:
        tex="results/tex/paper-equations.tex",
    log:
        "logs/index-paper-equations.log",
    params:
        checked=ARTICLES[:1],
        table=[],


RESULTS += rules.index_equations.output


def current_commit(_) -> str:
    """A source archive has none, and a repository around it is not ours."""
    try:
        command = ["git", "--git-dir=.git", "rev-parse", "HEAD"]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return "unknown"


rule provenance:
    input:
        **script("provenance"),
        tool=tool("series"),
        results=list(RESULTS),
    output:
        "results/provenance.json",
    log:
        "logs/provenance.log",
    params:
        commit=current_commit,
        config=lambda _: shlex.quote(json.dumps(config, sort_keys=True, default=str)),
    shell:
        "{PYTHON:q} {input.script:q} --commit {params.commit:q} --config {params.config}"
        " --tool {input.tool:q} --results results --output {output:q} 2> {log:q}"


RESULTS += rules.provenance.output


rule colophon:
    input:
        **script("colophon"),
        tool=tool("series"),
        checks=lambda wildcards: PAPER_CHECKS if wildcards.article == "paper" else CHECKS,
    output:
        "results/tex/{article}-colophon.tex",
    log:
        "logs/colophon-{article}.log",
    params:
        commit=current_commit,
        rules=lambda _: json.dumps({r.name: list(map(str, r.output)) for r in workflow.rules}),
    shell:
        "{PYTHON:q} {input.script:q} --commit {params.commit:q} --tool {input.tool:q}"
        " --checks {input.checks:q} --rules {params.rules:q} --tex {output:q} 2> {log:q}"


rule article:
    input:
        REPLICATION,
        CONFIGURED,
        rules.verify_paper.output,
        rules.index_paper_equations.output,
        "results/tex/paper-colophon.tex",
        SECTIONS,
        "paper/references.bib",
    output:
        "results/paper.pdf",
    log:
        "logs/article.log",
    params:
        name="paper",
    shell:
        # From an empty folder, since TeX trips over what a killed run has left.
        """
        scratch=results/tex/scratch-{params.name}
        rm -rf $scratch
        latexmk -pdf -interaction=nonstopmode -halt-on-error -Werror -outdir=$scratch \\
        paper/{params.name}.tex >{log:q} 2>&1
        mv $scratch/{params.name}.pdf {output:q}
        rm -r $scratch
        """


use rule article as extensions_article with:
    input:
        RESULTS,  # which include the proof that every check has passed
        "results/tex/extensions-colophon.tex",
        SECTIONS,
        "paper/references.bib",
    output:
        "results/extensions.pdf",
    log:
        "logs/extensions-article.log",
    params:
        name="extensions",
