# Charges on a neutralising background, at the one coupling that is solved exactly.

PLASMA = "--density 1 --potential log:epsilon=2"
PLASMA_CLOSURES = ["mhnc", "hnc"]


rule check_charges:
    input:
        **script("check_charges"),
        simulation=simulated(
            "charges", f"{PLASMA} --particles 400 --bin-width 0.05 --r-max 2.5 --q-max 12"
        ),
        theories=solved_by(PLASMA_CLOSURES, "charges", PLASMA, eos="", gr="--r 0:6:0.002", sq=""),
    output:
        **figure("charges", "Real fluids"),
        checks="results/checks/charges.csv",
        tex="results/tex/charges.tex",
    log:
        "logs/check-charges.log",
    params:
        **arguments(folder="results/charges", closures=PLASMA_CLOSURES),
    shell:
        RUN_SCRIPT


RESULTS += rules.check_charges.output
CHECKS += [rules.check_charges.output.checks]
