"""What turns a scenario into the inputs of the gap equation or the small model."""

from pathlib import Path

from rstar.core.storage import read_table
from rstar.data.inputs.bluebook import background
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    models = {Path(file).parent.name: read_table(file) for file in snakemake.input.models}
    job.save(background=background(job.vintage, job.settings, models))
