"""Every source through the loopback publishers, and when a vintage finishes without one."""

import pytest

from rstar.analysis.policy.outside import outside_measures
from rstar.core.storage import read_json, write_json
from rstar.data.inputs import greenbook
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.download import transport
from rstar.data.sources.manifest import Manifest
from rstar.data.sources.readers import bea
from rstar.data.sources.readers.var_estimates import read_richmond
from rstar.data.sources.vintage import Vintage
from rstar.settings.bluebook import GreenbookSettings
from rstar.settings.download import DownloadSettings

from .loopback import answer, drop
from .outcomes import HTML, TODAY, download_vintage, refusal
from .workbooks import workbook

pytestmark = pytest.mark.thorough

RICHMOND = SOURCES["richmond"]


@pytest.fixture
def server(every_publisher):
    return every_publisher


def test_a_whole_vintage_finishes_and_reads_rightly(download, route):
    vintage = download(*SOURCES)
    assert (vintage.manifest.finished, vintage.warnings) == (True, [])
    assert all(map(vintage.has, SOURCES))
    assert set(read_richmond(vintage.path("richmond"))["rstar"]) == {1}
    assert bea.read_register(vintage.path("bea_register"))["B648RG"][0] == "Petroleum and products"
    assert greenbook.build(vintage, GreenbookSettings())["real_rate_1"].tolist() == [1, 2]
    outside = outside_measures(vintage, {}, 2).groupby("measure")["value"].agg(list)
    assert outside.to_dict() == {"fomc": [1, 0.5, 1.5], "tips": [3, 3], "dkw": [1]}


@pytest.mark.parametrize("status", [404, 503])
def test_no_vintage_waits_for_the_outside_measures_or_warns_of_them(download, server, status):
    names = [name for name, each in SOURCES.items() if each.is_context]
    for name in names:
        server.fail(SOURCES[name].remote, answer(status))
    vintage = download("GDPC1", *names, attempts=1)
    assert vintage.manifest.finished and not any(map(vintage.has, names))
    assert not [line for line in vintage.warnings if any(SOURCES[name].path in line for name in names)]
    mirrored = DownloadSettings(addresses={"frbus": server.base})
    assert mirrored.addresses.board == server.base


def test_a_bare_user_agent_would_stall(download, monkeypatch):
    monkeypatch.setattr(transport, "USER_AGENT", "rstar-pipeline/1")
    assert "stalled" in refusal(download("GDPC1", timeout_seconds=0.2, attempts=1), "GDPC1")


@pytest.mark.parametrize("fault", [answer(404), answer(200, workbook({"New": [["layout"]]}))])
def test_a_side_file_that_is_gone_is_lost_at_once(download, server, fault):
    server.fail(RICHMOND.remote, fault)
    vintage = download("GDPC1", "richmond")
    assert vintage.manifest.finished and not vintage.has("richmond")
    assert "needed only for the comparison with Richmond's series" in vintage.warnings[-1]
    (vintage.folder / RICHMOND.path).parent.mkdir(exist_ok=True)
    (vintage.folder / RICHMOND.path).write_bytes((server.folder / RICHMOND.path).read_bytes())
    assert "was put into the vintage" in Vintage.open(vintage.folder).warnings[-1]


@pytest.mark.parametrize("fault", [answer(503), answer(200, HTML), drop])
@pytest.mark.parametrize("outage", [2, 3])
def test_an_outage_is_waited_out_for_three_runs(download, server, fault, outage):
    server.fail(RICHMOND.remote, fault, times=outage)
    runs = [download("richmond", attempts=1) for _ in range(3)]
    assert [vintage.manifest.finished for vintage in runs] == [False, False, True]
    assert runs[-1].has("richmond") == (outage == 2)


def test_a_file_that_the_main_models_need_is_never_given_up(download, server):
    server.fail("OxCGRT", answer(404))
    assert not any(download("oxcgrt").manifest.finished for _ in range(4))


def test_a_lost_file_is_asked_for_again_while_the_vintage_is_open(download, server):
    server.fail("OxCGRT", answer(404), times=1)
    server.fail(RICHMOND.remote, answer(404), times=1)
    download("oxcgrt", "richmond")
    vintage = download("oxcgrt", "richmond")
    assert vintage.has("richmond") and RICHMOND.path not in vintage.manifest.lost


def test_an_unreadable_file_of_the_users_is_not_sealed_in(download, tmp_path):
    path = tmp_path / str(TODAY) / RICHMOND.path
    path.parent.mkdir(parents=True)
    path.write_bytes(workbook({"Other": [["table"]]}))
    assert not any(download("richmond").manifest.finished for _ in range(4))


@pytest.mark.parametrize("finished", [True, False])
def test_a_manifest_with_only_the_first_fields_of_format_1(download, server, finished):
    folder = download("GDPC1").folder
    content = read_json(folder / "manifest.json")
    first = {field: content[field] for field in ("format", "date", "files", "missing")}
    write_json(first | {"finished": finished}, folder / "manifest.json")
    vintage = download_vintage(folder, TODAY, DownloadSettings(addresses=server.addresses))
    assert Manifest.load(folder).finished and vintage.has("realtime_gdp") != finished
    assert len(server.asked("GDPC1")) == 1
