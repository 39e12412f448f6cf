"""The outside measures of the headline's economy."""

from pathlib import Path

from rstar.analysis.policy.outside import outside_measures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import unpublished_brief

with recorded(snakemake, __file__) as job:
    brief, own = unpublished_brief(job), job.config.policy.outside
    job.also_reads(*(Path(each.file) for each in own.values() if each and Path(each.file).is_file()))
    target = brief.settings.inflation_target
    job.save(outside=outside_measures(job.vintage, own, target, is_us=brief.economy == "US"))
