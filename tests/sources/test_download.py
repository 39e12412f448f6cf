"""Downloads from the loopback publishers, and each way in which real ones have been seen to fail."""

import datetime as dt
import gzip
import hashlib
import json
import logging
import multiprocessing
import shutil
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pandas as pd
import pytest
from pydantic import ValidationError

from rstar.errors import InputError
from rstar.settings.download import DownloadSettings
from rstar.sources import limits
from rstar.sources.catalog import SOURCES
from rstar.sources.download import fill as filling
from rstar.sources.download import fred
from rstar.sources.download.transport import DownloadError, Transport
from rstar.sources.series import read_series
from rstar.sources.vintage import Vintage

from .loopback import KEY, answer, cut, drop, edited, stall, trickle

TODAY = dt.date(2026, 9, 15)
PAST = dt.date(2008, 4, 30)
BEA = ("bea_register", "oil_import_prices", "nonoil_import_prices")
HTML = b"<!DOCTYPE html><html><title>Down for maintenance</title></html>\n"
PAUSE = fred.PAUSE_SECONDS


@pytest.fixture
def download(server, tmp_path, monkeypatch):
    """Fill a vintage with the named sources only, without the pauses."""
    monkeypatch.setattr(filling, "today", lambda: TODAY)
    monkeypatch.setattr(fred, "PAUSE_SECONDS", 0)
    server.enforces_rate = False

    def run(*names, day=TODAY, **changes):
        skip = [name for name in SOURCES if name not in names]
        settings = {"addresses": server.addresses, "skip": skip, "attempts": 3, "backoff_seconds": 0}
        return filling.fill(tmp_path / str(day), day, DownloadSettings(**settings | changes), names)

    return run


@pytest.fixture
def key(monkeypatch):
    monkeypatch.setenv("FRED_API_KEY", KEY)


@pytest.fixture(params=["api", "keyless"])
def route(request):
    if request.param == "api":
        request.getfixturevalue("key")
    return request.param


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


def test_files_are_listed_with_address_time_and_checksum(download, server, route):
    vintage = download("GDPC1", "oxcgrt", *BEA)
    assert_as_served(vintage, server, "GDPC1")
    manifest = json.loads((vintage.folder / "manifest.json").read_text())
    assert (manifest["format"], len(manifest["files"])) == (1, 4)
    for file, entry in manifest["files"].items():
        assert entry["sha256"] == hashlib.sha256((vintage.folder / file).read_bytes()).hexdigest()
        assert entry["address"].startswith(server.base)
        assert dt.datetime.fromisoformat(entry["retrieved"]).tzinfo
    assert manifest["files"]["bea/NipaDataQ.txt"]["history"] == "no history"
    assert len(server.asked("NipaDataQ")) == 1
    assert bool(server.asked("/fred_api/")) == (route == "api")
    assert vintage.warnings == vintage.missing


def test_a_model_may_name_any_fred_series(download, server):
    assert_as_served(download("PCEPI"), server, "PCEPI")


def test_a_finished_vintage_is_never_fetched_again(download, server):
    folder = download("GDPC1").folder
    before, requests = (folder / "manifest.json").read_bytes(), len(server.requests)
    download("GDPC1", "UNRATE")
    assert ((folder / "manifest.json").read_bytes(), len(server.requests)) == (before, requests)


@pytest.mark.parametrize("change", ["changed", "deleted"])
def test_tampering_is_noticed_and_not_mended(download, server, change):
    path = download("GDPC1").path("GDPC1")
    content = path.read_bytes()
    path.unlink()
    if change == "changed":
        path.write_bytes(content.replace(b"2182.681", b"2182.682"))
    for use in (lambda: download("GDPC1"), lambda: read_series(Vintage.open(path.parents[1]), "GDPC1")):
        with pytest.raises(InputError, match=rf"GDPC1.csv has (been )?{change}"):
            use()
    assert len(server.requests) == 1


