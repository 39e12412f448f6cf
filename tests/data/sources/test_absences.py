"""What a vintage goes without, when that becomes final, and what it then says of the cause."""

import datetime as dt
import io
import re
import shutil
import subprocess
import sys

import openpyxl
import pytest

from rstar.core.storage import read_json, write_json
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.download import availability
from rstar.data.sources.loading import load_source
from rstar.data.sources.manifest import Manifest
from rstar.data.sources.vintage import Vintage
from rstar.settings.download import DownloadSettings

from .loopback import answer, drop, edited, silence
from .outcomes import BEA, HTML, NOT_FOUND_PAGE, PAST, TODAY, assert_as_served, refusal
from .workbooks import workbook

RICHMOND = SOURCES["richmond"].remote


@pytest.fixture
def server(every_publisher):
    return every_publisher


def test_each_refused_source_is_named_with_its_file_and_cause(download, server):
    for part in ("/nyfed/", "id=GDPC1", "NipaDataQ"):
        server.fail(part, answer(403))
    absences = download("GDPC1", "UNRATE", "nyfed_lw", "bea_register", "oil_import_prices").absences()
    # The other series in BEA's file is skipped, like every source that is not named.
    assert set(absences) == {"GDPC1", "nyfed_lw", "oil_import_prices"}
    for name, sentence in absences.items():
        assert sentence.startswith(f"{SOURCES[name].path} is missing.") and "HTTP 403" in sentence
    server.faults.clear()
    assert download("GDPC1", "UNRATE", "nyfed_lw", *BEA).absences() == {}


def test_a_fred_id_outside_the_table_is_an_absence_and_a_users_own_file_is_not(download):
    assert list(download("NOSUCH", "fred/mine.csv").absences()) == ["NOSUCH"]


def test_a_killed_download_lacks_what_it_never_reached_unless_something_stands_in(tmp_path):
    Manifest(date=TODAY, skipped=["UNRATE"]).save(tmp_path)
    (tmp_path / "vintage.yaml").write_text("stand_ins: {GDPPOT: {model: lw}}")
    absences = Vintage.open(tmp_path).absences()
    assert set(absences) == set(SOURCES) - {"UNRATE", "GDPPOT"}
    assert absences["GDPC1"] == "fred/GDPC1.csv is missing. It has not been fetched yet."


def test_an_earlier_manifest_still_tells_a_skip_from_a_loss(download, server):
    server.fail(RICHMOND, answer(404))
    path = download("GDPC1", "richmond").folder / "manifest.json"
    write_json({field: value for field, value in read_json(path).items() if field != "skipped"}, path)
    stored = path.read_bytes()
    assert b"It was left out, as download.skip asks." in stored
    assert list(download("GDPC1", "richmond").absences()) == ["richmond"]
    assert path.read_bytes() == stored


def test_a_folder_has_no_absences_and_asking_needs_no_pandas(sample):
    program = (
        "import sys; from rstar.data.sources.vintage import Vintage;"
        "print(Vintage.open(sys.argv[1]).absences(), 'pandas' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program, sample], text=True) == "{} False\n"


def test_a_not_found_page_with_status_200_counts_as_a_404(download, server):
    server.fail(SOURCES["greenbook_rates"].remote, answer(200, NOT_FOUND_PAGE))
    vintage = download("GDPC1", "greenbook_rates")
    assert vintage.manifest.finished
    assert "headed 'Error - 404'" in vintage.absences()["greenbook_rates"]


@pytest.mark.parametrize(
    "fault", [answer(404), answer(200, NOT_FOUND_PAGE), answer(200, workbook({"New": [["layout"]]}))]
)
def test_one_reply_never_loses_a_side_file(download, server, fault):
    server.fail(RICHMOND, fault, times=1)
    assert download("richmond").has("richmond")


@pytest.mark.thorough
@pytest.mark.parametrize("status", [401, 403])
@pytest.mark.parametrize("refused_runs", [2, 3])
def test_a_refused_side_file_is_asked_for_in_three_runs(download, server, status, refused_runs):
    server.fail(RICHMOND, answer(status), times=refused_runs)
    runs = [download("richmond") for _ in range(3)]
    assert [vintage.manifest.finished for vintage in runs] == [False, False, True]
    assert runs[-1].has("richmond") == (refused_runs == 2)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("part", "times"), [("alfredgraph", 1), ("alfredgraph", 3), (f"vintage_date={PAST}", 10)]
)
def test_a_404_from_alfred_is_not_taken_for_an_answer(download, server, part, times):
    server.fail(part, answer(404), times)
    assert "HTTP 404" in refusal(download("GDPC1", day=PAST), "GDPC1")
    server.faults.clear()
    assert download("GDPC1", day=PAST).has("GDPC1")


@pytest.mark.parametrize("name", ["GDPC1", "BAA"])
def test_todays_vintage_for_a_day_before_the_first_is_an_answer(download, server, name):
    server.first_vintages[name], server.sends_today_for_no_record = "2010-01-01", True
    vintage = download(name, day=PAST)
    assert vintage.manifest.finished and not vintage.has(name)
    assert f"ALFRED has no record of {name} on {PAST}." in vintage.absences()[name]


