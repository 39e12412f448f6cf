"""One model on one economy."""

from pathlib import Path

from rstar.own_data.economies.economy import Economy
from rstar.own_data.economies.estimation import estimate
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log
from rstar.settings.economies import OneEconomy

with recorded(snakemake, __file__) as job:
    economy, choices = Economy(**snakemake.params.table), OneEconomy(**snakemake.params.choices)
    # Reading these puts them into the record. Reading `job.store.config` does not, which keeps the other
    # models' settings out of it.
    log.debug("Seed %d, settings %s", job.config.seed, job.settings.model_dump(exclude={"title"}))
    if failure := estimate(economy, job.model, choices, job.store.config, Path(snakemake.output.results)):
        log.info("No estimate: %s", failure)
        if economy.by:
            # The message names a cell, which moves with the rows of the economies above it.
            job.also_reads(Path(economy.file))
