from pathlib import Path

from rstar.inputs.bluebook import build
from rstar.pipeline.jobs import job
from rstar.settings.bluebook import gap_model_settings
from rstar.sources.vintage import Vintage
from rstar.storage import read_table, write_table

with job(snakemake):
    models = {Path(path).parent.name: read_table(path) for path in snakemake.input.models}
    vintage = Vintage.open(snakemake.params.vintage["folder"])
    inputs = build(vintage, gap_model_settings(snakemake.params.settings), models)
    write_table(inputs, snakemake.output[0])
