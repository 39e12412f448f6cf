"""Fill a dated vintage, resuming where an earlier run stopped."""

import datetime as dt
import fcntl
import logging
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from rstar.errors import InputError, RstarError
from rstar.settings.download import DownloadSettings
from rstar.sources import catalog
from rstar.sources.catalog import SOURCES, History, Source
from rstar.sources.download import contents, fred
from rstar.sources.download.transport import Download, Transport, UnavailableError
from rstar.sources.manifest import Entry, Manifest, sha256
from rstar.sources.vintage import Vintage
from rstar.storage import atomic

log = logging.getLogger(__name__)


def fill(folder: Path, day: dt.date, settings: DownloadSettings, extra: Iterable[str] = ()) -> Vintage:
    """Fetch what the vintage of `day` still lacks: the table of sources and any `extra` FRED ids.

    A file that cannot be had is recorded as missing, and the vintage stays unfinished. A finished vintage is
    only verified.
    """
    sources = [catalog.source(name) for name in dict.fromkeys([*SOURCES, *extra])]
    if unknown := set(settings.skip) - {source.name for source in sources}:
        raise InputError(f"download.skip: {min(unknown)} is not one of {', '.join(SOURCES)}.")
    with _only_download(folder):
        vintage = Vintage.open(folder)
        vintage.verify()
        manifest = vintage.manifest or Manifest(date=day)
        if manifest.date != day:
            raise InputError(f"{folder} holds the vintage of {manifest.date}, not {day}. Rename the folder.")
        if not manifest.finished:
            fred.api_key()  # A malformed key stops everything before the first request.
            _Filling(vintage, manifest, settings).run(sources)
    return Vintage.open(folder)


def today() -> dt.date:
    return dt.date.today()


class _Filling:
    """Publishers are asked side by side, and each for one file at a time."""

    def __init__(self, vintage: Vintage, manifest: Manifest, settings: DownloadSettings) -> None:
        self.vintage, self.manifest, self.settings = vintage, manifest, settings
        self.has_failed = False
        self.stopping = threading.Event()
        # Guards the manifest, and the readers, whose warning filters are shared by all threads.
        self.writing = threading.Lock()

    def run(self, sources: list[Source]) -> None:
        folder = self.vintage.folder
        for leftover in folder.rglob(".*.partial*"):
            leftover.unlink()
        self.manifest.missing = {}
        self.manifest.save(folder)
        sites: dict[str, dict[str, list[Source]]] = defaultdict(lambda: defaultdict(list))
        for source in sources:
            sites[source.site][source.path].append(source)
        with ThreadPoolExecutor(len(sites)) as pool:
            try:
                list(pool.map(self._from_site, sites, sites.values()))
            finally:
                self.stopping.set()
        self.manifest.files = dict(sorted(self.manifest.files.items()))
        self.manifest.missing = dict(sorted(self.manifest.missing.items()))
        self.manifest.finished = not self.has_failed
        self.manifest.save(folder)

    def _from_site(self, site: str, files: dict[str, list[Source]]) -> None:
        transport = Transport(self.settings, fred.PAUSE_SECONDS if site == "fred" else 0)
        for file, sources in files.items():
            if self.stopping.is_set():
                return
            try:
                self._obtain(sources, transport)
            except InputError as error:
                log.info("%s is missing. %s", file, error)
                with self.writing:
                    self.has_failed |= not isinstance(error, UnavailableError)
                    self.manifest.files.pop(file, None)
                    self.manifest.missing[file] = str(error)

    def _obtain(self, sources: list[Source], transport: Transport) -> None:
        """Bring in the one file that holds these sources."""
        source, day, folder = sources[0], self.manifest.date, self.vintage.folder
        if source.path in self.manifest.files and (folder / source.path).is_file():
            return
        if present := [each for each in sources if self.vintage.has(each.name)]:
            self._adopt(present)
        absent = [each for each in sources if each not in present and self._expects(each)]
        if not absent:
            return
        if not (wanted := [each for each in absent if each.name not in self.settings.skip]):
            raise UnavailableError("It was left out, as download.skip asks.")
        if self._is_later(source) and not self.settings.later_data:
            raise UnavailableError("Its publisher keeps no history, and download.later_data is false.")

        past = day if day < today() else None
        download = self._fetch(source, past, transport)
        if source.history is History.ALFRED and not past and day < today():
            # Midnight passed while the publisher was being retried.
            download = self._fetch(source, day, transport)
        with self.writing, atomic(folder / source.path) as partial:
            try:
                contents.store(source, download.content, partial)
                for each in wanted:
                    contents.check(self.vintage, each, partial)
            except InputError as error:
                raise InputError(str(error).replace(str(partial), download.address)) from None
            partial.chmod(0o444)
            # The entry comes first, so that a file without one is always the user's.
            self._record(source, source.path, partial, download.address)
        log.info("Fetched %s.", source.path)

    def _expects(self, source: Source) -> bool:
        """Whether the vintage takes the source from its publisher's file, and not from a stand-in."""
        stand_in = self.vintage.stand_ins.get(source.name)
        return stand_in is None or stand_in.file == source.path

    def _fetch(self, source: Source, past: dt.date | None, transport: Transport) -> Download:
        if source.site == "fred":
            return fred.fetch(source, past, transport, self.settings.addresses)
        address = f"{getattr(self.settings.addresses, source.site)}/{source.remote}"
        return Download(transport.get(address, bytes), address)

    def _adopt(self, sources: list[Source]) -> None:
        """Check and list files that the user has put in place, such as one saved from a browser."""
        with self.writing:
            for source in sources:
                contents.check(self.vintage, source, self.vintage.path(source.name))
            for source in sources:
                if (file := self.vintage.file(source.name)) not in self.manifest.files:
                    self._record(source, file, self.vintage.folder / file, address="")

    def _record(self, source: Source, file: str, path: Path, address: str) -> None:
        self.manifest.files[file] = Entry(
            address=address,
            retrieved=dt.datetime.now().astimezone().replace(microsecond=0),
            sha256=sha256(path),
            size=path.stat().st_size,
            history=source.history.value,
            later_data=self._is_later(source),
        )
        self.manifest.save(self.vintage.folder)

    def _is_later(self, source: Source) -> bool:
        """Whether the file that the publisher serves now may be newer than the vintage."""
        last_change = min(today(), source.final_since or dt.date.max)
        return source.history is History.NONE and last_change > self.manifest.date


@contextmanager
def _only_download(folder: Path) -> Iterator[None]:
    """One download at a time among the vintages of a store, which keeps FRED's limit whatever the cores."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock = (folder.parent / ".download.lock").open("w")
    except OSError as error:
        raise RstarError(f"Cannot write to {folder}: {error.strerror}. Mend that and run again.") from error
    with lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            log.info("Waiting for another download into %s.", folder.parent)
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield
