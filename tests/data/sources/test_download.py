"""Downloads from the loopback publishers, and the ways in which real ones have been seen to fail."""

import datetime as dt
import gzip
import hashlib
import json
import multiprocessing
import shutil
import time

import pytest
from pydantic import ValidationError

from rstar.core.errors import InputError
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.download import availability, downloader
from rstar.data.sources.download.transport import DownloadError, Transport
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage
from rstar.data.tables import files
from rstar.settings.download import DownloadSettings

from .loopback import answer, cut, drop, edited, silence, stall, trickle
from .outcomes import BEA, HTML, PAST, TODAY, assert_as_served, download_vintage, refusal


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
    monkeypatch.setattr(downloader, "today", lambda: TODAY + dt.timedelta(2))
    vintage = download("GDPC1", "UNRATE", *BEA)
    assert vintage.manifest.finished
    assert len(server.asked("GDPC1")) == len(server.asked("SeriesRegister")) == 1
    assert server.asked("UNRATE")[-1].query["vintage_date"] == str(TODAY)
    assert [warning.split()[0] for warning in vintage.warnings if "after" in warning] == ["bea/NipaDataQ.txt"]


@pytest.mark.thorough
@pytest.mark.parametrize(
    "fault", [drop, cut, stall, answer(502, b"Bad gateway"), answer(429), answer(423), answer(200, HTML)]
)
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
    timeout = {stall: 0.2, trickle: 0.1}.get(fault, 10)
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
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 5_000)
    assert "over the limit" in refusal(download("GDPC1", day=PAST), "GDPC1")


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


def test_a_host_that_asks_for_a_long_wait_is_not_asked_again(download, server, route):
    server.fail("GDPC1", answer(429, headers={"Retry-After": 3600}))
    vintage = download("GDPC1", "UNRATE")
    assert len(server.requests) == 1
    assert all("left alone for 60 minutes" in refusal(vintage, name) for name in ("GDPC1", "UNRATE"))


def test_a_short_wait_after_the_last_attempt_is_kept_before_the_next_file(download, server, monkeypatch):
    waits = []
    monkeypatch.setattr(
        time, "sleep", lambda seconds: seconds and waits.append((seconds, len(server.requests)))
    )
    server.fail("GDPC1", answer(429, headers={"Retry-After": 30}))
    assert download("GDPC1", "FEDFUNDS", "UNRATE", attempts=1).has("UNRATE")
    assert waits == [(30, 1)]


@pytest.mark.parametrize("variable", ["REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE"])
@pytest.mark.parametrize(("file", "cause"), [("typo.pem", "No such file"), ("notes.txt", "no certificate")])
def test_an_unusable_ca_bundle_is_named_and_loses_no_file(
    download, server, tmp_path, monkeypatch, variable, file, cause
):
    (tmp_path / "notes.txt").write_text("Not a certificate.")
    monkeypatch.delenv("REQUESTS_CA_BUNDLE", raising=False)
    monkeypatch.setenv(variable, str(tmp_path / file))
    secure = {site: address.replace("http:", "https:") for site, address in server.addresses.items()}
    for _ in range(3):
        reason = refusal(download("richmond", addresses=secure), "richmond")
        assert reason.startswith(f"{variable} names {tmp_path / file}") and cause in reason
    with pytest.raises(InputError, match=f"{variable} names .*{cause}"):
        availability.ask_publishers(DownloadSettings(addresses=secure))


def test_a_publisher_that_is_down_is_waited_for_only_at_its_first_two_files(download, server):
    server.fail("/fred/", answer(503))
    download("GDPC1", "PCEPILFE", "UNRATE", "FEDFUNDS")
    assert len(server.requests) == 3 + 3 + 1 + 1


def test_a_silent_host_is_given_up_in_about_a_minute(download, server):
    server.fail("/fred/", silence)
    vintage = download("GDPC1", "UNRATE", "FEDFUNDS", timeout_seconds=0.2, attempts=5)
    assert all("set FRED_API_KEY" in refusal(vintage, name) for name in ("GDPC1", "UNRATE"))
    usual, asked = DownloadSettings(), len(server.requests)
    assert asked * usual.timeout_seconds + (2 ** (asked - 1) - 1) * usual.backoff_seconds == 66


def test_one_stalled_file_does_not_cost_the_others(download, server):
    server.fail("FEDFUNDS", silence)
    vintage = download("GDPC1", "FEDFUNDS", "UNRATE", timeout_seconds=0.5, attempts=1)
    assert "stalled" in refusal(vintage, "FEDFUNDS") and vintage.has("UNRATE")


def test_a_mirror_of_the_philadelphia_fed_also_serves_its_real_time_data(server):
    addresses = DownloadSettings(addresses={"philadelphia_fed": server.base}).addresses
    assert addresses.philadelphia_real_time == server.base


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


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["nyfed_lw", "frbus_data", "frbus_model", "greenbook_rates", "richmond"])
@pytest.mark.parametrize(("body", "cause"), [(HTML, "maintenance"), (b"PK\x03\x04\x14\0", "cut short")])
def test_a_workbook_or_archive_must_be_one(download, server, name, body, cause):
    server.fail(SOURCES[name].remote, answer(200, body))
    assert cause in refusal(download(name), name)


@pytest.mark.thorough
def test_a_kill_in_mid_download_is_resumed(download, server, tmp_path):
    server.fail("UNRATE", stall, times=1)
    settings = DownloadSettings(
        addresses=server.addresses, skip=[n for n in SOURCES if n not in ("GDPC1", "UNRATE")]
    )
    day = dt.date(2026, 8, 31)
    child = multiprocessing.get_context("spawn").Process(
        target=download_vintage, args=(tmp_path / str(day), day, settings)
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
    monkeypatch.setenv("HTTP_PROXY", server.base)
    assert_as_served(download("GDPC1"), server, "GDPC1")
    assert all(request.target.startswith("http://") for request in server.requests)
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    download("GDPC1", day=PAST)
    assert server.requests[-1].target.startswith("/")


def test_settings_are_checked(download):
    with pytest.raises(InputError, match=r"download\.skip: gdp is not one of"):
        download(skip=["gdp"])
    with pytest.raises(ValidationError):
        DownloadSettings(addresses={"bea": "http://user:secret@127.0.0.1/bea"})
