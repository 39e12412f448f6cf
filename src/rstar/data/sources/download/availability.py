"""Checks whether each source can be fetched and read, for `rstar check`. Nothing is stored."""

import datetime as dt
import tempfile
from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from rstar.core.errors import InputError
from rstar.data.sources import catalog
from rstar.data.sources.catalog import Source
from rstar.data.sources.download import fred, validation
from rstar.data.sources.download.downloader import address, request, sources_by_file, today, transport_for
from rstar.data.sources.download.selection import SeriesFile, sites_of
from rstar.data.sources.download.transport import Download, DownloadError
from rstar.data.sources.readers.own_series import staleness
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage
from rstar.settings.download import Addresses, DownloadSettings

READ, UNREADABLE, SKIPPED, STAND_IN = "read", "unreadable", "skipped", "from a model"
_OWN_FILE = "your own file"


@dataclass(frozen=True)
class SourceStatus:
    status: str
    last_date: str = ""
    advice: str = ""
    """What is wrong, and what to do."""

    @property
    def is_usable(self) -> bool:
        return self.status in (READ, STAND_IN, _OWN_FILE)


def ask_publishers(
    settings: DownloadSettings, extra: Iterable[str] = (), sources: Sequence[Source] | None = None
) -> dict[str, SourceStatus]:
    """Ask once for each file, the publishers side by side, and read what comes."""
    fred.api_key()
    files = sources_by_file(settings, extra, sources)
    asked = [
        contained[0]
        for contained in files.values()
        if any(each.name not in settings.skip for each in contained)
    ]
    once = settings.model_copy(update={"attempts": 1})
    replies: dict[str, Download | DownloadError] = {}
    sites = sites_of(asked)
    with ThreadPoolExecutor(len(sites) or 1) as pool:
        for from_site in pool.map(lambda site: _ask(site, asked, once), sites):
            replies |= from_site
    with tempfile.TemporaryDirectory() as folder:
        vintage = Vintage.open(folder)
        return {
            source.name: SourceStatus(SKIPPED)
            if source.name in settings.skip
            else _read_reply(vintage, source, replies.get(file))
            for file, contained in files.items()
            for source in contained
        }


def read_folder(
    vintage: Vintage, addresses: Addresses, extra: Iterable[str] = (), sources: Sequence[Source] | None = None
) -> dict[str, SourceStatus]:
    if sources is None:
        sources = [catalog.source(name) for name in (*catalog.SOURCES, *extra)]
    return {source.name: _read_file(vintage, source, addresses) for source in sources}


def _ask(site: str, sources: list[Source], settings: DownloadSettings) -> dict[str, Download | DownloadError]:
    transport = transport_for(site, settings)
    replies: dict[str, Download | DownloadError] = {}
    for source in (each for each in sources if each.site == site):
        try:
            replies[source.path] = request(source, None, transport, settings.addresses)
        except DownloadError as error:
            replies[source.path] = error
    return replies


def _read_reply(vintage: Vintage, source: Source, reply: Download | DownloadError | None) -> SourceStatus:
    if reply is None:
        return SourceStatus(_OWN_FILE, advice="Nothing downloads this file, so copy it into each vintage.")
    by_hand = f"Or save {source.member or 'it'} from a browser as {source.path} in the vintage."
    if isinstance(reply, DownloadError):
        if not reply.is_answer:
            key = "mirrors" if isinstance(source, SeriesFile) else "addresses"
            advice = f"Have the host allowed, set HTTPS_PROXY, or give a mirror under download.{key}."
            return SourceStatus("not reached", advice=f"{reply} {advice}")
        return SourceStatus("refused" if reply.status else UNREADABLE, advice=f"{reply} Try later. {by_hand}")
    path = vintage.folder / source.path
    path.parent.mkdir(exist_ok=True)
    try:
        validation.store(source, reply.content, path)
        if isinstance(source, SeriesFile):
            return _read_series_file(source, path, today())
        last_date, fault = validation.check(vintage, source, path), validation.comparison_error(source, path)
        return SourceStatus(READ, last_date, fault.replace(str(path), reply.address))
    except InputError as error:
        path.unlink(missing_ok=True)
        cause = str(error).replace(str(path), reply.address).replace(f"{vintage.folder}/", "")
        return SourceStatus(UNREADABLE, advice=f"{cause} Open the address to see what is served. {by_hand}")


def _read_series_file(source: SeriesFile, path: Path, day: dt.date | None) -> SourceStatus:
    ends = validation.last_periods(source, path)
    stale = [each for (role, series), last in ends.items() for each in staleness(last, role, series, day)]
    return SourceStatus(
        READ, ", ".join(dict.fromkeys(map(str, ends.values()))), " ".join(dict.fromkeys(stale))
    )


def _download_location(source: Source, addresses: Addresses) -> str:
    if not source.site:
        return "your file"
    return (f"{source.member} from " if source.member else "") + address(source, addresses)


def _read_file(vintage: Vintage, source: Source, addresses: Addresses) -> SourceStatus:
    name, stand_in = source.name, vintage.stand_ins.get(source.name)
    if stand_in and stand_in.model:
        return SourceStatus(STAND_IN)
    file, manifest = vintage.file(name), vintage.manifest
    if not vintage.has(name) and not (manifest and file in manifest.files):
        reason = manifest.missing.get(file) if manifest else None
        return SourceStatus(
            "missing", advice=reason or f"Save {_download_location(source, addresses)} as {file}."
        )
    try:
        path = vintage.path(name)
        if isinstance(source, SeriesFile):
            return _read_series_file(source, path, vintage.date)
        if not validation.is_series(source):
            return SourceStatus(
                READ, validation.check(vintage, source, path), validation.comparison_error(source, path)
            )
        series = read_series(vintage, name)
        return SourceStatus(READ, str(series.index[-1]), " ".join(series.attrs["warnings"]))
    except InputError as error:
        return SourceStatus(UNREADABLE, advice=str(error))
