"""An imitation of every publisher on 127.0.0.1. It serves a vintage folder, and misbehaves on request."""

import datetime as dt
import io
import threading
import time
import zipfile
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pandas as pd

from rstar.data.sources.catalog import SOURCES
from rstar.settings.download import Addresses

KEY = "0123456789abcdefghijklmnopqrstuv"
FRED_SITES = ("fred", "alfred", "fred_api")


@dataclass
class Request:
    target: str
    """As it was sent: a whole address if the client took us for a proxy."""
    site: str
    file: str
    query: dict
    time: float


class Publishers(ThreadingHTTPServer):
    daemon_threads = True
    # All the publishers are asked at once. The default queue of five would delay some by a second.
    request_queue_size = 128

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder = folder
        self.requests = []
        self.faults = []
        self.page_size = 100_000
        self.enforces_rate = True
        self.throttled = 0
        # FRED's keyless hosts never answer a user agent that is only a product's name.
        self.stalls_on_bare_agent = False
        # By series: the first day that ALFRED has a record of.
        self.first_vintages = {}
        # For an earlier day, ALFRED's keyless host has been seen to send today's vintage instead of a 404.
        self.sends_today_for_no_record = False
        self.closing = threading.Event()
        self.base = f"http://127.0.0.1:{self.server_port}"
        self.addresses = {site: f"{self.base}/{site}" for site in Addresses.model_fields}
        self.mirrors = {}
        self.files = {}

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()

    def handle_error(self, *_):
        """Clients hang up on purpose in these tests."""

    @property
    def download(self):
        """The config's section that leads every request here."""
        return {"addresses": self.addresses, "mirrors": self.mirrors, "backoff_seconds": 0}

    def serve(self, url, content):
        """Be the mirror of that address."""
        address = urlsplit(url)
        self.mirrors[address.hostname] = f"{self.base}/{address.hostname}"
        self.files[address.hostname, address.path.lstrip("/")] = content

    def fail(self, part, behaviour, times=10**6):
        """Answer the next requests whose address contains `part` with `behaviour(handler, usual_body)`."""
        self.faults.append([part, behaviour, times])

    def asked(self, part):
        return [request for request in self.requests if part in request.target]

    def answer(self, request):
        if request.site in FRED_SITES:
            recent = [r for r in self.requests if r.site in FRED_SITES and r.time > request.time - 1]
            if self.enforces_rate and len(recent) > 2:
                self.throttled += 1
                return _api_error(429, "Too Many Requests.  Exceeded Rate Limit")
            return self._api(request) if request.site == "fred_api" else self._csv(request)
        if (request.site, request.file) in self.files:
            return 200, self.files[request.site, request.file]
        for source in SOURCES.values():
            if (source.site, source.remote) == (request.site, request.file):
                return self._file(source)
        return 404, b"<html><body>Not found</body></html>"

    def _file(self, source):
        path, packed = self.folder / source.path, io.BytesIO()
        if source.name == "richmond" and (table := path.with_name("lubik_matthes.csv")).exists():
            frame = pd.read_csv(table, parse_dates=["date"])
            frame.columns = ["Date", "Lower Bound", "Median", "Upper Bound"]
            frame.to_excel(packed, sheet_name="LM_RealRate", index=False)
        elif not path.exists():
            return 404, b"<html><body>Not found</body></html>"
        elif source.member:
            with zipfile.ZipFile(packed, "w") as archive:
                archive.write(path, f"pyfrbus_package/{source.member}")
        else:
            return 200, path.read_bytes()
        return 200, packed.getvalue()

    def observations(self, series, known_on, end):
        """A period is known from the fifth month after its start."""
        path = self.folder / "fred" / f"{series}.csv"
        if not path.exists() or (known_on and known_on < self.first_vintages.get(series, "")):
            return None
        rows = [line.split(",") for line in path.read_text().splitlines()[1:]]
        if known_on and series != "GDPPOT":
            end = str(dt.date.fromisoformat(known_on) - dt.timedelta(120))
        return [(day, value) for day, value in rows if day <= (end or "9999")]

    def _csv(self, request):
        series, known_on = (
            request.query["id"],
            request.query.get("vintage_date") if request.site == "alfred" else None,
        )
        if self.sends_today_for_no_record and known_on and known_on < self.first_vintages.get(series, ""):
            known_on = str(dt.date.today())
        if (rows := self.observations(series, known_on, request.query.get("coed"))) is None:
            return 404, b"<html><body>Not found</body></html>"
        heading = f"{series}_{known_on.replace('-', '')}" if known_on else series
        return 200, "".join(
            f"{day},{value}\n" for day, value in [("observation_date", heading), *rows]
        ).encode()

    def _api(self, request):
        query, today = request.query, str(dt.date.today())
        if query.get("api_key") != KEY:
            return _api_error(400, "Bad Request.  The value for variable api_key is not registered.")
        start, end = query.get("realtime_start", today), query.get("realtime_end", today)
        if start != end:
            return _api_error(400, "Bad Request.  This exceeds the maximum number of vintage dates (2000).")
        rows = self.observations(
            query["series_id"], query.get("realtime_start"), query.get("observation_end")
        )
        if rows is None:
            where = " in ALFRED but may exist in FRED" if query["series_id"] in self.first_vintages else ""
            return _api_error(400, f"Bad Request.  The series does not exist{where}.")
        period = f'realtime_start="{start}" realtime_end="{end}"'
        if request.file == "series":
            ends = f'observation_start="{rows[0][0]}" observation_end="{rows[-1][0]}"'
            about = f'<series id="{query["series_id"]}" {period} {ends}/>'
            return 200, _xml(f"<seriess {period}>{about}</seriess>")
        offset = int(query.get("offset", 0))
        page = "".join(
            f'<observation {period} date="{day}" value="{value or "."}"/>\n'
            for day, value in rows[offset : offset + self.page_size]
        )
        return 200, _xml(
            f'<observations {period} count="{len(rows)}" offset="{offset}">\n{page}</observations>'
        )


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        site, _, file = address.path.lstrip("/").partition("/")
        request = Request(self.path, site, file, dict(parse_qsl(address.query)), time.monotonic())
        self.server.requests.append(request)
        agent = self.headers.get("User-Agent", "")
        if "rstar" not in agent or "Mozilla" in agent:
            return self.reply(403, b"Say who you are.")
        if (
            self.server.stalls_on_bare_agent
            and site in ("fred", "alfred")
            and "python-requests/" not in agent
        ):
            return silence(self, b"")
        status, body = self.server.answer(request)
        for fault in self.server.faults:
            part, behaviour, times = fault
            if part in self.path and times:
                fault[2] -= 1
                return behaviour(self, body)
        return self.reply(status, body)

    def reply(self, status, body, headers=None):
        """A header given as None is left out."""
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | (headers or {})).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def answer(status, body=b"", headers=None):
    return lambda handler, _: handler.reply(status, body, headers)


