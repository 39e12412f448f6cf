from snakemake.utils import min_version

min_version("9.27")


configfile: f"{workflow.basedir}/config/config.yaml"


include: "workflow/rules/common.smk"
include: "workflow/rules/vintage.smk"
include: "workflow/rules/download.smk"
include: "workflow/rules/inputs.smk"
include: "workflow/rules/lw.smk"
include: "workflow/rules/tvp_var.smk"
include: "workflow/rules/bluebook.smk"
include: "workflow/rules/frbus.smk"


rule all:
    default_target: True
    input:
        lambda wildcards: [path for model in plan(VINTAGE).feeds for path in model_results(model)],


for model in CONFIG.models:

    rule:
        name:
            model
        input:
            lambda wildcards, model=model: model_results(model),
