# Joining and judging are two rules, because Snakemake deletes the output of a job that fails,
# and results/checks.csv matters most when a check has failed. For the same reason the verdict is
# written before the run is judged.


PAPER_CHECKS = REPLICATION_CHECKS + CONFIGURED_CHECKS


localrules:
    join_checks,
    verify,
    verify_virial,
    verify_replication,
    verify_paper,
    verdict,


rule join_checks:
    input:
        **script("join_checks"),
        parts=REPLICATION_CHECKS + CHECKS + CONFIGURED_CHECKS,
    output:
        table=captioned("results/checks.csv", "checks", "Checks"),
    log:
        "logs/join-checks.log",
    shell:
        "{PYTHON:q} {input.script:q} --parts {input.parts:q} --output {output.table:q} 2> {log:q}"


rule verdict:
    input:
        **script("verdict"),
        parts=REPLICATION_CHECKS,
        limit=rules.grid_limit.output,
        published=PUBLISHED_TABLE,
    output:
        table=captioned("results/tables/verdict.csv", "verdict", "Replication"),
        tex="results/tex/verdict.tex",
    log:
        "logs/verdict.log",
    shell:
        "{PYTHON:q} {input.script:q} --parts {input.parts:q} --limit {input.limit:q}"
        " --published {input.published:q}"
        " --table {output.table:q} --tex {output.tex:q} 2> {log:q}"


rule verify:
    input:
        **script("verify_checks"),
        tables=rules.join_checks.output.table,
        verdict=rules.verdict.output.table,
    output:
        "results/checks/all-passed.txt",
    log:
        "logs/verify.log",
    shell:
        "{PYTHON:q} {input.script:q} --tables {input.tables:q} --output {output:q}"
        " 2>&1 | tee {log:q} >&2"


use rule verify as verify_virial with:
    input:
        **script("verify_checks"),
        tables=rules.check_virial.output.checks,
    output:
        "results/checks/virial-passed.txt",
    log:
        "logs/verify-virial.log",


use rule verify as verify_replication with:
    input:
        **script("verify_checks"),
        tables=REPLICATION_CHECKS,
        verdict=rules.verdict.output.table,
    output:
        "results/checks/replication-passed.txt",
    log:
        "logs/verify-replication.log",


use rule verify as verify_paper with:
    input:
        **script("verify_checks"),
        tables=PAPER_CHECKS,
        verdict=rules.verdict.output.table,
    output:
        "results/checks/paper-passed.txt",
    log:
        "logs/verify-paper.log",


REPLICATION += rules.verdict.output
RESULTS += [*REPLICATION, *CONFIGURED, *rules.join_checks.output, *rules.verify.output]
