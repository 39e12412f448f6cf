from datetime import date
from pathlib import Path

from rstar.pipeline.jobs import job
from rstar.settings.download import DownloadSettings
from rstar.sources.download.fill import fill
from rstar.storage import write_text

with job(snakemake):
    day, params = date.fromisoformat(snakemake.wildcards.vintage), snakemake.params
    vintage = fill(Path(params.folder), day, DownloadSettings(**params.settings), params.sources)
    write_text("\n".join(vintage.missing or ["Nothing is missing."]) + "\n", snakemake.output[0])
