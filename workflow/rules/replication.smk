# The paper's table and the curves of its figures. simulation.smk draws Figures 1 and 3.

FIGURE_3_TERMS = 50
FIGURE_3_STEP = "0.00125"
FIGURE_3_DENSITIES = ["0.462", "0.794"]

KOLAFA_ROTTNER = "reference-data/kolafa-rottner-2006.csv"


rule sample_clusters:
    input:
        tool=tool("clusters"),
    output:
        "results/simulation/clusters.csv",
    log:
        "logs/sample-clusters.log",
    threads: 8
    shell:
        "{input.tool:q} --output {output:q} 2> {log:q}"


rule table_1:
    input:
        **script("table_virial_coefficients"),
        limit=rules.grid_limit.output,
        monte_carlo=CLISBY_MCCOY,
        sampled=rules.sample_clusters.output,
    output:
        captioned("results/tables/virial-coefficients.csv", "virial-coefficients", "Replication"),
    log:
        "logs/table-1.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule grid_functions:
    input:
        tool=tool("series"),
    output:
        functions="results/grid/functions.cbor",
        table="results/grid/functions-coefficients.csv",
    log:
        "logs/grid-functions.log",
    params:
        order=FIGURE_3_TERMS + 1,
        step=FIGURE_3_STEP,
    shell:
        "{input.tool:q} --order {params.order} --step {params.step}"
        " --save {output.functions:q} --output {output.table:q} 2> {log:q}"


rule grid_pair_correlation:
    input:
        tool=tool("gr"),
        functions=rules.grid_functions.output.functions,
    output:
        "results/grid/pair-correlation.csv",
    log:
        "logs/grid-pair-correlation.log",
    params:
        densities=",".join(FIGURE_3_DENSITIES),
    shell:
        "{input.tool:q} --series {input.functions:q} --density {params.densities}"
        " --r 1:6:0.005 --output {output:q} 2> {log:q}"


rule grid_equation_of_state:
    input:
        tool=tool("eos"),
        coefficients=rules.grid_limit.output,
    output:
        "results/grid/equation-of-state.csv",
    log:
        "logs/grid-equation-of-state.log",
    shell:
        "{input.tool:q} --coefficients {input.coefficients:q} --density 0:1:0.01"
        " --output {output:q} 2> {log:q}"


rule figure_2:
    input:
        **script("figure_coefficient_ratios"),
        table=rules.table_1.output,
    output:
        **figure("coefficient-ratios", "Replication"),
    log:
        "logs/figure-2.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule check_replication:
    input:
        **script("check_replication"),
        table=rules.table_1.output,
        limit=rules.grid_limit.output,
        pressure=rules.grid_equation_of_state.output,
        steps=rules.grid_limit.input.tables,
        curves=rules.grid_pair_correlation.output,
        curve_series=rules.grid_functions.output.table,
        published=PUBLISHED_TABLE,
        converged=rules.multiprecision_series.output,
        sampled=rules.sample_clusters.output,
        monte_carlo=CLISBY_MCCOY,
        dynamics=KOLAFA_ROTTNER,
    output:
        checks="results/checks/replication.csv",
        tex="results/tex/replication.tex",
    log:
        "logs/check-replication.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


REPLICATION += [
    *rules.table_1.output,
    *rules.figure_2.output,
    rules.check_replication.output.tex,
]
REPLICATION_CHECKS += [rules.check_replication.output.checks]
