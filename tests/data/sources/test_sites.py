"""One download a publisher, in separate processes, and the seal that follows them."""

import datetime as dt
import multiprocessing

import pytest

from rstar.core.errors import InputError
from rstar.data.sources.catalog import SITES, SOURCES
from rstar.data.sources.download.downloader import fetch_site, seal
from rstar.settings.download import DownloadSettings

from .loopback import answer
from .outcomes import BEA

DAY = dt.date(2026, 8, 31)


def only(server, *names):
    skip = [name for name in SOURCES if name not in names]
    return DownloadSettings(addresses=server.addresses, skip=skip, attempts=1)


@pytest.mark.thorough
def test_processes_share_the_manifest_and_freds_limit(server, tmp_path):
    settings = only(server, "GDPC1", "UNRATE", "oxcgrt", *BEA)
    jobs = [(tmp_path / "first", DAY, site, settings) for site in SITES]
    jobs.append((tmp_path / "second", DAY, "fred", settings))
    children = [multiprocessing.get_context("fork").Process(target=fetch_site, args=job) for job in jobs]
    for child in children:
        child.start()
    for child in children:
        child.join()
    assert [child.exitcode for child in children] == [0] * len(jobs)
    manifest = seal(tmp_path / "first", DAY, settings).manifest
    assert manifest.finished and len(manifest.files) == 5
    assert (len(server.asked("alfred")), server.throttled) == (4, 0)


def test_the_seal_waits_for_every_site_and_every_failure(server, tmp_path):
    folder, settings = tmp_path / "vintage", only(server, "oxcgrt", *BEA)
    server.fail("OxCGRT", answer(503), times=1)
    for site in set(SITES) - {"bea"}:
        fetch_site(folder, DAY, site, settings)
    manifest = seal(folder, DAY, settings).manifest
    assert not manifest.finished
    assert "not been fetched" in manifest.missing["bea/NipaDataQ.txt"]
    fetch_site(folder, DAY, "bea", settings)
    manifest = seal(folder, DAY, settings).manifest
    assert not manifest.finished and "HTTP 503" in manifest.missing[SOURCES["oxcgrt"].path]
    fetch_site(folder, DAY, "oxcgrt", settings)
    assert seal(folder, DAY, settings).manifest.finished


def test_an_unknown_site_is_refused(server, tmp_path):
    with pytest.raises(InputError, match="alfred is not a publisher's site"):
        fetch_site(tmp_path, DAY, "alfred", only(server))
