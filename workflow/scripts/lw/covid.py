"""The COVID indicator."""

from rstar.data.inputs.covid import covid_table
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    inputs = job.settings.inputs
    job.save(covid=covid_table(job.vintage, inputs.covid, inputs.country))
