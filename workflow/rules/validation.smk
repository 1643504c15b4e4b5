# The library judges the configured states and comparisons, before any other job gets a core.


localrules:
    validate,


def dry_runs(_) -> str:
    commands = [
        shlex.join([entry_tool(entry), "--dry-run", *entry.flags])
        + f" || {{ echo that is the comparison of {shlex.quote(entry.file)} >&2; exit 2; }}"
        for entry in STUDY.comparisons.values()
    ]
    # Without a state, the fluid is judged at a density that any fluid can have.
    densities = ",".join(STUDY.densities) or str(LOWEST_DENSITY / STUDY.diameter**2)
    states = [tool("eos"), "--dry-run", "--density", densities, *MODEL]
    return "; ".join([*commands, shlex.join(states)])


rule validate:
    input:
        tools=sorted({tool("eos"), *map(entry_tool, STUDY.comparisons.values())}),
        tables=STUDY.tables,
    output:
        VALID_STATES,
    log:
        "logs/validate.log",
    priority: 2
    threads: os.cpu_count() or 1  # or as many as the run has
    params:
        commands=dry_runs,
        data=[entry.checksum for entry in STUDY.comparisons.values()],
    shell:
        "({params.commands}) > {output:q} 2> {log:q}"
