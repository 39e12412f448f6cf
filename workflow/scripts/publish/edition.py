"""Copy a finished run to where nothing rewrites it."""

from pathlib import Path

from rstar.core.errors import InputError
from rstar.core.findings import status
from rstar.core.storage import read_table
from rstar.pipeline import editions
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log
from rstar.pipeline.products import require_reviewed_figures
from rstar.pipeline.stamps import StampFile

with recorded(snakemake, __file__) as job:
    if job.is_draft:
        raise InputError("This run is a draft, and a draft is not kept as an edition.")
    require_reviewed_figures(job)
    records = job.store.checked(snakemake.input.products)
    StampFile(job.store.root).require_remade(records)
    outputs = (job.store.root / name for record in records.values() for name in record.outputs)
    files = [path for path in (*records, *outputs) if path.is_relative_to(job.folder) and path.exists()]
    working = editions.Edition.of(job.folder, files, status(read_table(job.folder / "findings.parquet")))
    kept = editions.keep(working)
    log.info("The edition is kept in %s.", kept.folder)
    working.save_contents(Path(snakemake.output.contents), kept_in=str(kept.folder))
