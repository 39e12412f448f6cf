"""The staff's forecasts, and the user's own."""

from pathlib import Path

from rstar.data.inputs.greenbook import build
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    if job.settings.baseline:
        job.also_reads(Path(job.settings.baseline).absolute())
    job.save_inputs(build(job.vintage, job.settings))
