# Reproduces and extends Adda-Bedia, Katzav and Vella, J. Chem. Phys. 128, 184508 (2008).


configfile: "config/config.yaml"


include: "workflow/rules/common.smk"
include: "workflow/rules/build.smk"
include: "workflow/rules/virial.smk"
include: "workflow/rules/replication.smk"
include: "workflow/rules/simulation.smk"
include: "workflow/rules/exact.smk"
include: "workflow/rules/outlook.smk"
include: "workflow/rules/spread.smk"
include: "workflow/rules/closures.smk"
include: "workflow/rules/real-fluid.smk"
include: "workflow/rules/charges.smk"
include: "workflow/rules/inversion.smk"
include: "workflow/rules/cases.smk"
include: "workflow/rules/densities.smk"
include: "workflow/rules/comparisons.smk"
include: "workflow/rules/validation.smk"
include: "workflow/rules/checks.smk"
include: "workflow/rules/article.smk"


rule all:
    default_target: True
    input:
        USER_TOOLS,
        RESULTS,
        rules.article.output,
        rules.extensions_article.output,


rule paper:
    """Only the article on the replication and the configured states, with its own checks."""
    input:
        rules.article.output,


rule results:
    """Everything that needs no TeX."""
    input:
        USER_TOOLS,
        RESULTS,


rule replication:
    """Only the paper: its table, its figures, their checks and the verdict."""
    input:
        REPLICATION,
        rules.verify_replication.output,


rule virial:
    """Only the checks on the virial coefficients."""
    input:
        rules.verify_virial.output,


onerror:
    renew_the_checks()
    explain_the_guard()


onstart:
    lock_directory()
