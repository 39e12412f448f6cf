"""What the download tests share: their dates, and the two ways in which a download may end."""

import datetime as dt
from concurrent.futures import ThreadPoolExecutor

import pandas as pd

from rstar.data.sources.catalog import SITES, SOURCES
from rstar.data.sources.download import fred
from rstar.data.sources.download.downloader import fetch_site, seal
from rstar.data.sources.download.selection import sites_of, sources_for
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import with_defaults

TODAY = dt.date(2026, 9, 15)
PAST = dt.date(2008, 4, 30)
BEA = ("bea_register", "oil_import_prices", "nonoil_import_prices")
HTML = b"<!DOCTYPE html><html><title>Down for maintenance</title></html>\n"
NOT_FOUND_PAGE = b"\n<!DOCTYPE html><html><title>The Bank</title><h1 class='a'>Error - 404</h1></html>\n"
PAUSE = fred.PAUSE_SECONDS


def refusal(vintage, name):
    """Why a source is missing. Nothing of it may have been kept."""
    file = SOURCES[name].path
    assert not vintage.manifest.finished
    assert file not in vintage.manifest.files
    assert not list(vintage.folder.rglob(f"*{(vintage.folder / file).stem}*"))
    return vintage.manifest.missing[file]


def assert_as_served(vintage, server, name):
    assert vintage.manifest.finished
    pd.testing.assert_series_equal(
        read_series(vintage, name), read_series(Vintage.open(server.folder), name), check_exact=True
    )


def download_vintage(folder, day, settings, extra=()):
    """The workflow's download jobs: all the publishers in parallel, and then the seal."""
    with ThreadPoolExecutor(len(SITES)) as pool:
        for job in [pool.submit(fetch_site, folder, day, site, settings, extra) for site in SITES]:
            job.result()
    return seal(folder, day, settings, extra)


def refresh(given, folder):
    """Today's vintage for a config, in the folder `vintage`, and that config."""
    config = with_defaults(given)
    sources = sources_for(config)
    for site in sites_of(sources):
        fetch_site(folder / "vintage", TODAY, site, config.download, sources=sources)
    return seal(folder / "vintage", TODAY, config.download, sources=sources), config