def test_a_record_that_begins_today_is_confirmed_by_another_series(download, server):
    server.first_vintages["GDPC1"], server.sends_today_for_no_record = str(dt.date.today()), True
    vintage = download("GDPC1", day=PAST)
    assert vintage.manifest.finished and "no record" in vintage.absences()["GDPC1"]


@pytest.mark.parametrize("times", [1, 100], ids=["a passing fault", "a mirror that ignores the date"])
def test_todays_vintage_sent_in_error_loses_nothing(download, server, times):
    today = f"_{dt.date.today():%Y%m%d}".encode()
    server.fail("alfredgraph", edited(lambda body: re.sub(rb"_\d{8}", today, body)), times)
    assert "should have sent the column GDPC1_20080430" in refusal(download("GDPC1", day=PAST), "GDPC1")
    server.faults.clear()
    assert download("GDPC1", day=PAST).has("GDPC1")


@pytest.mark.parametrize(
    ("failing", "lasting", "passing"),
    [(["NROU"], 503, 429), (["NROU"], 503, 503), (["GS10", "NROU"], 429, 429), (["GS10", "NROU"], 503, 502)],
)
def test_a_file_has_all_its_attempts_after_others_have_used_up_theirs(
    download, server, failing, lasting, passing
):
    for name in failing:
        server.fail(name, answer(lasting))
    server.fail("FEDTARMDLR", answer(passing), times=2)
    assert download(*failing, "FEDTARMDLR").has("FEDTARMDLR")


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("part", "fault"),
    [
        ("FEDTARMDLR", answer(429)),
        ("FEDTARMDLR", answer(503, headers={"Retry-After": 3600})),
        ("NROU", answer(429, headers={"Retry-After": 3600})),
        ("NROU", silence),
        ("/fred/", drop),
    ],
    ids=["throttled", "told to wait", "not asked after a long wait", "not asked after a stall", "outage"],
)
def test_one_run_never_loses_a_file_that_it_had_to_postpone(download, server, part, fault):
    names = ["NROU", "FEDTARMDLR", *["GS10"] * (fault is drop)]
    server.fail(part, fault)
    vintage = download(*names, timeout_seconds=0.1 if fault is silence else 10)
    assert "The next run asks again" in refusal(vintage, "FEDTARMDLR")
    server.faults.clear()
    assert download(*names).has("FEDTARMDLR")


def test_a_file_that_is_always_postponed_does_not_keep_the_vintage_open(download, server):
    server.fail("FEDTARMDLR", answer(429))
    assert [download("FEDTARMDLR").manifest.finished for _ in range(3)] == [False, False, True]


@pytest.mark.thorough
@pytest.mark.parametrize("fault", [answer(403), answer(401), answer(200, HTML), drop])
@pytest.mark.parametrize("name", ["oxcgrt", "frbus_model"])
def test_a_refusal_says_where_to_save_the_file_from_a_browser(download, server, name, fault):
    source = SOURCES[name]
    server.fail(source.remote, fault)
    reason = refusal(download(name), name)
    address, what, place = re.search(r"can open (\S+), save (.*) as (\S+) and run again", reason).groups()
    assert address == f"{server.addresses[source.site]}/{source.remote}"
    assert what == ("the file" if name == "oxcgrt" else f"{source.member} from that archive")
    shutil.copy(server.folder / source.path, place)
    vintage = download(name)
    assert vintage.manifest.finished and vintage.has(name)


@pytest.mark.thorough
@pytest.mark.parametrize("kept", [slice(5), slice(-5, None), slice(200)])
def test_a_part_of_a_series_is_refused(download, server, route, kept, monkeypatch):
    with monkeypatch.context() as patch:
        whole = server.observations
        patch.setattr(server, "observations", lambda *asked: whole(*asked)[kept])
        for day in (TODAY, PAST):
            assert "only a part of GDPC1" in refusal(download("GDPC1", day=day), "GDPC1")
    assert_as_served(download("GDPC1"), server, "GDPC1")


def renaming(sheet):
    def rename(body):
        book, saved = openpyxl.load_workbook(io.BytesIO(body)), io.BytesIO()
        book[sheet].title = "Renamed"
        book.save(saved)
        return saved.getvalue()

    return edited(rename)


@pytest.mark.parametrize(("reading", "sheet"), [("nyfed_lw", "data"), ("nyfed_hlw.US", "HLW Estimates")])
def test_a_renamed_comparison_sheet_does_not_cost_the_inputs(download, server, reading, sheet):
    name = reading.partition(".")[0]
    server.fail(f"/{SOURCES[name].remote}", renaming(sheet))
    vintage = download(name)
    assert vintage.manifest.finished and load_source(vintage, reading).equals(
        load_source(Vintage.open(server.folder), reading)
    )
    settings = DownloadSettings(addresses=server.addresses, skip=sorted(set(SOURCES) - {name}))
    for findings in (
        availability.ask_publishers(settings),
        availability.read_folder(vintage, settings.addresses),
    ):
        assert findings[name].is_usable
        assert sheet in findings[name].advice and "cannot be compared" in findings[name].advice


def test_a_workbook_without_its_inputs_is_refused(download, server):
    server.fail("/nyfed/", answer(200, workbook({"data": [["Date", "rstar"]]})))
    assert SOURCES["nyfed_lw"].remote in refusal(download("nyfed_lw"), "nyfed_lw")
