# How far each closure is from the real fluid, for hard discs and for dipoles.

FLUIDS = {
    "discs": ["--density", "0.794", "--potential", "hard"],
    "dipoles": ["--density", "1", "--potential", "power:epsilon=5,n=3"],
}
CLOSURES = ["py", "hnc", "ms", "verlet", "ry", "mhnc"]

# The states up to freezing, with the sweeps of each simulation. Discs go by packing fraction, and
# dipoles by their strength at density 1. The sweeps are empirical: enough that no run warns.
SWEEPS = {
    "discs": {
        **dict.fromkeys(["0.3", "0.45", "0.55", "0.6"], 1600),
        **dict.fromkeys(["0.64", "0.66"], 2400),
        **dict.fromkeys(["0.68", "0.69", "0.7"], 4800),
    },
    "dipoles": {"1": 1600, "3": 1600, "6": 2400, "9": 4000, "11.8": 6400},
}
PARTICLES = {"discs": 1000, "dipoles": 500}  # a dipole costs more, with its long range
SCANNED_CLOSURES = {"discs": ["py", "ry", "mhnc"], "dipoles": ["hnc", "ry", "mhnc"]}


def scanned_state(wildcards) -> list[str]:
    if wildcards.fluid == "discs":
        return ["--packing-fraction", wildcards.state]
    return ["--density", "1", "--potential", f"power:epsilon={wildcards.state},n=3"]


rule simulate_fluid:
    input:
        tool=tool("mc"),
    output:
        g="results/closures/{fluid}/simulation.csv",
        s="results/closures/{fluid}/simulation-structure.csv",
        summary="results/closures/{fluid}/simulation-summary.csv",
    log:
        "logs/simulate-fluid-{fluid}.log",
    params:
        state=lambda wildcards: FLUIDS[wildcards.fluid],
    shell:
        "{input.tool:q} {params.state:q} --summary {output.summary:q} --structure {output.s:q}"
        " --output {output.g:q} 2> {log:q}"


rule solve_closure:
    """Where the solver finds no solution the files are empty, and the log says why."""
    input:
        eos=tool("eos"),
        gr=tool("gr"),
        sq=tool("sq"),
    output:
        eos="results/closures/{fluid}/{closure}/eos.csv",
        gr="results/closures/{fluid}/{closure}/gr.csv",
        sq="results/closures/{fluid}/{closure}/sq.csv",
    log:
        "logs/closures/{fluid}-{closure}.log",
    params:
        state=lambda wildcards: [*FLUIDS[wildcards.fluid], "--closure", wildcards.closure],
    shell:
        """
        exec 2>{log:q}
        if {input.eos:q} {params.state:q} --output {output.eos:q}; then
            {input.gr:q} {params.state:q} --r 0:6:0.002 --output {output.gr:q}
            {input.sq:q} {params.state:q} --q 0:200:0.05 --output {output.sq:q}
        else
            test $? = 1
            touch {output:q}
        fi
        """


rule compare_closures:
    input:
        **script("compare_closures"),
        simulations=expand(rules.simulate_fluid.output, fluid=list(FLUIDS)),
        theories=expand(rules.solve_closure.output, fluid=list(FLUIDS), closure=CLOSURES),
        series=expand(rules.series.output, dimension=2, order=200),
        fit=KOLAFA_ROTTNER_FIT,
        stored=STORED_DISTANCES,
    output:
        table=captioned("results/tables/closures.csv", "closure-distances", "Real fluids"),
        checks="results/checks/closures.csv",
        tex="results/tex/closures.tex",
    log:
        "logs/compare-closures.log",
    params:
        closures=CLOSURES,
    shell:
        "{PYTHON:q} {input.script:q} --folder results/closures --closures {params.closures}"
        " --series {input.series:q} --fit {input.fit:q} --stored {input.stored:q}"
        " --table {output.table:q} --checks {output.checks:q} --tex {output.tex:q} 2> {log:q}"


