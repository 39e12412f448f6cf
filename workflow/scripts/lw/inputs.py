"""The input table of a model of the Laubach-Williams kind."""

from rstar.core.storage import read_table
from rstar.data.inputs.lw import build
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    covid = read_table(snakemake.input.covid) if snakemake.input.covid else None
    job.save_inputs(build(job.vintage, job.settings.as_lw(), covid))
