"""The whole procedure on samples that end at each of this batch's quarters."""

from pathlib import Path

from rstar.core.storage import read_table
from rstar.models.lw.real_time_estimates import estimate_on_vintages, real_time
from rstar.models.lw.sample import prepare
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    (inputs,), share = snakemake.input.data, job.config.real_time
    data, settings = read_table(inputs), job.settings_of(Path(inputs).parent.name)
    dates = prepare(data, settings).dates
    table = real_time(
        data, settings, dates[dates >= share.start][int(snakemake.wildcards.batch) :: share.batches]
    )
    if known := {Path(file).stem: read_table(file) for file in snakemake.input.known_then}:
        # A vintage that lacks the early history must fail, and not start later.
        settings = settings.model_copy(update={"sample_start": str(dates[0])})
        table = table.join(estimate_on_vintages(data, known, settings, table["rstar"]))
    job.save(batch=table)
