# One rule to solve and one to simulate, for all the cases that the other files have entered into
# SOLUTIONS and SIMULATIONS. Those files come first, so that the tables are complete.


def one_of(names) -> str:
    return "|".join(map(re.escape, names))


rule solve_case:
    """Where a closure may find no solution, its file is left empty, and the log says why."""
    input:
        tool=lambda wildcards: tool(SOLUTIONS[wildcards.case].tool),
        guard=lambda w: [] if "--closure" in SOLUTIONS[w.case].flags else AFTER_THE_GUARD,
    output:
        "results/{case}.csv",
    log:
        "logs/{case}.log",
    wildcard_constraints:
        case=one_of(SOLUTIONS),
    params:
        flags=lambda wildcards: SOLUTIONS[wildcards.case].flags,
        harmless_status=lambda wildcards: int(SOLUTIONS[wildcards.case].may_fail),
    shell:
        "{input.tool:q} {params.flags} --output {output:q} 2> {log:q}"
        " || (test $? = {params.harmless_status} && touch {output:q})"


rule simulate_case:
    input:
        tool=tool("mc"),
    output:
        g="results/{case}/simulation.csv",
        summary="results/{case}/simulation-summary.csv",
        s="results/{case}/simulation-structure.csv",
    log:
        "logs/{case}/simulation.log",
    wildcard_constraints:
        case=one_of(SIMULATIONS),
    params:
        flags=lambda wildcards: SIMULATIONS[wildcards.case],
    shell:
        "{input.tool:q} {params.flags} --summary {output.summary:q} --structure {output.s:q}"
        " --output {output.g:q} 2> {log:q}"
