"""`rstar check`, against the loopback publishers and on folders."""

import re
import shutil

import pytest
import yaml
from click.testing import CliRunner

from rstar.cli.check import check
from rstar.data.sources.catalog import SOURCES
from rstar.settings.config import load_config

from .loopback import KEY, answer, silence
from .outcomes import HTML


@pytest.fixture
def run(every_publisher, tmp_path, monkeypatch):
    """The exit status, the table's rows by source, and all the output."""
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")

    def invoke(*arguments, models=None, **download):
        config = {"download": {"addresses": every_publisher.addresses, **download}, "models": models or {}}
        (tmp_path / "config.yaml").write_text(yaml.safe_dump(config))
        result = CliRunner().invoke(
            check,
            [*map(str, arguments), "--configfile", str(tmp_path / "config.yaml")],
            catch_exceptions=False,
        )
        table = re.sub(r"\n +", " ", result.stdout.split("\n\n")[0])
        rows = {name: rest for name, *rest in (re.split(r"  +", line) for line in table.splitlines())}
        assert not list((tmp_path / "work").iterdir())
        return result.exit_code, rows, result.output

    return invoke


@pytest.mark.thorough
def test_every_publisher_is_read(run, route):
    status, rows, output = run()
    assert status == 0 and "Every model can run" in output and KEY not in output
    assert [rows[name][0] for name in SOURCES] == ["read"] * len(SOURCES)
    ends = {"GDPC1": "2026Q1", "frbus_data": "2024Q4", "greenbook_gap": "2005-03-16", "oxcgrt": "2022-12-31"}
    assert {name: rows[name][1] for name in ends} == ends
    assert rows["cbo"] == ["read", "2025Q2", "bluebook_small"]
    assert rows["richmond"][2] == "comparison of lubik_matthes"
    assert rows["greenbook_rates"][1:] == ["2005mtg2", "optional for greenbook"]


def test_each_kind_of_failure_has_its_remedy(run, every_publisher):
    every_publisher.fail("/fred/", silence)
    every_publisher.fail("pyfrbus", answer(403))
    every_publisher.fail("KCFed", answer(200, HTML))
    status, rows, output = run(timeout_seconds=1, skip=["richmond"])
    found = [rows[name][0] for name in ("GDPC1", "BAA", "frbus_model", "kansas_city", "richmond", "nyfed_lw")]
    assert (status, found) == (1, ["not reached", "not reached", "refused", "unreadable", "skipped", "read"])
    assert len(every_publisher.asked("/fred/")) == 1 and not every_publisher.asked("lubik")
    for words in ("set FRED_API_KEY", "HTTPS_PROXY", "from a browser as frbus/model.xml", "the model frbus"):
        assert words in output
    # It can do with the New York Fed's workbook alone.
    assert "  hlw_us, without" not in output


def test_a_lost_comparison_stops_no_model(run, every_publisher):
    every_publisher.fail("lubik", answer(404))
    status, _, output = run()
    assert status == 0 and "download.addresses" in output


def test_a_folder_is_checked_without_a_request(run, every_publisher, tmp_path):
    folder = shutil.copytree(every_publisher.folder, tmp_path / "folder")
    (folder / "fred/GS10.csv").unlink()
    (folder / "fred/BAA.csv").write_text("date,BAA\n2020-01-01,500\n2020-02-01,510\n")
    status, rows, output = run("--vintage", folder)
    assert [rows[name][0] for name in ("GS10", "BAA", "GDPC1")] == ["missing", "unreadable", "read"]
    assert "fredgraph.csv?id=GS10 as fred/GS10.csv" in output and "BAA.csv, cell B2" in output
    assert status == 1 and "bluebook_small, without BAA, GS10" in output
    assert not every_publisher.requests


def test_stand_ins_count(run):
    others = dict.fromkeys(set(load_config().models) - {"lw", "bluebook_simple"})
    status, rows, _ = run("--vintage", "sample", models=others)
    assert (status, rows["GDPPOT"][0]) == (0, "from a model")
