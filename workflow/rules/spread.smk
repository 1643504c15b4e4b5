# A continuous spread of sizes: against a simulation, and against the decoupling approximation.

SPREAD = 0.1
SPREAD_PACKING = "--packing-fraction 0.6"
SPREAD_STATE = f"{SPREAD_PACKING} --polydispersity {SPREAD}"
SPREAD_Q = "--q 0:30:0.02"


def as_species(count: int = 6) -> str:
    """The flags of the mixture that is the Gauss rule of Schulz's distribution."""
    from scipy.special import roots_genlaguerre

    nodes, weights = roots_genlaguerre(count, SPREAD**-2 - 1)
    lists = (",".join(map(str, x)) for x in (nodes * SPREAD**2, weights / weights.sum()))
    return f"--diameter {next(lists)} --fraction {next(lists)}"


rule check_spread:
    input:
        **script("check_spread"),
        eos=solved("spread/eos", "eos", SPREAD_STATE),
        gr=solved("spread/gr", "gr", f"{SPREAD_STATE} --r 0:20:0.01"),
        sq=solved("spread/sq", "sq", f"{SPREAD_STATE} {SPREAD_Q} --scatterer disc"),
        species=solved("spread/species-eos", "eos", f"{SPREAD_PACKING} {as_species()}"),
        pure=solved("spread/pure-sq", "sq", f"{SPREAD_PACKING} {SPREAD_Q}"),
        simulation=simulated("spread", f"{SPREAD_STATE} --q-max 15")[0],
        structure="results/spread/simulation-structure.csv",
        summary="results/spread/simulation-summary.csv",
        fit=KOLAFA_ROTTNER_FIT,
    output:
        **figure("spread", "Mixtures and dimensions"),
        checks="results/checks/spread.csv",
        tex="results/tex/spread.tex",
    log:
        "logs/check-spread.log",
    params:
        **arguments(spread=SPREAD),
    shell:
        RUN_SCRIPT


RESULTS += rules.check_spread.output
CHECKS += [rules.check_spread.output.checks]
