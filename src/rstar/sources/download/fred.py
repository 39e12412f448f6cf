"""FRED and ALFRED: through the API with a key, and as keyless CSV without one."""

import datetime as dt
import os
import re
from dataclasses import dataclass, field
from urllib.parse import urlencode
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from rstar.errors import InputError
from rstar.settings.download import Addresses
from rstar.sources.catalog import History, Source
from rstar.sources.download.transport import (
    Download,
    DownloadError,
    TransientError,
    Transport,
    UnavailableError,
)
from rstar.sources.grid import excerpt
from rstar.sources.limits import check_xml

KEY_VARIABLE = "FRED_API_KEY"
PAUSE_SECONDS = 0.55
"""Before each request. FRED allows two a second."""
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
        return _from_api(source, known_on, cut, _Api(key, addresses.fred_api, transport))
    return _from_csv(source, known_on, cut, transport, addresses)


@dataclass(frozen=True)
class _Api:
    key: str = field(repr=False)
    base: str
    transport: Transport

    def confirm(self, series: str) -> None:
        """Observations do not say which series they are of, so ask for its description too."""
        url = f"{self.base}/series?series_id={series}"
        if (stated := [each.get("id") for each in self._page(url)]) != [series]:
            raise DownloadError(f"{url} describes {', '.join(map(str, stated)) or 'nothing'}, not {series}.")

    def observations(self, url: str) -> Element:
        """All pages as one."""
        root = self._page(url)
        count = int(root.get("count", ""))
        while len(root) < count:
            page = self._page(f"{url}&offset={len(root)}")
            if not len(page) or page.get("offset") != str(len(root)):
                raise DownloadError(f"{url} announced {count} observations and sent {len(root)}.")
            root.extend(page)
        return root

    def _page(self, url: str) -> Element:
        def parse(content: bytes) -> Element:
            if not re.match(rb"\s*(<\?xml[^>]*>)?\s*<(observations|seriess)\b", content):
                raise DownloadError(f"{url} did not answer with FRED's data: {_start(content)}.")
            try:
                check_xml(content, url)
            except InputError as error:
                raise TransientError(str(error)) from None
            return fromstring(content)

        return self.transport.get(url, parse, self.key)


def _from_api(source: Source, known_on: dt.date | None, cut: dt.date | None, api: _Api) -> Download:
    url = f"{api.base}/series/observations?series_id={source.remote}"
    if cut:
        url += f"&observation_end={cut}"
    if known_on:
        url += f"&realtime_start={known_on}&realtime_end={known_on}"
    try:
        api.confirm(source.remote)
        values = _values(api.observations(url), known_on, url)
    except DownloadError as error:
        if "does not exist in ALFRED" in str(error):
            raise _no_record(source, known_on) from None
        if error.status == 400 and "api_key" in str(error):
            raise error.advised(f"Check {KEY_VARIABLE}; keys are issued at {_KEY_PAGE}.") from None
        raise
    except ValueError as error:
        raise DownloadError(f"{url} sent a reply that cannot be read: {error}.") from None
    if not values:
        raise DownloadError(f"{url} sent no observations.")
    lines = [f"observation_date,{source.remote}\n", *(f"{day},{value}\n" for day, value in values.items())]
    return Download("".join(lines).encode(), url)


def _values(root: Element, known_on: dt.date | None, url: str) -> dict[dt.date, float | str]:
    """The observations in force on the day asked for, by date. A missing one is empty."""
    day = str(known_on) if known_on else root.get("realtime_end", "")
    if known_on and root.get("realtime_start") != day:
        raise DownloadError(f"{url} sent the series as of {root.get('realtime_start')}, not {day}.")
    values: dict[dt.date, float | str] = {}
    for row in root:
        if row.get("realtime_start", day) <= day <= row.get("realtime_end", day):
            if (date := dt.date.fromisoformat(row.get("date", ""))) in values:
                raise DownloadError(f"{url} sent several values for {date}.")
            text = row.get("value", "")
            values[date] = "" if text in ("", ".") else float(text)
    return values


def _no_record(source: Source, known_on: dt.date | None) -> UnavailableError:
    return UnavailableError(f"ALFRED has no record of {source.remote} on {known_on}.")


def _from_csv(
    source: Source, known_on: dt.date | None, cut: dt.date | None, transport: Transport, addresses: Addresses
) -> Download:
    if known_on:
        address = (
            f"{addresses.alfred}/alfredgraph.csv?{urlencode({'id': source.remote, 'vintage_date': known_on})}"
        )
        heading = f"{source.remote}_{known_on:%Y%m%d}"
    else:
        address = f"{addresses.fred}/fredgraph.csv?id={source.remote}" + (f"&coed={cut}" if cut else "")
        heading = source.remote
    try:
        content = transport.get(address, bytes)
    except DownloadError as error:
        if known_on and error.status == 404:
            raise _no_record(source, known_on) from None
        if error.status not in (401, 403) and not isinstance(error, TransientError):
            raise
        raise error.advised(
            f"FRED's keyless files are not served to everyone. Get a free key at {_KEY_PAGE} "
            f"and set {KEY_VARIABLE}."
        ) from None
    # ALFRED silently answers for another day if it has none for this one. Only the heading tells.
    if not re.match(
        rf'\W*(observation_)?date"?,"?{heading}"?\r?\n', content[:200].decode(errors="replace"), re.I
    ):
        raise DownloadError(f"{address} should have sent the column {heading}, and sent {_start(content)}.")
    return Download(content, address)


def _start(content: bytes) -> str:
    return excerpt(content[:5000].decode(errors="replace"))
