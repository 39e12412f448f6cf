"""Series that are given by their address, against the loopback publishers."""

import datetime as dt
import json
import logging
from pathlib import Path

import pandas as pd
import pytest
import yaml
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.analysis.identity import changed_settings
from rstar.cli.check import check
from rstar.core.errors import InputError
from rstar.data.inputs.levels import lw_table
from rstar.data.inputs.lw import build
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.download import availability, downloader
from rstar.data.sources.download.selection import sources_for
from rstar.data.sources.readers.own_series import read_own_series
from rstar.data.sources.vintage import Vintage
from rstar.data.tables import files
from rstar.pipeline.plan import Plan
from rstar.settings.config import parse_config, resolved, with_defaults
from rstar.settings.lw_inputs import OwnSeries
from tests.helpers.runs import make, only

from . import offices
from .loopback import Publishers, answer, cut
from .offices import BIS, GDP, PRICES, RATE, STATCAN, VALET
from .outcomes import HTML, TODAY, refresh

TABLE = STATCAN.format(1)
TABLE_FILE = "www150.statcan.gc.ca/n1_tbl_csv_1-eng.zip"
INPUTS = {
    "economy": "CA",
    "real_gdp": {"url": TABLE, "column": "v1"},
    "price_index": {"url": TABLE, "column": "v2"},
    "policy_rate": {"url": VALET},
}


@pytest.fixture
def server(tmp_path, monkeypatch):
    for module in (downloader, availability):
        monkeypatch.setattr(module, "today", lambda: TODAY)
    with Publishers(tmp_path / "none") as publishers:
        publishers.serve(TABLE, offices.statcan(1, {"v1": GDP, "v2": PRICES}, others=0))
        publishers.serve(VALET, offices.valet(RATE))
        yield publishers


def entries(server, **inputs):
    """A config with one model, which has no COVID terms and so needs nothing from the catalog."""
    model = {"family": "lw", "specification": "hlw2017", "inputs": INPUTS | inputs}
    download = server.download | {"skip": list(SOURCES), "attempts": 2}
    return only(own=model) | {"download": download}


def run_check(given, folder, *arguments):
    (folder / "config.yaml").write_text(yaml.safe_dump(given))
    return CliRunner().invoke(
        check, [*map(str, arguments), "--configfile", str(folder / "config.yaml")], catch_exceptions=False
    )


def test_two_series_of_one_address_are_one_download_with_the_usual_retries(server, tmp_path):
    server.fail("1-eng.zip", cut, times=1)
    vintage, config = refresh(entries(server), tmp_path)
    assert vintage.manifest.finished and len(server.asked("1-eng.zip")) == 2
    assert {file: entry.address for file, entry in vintage.manifest.files.items()} == {
        TABLE_FILE: f"{server.base}/www150.statcan.gc.ca/n1/tbl/csv/1-eng.zip",
        "www.bankofcanada.ca/valet_observations_STATIC_ATABLE_V39079_csv.csv": VALET.replace(
            "https:/", server.base
        ),
    }
    table = build(vintage, config.models["own"])
    assert_allclose(table, lw_table({"real_gdp": GDP, "price_index": PRICES, "policy_rate": RATE}))
    assert not table.attrs["warnings"]


@pytest.mark.parametrize(
    ("content", "keys", "expected"),
    [
        (offices.statcan(1, {"v1": GDP}), {"column": "v1"}, GDP),
        (offices.valet(RATE), {"column": "STATIC_ATABLE_V39079"}, RATE),
        (offices.ecb("MNA/Q.Y", GDP), {}, GDP),
        (offices.oecd("OECD.SDD.TPS,X", PRICES), {}, PRICES),
        (offices.bis(RATE), {}, RATE),
        (offices.zipped({"a/x.csv": offices.bis(RATE), "a/y.csv": "other"}), {"member": "x.csv"}, RATE),
    ],
    ids=["statcan", "valet", "ecb", "oecd", "bis", "member"],
)
def test_the_publishers_layouts_are_read(tmp_path, content, keys, expected):
    (tmp_path / "file.csv").write_bytes(content)
    found = read_own_series(tmp_path / "file.csv", OwnSeries(url=BIS, **keys), "real_gdp")
    pd.testing.assert_series_equal(found, expected, check_names=False)


@pytest.mark.parametrize(
    ("reply", "words"),
    [
        (answer(409), "while it updates a table"),
        (answer(403), "refuses some scripts.* save the file as .*/vintage/" + TABLE_FILE),
        (answer(404), "Check the series' url"),
        (answer(200, HTML), "a web page, not data"),
        (answer(200, b'{"error": "busy"}'), "a service's message"),
        (answer(200, offices.zipped({"1.csv": bytes(3_000_000)})), "unzips to more than the limit of 2 MB"),
        (answer(200, offices.zipped({"1.csv": "a"})[:-10]), "or it is cut short"),
        (answer(200, offices.zipped({"1.csv": "a", "2.csv": "b"})), "as `member`: '1.csv', '2.csv'"),
        (answer(200, offices.statcan(1, {"v3": GDP[:8]})), r"1.csv in http.* has no series 'v1'"),
    ],
)
def test_a_bad_reply_is_not_kept_and_the_run_gives_the_cause(server, tmp_path, monkeypatch, reply, words):
    monkeypatch.setattr(files, "MAX_UNZIPPED_BYTES", 2 * files.MEGABYTE)
    server.fail("1-eng.zip", reply)
    vintage, config = refresh(entries(server, policy_rate=INPUTS["real_gdp"]), tmp_path)
    assert not vintage.manifest.finished and not list(vintage.folder.rglob("*.zip"))
    assert list(vintage.absences()) == [TABLE_FILE]
    with pytest.raises(InputError, match=words):
        Plan(vintage, config.models).runnable()


