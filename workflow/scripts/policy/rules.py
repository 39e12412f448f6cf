"""The rules' prescriptions. Their target and data are American, so another economy has none."""

from rstar.analysis.brief import Brief
from rstar.analysis.policy.rules import prescriptions
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import results

with recorded(snakemake, __file__) as job:
    brief = Brief.unpublished(results(job), job.config.headline)
    rstars = {each.model.name: each.path["value"] for each in brief.members if each.model.is_us}
    estimates = {name: model.estimates for name, model in brief.models.items() if model.is_us}
    rules, target = job.config.policy.rules, brief.settings.inflation_target
    job.save(policy_rules=prescriptions(job.vintage, rules, rstars, estimates, target))
