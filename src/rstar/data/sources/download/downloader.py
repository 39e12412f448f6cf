"""Downloads a dated vintage by publisher, resumes an interrupted download, and marks it as finished."""

import datetime as dt
import fcntl
import logging
import threading
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rstar.core.errors import InputError, RstarError
from rstar.core.storage import atomic
from rstar.data.sources import catalog
from rstar.data.sources.catalog import SITES, SOURCES, History, Source
from rstar.data.sources.download import fred, urls, validation
from rstar.data.sources.download.selection import SeriesFile, sites_of
from rstar.data.sources.download.transport import GONE, Download, DownloadError, Transport, UnavailableError
from rstar.data.sources.manifest import NOT_FETCHED, SKIPPED, Manifest, ManifestEntry, sha256
from rstar.data.sources.vintage import Vintage
from rstar.settings.download import Addresses, DownloadSettings

log = logging.getLogger(__name__)

_RUNS_BEFORE_LOSS = 3
# The readers change the warning filters, which all threads share.
_reading = threading.Lock()


def fetch_site(
    folder: Path,
    day: dt.date,
    site: str,
    settings: DownloadSettings,
    extra: Iterable[str] = (),
    sources: Sequence[Source] | None = None,
) -> None:
    """Fetch what the vintage lacks from one site. Several processes may do so at once.

    The vintage is to have `sources`, or else the whole catalog and the FRED ids in `extra`.
    A file that cannot be had is recorded as missing. A finished vintage is only verified.
    """
    if site not in (*SITES, *sites_of(sources or ())):
        raise InputError(f"{site} is not a publisher's site. Give one of {', '.join(SITES)}.")
    _SiteDownloader(folder, day, site, settings, sources_by_file(settings, extra, sources)).fetch()


def seal(
    folder: Path,
    day: dt.date,
    settings: DownloadSettings,
    extra: Iterable[str] = (),
    sources: Sequence[Source] | None = None,
) -> Vintage:
    """Mark the vintage as finished if every file is either there or lost for good."""
    files = sources_by_file(settings, extra, sources)
    if not _is_finished(folder, day):
        with locked(folder, "download", waiting_for="another download"), _editing(folder, day) as manifest:
            if not manifest.finished:
                _update_manifest(manifest, Vintage.open(folder), files)
    return Vintage.open(folder)


def request(source: Source, past: dt.date | None, transport: Transport, addresses: Addresses) -> Download:
    """The publisher's reply for a source. Only FRED can answer as of a `past` day."""
    if isinstance(source, SeriesFile):
        return urls.fetch(source, transport)
    if source.site == "fred":
        return fred.fetch(source, past, transport, addresses)
    return Download(transport.get(url := address(source, addresses), bytes), url)


def address(source: Source, addresses: Addresses) -> str:
    """Where today's file is served without a key."""
    if isinstance(source, SeriesFile):
        return source.remote
    if source.site == "fred":
        return fred.csv_address(source.remote, addresses)
    return f"{getattr(addresses, source.site)}/{source.remote}"


def transport_for(site: str, settings: DownloadSettings) -> Transport:
    if site not in SITES:
        return Transport(settings, if_moved=urls.IF_MOVED)
    return Transport(settings, fred.PAUSE_SECONDS if site == "fred" else 0)


def today() -> dt.date:
    return dt.date.today()


def _update_manifest(manifest: Manifest, vintage: Vintage, files: dict[str, list[Source]]) -> None:
    for leftover in vintage.folder.rglob(".*.partial*"):
        leftover.unlink()
    unasked = {file: NOT_FETCHED for file in files if _absent(vintage, files[file])}
    reasons = unasked | manifest.missing
    manifest.missing = {file: reasons[file] for file in sorted(files) if file in reasons}
    manifest.files = dict(sorted(manifest.files.items()))
    manifest.finished = set(manifest.missing) <= set(manifest.lost)


