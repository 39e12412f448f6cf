"""A target's last word: every record behind it still holds."""

from rstar.pipeline.jobs import ledger_of
from rstar.pipeline.logs import logged
from rstar.pipeline.stamps import Stamp

with logged(snakemake.log[0]) as log:
    ledger = ledger_of(snakemake)
    records, stamp = ledger.checked(snakemake.input.products), Stamp(ledger.root)
    stamp.require_remade(records)
    log.info("All %d records hold, in the run %s.", len(records), stamp.name)