def test_a_past_date_gets_the_series_as_known_then(download, server, route):
    vintage = download("GDPC1", "INTDSRUSM193N", day=PAST)
    assert str(read_series(vintage, "GDPC1").index[-1]) == "2008Q1"
    assert str(read_series(vintage, "INTDSRUSM193N").index[-1]) == "2008-03"
    assert not any(entry.later_data for entry in vintage.manifest.files.values())


def test_later_data_are_announced_or_left_out(download, server):
    vintage = download("oxcgrt", *BEA, day=PAST)
    later = [warning.split()[0] for warning in vintage.warnings if "published after 2008-04-30" in warning]
    assert later == ["bea/NipaDataQ.txt", "bea/SeriesRegister.txt", SOURCES["oxcgrt"].path]
    strict = download("oxcgrt", *BEA, day=dt.date(2024, 1, 2), later_data=False)
    assert strict.manifest.finished
    assert list(strict.manifest.files) == [SOURCES["oxcgrt"].path]  # Final since June 2023.


def test_resuming_on_a_later_day_keeps_to_the_vintage_date(download, server, monkeypatch):
    server.fail("UNRATE", answer(503), times=3)
    server.fail("NipaDataQ", answer(503), times=3)
    assert "HTTP 503" in refusal(download("GDPC1", "UNRATE", *BEA), "UNRATE")
    monkeypatch.setattr(filling, "today", lambda: TODAY + dt.timedelta(2))
    vintage = download("GDPC1", "UNRATE", *BEA)
    assert vintage.manifest.finished
    assert len(server.asked("GDPC1")) == len(server.asked("SeriesRegister")) == 1
    assert server.asked("UNRATE")[-1].query["vintage_date"] == str(TODAY)
    assert [warning.split()[0] for warning in vintage.warnings if "after" in warning] == ["bea/NipaDataQ.txt"]


def test_a_reply_after_midnight_is_asked_for_again_by_date(download, server, monkeypatch):
    monkeypatch.setattr(filling, "today", lambda: TODAY + dt.timedelta(bool(server.requests)))
    assert "GDPC1_20260915" in download("GDPC1").path("GDPC1").read_text()


def test_alfred_answering_for_another_day_is_refused(download, server, route):
    server.fail(
        "GDPC1", edited(lambda body: body.replace(b"2008-04-30", b"2026-09-15").replace(b"_20080430", b""))
    )
    assert "2008" in refusal(download("GDPC1", day=PAST), "GDPC1")


def test_a_series_older_than_alfred_does_not_keep_the_vintage_open(download, server, key):
    server.fail("observations", answer(400, b'<error message="The series does not exist in ALFRED but"/>'))
    vintage = download("GDPC1", day=PAST)
    assert vintage.manifest.finished
    assert "fred/GDPC1.csv is missing. ALFRED has no record of GDPC1 on 2008-04-30." in vintage.warnings


@pytest.mark.parametrize("heading", [b"DATE", b"observation_date"])
def test_both_of_freds_date_headings(download, server, heading):
    server.fail("GDPC1", edited(lambda body: body.replace(b"observation_date", heading)))
    assert_as_served(download("GDPC1"), server, "GDPC1")


@pytest.mark.parametrize("mark", [b".", b""])
def test_the_shutdown_hole_is_kept_and_announced(download, server, route, mark):
    def respell(body):
        return body.replace(b'value="."', b'value="%s"' % mark).replace(b"-01,\n", b"-01,%s\n" % mark)

    server.fail("UNRATE", edited(respell))
    series = read_series(download("UNRATE"), "UNRATE")
    assert list(series.index[series.isna()].astype(str)) == ["2025-10"]
    assert "no value for 2025-10" in series.attrs["warnings"][0]