class _SiteDownloader:
    """Downloads the files of one publisher."""

    def __init__(
        self,
        folder: Path,
        day: dt.date,
        site: str,
        settings: DownloadSettings,
        files: dict[str, list[Source]],
    ) -> None:
        self.folder, self.day, self.site, self.settings = folder, day, site, settings
        self.files = {file: contained for file, contained in files.items() if contained[0].site == site}
        asked_for = {source.name for contained in files.values() for source in contained}
        self.skipped = sorted({*settings.skip, *(SOURCES.keys() - asked_for)})
        self.transport = transport_for(site, settings)

    def fetch(self) -> None:
        if _is_finished(self.folder, self.day):
            return
        fred.api_key()  # A malformed key stops everything before the first request.
        with (
            # Sealing waits for this lock.
            locked(self.folder, "download", shared=True, waiting_for="another download"),
            # One process at a time asks a publisher, which keeps FRED's limit across vintages.
            locked(self.folder, f"download.{self.site}", waiting_for=f"another download from {self.site}"),
        ):
            with _editing(self.folder, self.day) as manifest:
                if manifest.finished:
                    return
                manifest.skipped = self.skipped
                for file in self.files:
                    manifest.forget_failure(file)
            for sources in self.files.values():
                try:
                    self._obtain_with_retry(sources)
                except InputError as error:
                    self._record_failure(sources[0], error)

    def _obtain_with_retry(self, sources: list[Source]) -> None:
        """Ask a second time before a file is given up for good."""
        try:
            self._obtain(sources)
        except DownloadError as error:
            if not _is_permanent(sources[0], error):
                raise
            time.sleep(self.settings.backoff_seconds)
            self._obtain(sources)

    def _obtain(self, sources: list[Source]) -> None:
        """Download the one file that contains these sources."""
        source, day, vintage = sources[0], self.day, Vintage.open(self.folder)
        if _lists(vintage, source.path) and (self.folder / source.path).is_file():
            return
        self._adopt(vintage, [each for each in sources if vintage.has(each.name)])
        if not (absent := _absent(vintage, sources)):
            return
        if not (wanted := [each for each in absent if each.name not in self.settings.skip]):
            raise UnavailableError(SKIPPED)
        if self._is_later(source) and not self.settings.later_data:
            raise UnavailableError("Its publisher keeps no history, and download.later_data is false.")

        past = day if day < today() else None
        download = self._request(source, past)
        if source.history is History.ALFRED and not past and day < today():
            # Midnight passed while the publisher was being retried.
            download = self._request(source, day)
        with _reading, atomic(self.folder / source.path) as partial:
            with _errors_naming_address(partial, download, DownloadError):
                validation.store(source, download.content, partial)
            # An odd value in a series may be corrected, or listed as real. A new layout stays.
            kind = DownloadError if source.plausible else _LayoutError
            with _errors_naming_address(partial, download, kind):
                for each in wanted:
                    validation.check(vintage, each, partial)
            partial.chmod(0o444)
            # The entry comes first, so that a file without one is always the user's.
            self._record(source, source.path, partial, download.address)
        log.info("Fetched %s.", source.path)

    def _request(self, source: Source, past: dt.date | None) -> Download:
        """A publisher that refuses a script, or cannot be reached by one, may still serve a browser."""
        try:
            return request(source, past, self.transport, self.settings.addresses)
        except DownloadError as error:
            # FRED's refusals come with a remedy of their own.
            if source.site == "fred" or error.status in GONE:
                raise
            (path := self.folder / source.path).parent.mkdir(exist_ok=True)
            what = f"{source.member} from that archive" if source.member else "the file"
            raise error.advised(
                f"If a browser can open {address(source, self.settings.addresses)}, save {what} as {path} "
                "and run again."
            ) from None

    def _adopt(self, vintage: Vintage, sources: list[Source]) -> None:
        """Check and list files that the user has put in place, such as one saved from a browser."""
        for source in sources:
            with _reading:
                validation.check(vintage, source, vintage.path(source.name))
        for source in sources:
            if not _lists(vintage, file := vintage.file(source.name)):
                self._record(source, file, self.folder / file, origin="")

    def _record(self, source: Source, file: str, path: Path, origin: str) -> None:
        entry = ManifestEntry(
            address=origin,
            retrieved=dt.datetime.now().astimezone().replace(microsecond=0),
            sha256=sha256(path),
            size=path.stat().st_size,
            history=source.history.value,
            later_data=self._is_later(source),
        )
        with _editing(self.folder, self.day) as manifest:
            manifest.files[file] = entry

    def _record_failure(self, source: Source, error: InputError) -> None:
        file, reason, is_lost = source.path, str(error), isinstance(error, UnavailableError)
        with _editing(self.folder, self.day) as manifest:
            # Other errors are in a file of the user's, which is theirs to correct.
            if source.only_for and isinstance(error, DownloadError) and not is_lost:
                runs = manifest.failed_runs[file] = manifest.failed_runs.get(file, 0) + 1
                # No edition waits for context: a mirror may not carry it, or a firewall not let it in.
                is_lost = source.is_context and not error.is_postponed
                is_lost |= runs >= _RUNS_BEFORE_LOSS or _is_permanent(source, error)
                reason += f" It is needed only for {source.only_for}" + (
                    ", so the vintage can finish without it. To have that, save the file there yourself."
                    if is_lost
                    else f". The next run asks again, and {_RUNS_BEFORE_LOSS} failed runs give it up."
                )
            manifest.files.pop(file, None)
            manifest.missing[file] = reason
            if is_lost:
                manifest.lost = sorted([*manifest.lost, file])
        log.info("%s is missing. %s", file, reason)

    def _is_later(self, source: Source) -> bool:
        """Whether the file that the publisher serves now may be newer than the vintage."""
        last_change = min(today(), source.final_since or dt.date.max)
        return source.history is History.NONE and last_change > self.day