rule figure_closures:
    input:
        **script("figure_closures"),
        simulations=rules.compare_closures.input.simulations,
        theories=rules.compare_closures.input.theories,
        fit=KOLAFA_ROTTNER_FIT,
    output:
        **figure("closures", "Real fluids"),
    log:
        "logs/figure-closures.log",
    shell:
        "{PYTHON:q} {input.script:q} --folder results/closures --fit {input.fit:q}"
        " --output {output.pdf:q} {output.png:q} 2> {log:q}"


rule simulate_scanned_state:
    input:
        tool=tool("mc"),
    output:
        g="results/scan/{fluid}/{state}/simulation.csv",
        s="results/scan/{fluid}/{state}/simulation-structure.csv",
        summary="results/scan/{fluid}/{state}/simulation-summary.csv",
    log:
        "logs/scan/{fluid}-{state}-simulation.log",
    params:
        state=scanned_state,
        particles=lambda wildcards: PARTICLES[wildcards.fluid],
        sweeps=lambda wildcards: SWEEPS[wildcards.fluid][wildcards.state],
    shell:
        "{input.tool:q} {params.state:q} --particles {params.particles} --sweeps {params.sweeps}"
        " --q-max 20 --summary {output.summary:q} --structure {output.s:q} --output {output.g:q}"
        " 2> {log:q}"


rule solve_scanned_state:
    input:
        gr=tool("gr"),
        sq=tool("sq"),
    output:
        gr="results/scan/{fluid}/{state}/{closure}/gr.csv",
        sq="results/scan/{fluid}/{state}/{closure}/sq.csv",
    log:
        "logs/scan/{fluid}-{state}-{closure}.log",
    params:
        state=lambda wildcards: [*scanned_state(wildcards), "--closure", wildcards.closure],
    shell:
        """
        exec 2>{log:q}
        {input.gr:q} {params.state:q} --r 0:6:0.004 --output {output.gr:q}
        {input.sq:q} {params.state:q} --q 0:40:0.05 --output {output.sq:q}
        """


rule scan_closures:
    input:
        **script("scan_closures"),
        simulations=[
            expand(rules.simulate_scanned_state.output, fluid=fluid, state=list(states))
            for fluid, states in SWEEPS.items()
        ],
        theories=[
            expand(
                rules.solve_scanned_state.output,
                fluid=fluid,
                state=list(SWEEPS[fluid]),
                closure=closures,
            )
            for fluid, closures in SCANNED_CLOSURES.items()
        ],
        fit=KOLAFA_ROTTNER_FIT,
        stored=STORED_DISTANCES,
    output:
        **figure("closures-by-density", "Real fluids"),
        table=captioned(
            "results/tables/closures-by-density.csv", "distances-by-density", "Real fluids"
        ),
        checks="results/checks/closures-by-density.csv",
        tex="results/tex/closures-by-density.tex",
    log:
        "logs/scan-closures.log",
    params:
        discs=list(SWEEPS["discs"]),
        dipoles=list(SWEEPS["dipoles"]),
        disc_closures=SCANNED_CLOSURES["discs"],
        dipole_closures=SCANNED_CLOSURES["dipoles"],
    shell:
        "{PYTHON:q} {input.script:q} --folder results/scan --discs {params.discs}"
        " --dipoles {params.dipoles} --disc-closures {params.disc_closures}"
        " --dipole-closures {params.dipole_closures} --fit {input.fit:q} --stored {input.stored:q}"
        " --output {output.pdf:q} {output.png:q} --table {output.table:q}"
        " --checks {output.checks:q} --tex {output.tex:q} 2> {log:q}"


RESULTS += [
    *rules.compare_closures.output,
    *rules.figure_closures.output,
    *rules.scan_closures.output,
]
CHECKS += [rules.compare_closures.output.checks, rules.scan_closures.output.checks]
