# The virial coefficients of hard discs by each solver, and the checks that guard them.

from common.checks import read_checks, write_checks
from common.junit import write_report

TABLE_ORDER = 20
TABLE_STEPS = ["0.00125", "0.000625", "0.0003125", "0.00015625"]  # 1/800 to 1/6400
EXACT_DIGITS = 34

PUBLISHED_TABLE = "reference-data/adda-bedia-2008-table-1.csv"
STORED_TABLE = "reference-data/converged-virial-coefficients.csv"
CLISBY_MCCOY = "reference-data/clisby-mccoy-2006.csv"

FAILURES_REPEATED = 6  # at the end of a failed run, where they must fit on the screen


rule grid_series:
    input:
        tool=tool("series"),
    output:
        "results/grid/step-{step}.csv",
    log:
        "logs/grid-series-{step}.log",
    params:
        order=TABLE_ORDER,
    shell:
        "{input.tool:q} --order {params.order} --step {wildcards.step:q}"
        " --output {output:q} 2> {log:q}"


rule grid_limit:
    input:
        tool=tool("extrapolate"),
        tables=expand(rules.grid_series.output, step=TABLE_STEPS),
    output:
        captioned("results/tables/extrapolation.csv", "extrapolation", "Replication"),
    log:
        "logs/grid-limit.log",
    shell:
        "{input.tool:q} {input.tables:q} --output {output:q} 2> {log:q}"


rule series:
    input:
        tool=tool("series"),
    output:
        "results/exact/series-{dimension}d-{order}.csv",
    log:
        "logs/series-{dimension}d-{order}.log",
    shell:
        "{input.tool:q} --dimension {wildcards.dimension:q} --order {wildcards.order:q}"
        " --output {output:q} 2> {log:q}"


rule multiprecision_series:
    input:
        tool=tool("series"),
    output:
        "results/exact/multiprecision-series.csv",
    log:
        "logs/multiprecision-series.log",
    params:
        order=TABLE_ORDER,
        digits=EXACT_DIGITS,
    shell:
        "{input.tool:q} --order {params.order} --digits {params.digits}"
        " --output {output:q} 2> {log:q}"


rule check_virial:
    input:
        **script("check_virial"),
        limit=rules.grid_limit.output,
        steps=rules.grid_limit.input.tables,
        double=expand(rules.series.output, dimension=2, order=200),
        precise=rules.multiprecision_series.output,
        published=PUBLISHED_TABLE,
        stored=STORED_TABLE,
    output:
        checks="results/checks/virial.csv",
        report="results/checks/virial.xml",
    log:
        "logs/check-virial.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


# An input for rules whose solver tests its own answer. They wait for the guard, because a wrong
# solver would otherwise stop the run before any coefficient had been named.
# It must not be marked ancient: Snakemake would then overlook other reasons to rerun those rules.
AFTER_THE_GUARD = rules.check_virial.output.checks


def explain_the_guard() -> None:
    """After a failed run: ends the output with the wrong coefficients, if there are any."""
    table, report = map(Path, rules.check_virial.output)
    sources = [Path(name) for name in (tool("series"), *rules.check_virial.input)]
    if table.exists() and all(
        s.exists() and s.stat().st_mtime <= table.stat().st_mtime for s in sources
    ):
        failures = [check.failure for check in read_checks(table) if check.failure]
        if failures:
            print(
                f"{len(failures)} checks of the virial coefficients failed; see {table}",
                file=sys.stderr,
            )
            print(*failures[:FAILURES_REPEATED], sep="\n", file=sys.stderr)
    elif report.exists() or "virial" in sys.argv:
        # No report of an earlier, sound run may stand for this one.
        table.unlink(missing_ok=True)
        cause = "the run failed before the coefficients were checked; see logs/"
        write_report(report, "virial", {"computing the coefficients": cause})


REPLICATION += [rules.check_virial.output.report]
REPLICATION_CHECKS += [rules.check_virial.output.checks]