def edited(change):
    return lambda handler, body: handler.reply(200, change(body))


def drop(handler, body):
    """Accept the request, then hang up."""


def cut(handler, body):
    handler.reply(200, body[: len(body) // 2], {"Content-Length": len(body)})


def stall(handler, body):
    cut(handler, body)
    handler.server.closing.wait(60)


def silence(handler, body):
    """Accept the request, and never answer."""
    handler.server.closing.wait(60)


def trickle(handler, body):
    handler.reply(200, b"", {"Content-Length": len(body)})
    for byte in body:
        handler.wfile.write(bytes([byte]))
        if handler.server.closing.wait(0.01):
            return


def _xml(text):
    return f'<?xml version="1.0" encoding="utf-8" ?>\n{text}\n'.encode()


def _api_error(status, message):
    return status, _xml(f'<error code="{status}" message="{message}"/>')


def stock(folder: Path, sample: Path):
    """Fill a folder with what the LW models need: the sample's series, and invented BEA and OxCGRT files."""
    for directory in ("fred", "bea", "oxcgrt"):
        (folder / directory).mkdir(parents=True)
    own = {name: name for name in ("GDPC1", "UNRATE", "FEDFUNDS", "PCEPI")}
    for name, file in (own | {"PCEPILFE": "PCEPI", "PCECTPI": "GDPDEF", "INTDSRUSM193N": "FEDFUNDS"}).items():
        (folder / "fred" / f"{name}.csv").write_text(
            (sample / "fred" / f"{file}.csv").read_text().replace(file, name)
        )

    def quarterly(file):
        series = pd.read_csv(sample / "fred" / file, index_col=0, parse_dates=True).iloc[:, 0]
        return series.groupby(series.index.to_period("Q")).mean().loc["1959Q1":"2026Q1"]

    oil, prices = quarterly("OILPRICEx.csv"), quarterly("GDPDEF.csv")
    codes = {"A191RX": quarterly("GDPC1.csv"), "B187RG": prices * oil**0.05, "B648RG": oil}
    lines = [
        f'{code},{day},"{value:,.3f}"\n' for code, series in codes.items() for day, value in series.items()
    ]
    (folder / "bea/NipaDataQ.txt").write_text("%SeriesCode,Period,Value\n" + "".join(lines))
    (folder / "bea/SeriesRegister.txt").write_text(
        "%SeriesCode,SeriesLabel,MetricName,CalculationType,DefaultScale,TableId:LineNo,SeriesCodeParents\n"
        'A191RX,"Gross domestic product","Chained Dollars","Level",-6,T10106:1,NONE\n'
        'B187RG,"Imports of nonpetroleum goods","Fisher Price Index","Level",0,T40204:54,NONE\n'
        'B648RG,"Petroleum and products","Fisher Price Index","Level",0,T40204:32,NONE\n'
    )
    days = pd.period_range("2020-01-01", "2022-12-31")
    means = pd.read_csv(sample / "oxcgrt/quarterly_means.csv", index_col=0).iloc[:, 0]
    (folder / SOURCES["oxcgrt"].path).write_text(
        f"CountryCode,CountryName,RegionCode,Jurisdiction,{','.join(days.strftime('%d%b%Y'))}\n"
        f"USA,United States,,NAT_TOTAL,{','.join(map(str, means[days.asfreq('Q').astype(str)]))}\n"
    )
    return folder


def environment(server, key=""):
    """Whatever were to address another host would reach the server as its proxy instead."""
    proxies = dict.fromkeys(["http_proxy", "https_proxy"], server.base) | {"no_proxy": "127.0.0.1"}
    return proxies | {"FRED_API_KEY": key}
