from snakemake.utils import min_version

from rstar.core.paths import PUBLISHED_CONFIG
from rstar.pipeline.rule_inputs.targets import (
    check_grid,
    check_rule_name,
    grid_products,
    model_products,
    whole_run_products,
)
from rstar.pipeline.runner.messages import clear_errors, on_error, on_success
from rstar.settings import track_record

min_version("9.27")


configfile: str(PUBLISHED_CONFIG)


include: "workflow/rules/common.smk"


# A target's own job checks the record of everything behind its `products`, so it runs every time.
TARGET_LOG = f"logs/{RUN.name}/publish/target"
PRODUCTS = [
    "brief.pdf",
    "headline.json",
    "report.html",
    "estimates.xlsx",
    "estimates.csv",
    "estimates.parquet",
    "layouts",
    "findings.parquet",
    "provenance.json",
    "figures/overview",
]


rule all:
    """Every model that the vintage allows, the brief, the report, the tables and the edition."""
    input:
        products=per_job(whole_run_products, PRODUCTS),
    log:
        f"{TARGET_LOG}_all.log",
    localrule: True
    script:
        "workflow/scripts/publish/check.py"


rule report:
    """The same as `all`."""
    input:
        products=per_job(whole_run_products, PRODUCTS),
    log:
        f"{TARGET_LOG}_report.log",
    localrule: True
    script:
        "workflow/scripts/publish/check.py"


rule real_time:
    """Laubach-Williams with the sample ending at each quarter."""
    input:
        products=[f"results/{RUN.name}/real_time.parquet", f"results/{RUN.name}/figures/real_time"],
    log:
        f"{TARGET_LOG}_real_time.log",
    localrule: True
    script:
        "workflow/scripts/publish/check.py"


include: "workflow/rules/download.smk"
include: "workflow/rules/read.smk"
include: "workflow/rules/lw.smk"
include: "workflow/rules/hlw_bayes.smk"
include: "workflow/rules/tvp_var.smk"
include: "workflow/rules/bluebook.smk"
include: "workflow/rules/replay.smk"
include: "workflow/rules/policy.smk"
include: "workflow/rules/scenarios.smk"
include: "workflow/rules/publish.smk"


# These rules exist only where they are needed, so that any other config may have a model called `economies`.
if RUN.config.economies.tables:

    include: "workflow/rules/economies.smk"


# The track record is not available if a model has the name of one of its rules, as older configs may.
if RUN.config.grids or track_record.is_available(RUN.config.models):

    include: "workflow/rules/grids.smk"


if track_record.is_available(RUN.config.models):

    include: "workflow/rules/track_record.smk"


for model in RUN.config.models:
    with clear_errors():
        check_rule_name(RUN, model)

    rule:
        """This model's estimates and figures."""
        name:
            model
        input:
            products=per_job(model_products, model),
        log:
            f"{TARGET_LOG}_{model}.log",
        localrule: True
        script:
            "workflow/scripts/publish/check.py"


for grid in RUN.config.grids:
    with clear_errors():
        check_rule_name(RUN, grid, "grids")
        check_grid(RUN, grid)

    rule:
        """Every cell of this grid, and their tables and figure."""
        name:
            grid
        input:
            products=per_job(grid_products, grid),
        log:
            f"{TARGET_LOG}_{grid}.log",
        localrule: True
        script:
            "workflow/scripts/publish/check.py"


onsuccess:
    on_success(RUN)


onerror:
    on_error(RUN, log[0] if log else "empty")
