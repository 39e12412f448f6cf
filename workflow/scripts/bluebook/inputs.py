"""The input table of the gap equation or the small model."""

from pathlib import Path

from rstar.core.storage import read_table
from rstar.data.inputs.bluebook import build
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    stand_ins = {Path(file).parent.name: read_table(file) for file in snakemake.input.stand_ins}
    job.save_inputs(build(job.vintage, job.settings, stand_ins))