@pytest.mark.parametrize("fault", [drop, cut, stall, answer(502, b"Bad gateway"), answer(429)])
def test_passing_faults_are_retried(download, server, route, fault):
    server.fail("GDPC1", fault, times=2)
    assert_as_served(download("GDPC1", timeout_seconds=0.5), server, "GDPC1")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (drop, "connection"),
        (cut, "cut short"),
        (stall, "stalled"),
        (trickle, "still arriving"),
        (answer(500), "HTTP 500"),
        (answer(200, HTML), "Down for maintenance"),
        (answer(200, b""), "''"),
        (edited(lambda body: body[:-4]), "cut short"),
        (edited(lambda body: body.replace(b"GDPC1", b"GDPPOT")), "GDPPOT"),
        (edited(lambda body: body.replace(b"2182.681", b"2182681")), "billions of chained dollars"),
    ],
)
def test_lasting_faults_leave_a_message_and_no_file(download, server, route, fault, cause):
    server.fail("GDPC1", fault)
    timeout = 0.2 if fault in (stall, trickle) else 10
    if fault is trickle and route == "api":
        server.faults[0][0] = "observations"
    vintage = download("GDPC1", "oxcgrt" if timeout > 1 else "GDPC1", timeout_seconds=timeout, attempts=1)
    assert cause in refusal(vintage, "GDPC1")
    assert vintage.has("oxcgrt") == (timeout > 1)


def test_a_cut_in_a_reply_of_unstated_length_is_caught(download, server):
    def unframed(lines):
        return lambda handler, body: handler.reply(
            200, b"".join(body.splitlines(True)[:lines]), {"Content-Length": None}
        )

    server.fail("GDPC1", unframed(100), times=1)
    server.fail("GDPC1", unframed(None))
    assert_as_served(download("GDPC1"), server, "GDPC1")


def test_a_compressed_reply_is_unpacked_within_the_limit(download, server, monkeypatch):
    server.fail(
        "fred", lambda handler, body: handler.reply(200, gzip.compress(body), {"Content-Encoding": "gzip"})
    )
    assert_as_served(download("GDPC1"), server, "GDPC1")
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 5_000)
    assert "over the limit" in refusal(download("GDPC1", day=PAST), "GDPC1")


def test_a_keyless_refusal_says_how_to_get_a_key(download, server):
    server.fail("fredgraph", answer(403, b"<html>Access Denied</html>"))
    reason = refusal(download("GDPC1"), "GDPC1")
    assert "HTTP 403" in reason and "api_key.html and set FRED_API_KEY" in reason
    assert len(server.requests) == 1


def test_waits_double_and_obey_retry_after(server, monkeypatch):
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)
    server.fail("bea", answer(503), times=2)
    server.fail("bea", answer(429, headers={"Retry-After": 30}), times=1)
    transport = Transport(DownloadSettings(addresses=server.addresses))
    assert transport.get(f"{server.base}/bea/SeriesRegister.txt", bytes).startswith(b"%SeriesCode")
    assert list(filter(None, waits)) == [2, 4, 30]
    server.fail("bea", answer(429, headers={"Retry-After": 3600}))
    with pytest.raises(DownloadError, match="429"):
        transport.get(f"{server.base}/bea/SeriesRegister.txt", bytes)
    assert list(filter(None, waits)) == [2, 4, 30]


def test_a_publisher_that_is_down_is_waited_for_once(download, server):
    server.fail("/fred/", answer(503))
    download("GDPC1", "UNRATE", "FEDFUNDS")
    assert len(server.requests) == 3 + 1 + 1


def test_two_downloads_at_once_keep_to_two_requests_a_second(download, server, monkeypatch):
    monkeypatch.setattr(fred, "PAUSE_SECONDS", PAUSE)
    server.enforces_rate = True
    with ThreadPoolExecutor() as pool:
        vintages = list(pool.map(lambda day: download("GDPC1", "UNRATE", day=day), [TODAY, PAST]))
    assert all(vintage.manifest.finished for vintage in vintages)
    assert min(second.time - first.time for first, second in pairwise(server.requests)) >= 0.5
    assert (len(server.requests), server.throttled) == (4, 0)


def test_only_one_vintage_is_asked_of_the_api(download, server, key):
    """A span of more than 2,000 vintages is refused by FRED, and any span by the imitation."""
    assert download("FEDFUNDS", day=PAST).manifest.finished
    query = server.asked("observations")[0].query
    assert query["realtime_start"] == query["realtime_end"] == str(PAST)


