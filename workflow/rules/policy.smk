# The context for r*: the policy rate, outside measures, policy rules and past revisions. Each table is
# always made, and contains as much as the vintage allows.

from rstar.analysis.policy import TABLES
from rstar.data.sources.catalog import BY_DAY
from rstar.pipeline.rule_inputs.common import findings_file, model_results, optional_sources
from rstar.pipeline.rule_inputs.policy import economy_sources, own_measures, own_measures_found, vintage_date

POLICY = {name: f"{RESULTS}/{name}.parquet" for name in TABLES}


rule policy_conditions:
    """The policy rate as it is quoted, and inflation over a year."""
    input:
        sources=per_job(economy_sources, "policy_rate", "price_index"),
        stale=rerun_if_stale(),
    output:
        conditions=POLICY["conditions"],
    log:
        "logs/{vintage}/publish/policy_conditions.log",
    params:
        date=per_job(vintage_date),
    script:
        "../scripts/policy/conditions.py"


rule policy_outside:
    """The FOMC's, the markets' and the user's measures of the neutral real rate."""
    input:
        results=per_job(model_results),
        sources=per_job(optional_sources, *BY_DAY),
        own=per_job(own_measures),
        stale=rerun_if_stale(),
    output:
        outside=POLICY["outside"],
    log:
        "logs/{vintage}/publish/policy_outside.log",
    params:
        date=per_job(vintage_date),
        found=per_job(own_measures_found),
    script:
        "../scripts/policy/outside.py"


rule policy_rules:
    """What each rule prescribes from each headline model's r*."""
    input:
        results=per_job(model_results),
        series=per_job(economy_sources, "policy_rate", "price_index", "unemployment"),
        cbo_gaps=per_job(optional_sources, "GDPC1", "GDPPOT", "NROU"),
        stale=rerun_if_stale(),
    output:
        policy_rules=POLICY["policy_rules"],
    log:
        "logs/{vintage}/publish/policy_rules.log",
    params:
        date=per_job(vintage_date),
    script:
        "../scripts/policy/rules.py"


rule policy_first_estimates:
    """How far the New York Fed's first estimates have later moved."""
    input:
        record=branch(per_job(optional_sources, "nyfed_lw_real_time"), RELEASES),
        stale=rerun_if_stale(),
    output:
        first_estimates=POLICY["first_estimates"],
    log:
        "logs/{vintage}/publish/policy_first_estimates.log",
    params:
        date=per_job(vintage_date),
    script:
        "../scripts/policy/first_estimates.py"


rule policy_figures:
    """Our range beside the outside measures, and the rules beside the policy rate."""
    input:
        results=per_job(model_results),
        outside=POLICY["outside"],
        policy_rules=POLICY["policy_rules"],
        review=per_job(findings_file),
        stale=rerun_if_stale(),
    output:
        figures=figures(f"{RESULTS}/figures/policy", "Summary", "policy"),
    log:
        "logs/{vintage}/publish/policy_figures.log",
    script:
        "../scripts/policy/figures.py"
