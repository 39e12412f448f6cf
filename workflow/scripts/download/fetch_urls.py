"""The files of the series that have a `url`, from all their hosts side by side."""

from concurrent.futures import ThreadPoolExecutor
from datetime import date
from functools import partial

from rstar.core.storage import write_text
from rstar.data.sources import vintage_folders
from rstar.data.sources.catalog import SITES
from rstar.data.sources.download import downloader
from rstar.data.sources.download.selection import sites_of, sources_for
from rstar.pipeline.logs import logged
from rstar.settings.config import with_defaults

with logged(snakemake.log[0]):
    config, day = with_defaults(snakemake.config), date.fromisoformat(snakemake.wildcards.vintage)
    folder, sources = vintage_folders.folder_of(str(day), day), sources_for(config)
    fetch = partial(downloader.fetch_site, folder, day, settings=config.download, sources=sources)
    with ThreadPoolExecutor() as pool:
        list(pool.map(fetch, [site for site in sites_of(sources) if site not in SITES]))
    write_text("The manifest has the outcome.\n", snakemake.output.note)