def test_superseded_values_are_dropped_and_rivals_refused(download, server, key):
    def with_extra(start, end):
        row = f'<observation realtime_start="{start}" realtime_end="{end}" date="1947-01-01" value="2200"/>'
        return edited(lambda body: body.replace(b"</observations>", row.encode() + b"</observations>"))

    server.fail("observations", with_extra("2001-01-01", "9999-12-31"), times=1)
    server.fail("observations", with_extra("2001-01-01", "2002-01-01"), times=1)
    assert "several values for 1947-01-01" in refusal(download("GDPC1", day=PAST), "GDPC1")
    assert read_series(download("GDPC1", day=PAST), "GDPC1").iloc[0] == 2182.681


def test_pages_are_followed_until_the_count_is_met(download, server, key):
    server.page_size = 100
    server.fail("observations", edited(lambda body: body.replace(b'count="317"', b'count="500"')), times=1)
    assert "announced 500 observations and sent 317" in refusal(download("GDPC1"), "GDPC1")
    assert_as_served(download("GDPC1"), server, "GDPC1")


def test_redirects_are_followed_unless_malformed(download, server):
    moved = f"{server.base}/fred/fredgraph.csv?id=GDPC1"
    server.fail("GDPC1", answer(302, headers={"Location": f"https://{moved}"}), times=1)
    assert "redirects to a malformed" in refusal(download("GDPC1"), "GDPC1")
    server.fail("GDPC1", answer(301, headers={"Location": moved}), times=1)
    assert_as_served(download("GDPC1"), server, "GDPC1")


def test_an_error_sent_by_bea_as_data_is_quoted(download, server):
    error = b'{"BEAAPI":{"Results":{"Error":{"APIErrorCode":"1","APIErrorDescription":"x"}}}}'
    server.fail("NipaDataQ", answer(200, error))
    assert "APIErrorCode" in refusal(download(*BEA), "oil_import_prices")


def test_a_bea_code_with_another_label_is_refused_until_the_right_one_is_named(download, server):
    server.fail("NipaDataQ", edited(lambda body: body.replace(b"B648RG", b"B999RG")))
    other = b'B648RG,"Computers","Fisher Price Index"\n'
    server.fail("SeriesRegister", edited(lambda body: body.replace(b"B648RG", b"B999RG") + other))
    vintage = download(*BEA)
    reason = refusal(vintage, "oil_import_prices")
    assert "lists B648RG as 'Computers" in reason and "fitting label: B999RG" in reason
    stand_in = "stand_ins: {oil_import_prices: {file: bea/NipaDataQ.txt, column: B999RG}}"
    (vintage.folder / "vintage.yaml").write_text(stand_in)
    assert_as_served(download(*BEA), server, "oil_import_prices")


def test_an_empty_stringency_column_is_refused(download, server):
    server.fail("OxCGRT", answer(200, b"CountryCode,Date,StringencyIndex\nUSA,20200401,\nFRA,20200401,5\n"))
    assert "no value of the stringency index for USA" in refusal(download("oxcgrt"), "oxcgrt")


@pytest.mark.parametrize("name", ["nyfed_lw", "frbus_data", "frbus_model", "greenbook_rates", "richmond"])
@pytest.mark.parametrize(("body", "cause"), [(HTML, "maintenance"), (b"PK\x03\x04\x14\0", "cut short")])
def test_a_workbook_or_archive_must_be_one(download, server, name, body, cause):
    server.fail(SOURCES[name].remote, answer(200, body))
    assert cause in refusal(download(name), name)


