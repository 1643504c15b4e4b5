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
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


def renew_the_checks() -> None:
    """A run that one article's check has stopped must not leave a table in which that passed."""
    table = Path(rules.join_checks.output.table)
    parts = [part for part in map(Path, rules.join_checks.input.parts) if part.exists()]
    if table.exists() and any(part.stat().st_mtime > table.stat().st_mtime for part in parts):
        write_checks(table, read_checks(*parts))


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
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule verify:
    input:
        **script("verify_checks"),
        tables=rules.join_checks.output.table,
        verdict=rules.verdict.output.table,
    output:
        "results/checks/all-passed.txt",
    log:
        "logs/verify.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT_ALOUD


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
