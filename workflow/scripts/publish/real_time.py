"""The real-time estimates beside today's."""

from pathlib import Path

from rstar.analysis import real_time
from rstar.core.storage import read_table
from rstar.data.sources.loading import NYFED_RELEASES, load_nyfed_releases
from rstar.data.sources.readers.nyfed import first_released
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log

with recorded(snakemake, __file__) as job:
    (today,) = [Path(file) for file in snakemake.input.estimates]
    settings = job.settings_of(today.parent.name)
    # The New York Fed's record is of LW, and not of HLW.
    is_lw = settings.inputs.economy == "US" and not settings.is_hlw
    has_record = is_lw and job.vintage.has(NYFED_RELEASES)
    record = first_released(load_nyfed_releases(job.vintage)) if has_record else None
    table = real_time.combine(map(read_table, snakemake.input.batches), read_table(today), record)
    for message in (real_time.describe(table), *real_time.warnings(table)):
        log.info(message)
    job.save(real_time=table)
