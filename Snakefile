from snakemake.utils import min_version

min_version("9.27")


configfile: f"{workflow.basedir}/config/config.yaml"


include: "workflow/rules/common.smk"
include: "workflow/rules/download.smk"
include: "workflow/rules/steps.smk"


rule all:
    default_target: True
    input:
        target("all"),


for name in ("report", "real_time", *RUN.config.models):

    rule:
        name:
            name
        input:
            target(name),


onstart:
    if workflow.non_local_exec:
        with clear_errors():
            RUN.check_for_cluster(sys.executable)


onsuccess:
    messages.say_what_was_made(RUN)


onerror:
    messages.say_what_failed(RUN, log[0] if log else "empty")
