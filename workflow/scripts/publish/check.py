"""A target's last job: check that every record behind its products is still valid."""

from pathlib import Path

from rstar.analysis.metadata import HELD
from rstar.pipeline.editions import CONTENTS, Edition
from rstar.pipeline.jobs import record_store_of
from rstar.pipeline.logs import logged
from rstar.pipeline.stamps import StampFile

with logged(snakemake.log[0]) as log:
    store = record_store_of(snakemake)
    records, stamp = store.checked(snakemake.input.products), StampFile(store.root)
    stamp.require_remade(records)
    log.info("All %d records are valid, in the run %s.", len(records), stamp.name)
    # A module has no closing message that would say it.
    for path in map(Path, snakemake.input.products):
        if path.name == CONTENTS and Edition.open(path.parent).is_held:
            log.warning("%s See %s.", HELD, path.with_name("brief.pdf"))
