# The states of the configuration. On a cluster, the jobs of one state form a group.

STATE = "results/densities/{density}"
FREEZING_DENSITY = CATALOGUE["limits"]["discs_freeze"] / (math.pi / 4)
TOO_DENSE = "the fluid freezes" if STUDY.is_pure else "the mixture may freeze"
ARE_EQUAL_DISCS = STUDY.is_hard and STUDY.is_pure
IS_CLASSIC = STUDY.is_additive_hard and STUDY.closure == "py"
# Naming the defaults would add columns to eos.csv.
MODEL = [] if IS_CLASSIC else ["--potential", STUDY.potential, "--closure", STUDY.closure]
MODEL += STUDY.flags
# A job on a cluster holds two Snakemake processes besides its own work. tests/workflow/slurm
# compares these requests with the measured peaks.
SNAKEMAKE_MB = 350
THEORY_MB = SNAKEMAKE_MB + (50 if IS_CLASSIC and STUDY.is_pure else 650)
FLUID = {key: getattr(STUDY, key) for key in ("potential", "is_hard", "options", "flags")}


localrules:
    summarise_states,


def as_plain_text(*words: str):
    """A parameter for the shell. Unless a function gives it, Snakemake fills in its braces."""
    return lambda _: shlex.join(words)


def is_simulated(density: str) -> bool:
    return STUDY.simulation and float(density) * STUDY.core**2 <= FREEZING_DENSITY


def simulated_range(wildcards) -> float:
    """Half the side of the box is about 15.8 spacings."""
    spacing = 1 / math.sqrt(float(wildcards.density) * STUDY.diameter**2)
    return min(6, round(15 * spacing, 2)) * STUDY.diameter


def simulation_of(wildcards) -> list:
    output = rules.state_simulation.output
    return [output.g, output.s] if is_simulated(wildcards.density) else []


def real_fluid_of(wildcards) -> list:
    eta = math.pi / 4 * float(wildcards.density) * STUDY.diameter**2
    is_drawn = ARE_EQUAL_DISCS and STUDY.closure != "rhnc" and eta <= DENSEST_REAL
    return rules.state_real_fluid.output if is_drawn else []


rule state_theory:
    input:
        eos=tool("eos"),
        gr=tool("gr"),
        sq=tool("sq"),
        table=STUDY.tables,
    output:
        eos=f"{STATE}/eos.csv",
        gr=f"{STATE}/gr.csv",
        sq=f"{STATE}/sq.csv",
    log:
        "logs/densities/{density}-theory.log",
    group:
        "state"
    resources:
        mem_mb=THEORY_MB,
        runtime=1,
    params:
        model=as_plain_text(*MODEL),
    shell:
        """
        set -- --density {wildcards.density:q} {params.model}
        {input.eos:q} "$@" --output {output.eos:q} 2>&1 | tee {log:q} >&2
        {input.gr:q} "$@" --output {output.gr:q} 2>>{log:q}
        {input.sq:q} "$@" --output {output.sq:q} 2>>{log:q}
        """


rule state_fine_gr:
    """For means over bins in which g may jump. At density 0, g gives u, except for charges."""
    input:
        tool=tool("gr"),
        table=STUDY.tables,
    output:
        f"{STATE}/fine-gr.csv",
    log:
        "logs/densities/{density}-fine-gr.log",
    group:
        "state"
    resources:
        mem_mb=THEORY_MB,
        runtime=1,
    params:
        model=as_plain_text(*MODEL),
        densities="{density}" if STUDY.is_charged else "0,{density}",
        r=":".join(str(r * STUDY.diameter) for r in (0.0005, 6, 0.001)),
    shell:
        "{input.tool:q} --density {params.densities:q} {params.model} --r {params.r}"
        " --output {output:q} 2> {log:q}"


rule state_real_fluid:
    input:
        gr=tool("gr"),
        sq=tool("sq"),
    output:
        gr=f"{STATE}/real-gr.csv",
        sq=f"{STATE}/real-sq.csv",
    log:
        "logs/densities/{density}-real.log",
    group:
        "state"
    resources:
        mem_mb=SNAKEMAKE_MB + 100,
        runtime=1,
    params:
        fluid=as_plain_text("--closure", "rhnc", *STUDY.flags),
    shell:
        """
        set -- --density {wildcards.density:q} {params.fluid}
        {input.gr:q} "$@" --output {output.gr:q} 2>{log:q}
        {input.sq:q} "$@" --output {output.sq:q} 2>>{log:q}
        """


rule state_simulation:
    input:
        tool=tool("mc"),
        table=STUDY.tables,
    output:
        g=f"{STATE}/simulation.csv",
        s=f"{STATE}/simulation-structure.csv",
        summary=f"{STATE}/simulation-summary.csv",
    log:
        "logs/densities/{density}-simulation.log",
    group:
        "state"
    resources:
        mem_mb=SNAKEMAKE_MB + 50,
        runtime=3,
    params:
        fluid=as_plain_text("--potential", STUDY.potential, *STUDY.flags),
        r_max=simulated_range,
        q_bin=0.1 / STUDY.diameter,  # as common/distance.py expects
    shell:
        "{input.tool:q} --density {wildcards.density:q} {params.fluid}"
        " --r-max {params.r_max} --q-bin-width {params.q_bin}"
        " --summary {output.summary:q} --structure {output.s:q}"
        " --output {output.g:q} 2>&1 | tee {log:q} >&2"


rule state_figure:
    input:
        **script("figure_state"),
        gr=rules.state_theory.output.gr if ARE_EQUAL_DISCS else rules.state_fine_gr.output,
        sq=rules.state_theory.output.sq,
        simulation=simulation_of,
        real=real_fluid_of,
    output:
        pdf=f"{STATE}/structure.pdf",
        png=captioned(f"{STATE}/structure.png", "state", "Further states", density="{density}"),
    log:
        "logs/densities/{density}-figure.log",
    group:
        "state"
    resources:
        mem_mb=SNAKEMAKE_MB + 200,
        runtime=2,
    params:
        **arguments(closure=STUDY.closure, diameter=STUDY.diameter),
    shell:
        RUN_SCRIPT


rule summarise_states:
    input:
        **script("summarise_states"),
        theory=expand(rules.state_theory.output, density=STUDY.densities),
        fine=[] if ARE_EQUAL_DISCS else expand(rules.state_fine_gr.output, density=STUDY.densities),
        series=expand(rules.series.output, dimension=2, order=200),
        simulations=expand(
            rules.state_simulation.output,
            density=list(filter(is_simulated, STUDY.densities)),
        ),
        valid=VALID_STATES,
        fit=KOLAFA_ROTTNER_FIT,
        stored=STORED_DISTANCES,
    output:
        table=captioned("results/tables/densities.csv", "densities", "Further states"),
        checks="results/checks/densities.csv",
        tex="results/tex/densities.tex",
    log:
        "logs/summarise-states.log",
    params:
        **arguments(
            folder="results/densities",
            densities=STUDY.densities,
            simulated=list(filter(is_simulated, STUDY.densities)),
            excuse=TOO_DENSE if STUDY.simulation else "switched off",
            fluid=json.dumps(FLUID),
            closure=STUDY.closure,
        ),
    shell:
        RUN_SCRIPT_ALOUD


rule states:
    """Only the configured states, without the paper."""
    input:
        expand(rules.state_figure.output, density=STUDY.densities),
        rules.summarise_states.output,


CONFIGURED += rules.states.input
CONFIGURED_CHECKS += [rules.summarise_states.output.checks]
