"""What the staff knew at each Greenbook."""

from rstar.data.inputs.replay import build
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    inputs = build(job.vintage, job.config.bluebook_replay)
    job.save(histories=inputs.histories, forecasts=inputs.forecasts)