class _LayoutError(DownloadError):
    """The file arrived whole, and its reader does not understand it."""


@contextmanager
def _errors_naming_address(partial: Path, download: Download, kind: type[DownloadError]) -> Iterator[None]:
    """Name the address in an error, and not the temporary file."""
    try:
        yield
    except InputError as error:
        raise kind(str(error).replace(str(partial), download.address)) from None


def _is_permanent(source: Source, error: DownloadError) -> bool:
    """Whether an optional file seems gone for good. A refusal may be temporary, and FRED keeps its series."""
    is_gone = error.status in GONE and source.site != "fred"
    return bool(source.only_for) and (is_gone or isinstance(error, _LayoutError))


def sources_by_file(
    settings: DownloadSettings, extra: Iterable[str], sources: Sequence[Source] | None = None
) -> dict[str, list[Source]]:
    """The sources that each file of a vintage contains. The arguments are those of `fetch_site`."""
    if sources is None:
        sources = [catalog.source(name) for name in dict.fromkeys([*SOURCES, *extra])]
    if unknown := set(settings.skip) - {*SOURCES, *(source.name for source in sources)}:
        raise InputError(f"download.skip: {min(unknown)} is not one of {', '.join(SOURCES)}.")
    files: dict[str, list[Source]] = {}
    for source in sources:
        files.setdefault(source.path, []).append(source)
    return files


def _absent(vintage: Vintage, sources: list[Source]) -> list[Source]:
    return [source for source in sources if vintage.awaits(source.name)]


def _lists(vintage: Vintage, file: str) -> bool:
    return vintage.manifest is not None and file in vintage.manifest.files


def _is_finished(folder: Path, day: dt.date) -> bool:
    """Whether the download is finished. It is an error if the folder has another date or a changed file."""
    if not folder.is_dir() or not (manifest := (vintage := Vintage.open(folder)).manifest):
        return False
    vintage.verify()
    if manifest.date != day:
        raise InputError(f"{folder} holds the vintage of {manifest.date}, not {day}. Rename the folder.")
    return manifest.finished


@contextmanager
def _editing(folder: Path, day: dt.date) -> Iterator[Manifest]:
    """The manifest as it is now. No other process changes it until it is saved."""
    with locked(folder, "manifest"):
        manifest = Manifest.load(folder) or Manifest(date=day)
        was_finished = manifest.finished
        yield manifest
        if not was_finished:
            manifest.save(folder)


@contextmanager
def locked(folder: Path, name: str, shared: bool = False, waiting_for: str = "") -> Iterator[None]:
    """Take a lock that the vintages beside `folder` share. It ends with the process, even a killed one."""
    mode = fcntl.LOCK_SH if shared else fcntl.LOCK_EX
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = (folder.parent / f".{name}.lock").open("a+")
    except OSError as error:
        raise RstarError(
            f"Cannot write to {folder}: {error.strerror}. Correct that and run again."
        ) from error
    with lock:
        try:
            fcntl.flock(lock, mode | fcntl.LOCK_NB)
        except BlockingIOError:
            if waiting_for:
                log.info("Waiting for %s into %s.", waiting_for, folder.parent)
            fcntl.flock(lock, mode)
        yield
