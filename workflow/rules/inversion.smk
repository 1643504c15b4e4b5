# The potential of the simulated dipoles, recovered from their g(r). It needs the Python package.

INVERSION_CLOSURES = ["mhnc", "hnc"]

if CAN_INVERT:

    rule invert_dipoles:
        input:
            tool=tool("invert"),
            package=PACKAGE,
            g="results/closures/dipoles/simulation.csv",
        output:
            "results/inversion/{closure}.csv",
        log:
            "logs/inversion-{closure}.log",
        shell:
            "{input.tool:q} {input.g:q} --density 1 --tail 3 --closure {wildcards.closure}"
            " --output {output:q} 2> {log:q}"

    rule check_inversion:
        input:
            **script("check_inversion"),
            g=rules.invert_dipoles.input.g,
            potentials=expand(rules.invert_dipoles.output, closure=INVERSION_CLOSURES),
        output:
            **figure("inversion", "Real fluids"),
            checks="results/checks/inversion.csv",
            tex="results/tex/inversion.tex",
        log:
            "logs/check-inversion.log",
        params:
            **arguments(),
        shell:
            RUN_SCRIPT

    RESULTS += rules.check_inversion.output
    CHECKS += [rules.check_inversion.output.checks]
