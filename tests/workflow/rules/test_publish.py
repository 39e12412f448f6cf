"""The rules of workflow/rules/publish.smk, each run alone."""

import hashlib
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.analysis.review.checks.coverage import CHECKED_SETTINGS, CHECKED_SOURCES
from rstar.core.storage import read_json, read_table
from rstar.pipeline.editions import editions_of
from rstar.settings.publish import HeadlineSettings

from .harness import (
    MODELS,
    SEED,
    case,
    is_drawn,
    same,
    table,
)


@case("publish_comparisons")
def test_publish_comparisons(whole, job):
    (row,) = table("comparisons").itertuples()
    # On the sample of the workbook, which we made from the same series, the estimates are the workbook's.
    assert (row.model, row.end, row.matches) == ("lw", "2025Q1", True)
    assert row.largest < 1e-5
    assert_allclose(table("compared_series")["published"], whole.old["rstar_one_sided"])


@case("publish_changes")
def test_publish_changes(whole, job):
    change = whole.results["lw"].estimates["rstar_one_sided"].iloc[-1] - whole.old["rstar_one_sided"].iloc[-1]
    assert table("changes")["change"].tolist() == pytest.approx([change])
    assert table("causes")["change"].sum() == pytest.approx(change)
    assert table("drivers").query("split == 'change_by_component'")["change"].sum() == pytest.approx(change)
    assert table("surprises")["effect"].sum() == pytest.approx(
        table("causes").set_index("cause").at["new_quarters", "change"], abs=1e-6
    )
    assert table("revisions").set_index("input").loc["gdp_growth", "new_periods"] == 4


@case("publish_real_time")
def test_publish_real_time(whole, job):
    assert len(table("real_time")) == 5
    assert table("real_time")["rstar_published_in_real_time"].dropna().tolist() == pytest.approx(
        [whole.old["rstar_one_sided"].iloc[-1]]
    )
    assert table("real_time")["rstar"].iloc[-1] == pytest.approx(
        whole.results["lw"].estimates["rstar_two_sided"].iloc[-1]
    )


@case("review")
def test_review(whole, job):
    newest = table("findings").query("code == 'newest' and subject == 'GDPC1'")["message"].item()
    gdp = pd.read_csv(whole.data / "fred/GDPC1.csv").iloc[-2:, 1].to_numpy()
    assert f"growth of {100 * ((gdp[1] / gdp[0]) ** 4 - 1):.1f}% a year" in newest


def test_the_review_has_a_check_for_all_that_the_brief_reads(whole):
    records = {path.stem: read_json(path) for path in (whole.folder / "results/now/records").glob("*.json")}
    inputs = records["brief"]["inputs"].keys() - {
        "results/now/findings.parquet",
        "results/now/provenance.json",
    }
    assert inputs <= records["review"]["inputs"].keys()
    behind = [records["brief"], *(each for each in records.values() if inputs & each["outputs"].keys())]
    sources = {name for each in behind for name in each["facts"]} - {"draft", "sample"}
    assert {"FEDFUNDS", "DFII5", "nyfed_lw"} <= sources <= CHECKED_SOURCES.keys()
    # The brief takes the headline's settings from the provenance, where no record sees them being read.
    keys = {key for each in behind for key in each["settings"]}
    keys |= {f"headline.{name}" for name in HeadlineSettings.model_fields}
    assert "policy.rules" in keys
    assert [
        key for key in keys if not any(f"{key}.".startswith(f"{each}.") for each in CHECKED_SETTINGS)
    ] == []


@case("publish_comparison_figures")
def test_publish_comparison_figures(whole, job):
    assert is_drawn(job.charts, whole.old["rstar_one_sided"])


@case("publish_change_figures")
def test_publish_change_figures(whole, job):
    assert is_drawn(job.charts, whole.old["rstar_one_sided"])
    assert is_drawn(job.charts, whole.results["lw"].estimates["rstar_one_sided"])
    *parts, total = (bar.get_width() for bar in job.charts[0].figure.axes[0].patches)
    assert len(parts) > 2 and total == pytest.approx(table("causes")["change"].sum(), abs=0.002)


@case("publish_real_time_figures")
def test_publish_real_time_figures(whole, job):
    assert is_drawn(job.charts, table("real_time")["rstar"])


@case("publish_overview")
def test_publish_overview(whole, job):
    assert is_drawn(job.charts, whole.results["lw"].estimates["rstar_one_sided"])


@case("publish_provenance")
def test_publish_provenance(whole, job):
    provenance = read_json("results/now/provenance.json")
    for name in ("fred/GDPC1.csv", "frbus/model.xml", "vintage.yaml", str(whole.folder / "forecast.csv")):
        assert provenance["inputs"][name] == hashlib.sha256((whole.data / name).read_bytes()).hexdigest()
    assert (provenance["seed"], provenance["packages"]["pandas"]) == (SEED, pd.__version__)
    assert set(provenance["models"]) == set(MODELS)
    assert provenance["unread_settings"] == []


@case("publish_tables")
def test_publish_tables(whole, job):
    series = pd.read_csv("results/now/estimates.csv").groupby(["model", "series"])
    assert_allclose(
        series.get_group(("var", "rstar"))["lower"], whole.results["var"].estimates["rstar_lower"]
    )
    sheet = openpyxl.load_workbook("results/now/estimates.xlsx")["small"]
    assert sheet["B2"].value == pytest.approx(whole.results["small"].estimates.iloc[0, 0])


@case("publish_brief")
def test_publish_brief(whole, job):
    # The file's subject repeats the sentences, in ASCII or UTF-16.
    text = Path("results/now/brief.pdf").read_bytes().replace(b"\0", b"")
    assert f"{abs(whole.results['lw'].estimates['rstar_one_sided'].iloc[-1]):.1f} percent in".encode() in text
    latest = read_json("results/now/headline.json")["models"]["lw"]["rstar"]
    assert latest == pytest.approx(whole.results["lw"].estimates["rstar_one_sided"].iloc[-1])


@case("publish_report")
def test_publish_report(whole, job):
    page = Path("results/now/report.html").read_text(encoding="utf-8")
    for model, series in {"small": "rstar_one_sided", "var": "rstar", "frbus": "rstar_short_run"}.items():
        assert f">{whole.results[model].estimates[series].dropna().iloc[-1]:.2f}<".replace("-", "−") in page


@case("keep_edition")
def test_keep_edition(whole, job):
    (edition,) = editions_of("now")
    same(read_table(edition.file("var/estimates.parquet")), whole.results["var"].estimates)
    assert read_json(edition.file("headline.json"))["status"] == edition.status
    same(read_table(edition.file("var/path_draws.parquet")), whole.results["var"].path_draws)
    assert not [name for name in edition.files if "/chains/" in name]
