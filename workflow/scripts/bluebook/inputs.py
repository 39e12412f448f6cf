"""The input table of the gap equation or the small model."""

from pathlib import Path

from rstar.inputs.bluebook import build
from rstar.pipeline.jobs import recorded
from rstar.storage import read_table

with recorded(snakemake, __file__) as job:
    stand_ins = {Path(file).parent.name: read_table(file) for file in snakemake.input.stand_ins}
    job.save_inputs(build(job.vintage, job.settings, stand_ins))
