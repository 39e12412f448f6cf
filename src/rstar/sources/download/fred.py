"""FRED and ALFRED: through fredapi with a key, and as keyless CSV without one."""

import datetime as dt
import os
import re
from urllib.parse import urlencode
from xml.etree.ElementTree import Element

import pandas as pd
from defusedxml.ElementTree import fromstring
from fredapi import Fred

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
        return _from_api(source, known_on, cut, _Client(key, addresses.fred_api, transport))
    return _from_csv(source, known_on, cut, transport, addresses)


class _Client(Fred):
    """fredapi on our transport. It has no time-out, retries, pacing or paging of its own."""

    def __init__(self, key: str, root_url: str, transport: Transport) -> None:
        super().__init__(api_key=key)
        self.root_url = root_url
        self.transport = transport
        self.address = ""

    def _Fred__fetch_data(self, url: str) -> Element:
        """Replaces the private method through which fredapi makes every request."""
        self.address = url
        root = self._page(url)
        if root.tag != "observations":
            return root
        count = int(root.get("count", ""))
        while len(root) < count:
            page = self._page(f"{url}&offset={len(root)}")
            if not len(page) or page.get("offset") != str(len(root)):
                raise DownloadError(f"{url} announced {count} observations and sent {len(root)}.")
            root.extend(page)
        root[:] = _one_value_a_date(root, url)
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

        return self.transport.get(url, parse, self.api_key)


def _from_api(source: Source, known_on: dt.date | None, cut: dt.date | None, client: _Client) -> Download:
    real_time = {"realtime_start": known_on, "realtime_end": known_on} if known_on else {}
    try:
        # Observations do not say which series they are of.
        if (stated := client.get_series_info(source.remote).get("id")) != source.remote:
            raise DownloadError(f"{client.address} describes {stated}, not {source.remote}.")
        series = client.get_series(source.remote, observation_end=cut, **real_time)
    except DownloadError as error:
        if "does not exist in ALFRED" in str(error):
            raise UnavailableError(f"ALFRED has no record of {source.remote} on {known_on}.") from None
        if error.status == 400 and "api_key" in str(error):
            raise DownloadError(f"{error} Check {KEY_VARIABLE}; keys are issued at {_KEY_PAGE}.") from None
        raise
    except (ValueError, TypeError) as error:
        raise DownloadError(f"{client.address} sent a reply that cannot be read: {error}.") from None
    if not isinstance(series.index, pd.DatetimeIndex):
        raise DownloadError(f"{client.address} sent no observations.")
    text = series.rename(source.remote).rename_axis("observation_date").to_csv(lineterminator="\n")
    return Download(text.encode(), client.address)


def _one_value_a_date(root: Element, url: str) -> list[Element]:
    """The observations in force on the day asked for. fredapi would keep the last of several, unannounced."""
    asked = re.search(r"realtime_start=([\d-]+)", url)
    day = asked[1] if asked else root.get("realtime_end", "")
    if asked and root.get("realtime_start") != day:
        raise DownloadError(f"{url} sent the series as of {root.get('realtime_start')}, not {day}.")
    current: dict[str | None, Element] = {}
    for row in root:
        if row.get("realtime_start", day) <= day <= row.get("realtime_end", day):
            if current.setdefault(row.get("date"), row) is not row:
                raise DownloadError(f"{url} sent several values for {row.get('date')}.")
            row.set("value", row.get("value") or Fred.nan_char)
    return list(current.values())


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
        if error.status not in (401, 403) and not isinstance(error, TransientError):
            raise
        raise DownloadError(
            f"{error} FRED's keyless files are not served to everyone. Get a free key at {_KEY_PAGE} "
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
