"""The released function that downloads a whole vintage. The workflow has a job for each publisher."""

import datetime as dt
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rstar.data.sources.catalog import SITES
from rstar.data.sources.download.downloader import fetch_site, seal
from rstar.data.sources.vintage import Vintage
from rstar.settings.download import DownloadSettings


def fill(folder: Path, day: dt.date, settings: DownloadSettings, extra: Iterable[str] = ()) -> Vintage:
    """Fetch what the vintage of `day` lacks, from all publishers in parallel, and then seal it."""
    extra = tuple(extra)
    with ThreadPoolExecutor(len(SITES)) as pool:
        list(pool.map(lambda site: fetch_site(folder, day, site, settings, extra), SITES))
    return seal(folder, day, settings, extra)
