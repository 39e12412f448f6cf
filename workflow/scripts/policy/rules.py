"""The rules' prescriptions, for the economy that the config is about."""

from rstar.analysis.policy.rules import prescriptions
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import unpublished_brief

with recorded(snakemake, __file__) as job:
    brief, inputs = unpublished_brief(job), job.config.economy.inputs
    rstars = {each.model.name: each.path["value"] for each in brief.members if brief.is_home}
    estimates = {
        name: each.estimates for name, each in brief.models.items() if each.economy == inputs.economy
    }
    rules, target = job.config.policy.rules, brief.settings.inflation_target
    titles = {name: brief.models[name].mention for name in estimates}
    job.save(policy_rules=prescriptions(job.vintage, rules, rstars, estimates, target, inputs, titles))