def test_a_kill_in_mid_download_is_resumed(download, server, tmp_path):
    server.fail("UNRATE", stall, times=1)
    settings = DownloadSettings(
        addresses=server.addresses, skip=[n for n in SOURCES if n not in ("GDPC1", "UNRATE")]
    )
    day = dt.date(2026, 8, 31)
    child = multiprocessing.get_context("spawn").Process(
        target=filling.fill, args=(tmp_path / str(day), day, settings)
    )
    child.start()
    while child.is_alive() and not server.asked("UNRATE"):
        time.sleep(0.05)
    child.kill()
    child.join()
    interrupted = Vintage.open(tmp_path / str(day))
    assert (interrupted.has("GDPC1"), interrupted.has("UNRATE"), interrupted.manifest.finished) == (
        True,
        False,
        False,
    )
    (interrupted.folder / "fred" / ".UNRATE.1.partial.csv").write_text("as if killed while writing")

    vintage = download("GDPC1", "UNRATE", day=day)
    assert vintage.manifest.finished and len(server.asked("GDPC1")) == 1
    assert sorted(path.name for path in (vintage.folder / "fred").iterdir()) == ["GDPC1.csv", "UNRATE.csv"]


def test_a_kill_between_the_entry_and_its_file_is_resumed(download, server):
    server.fail("UNRATE", answer(404), times=1)
    download("GDPC1", "UNRATE").path("GDPC1").unlink()
    assert_as_served(download("GDPC1", "UNRATE"), server, "GDPC1")


def test_a_file_saved_from_a_browser_is_checked_and_adopted(download, server):
    server.fail("GDPC1", answer(403))
    folder = download("GDPC1", "UNRATE").folder
    shutil.copy(server.folder / "fred/UNRATE.csv", folder / "fred/GDPC1.csv")
    assert not download("GDPC1").manifest.finished
    shutil.copy(server.folder / "fred/GDPC1.csv", folder / "fred/GDPC1.csv")
    vintage = download("GDPC1")
    assert_as_served(vintage, server, "GDPC1")
    assert vintage.warnings[-1].startswith("fred/GDPC1.csv was put into the vintage")


def test_proxies_are_honoured(download, server, route, monkeypatch):
    monkeypatch.setattr("urllib.request._opener", None)  # fredapi installs one for the whole process.
    monkeypatch.setenv("HTTP_PROXY", server.base)
    assert_as_served(download("GDPC1"), server, "GDPC1")
    assert all(request.target.startswith("http://") for request in server.requests)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    download("GDPC1", day=PAST)
    assert server.requests[-1].target.startswith("/")


def echo(status):
    return lambda handler, _: handler.reply(status, f"<html>Cannot serve {handler.path}</html>".encode())


def loop(handler, _):
    handler.reply(302, b"", {"Location": handler.path})


@pytest.mark.parametrize(
    "fault", [drop, cut, echo(200), echo(403), echo(500), loop, answer(200, b"", {"a b": 1})]
)
def test_the_key_reaches_no_log_error_or_file(download, server, key, caplog, fault):
    caplog.set_level(logging.DEBUG)
    server.fail("observations", fault)
    vintage = download("GDPC1", timeout_seconds=0.5)
    with pytest.raises(DownloadError) as raised:
        settings = DownloadSettings(addresses=server.addresses, attempts=1, timeout_seconds=0.5)
        fred.fetch(SOURCES["GDPC1"], None, Transport(settings), settings.addresses)
    shown = [
        caplog.text,
        *traceback.format_exception(raised.value),
        (vintage.folder / "manifest.json").read_text(),
    ]
    assert refusal(vintage, "GDPC1") and KEY[:8] not in "".join(shown)


def test_a_wrong_key_is_explained_and_not_shown(download, server, monkeypatch):
    monkeypatch.setenv("FRED_API_KEY", "not a key")
    with pytest.raises(InputError, match="32 lower-case") as raised:
        download("GDPC1")
    assert "not a key" not in str(raised.value) and not server.requests
    monkeypatch.setenv("FRED_API_KEY", "a" * 32)
    assert "Check FRED_API_KEY" in refusal(download("GDPC1"), "GDPC1")


def test_settings_are_checked(download):
    with pytest.raises(InputError, match=r"download\.skip: gdp is not one of"):
        download(skip=["gdp"])
    with pytest.raises(ValidationError):
        DownloadSettings(addresses={"bea": "http://user:secret@127.0.0.1/bea"})
