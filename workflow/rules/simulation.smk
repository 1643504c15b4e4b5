# The project's own simulation: its checks, and Figures 1 and 3.

TABULATED_DENSITIES = ["0.5", "0.7"]  # two of Kolafa and Rottner's own
SIMULATED_DENSITIES = FIGURE_3_DENSITIES + TABULATED_DENSITIES
KOLAFA_ROTTNER_FIT = "reference-data/kolafa-rottner-2006-fit.csv"
STORED_DISTANCES = "reference-data/closure-distances.csv"


rule simulate:
    input:
        tool=tool("mc"),
    output:
        g="results/simulation/{density}/gr.csv",
        summary="results/simulation/{density}/summary.csv",
    log:
        "logs/simulate-{density}.log",
    params:
        # Only Figure 3 needs g(r) beyond contact, and it takes a third of the time.
        r_max=lambda wildcards: 6 if wildcards.density in FIGURE_3_DENSITIES else 1.2,
    shell:
        "{input.tool:q} --density {wildcards.density:q} --r-max {params.r_max}"
        " --summary {output.summary:q} --output {output.g:q} 2> {log:q}"


rule figure_1:
    input:
        **script("figure_equation_of_state"),
        theory=rules.grid_equation_of_state.output,
        dynamics=KOLAFA_ROTTNER,
        fit=KOLAFA_ROTTNER_FIT,
        summaries=expand(rules.simulate.output.summary, density=SIMULATED_DENSITIES),
    output:
        **figure("equation-of-state", "Replication"),
    log:
        "logs/figure-1.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule figure_3:
    input:
        **script("figure_pair_correlation"),
        theory=rules.grid_pair_correlation.output,
        simulations=expand(rules.simulate.output.g, density=FIGURE_3_DENSITIES),
    output:
        **figure("pair-correlation", "Replication"),
    log:
        "logs/figure-3.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


rule check_simulation:
    input:
        **script("check_simulation"),
        theory=rules.grid_pair_correlation.output,
        simulations=expand(rules.simulate.output.g, density=SIMULATED_DENSITIES),
        summaries=expand(rules.simulate.output.summary, density=SIMULATED_DENSITIES),
        dynamics=KOLAFA_ROTTNER,
        fit=KOLAFA_ROTTNER_FIT,
    output:
        checks="results/checks/simulation.csv",
        tex="results/tex/simulation.tex",
    log:
        "logs/check-simulation.log",
    params:
        **arguments(),
    shell:
        RUN_SCRIPT


REPLICATION += [*rules.figure_1.output, *rules.figure_3.output, rules.check_simulation.output.tex]
REPLICATION_CHECKS += [rules.check_simulation.output.checks]
