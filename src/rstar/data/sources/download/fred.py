"""FRED and ALFRED: through the API with a key, and as keyless CSV without one."""

import datetime as dt
import os
import re
from dataclasses import dataclass

from rstar.core.errors import InputError
from rstar.data.sources.catalog import History, Source
from rstar.data.sources.download.fred_api import Client
from rstar.data.sources.download.transport import (
    Download,
    DownloadError,
    TransientError,
    Transport,
    UnavailableError,
    opening,
)
from rstar.settings.download import Addresses

KEY_VARIABLE = "FRED_API_KEY"
PAUSE_SECONDS = 0.55
"""Before each request. FRED allows two a second."""
_DAY = dt.timedelta(1)
_LONGEST_RECORD = "UNRATE"
"""ALFRED has its vintages from 1960."""
_KEY_PAGE = "https://fred.stlouisfed.org/docs/api/api_key.html"


def api_key() -> str:
    """The user's key, or '' if there is none."""
    key = os.environ.get(KEY_VARIABLE, "").strip()
    if key and not re.fullmatch(r"[a-z0-9]{32}", key):
        raise InputError(
            f"{KEY_VARIABLE} is not a FRED key, which has 32 lower-case letters and digits. "
            f"Get one at {_KEY_PAGE}, or unset the variable to use the keyless files."
        )
    return key


def fetch(source: Source, past: dt.date | None, transport: Transport, addresses: Addresses) -> Download:
    """The series as a CSV file, as it was known on a `past` day or as it is now."""
    # ALFRED's record of a series can start long after the series. One that is never revised needs only a cut.
    cut = past.replace(day=1) - dt.timedelta(1) if past and source.history is History.UNREVISED else None
    known_on = None if cut else past
    if key := api_key():
        download = _from_api(source, known_on, cut, Client(key, addresses.fred_api, transport))
    else:
        download = _from_csv(source, known_on, cut, transport, addresses)
    _check_years(source, download, past or dt.date.today())
    return download


def _from_api(source: Source, known_on: dt.date | None, cut: dt.date | None, client: Client) -> Download:
    try:
        return client.download(source.remote, known_on, cut)
    except DownloadError as error:
        if "does not exist in ALFRED" in str(error):
            raise _no_record(source, known_on) from None
        if error.status == 400 and "api_key" in str(error):
            raise error.advised(f"Check {KEY_VARIABLE}; keys are issued at {_KEY_PAGE}.") from None
        raise


def _from_csv(
    source: Source, known_on: dt.date | None, cut: dt.date | None, transport: Transport, addresses: Addresses
) -> Download:
    if known_on:
        address = _in_alfred(source.remote, known_on, addresses)
        heading = f"{source.remote}_{known_on:%Y%m%d}"
    else:
        address = csv_address(source.remote, addresses) + (f"&coed={cut}" if cut else "")
        heading = source.remote
    alfred = _AlfredRecords(transport, addresses)
    try:
        content = transport.get(address, bytes)
    except DownloadError as error:
        if known_on and error.status == 404 and alfred.confirms_404(source.remote, known_on):
            raise _no_record(source, known_on) from None
        if error.status not in (401, 403) and not isinstance(error, TransientError):
            raise
        raise error.advised(
            f"FRED's keyless files are not served to everyone. Get a free key at {_KEY_PAGE} "
            f"and set {KEY_VARIABLE}."
        ) from None
    # ALFRED silently answers for another day if it has none for this one. Only the heading tells.
    if (sent := _heading(content)) == heading.upper():
        return Download(content, address)
    if (
        known_on
        and _is_later(sent, source.remote, known_on)
        and alfred.confirms_later(source.remote, known_on)
    ):
        raise _no_record(source, known_on)
    raise DownloadError(f"{address} should have sent the column {heading}, and sent {opening(content)}.")


def csv_address(series: str, addresses: Addresses) -> str:
    return f"{addresses.fred}/fredgraph.csv?id={series}"


def _in_alfred(series: str, day: dt.date, addresses: Addresses) -> str:
    return f"{addresses.alfred}/alfredgraph.csv?id={series}&vintage_date={day}"


def _heading(content: bytes) -> str:
    """The heading of a keyless file's values, in capitals. Empty if the reply is not such a file."""
    start = content[:200].decode(errors="replace").upper()
    found = re.match(r'\W*(?:OBSERVATION_)?DATE"?,"?(\w+)"?\r?\n', start)
    return found[1] if found else ""


def _is_later(heading: str, series: str, day: dt.date) -> bool:
    """Whether the heading names a vintage of the series from after that day."""
    found = re.fullmatch(rf"{series}_(\d{{8}})", heading, re.IGNORECASE)
    return found is not None and found[1] > f"{day:%Y%m%d}"


@dataclass(frozen=True)
class _AlfredRecords:
    """Finds out whether ALFRED's record of a series begins after a day, so that it can never be had.

    ALFRED then answers with HTTP 404 or with today's vintage. A fault or a wrong address gives those too.
    """

    transport: Transport
    addresses: Addresses

    def confirms_404(self, series: str, day: dt.date) -> bool:
        """A record that begins later is served for today, and not for the day before the one asked for."""
        return bool(self._reply(series, dt.date.today())) and self._lacks(series, day - _DAY)

    def confirms_later(self, series: str, day: dt.date) -> bool:
        """A host that ignores the date would send today's vintage for every series and every day."""
        controls = (series, dt.date.today() - _DAY), (_LONGEST_RECORD, day)
        heeds_dates = any(self._reply(name, when) == f"{name}_{when:%Y%m%d}" for name, when in controls)
        return heeds_dates and self._lacks(series, day - _DAY)

    def _lacks(self, series: str, day: dt.date) -> bool:
        heading = self._reply(series, day)
        return heading is None or _is_later(heading, series, day)

    def _reply(self, series: str, day: dt.date) -> str | None:
        """The heading that is sent. It is None for HTTP 404, and empty for any other failure."""
        try:
            return _heading(self.transport.get(_in_alfred(series, day, self.addresses), bytes))
        except DownloadError as error:
            return None if error.status == 404 else ""


def _no_record(source: Source, known_on: dt.date | None) -> UnavailableError:
    return UnavailableError(f"ALFRED has no record of {source.remote} on {known_on}.")


def _check_years(source: Source, download: Download, day: dt.date) -> None:
    """A part of a series is a well-formed file too. A late release is left to the check of staleness."""
    sent = {int(year) for year in re.findall(rb'^"?(\d{4})-[^,]*,"?-?\d', download.content, re.MULTILINE)}
    if lacking := [year for year in source.years if year < day.year - 1 and year not in sent]:
        raise DownloadError(
            f"{download.address} sent only a part of {source.remote}: it has no value for {len(lacking)} of "
            f"the years from {lacking[0]} to {lacking[-1]}. If that is all, save the file there yourself."
        )
