# The converged solution: what it says of the paper's results, and of a closed form in common use.

EXACT_ORDER = 240
STRUCTURE_FRACTIONS = "0.3,0.5,0.7"


rule exact_coefficients:
    input:
        tool=tool("series"),
    output:
        captioned(
            "results/tables/exact-coefficients.csv", "exact-coefficients", "Converged solution"
        ),
    log:
        "logs/exact-coefficients.log",
    threads: 2
    params:
        order=EXACT_ORDER,
        digits=EXACT_DIGITS,
    shell:
        "{input.tool:q} --order {params.order} --digits {params.digits}"
        " --output {output:q} 2> {log:q}"


rule exact_states:
    input:
        eos=tool("eos"),
        gr=tool("gr"),
        sq=tool("sq"),
        short=expand(rules.series.output, dimension=2, order=TABLE_ORDER),
        long=expand(rules.series.output, dimension=2, order=FIGURE_3_TERMS + 1),
    output:
        full="results/exact/equation-of-state.csv",
        short="results/exact/equation-of-state-short.csv",
        long="results/exact/equation-of-state-long.csv",
        gr="results/exact/pair-correlation.csv",
        sq="results/exact/structure-factor.csv",
        sq_eos="results/exact/structure-factor-states.csv",
    log:
        "logs/exact-states.log",
    params:
        sweep="0.3:1.14:0.005",
        densities=",".join(FIGURE_3_DENSITIES),
        fractions=STRUCTURE_FRACTIONS,
    shell:
        """
        exec 2>{log:q}
        {input.eos:q} --density {params.sweep} --output {output.full:q}
        {input.eos:q} --density {params.sweep} --coefficients {input.short:q} --output {output.short:q}
        {input.eos:q} --density {params.sweep} --coefficients {input.long:q} --output {output.long:q}
        {input.gr:q} --density {params.densities} --r 1:6:0.005 --output {output.gr:q}
        {input.sq:q} --packing-fraction {params.fractions} --q 0:25:0.02 --output {output.sq:q}
        {input.eos:q} --packing-fraction {params.fractions} --output {output.sq_eos:q}
        """


rule check_exact_states:
    input:
        **script("check_exact_states"),
        exact=rules.exact_coefficients.output,
        sweep=rules.exact_states.output.full,
        states=rules.exact_states.output.sq_eos,
        g=rules.exact_states.output.gr,
        series=[*rules.exact_states.input.short, *rules.exact_states.input.long],
        truncated=[rules.exact_states.output.short, rules.exact_states.output.long],
    output:
        checks="results/checks/exact-states.csv",
    log:
        "logs/check-exact-states.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule check_exact:
    input:
        **script("check_exact"),
        exact=rules.exact_coefficients.output,
        double=expand(rules.series.output, dimension=2, order=200),
        stored=STORED_TABLE,
        published=PUBLISHED_TABLE,
        exact_g=rules.exact_states.output.gr,
        grid_g=rules.grid_pair_correlation.output,
    output:
        table=captioned(
            "results/tables/published-and-exact.csv", "published-and-exact", "Converged solution"
        ),
        checks="results/checks/exact.csv",
        tex="results/tex/exact.tex",
    log:
        "logs/check-exact.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule check_radius:
    input:
        **script("check_radius"),
        exact=rules.exact_coefficients.output,
    output:
        table=captioned("results/tables/singularity.csv", "singularity", "Converged solution"),
        checks="results/checks/radius.csv",
        tex="results/tex/radius.tex",
    log:
        "logs/check-radius.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule figure_cost:
    input:
        **script("figure_cost"),
        series=tool("series"),
        extrapolate=tool("extrapolate"),
        exact=rules.exact_coefficients.output,
    output:
        **figure("error-against-cost", "Converged solution"),
    log:
        "logs/figure-cost.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule figure_truncation:
    input:
        **script("figure_truncation"),
        full=rules.exact_states.output.full,
        short=rules.exact_states.output.short,
        long=rules.exact_states.output.long,
    output:
        **figure("truncation", "Converged solution"),
        tex="results/tex/truncation.tex",
    log:
        "logs/figure-truncation.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule figure_structure_factor:
    input:
        **script("figure_structure_factor"),
        theory=rules.exact_states.output.sq,
        eos=rules.exact_states.output.sq_eos,
    output:
        **figure("structure-factor", "Converged solution"),
        checks="results/checks/structure.csv",
        tex="results/tex/structure.tex",
    log:
        "logs/figure-structure-factor.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


REPLICATION += [*rules.check_exact.output, *rules.check_radius.output]
REPLICATION_CHECKS += [rules.check_exact.output.checks, rules.check_radius.output.checks]
RESULTS += [
    *rules.figure_cost.output,
    *rules.figure_truncation.output,
    *rules.figure_structure_factor.output,
]
CHECKS += [rules.check_exact_states.output.checks, rules.figure_structure_factor.output.checks]
