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
        **arguments(articles=ARTICLES, checked=ARTICLES),
    shell:
        RUN_SCRIPT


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
        **arguments(articles=ARTICLES, checked=ARTICLES[:1]),


RESULTS += rules.index_equations.output


def current_commit() -> str:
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
        **arguments(
            results="results",
            commit=current_commit(),
            config=json.dumps(config, sort_keys=True, default=str),
        ),
    shell:
        RUN_SCRIPT


RESULTS += rules.provenance.output


def outputs_by_rule() -> str:
    made = {r.name: list(map(str, r.output)) for r in workflow.rules if "_case" not in r.name}
    return json.dumps(made)


rule colophon:
    input:
        **script("colophon"),
        tool=tool("series"),
        checks=lambda wildcards: PAPER_CHECKS if wildcards.article == "paper" else CHECKS,
    output:
        tex="results/tex/{article}-colophon.tex",
    log:
        "logs/colophon-{article}.log",
    params:
        **arguments(
            commit=current_commit(),
            rules=outputs_by_rule,
        ),
    shell:
        RUN_SCRIPT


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
