# What the paper leaves for the future: mixtures, and more dimensions.

MIXTURE_DIAMETERS = ["1", "1.4"]
MIXTURE_FRACTIONS = ["0.5", "0.5"]
MIXTURE_PACKING = 0.5
FRACTIONS = "--fraction " + ",".join(MIXTURE_FRACTIONS)
MIXTURE = f"--diameter {','.join(MIXTURE_DIAMETERS)} {FRACTIONS} --packing-fraction"

# Parallel dipoles with the moments 1 and 0.4, and u = 8 m m' / r^3.
DIPOLE_STRENGTHS = {"1,1": 8, "1,2": 3.2, "2,2": 1.28}
BINARY_DIPOLES = f"--density 1 --diameter 1,1 {FRACTIONS}" + "".join(
    f" --pair-potential={ij}=power:epsilon={e},n=3" for ij, e in DIPOLE_STRENGTHS.items()
)

# A packing fraction at about four fifths of the radius of convergence, by dimension.
INSIDE_RADIUS = {4: "0.12", 6: "0.02", 8: "0.0045"}
EVEN_DIMENSIONS = list(INSIDE_RADIUS)


rule check_mixture:
    input:
        **script("check_mixture"),
        eos=solved("mixture/eos", "eos", f"{MIXTURE} {MIXTURE_PACKING}"),
        isotherm=solved(
            "mixture/isotherm", "eos", f"{MIXTURE} 0:{MIXTURE_PACKING}:{MIXTURE_PACKING/64}"
        ),
        gr=solved("mixture/gr", "gr", f"{MIXTURE} {MIXTURE_PACKING} --r 0:5:0.005"),
        simulation=simulated("mixture", f"{MIXTURE} {MIXTURE_PACKING} --r-max 5 --q-max 12")[0],
        summary="results/mixture/simulation-summary.csv",
    output:
        **figure("mixture", "Mixtures and dimensions"),
        checks="results/checks/mixture.csv",
        tex="results/tex/mixture.tex",
    log:
        "logs/check-mixture.log",
    params:
        **arguments(diameters=MIXTURE_DIAMETERS, fractions=MIXTURE_FRACTIONS),
    shell:
        RUN_SCRIPT


rule check_soft_mixture:
    input:
        **script("check_soft_mixture"),
        simulation=simulated(
            "soft-mixture", f"{BINARY_DIPOLES} --particles 480 --sweeps 4800 --r-max 5 --q-max 12"
        ),
        theories=solved_by(
            ["mhnc", "hnc"], "soft-mixture", BINARY_DIPOLES, eos="", gr="--r 0:10:0.005", sq=""
        ),
    output:
        **figure("soft-mixture", "Mixtures and dimensions"),
        checks="results/checks/soft-mixture.csv",
        tex="results/tex/soft-mixture.tex",
    log:
        "logs/check-soft-mixture.log",
    params:
        **arguments(
            folder="results/soft-mixture",
            fractions=MIXTURE_FRACTIONS,
            strengths=list(DIPOLE_STRENGTHS.values()),
        ),
    shell:
        RUN_SCRIPT


rule check_dimensions:
    input:
        **script("check_dimensions"),
        series=expand(rules.series.output, dimension=EVEN_DIMENSIONS, order=100),
        states=[
            solved(f"exact/state-{d}d", "eos", f"--dimension {d} --packing-fraction {eta}")
            for d, eta in INSIDE_RADIUS.items()
        ],
        monte_carlo=CLISBY_MCCOY,
    output:
        table=captioned("results/tables/dimensions.csv", "dimensions", "Mixtures and dimensions"),
        checks="results/checks/dimensions.csv",
        tex="results/tex/dimensions.tex",
    log:
        "logs/check-dimensions.log",
    params:
        **arguments(dimensions=EVEN_DIMENSIONS),
    shell:
        RUN_SCRIPT


RESULTS += [*rules.check_mixture.output, *rules.check_soft_mixture.output]
RESULTS += rules.check_dimensions.output
CHECKS += [rules.check_mixture.output.checks, rules.check_soft_mixture.output.checks]
CHECKS += [rules.check_dimensions.output.checks]
