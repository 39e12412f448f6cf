"""FRED and ALFRED by both routes: dates, pacing, completeness, and the secrecy of the key."""

import datetime as dt
import logging
import traceback
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pytest
from fredapi import Fred

from rstar.core.errors import InputError
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.download import downloader, fred
from rstar.data.sources.download.transport import DownloadError, Transport
from rstar.data.sources.readers.series import read_series
from rstar.settings.download import DownloadSettings

from .loopback import KEY, answer, cut, drop, edited
from .outcomes import PAST, PAUSE, TODAY, assert_as_served, refusal


def test_a_model_may_name_any_fred_series(download, server):
    assert_as_served(download("PCEPI"), server, "PCEPI")


def test_a_past_date_gets_the_series_as_known_then(download, server, route):
    vintage = download("GDPC1", "INTDSRUSM193N", day=PAST)
    assert str(read_series(vintage, "GDPC1").index[-1]) == "2008Q1"
    assert str(read_series(vintage, "INTDSRUSM193N").index[-1]) == "2008-03"
    assert not any(entry.later_data for entry in vintage.manifest.files.values())


def test_a_reply_after_midnight_is_asked_for_again_by_date(download, server, monkeypatch):
    monkeypatch.setattr(downloader, "today", lambda: TODAY + dt.timedelta(bool(server.requests)))
    assert "GDPC1_20260915" in download("GDPC1").path("GDPC1").read_text()


def test_alfred_answering_for_another_day_is_refused(download, server, route):
    server.fail(
        "GDPC1", edited(lambda body: body.replace(b"2008-04-30", b"2026-09-15").replace(b"_20080430", b""))
    )
    assert "2008" in refusal(download("GDPC1", day=PAST), "GDPC1")


def test_a_series_older_than_alfred_does_not_keep_the_vintage_open(download, server, route):
    server.first_vintages["GDPC1"] = "2010-01-01"
    vintage = download("GDPC1", day=PAST)
    assert vintage.manifest.finished
    assert "fred/GDPC1.csv is missing. ALFRED has no record of GDPC1 on 2008-04-30." in vintage.warnings


@pytest.mark.parametrize("heading", [b"DATE", b"observation_date"])
def test_both_of_freds_date_headings(download, server, heading):
    server.fail("GDPC1", edited(lambda body: body.replace(b"observation_date", heading)))
    assert_as_served(download("GDPC1"), server, "GDPC1")


@pytest.mark.thorough
@pytest.mark.parametrize("mark", [b".", b""])
def test_the_shutdown_hole_is_kept_and_announced(download, server, route, mark):
    def respell(body):
        return body.replace(b'value="."', b'value="%s"' % mark).replace(b"-01,\n", b"-01,%s\n" % mark)

    server.fail("UNRATE", edited(respell))
    series = read_series(download("UNRATE"), "UNRATE")
    assert list(series.index[series.isna()].astype(str)) == ["2025-10"]
    assert "no value for 2025-10" in series.attrs["warnings"][0]


def test_a_keyless_refusal_says_how_to_get_a_key(download, server):
    server.fail("fredgraph", answer(403, b"<html>Access Denied</html>"))
    reason = refusal(download("GDPC1"), "GDPC1")
    assert "HTTP 403" in reason and "api_key.html and set FRED_API_KEY" in reason
    assert len(server.requests) == 1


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


def test_fredapi_reads_the_api_and_never_sees_the_key(download, server, key, monkeypatch):
    calls = []

    def spy(method):
        def call(client, *arguments, **options):
            calls.append((method.__name__, getattr(client, "api_key", None), options.get("realtime_end")))
            return method(client, *arguments, **options)

        monkeypatch.setattr(Fred, method.__name__, call)

    spy(Fred.get_series)
    spy(Fred.get_series_info)
    monkeypatch.setenv("HTTP_PROXY", server.base)
    monkeypatch.setattr(
        urllib.request, "install_opener", lambda _: pytest.fail("urllib's opener was replaced")
    )
    assert download("GDPC1", day=PAST).has("GDPC1")
    assert calls == [("get_series_info", None, None), ("get_series", None, PAST)]


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("old", "new"),
    [(b'observation_start="1959', b'observation_start="1950'), (b'n_end="2026', b'n_end="2027')],
)
def test_a_series_must_reach_the_ends_in_its_description(download, server, key, old, new):
    server.fail("/series?", edited(lambda body: body.replace(old, new)), times=1)
    assert "sent only 1959-01-01 to 2026-07-01" in refusal(download("PCEPILFE"), "PCEPILFE")
    assert_as_served(download("PCEPILFE"), server, "PCEPILFE")


@pytest.mark.parametrize(
    ("old", "new"), [(b"2182.681", b"n/a"), (b"1947-01-01", b"soon"), (b" id=", b" di=")]
)
def test_a_reply_that_fredapi_cannot_read_is_explained(download, server, key, old, new):
    server.fail("GDPC1", edited(lambda body: body.replace(old, new)))
    assert "sent a reply that cannot be read" in refusal(download("GDPC1", day=PAST), "GDPC1")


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
