"""One publisher's files. They are no outputs, so no rerun or clean-up can touch them."""

from datetime import date

from rstar.core.storage import write_text
from rstar.data.sources import vintage_folders
from rstar.data.sources.download import downloader
from rstar.data.sources.download.selection import sources_for
from rstar.pipeline.logs import logged
from rstar.settings.config import with_defaults

with logged(snakemake.log[0]):
    config, day = with_defaults(snakemake.config), date.fromisoformat(snakemake.wildcards.vintage)
    folder = vintage_folders.folder_of(str(day), day)
    downloader.fetch_site(
        folder=folder,
        day=day,
        site=snakemake.params.site,
        settings=config.download,
        sources=sources_for(config),
    )
    write_text("The manifest has the outcome.\n", snakemake.output.note)
