"""FRED's API, read through fredapi, with our transport beneath it."""

import datetime as dt
import re
from xml.etree.ElementTree import Element

import pandas as pd
from defusedxml.ElementTree import fromstring
from fredapi import Fred

from rstar.core.csv_text import csv_text
from rstar.core.errors import InputError
from rstar.data.sources.download.transport import Download, DownloadError, TransientError, Transport, opening
from rstar.data.tables.files import check_xml


class Client(Fred):
    """fredapi writes the requests and reads the replies, and the transport carries them.

    Its own requests have no time-out, pause or retry, and their errors can quote the key. So it is never
    given the key, and its constructor, which would replace urllib's opener for the process, is not called.
    """

    def __init__(self, key: str, root_url: str, transport: Transport) -> None:
        self.root_url, self._key, self._transport = root_url, key, transport
        self._address = ""

    def download(self, series: str, known_on: dt.date | None, cut: dt.date | None) -> Download:
        """The series as a CSV file: as known on a past day, or else as it is now, up to any `cut`."""
        real_time = {"realtime_start": known_on, "realtime_end": known_on} if known_on else {}
        try:
            info = self.get_series_info(series)
            # Observations do not say which series they are of.
            if info["id"] != series:
                raise DownloadError(f"{self._address} describes {info['id']}, not {series}.")
            values = self.get_series(series, observation_end=cut, **real_time)
            if values.empty:
                raise DownloadError(f"{self._address} sent no observations.")
            # The description is always today's, and an earlier vintage may have had other ends.
            if not known_on:
                self._check_ends(values.index, info, cut)
        except (ValueError, TypeError, KeyError) as error:
            raise DownloadError(f"{self._address} sent a reply that cannot be read: {error}.") from None
        table = csv_text(values.to_frame(series).rename_axis("observation_date"), index=True)
        return Download(table.encode(), self._address)

    def _check_ends(self, days: pd.DatetimeIndex, info: pd.Series, cut: dt.date | None) -> None:
        first, last = days.min().date(), days.max().date()
        start, end = (dt.date.fromisoformat(info[f"observation_{side}"]) for side in ("start", "end"))
        if first > start or last < (min(end, cut.replace(day=1)) if cut else end):
            raise DownloadError(
                f"{self._address} sent only {first} to {last}, of a series that runs from {start} to {end}."
            )

    def _Fred__fetch_data(self, url: str) -> Element:
        """Replaces the one private method through which fredapi makes every request."""
        self._address = url
        root = self._page(url)
        if root.tag == "observations":
            self._add_later_pages(root, url)
            self._keep_one_vintage(root, url)
        return root

    def _add_later_pages(self, root: Element, url: str) -> None:
        """fredapi would take the first page for the whole."""
        count = int(root.get("count", ""))
        while len(root) < count:
            page = self._page(f"{url}&offset={len(root)}")
            if not len(page) or page.get("offset") != str(len(root)):
                raise DownloadError(f"{url} announced {count} observations and sent {len(root)}.")
            root.extend(page)

    def _keep_one_vintage(self, root: Element, url: str) -> None:
        """fredapi would keep the last row of each date, whenever it was in force."""
        asked = re.search(r"realtime_start=([\d-]+)", url)
        day = asked[1] if asked else root.get("realtime_end", "")
        if asked and root.get("realtime_start") != day:
            raise DownloadError(f"{url} sent the series as of {root.get('realtime_start')}, not {day}.")
        rows: dict[dt.date, Element] = {}
        for row in root:
            if row.get("realtime_start", day) <= day <= row.get("realtime_end", day):
                if (date := dt.date.fromisoformat(row.get("date", ""))) in rows:
                    raise DownloadError(f"{url} sent several values for {date}.")
                row.set("value", row.get("value") or self.nan_char)
                rows[date] = row
        root[:] = rows.values()

    def _page(self, url: str) -> Element:
        def parse(content: bytes) -> Element:
            if not re.match(rb"\s*(<\?xml[^>]*>)?\s*<(observations|seriess)\b", content):
                raise DownloadError(f"{url} did not answer with FRED's data: {opening(content)}.")
            try:
                check_xml(content, url)
            except InputError as error:
                raise TransientError(str(error)) from None
            return fromstring(content)

        return self._transport.get(url, parse, self._key)
