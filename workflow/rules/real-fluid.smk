# The table of real hard discs behind the closure rhnc: its check, and the rule that makes it again.

REAL_DISCS = "src/yevick/closures/real_discs.json"
DENSEST_REAL = json.loads(Path(REAL_DISCS).read_text())["densest"]

# By packing fraction, the sweeps of the fitted runs. No other rule uses these states or this seed.
BRIDGE_SWEEPS = {
    **dict.fromkeys(["0.12", "0.22", "0.32", "0.4", "0.47", "0.52", "0.57", "0.61"], 19200),
    **dict.fromkeys(["0.635", "0.655", "0.67", "0.685"], 38400),
}
BRIDGE_FLAGS = "--particles 4000 --seed 101 --r-max 8 --q-max 10"
REAL_STATES = [eta for eta in SWEEPS["discs"] if float(eta) <= DENSEST_REAL]


rule fit_bridge:
    input:
        **script("fit_bridge"),
        package=[tool("compare"), *PACKAGE],
        simulations=[
            simulated(f"bridge/{eta}", f"--packing-fraction {eta} --sweeps {n} {BRIDGE_FLAGS}")
            for eta, n in BRIDGE_SWEEPS.items()
        ],
    output:
        "results/bridge/real_discs.json",
    log:
        "logs/fit-bridge.log",
    params:
        **arguments(
            folder="results/bridge", states=list(BRIDGE_SWEEPS), flags=f"yevick-mc {BRIDGE_FLAGS}"
        ),
    shell:
        RUN_SCRIPT


localrules:
    bridge,


rule bridge:
    """Replaces the stored table, which is no output because the tools are built from it."""
    input:
        rules.fit_bridge.output,
    shell:
        "cp {input:q} {REAL_DISCS:q}"


rule check_real_fluid:
    input:
        **script("check_real_fluid"),
        cases=SCANNED,
        theories=[
            solved_by(
                ["rhnc"],
                f"scan/discs/{eta}",
                f"--packing-fraction {eta}",
                gr="--r 0:6:0.004",
                sq="",
            )
            for eta in REAL_STATES
        ],
        eos=solved(
            "real-fluid/eos", "eos", "--closure rhnc --packing-fraction 0.02:0.68:0.02 --integrate"
        ),
        fit=KOLAFA_ROTTNER_FIT,
    output:
        **figure("real-fluid", "Real fluids"),
        checks="results/checks/real-fluid.csv",
        tex="results/tex/real-fluid.tex",
    log:
        "logs/check-real-fluid.log",
    params:
        **arguments(folder="results/scan/discs", states=REAL_STATES),
    shell:
        RUN_SCRIPT


RESULTS += rules.check_real_fluid.output
CHECKS += [rules.check_real_fluid.output.checks]
