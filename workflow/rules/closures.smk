# How far each closure is from the real fluid, for hard discs and for dipoles.

FLUIDS = {
    "discs": "--density 0.794 --potential hard",
    "dipoles": "--density 1 --potential power:epsilon=5,n=3",
}
CLOSURES = ["py", "hnc", "ms", "verlet", "ry", "mhnc", "rhnc"]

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
SCANNED_STATE = {
    "discs": "--packing-fraction {}",
    "dipoles": "--density 1 --potential power:epsilon={},n=3",
}

COMPARED, SCANNED = [], []
for fluid, state in FLUIDS.items():
    curves = {"eos": "", "gr": "--r 0:6:0.002", "sq": "--q 0:200:0.05"}
    COMPARED += simulated(f"closures/{fluid}", state)
    COMPARED += solved_by(CLOSURES, f"closures/{fluid}", state, may_fail=True, **curves)

for fluid, states in SWEEPS.items():
    for value, sweeps in states.items():
        folder, state = f"scan/{fluid}/{value}", SCANNED_STATE[fluid].format(value)
        length = f"--particles {PARTICLES[fluid]} --sweeps {sweeps}"
        SCANNED += simulated(folder, f"{state} {length} --q-max 20")
        SCANNED += solved_by(SCANNED_CLOSURES[fluid], folder, state, gr="--r 0:6:0.004", sq="")


rule compare_closures:
    input:
        **script("compare_closures"),
        cases=COMPARED,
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
        **arguments(folder="results/closures", closures=CLOSURES),
    shell:
        RUN_SCRIPT


rule figure_closures:
    input:
        **script("figure_closures"),
        cases=COMPARED,
        fit=KOLAFA_ROTTNER_FIT,
    output:
        **figure("closures", "Real fluids"),
    log:
        "logs/figure-closures.log",
    params:
        **arguments(folder="results/closures"),
    shell:
        RUN_SCRIPT


rule scan_closures:
    input:
        **script("scan_closures"),
        cases=SCANNED,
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
        **arguments(
            folder="results/scan",
            discs=list(SWEEPS["discs"]),
            dipoles=list(SWEEPS["dipoles"]),
            disc_closures=SCANNED_CLOSURES["discs"],
            dipole_closures=SCANNED_CLOSURES["dipoles"],
        ),
    shell:
        RUN_SCRIPT


RESULTS += [
    *rules.compare_closures.output,
    *rules.figure_closures.output,
    *rules.scan_closures.output,
]
CHECKS += [rules.compare_closures.output.checks, rules.scan_closures.output.checks]