def test_a_file_from_a_browser_is_taken_at_the_place_that_the_message_gives(server, tmp_path):
    given = entries(server)
    with pytest.raises(InputError, match=f"Open {TABLE} in a browser, and save the file as .*/{TABLE_FILE}"):
        Plan(Vintage.open(tmp_path), with_defaults(given).models).dependencies_of("own")
    assert f"1-eng.zip as {TABLE_FILE}" in run_check(given, tmp_path, "--vintage", tmp_path).output

    (saved := tmp_path / "vintage" / TABLE_FILE).parent.mkdir(parents=True)
    saved.write_bytes(offices.statcan(1, {"v1": GDP[:8], "v2": PRICES[:24]}, others=0))
    vintage, _ = refresh(given, tmp_path)
    assert vintage.manifest.finished and not server.asked("1-eng.zip")
    assert f"{TABLE_FILE} was put into the vintage" in vintage.warnings[-1]


def test_a_series_that_has_stopped_is_named(server, tmp_path):
    old_flow = offices.ECB.format("ICP/M.U2.Y.XE0000.3.INX")
    server.serve(old_flow, offices.ecb("ICP/M", PRICES[:"2025-12"]))
    given = entries(server, price_index={"url": old_flow})
    vintage, config = refresh(given, tmp_path)
    (stale,) = (
        each for each in build(vintage, config.models["own"]).attrs["warnings"] if each.code == "stale"
    )
    assert stale.message.startswith("The price index has not been kept up to date: it ends in Dec 2025")
    assert old_flow in stale.remedy

    result = run_check(given, tmp_path)
    rows = [" ".join(line.split()) for line in result.output.splitlines()]
    assert "real_gdp from www150.statcan.gc.ca read 2026Q2 own" in rows
    assert result.exit_code == 0 and stale in result.output


def test_the_check_names_a_refusal_and_a_file_that_nothing_downloads(server, tmp_path):
    server.fail("1-eng.zip", answer(409))
    result = run_check(entries(server, policy_rate={"file": "rate.csv"}), tmp_path)
    assert result.exit_code == 1 and "while it updates a table" in result.output
    assert "own, without real_gdp and price_index from www150.statcan.gc.ca\n" in result.output
    assert "rate.csv: Nothing downloads this file" in result.output


@pytest.mark.parametrize("query", ["apiKey=s3cr%2Bt", "k=0123456789abcdef01234567"])
def test_a_key_reaches_the_publisher_and_nothing_else(server, tmp_path, caplog, query):
    caplog.set_level(logging.DEBUG)
    server.fail("valet", lambda handler, _: handler.reply(401, f"Refused: {handler.path}".encode()))
    given = entries(server, policy_rate={"url": f"{VALET}?{query}&recent=300"}, price_index={"file": "p.csv"})
    server.fail("1-eng.zip", answer(409))
    vintage, config = refresh(given, tmp_path)
    assert server.asked("valet")[0].target.endswith(f"?recent=300&{query}")
    shown = [vintage.manifest, config, json.dumps(resolved(config)), caplog.text, sources_for(config)]
    assert "HTTP 401" in str(shown) and query.partition("=")[2] not in str(shown)
    # An edition's settings have no key, and must not count as changed.
    assert not list(changed_settings(parse_config(resolved(config)).models["own"], config.models["own"]))
    assert (
        config.models["own"]
        .with_changes({"inputs.policy_rate.start": "2010Q1"})
        .inputs.policy_rate.url.secret_query
        == query
    )


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"policy_rate": {"url": "file:///rate.csv"}}, "starts with https://"),
        ({"policy_rate": {"url": "https://me:word@bank.example/rate.csv"}}, "~/.netrc"),
        ({"policy_rate": {"url": VALET, "file": "rate.csv"}}, "give one of file, fred and url"),
        (
            {"real_gdp": {"url": f"{VALET}?key=GDP"}, "policy_rate": {"url": f"{VALET}?key=RATE"}},
            "the same file",
        ),
    ],
)
def test_bad_addresses_are_refused(server, inputs, words):
    with pytest.raises(InputError, match=words):
        sources_for(with_defaults(entries(server, **inputs)))


def test_each_address_has_a_place_of_its_own_inside_the_vintage():
    ends = ["", "/../../x.csv", "/%2e%2e/y", "/{a}<b>", "/a?id=1", "/a?id=2", "/国", "/値"]
    ends += [f"/{'long' * 99}{k}" for k in (1, 2)]
    places = [Path(OwnSeries(url=f"https://bank.example{end}").source) for end in ends]
    assert len(set(places)) == len(ends) and {place.parent for place in places} == {Path("bank.example")}
    assert all(len(place.name) < 200 and not set("{}<>?") & set(place.name) for place in places)


def test_the_rule_alone(server, here, monkeypatch):
    day = dt.date.today()
    # The name of the run must be known beforehand.
    monkeypatch.setattr("rstar.pipeline.adapter.workflow.SnakemakeAdapter.started", f"{day}_run")
    make(entries(server) | {"vintage": "today"}, f"logs/{day}/download/{day}_run/urls.txt")
    assert len(Vintage.open(f"resources/vintages/{day}").manifest.files) == len(server.requests) == 2
