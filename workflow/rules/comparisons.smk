# The user's own data. A file is tracked by its checksum, not as an input: Snakemake would take
# braces in its name for a wildcard.

if STUDY.comparisons and not (STUDY.tools or HAS_NANOBIND):
    raise WorkflowError("comparisons need nanobind; delete .venv and run ./reproduce online")


def entry_tool(entry) -> str:
    return tool("invert" if entry.inverts else "compare")


rule compare:
    input:
        tool=tool("compare"),
        package=PACKAGE,
    output:
        summary="results/comparisons/{name}/summary.csv",
        curve="results/comparisons/{name}/curve.csv",
        pdf="results/comparisons/{name}/comparison.pdf",
        png=captioned(
            "results/comparisons/{name}/comparison.png", "comparison", "Your data", data="{name}"
        ),
    log:
        "logs/comparisons/{name}.log",
    params:
        flags=lambda wildcards: shlex.join(STUDY.comparisons[wildcards.name].flags),
        label=lambda wildcards: " ".join(STUDY.comparisons[wildcards.name].label.split()),
        checksum=lambda wildcards: STUDY.comparisons[wildcards.name].checksum,
    shell:
        "{input.tool:q} --output {output.summary:q} --curve {output.curve:q} --plot {output.pdf:q}"
        " --plot {output.png:q} {params.flags} 2>&1 | tee {log:q} >&2"


use rule compare as invert with:
    input:
        tool=tool("invert"),
        package=PACKAGE,
    output:
        summary="results/comparisons/{name}/potential.csv",
        curve="results/comparisons/{name}/fit.csv",
        pdf="results/comparisons/{name}/inversion.pdf",
        png=captioned(
            "results/comparisons/{name}/inversion.png", "comparison", "Your data", data="{name}"
        ),
    log:
        "logs/comparisons/{name}-inversion.log",


def results_of_comparisons(output: str) -> list[str]:
    return [
        getattr((rules.invert if entry.inverts else rules.compare).output, output).format(name=name)
        for name, entry in STUDY.comparisons.items()
    ]


rule summarise_comparisons:
    input:
        **script("summarise_comparisons"),
        summaries=results_of_comparisons("summary"),
        valid=VALID_STATES if STUDY.comparisons else [],
    output:
        table=captioned("results/tables/comparisons.csv", "comparisons", "Your data"),
        tex="results/tex/comparisons.tex",
    log:
        "logs/summarise-comparisons.log",
    params:
        **arguments(
            names=json.dumps(
                [
                    [c.label, c.file, c.length_unit, c.is_mixture]
                    for c in STUDY.comparisons.values()
                ]
            )
        ),
    shell:
        RUN_SCRIPT


CONFIGURED += [*results_of_comparisons("pdf"), *rules.summarise_comparisons.output]
