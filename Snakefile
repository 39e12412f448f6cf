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
include: "workflow/rules/publish.smk"


rule all:
    default_target: True
    input:
        report_target,


rule report:
    input:
        report_target,


rule real_time:
    input:
        real_time_target,


for model in CONFIG.models:

    rule:
        name:
            target_name(model)
        input:
            lambda wildcards, model=model: model_target(model),


onsuccess:
    say_what_is_missing()
    say_what_was_made()


onerror:
    say_what_failed()
