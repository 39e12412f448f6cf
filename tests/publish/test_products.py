"""What a whole run leaves."""

import io
import re

import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.cli import main
from rstar.core.storage import read_table
from rstar.data.sources.readers.var_estimates import read_kansas_city
from tests.helpers.browser import cut_off

pytestmark = pytest.mark.thorough


@pytest.fixture(scope="module")
def results(published):
    return published[0] / "results/sample"


@pytest.fixture(scope="module")
def title(published):
    return published[1]["models"]["lw"]["title"]


def test_long_table_holds_every_estimate_with_its_band(results):
    table = pd.read_csv(results / "estimates.csv", parse_dates=["date"])
    assert list(table)[:6] == ["model", "series", "date", "value", "lower", "upper"]
    assert table["vintage"].str.contains("SAMPLE").all()
    assert_allclose(table["value"], pd.read_parquet(results / "estimates.parquet")["value"])
    series = table.groupby(["model", "series"])
    lw, var = (read_table(results / model / "estimates.parquet") for model in ("lw", "kansas_city"))
    assert_allclose(
        series.get_group(("lw", "rstar_two_sided"))["upper"], lw["rstar_two_sided"] + lw["rstar_se"]
    )
    assert_allclose(series.get_group(("lw", "rstar_one_sided"))["lower"], lw["rstar_one_sided_lower"])
    assert_allclose(series.get_group(("kansas_city", "ustar"))["lower"], var["ustar_lower"])
    assert series.get_group(("kansas_city", "imputed"))["value"].sum() == var["imputed"].sum() > 0


def test_workbook_has_a_sheet_a_model_and_keeps_text_as_text(results, title):
    book = openpyxl.load_workbook(results / "estimates.xlsx")
    assert book.sheetnames == [
        "Latest values",
        "All r-star",
        "The stance",
        "Policy rules",
        "about",
        "lw",
        "kansas_city",
        "Column dictionary",
    ]
    units = {row[:3]: row[3] for row in book["Column dictionary"].values}
    assert units["The LW and HLW models", "estimates.parquet", "rstar_one_sided"] == "percent a year"
    cells = {cell.value: cell.data_type for row in book["about"] for cell in row}
    assert cells[title] == "s"
    assert "Headline PCE prices stand in for core PCE prices." in cells
    assert book["lw"]["B2"].value == pytest.approx(read_table(results / "lw/estimates.parquet").iloc[0, 0])


def test_workbook_opens_on_the_latest_values_and_has_all_rstar_side_by_side(results, title):
    lw, var = (read_table(results / model / "estimates.parquet") for model in ("lw", "kansas_city"))
    book = openpyxl.load_workbook(results / "estimates.xlsx")
    assert book.active.title == "Latest values"
    assert all("SAMPLE" in str([cell.value for cell in sheet[1]]) for sheet in book)
    latest = pd.read_excel(results / "estimates.xlsx", header=3, nrows=2, index_col="sheet")
    assert_allclose(latest["r*"], [lw["rstar_one_sided"].iloc[-1], var["rstar"].iloc[-1]])
    assert latest.loc["kansas_city", "upper"] == pytest.approx(var["rstar_upper"].iloc[-1])
    both = pd.read_excel(results / "estimates.xlsx", "All r-star", header=3, index_col="date").to_period("Q")
    assert_allclose(both[title].dropna(), lw["rstar_one_sided"])
    assert both.loc["2019Q4", "Kansas City Fed"] == pytest.approx(var.loc["2019-12", "rstar"])


def test_brief_is_one_page(results):
    assert b"/Count 1 " in (results / "brief.pdf").read_bytes()


def test_official_layouts_read_back(published, results):
    workbook = results / "layouts/lw/Laubach_Williams_current_estimates.xlsx"
    done = CliRunner().invoke(
        main, ["estimate", "lw", str(workbook), "--configfile", str(published[0] / "test.yaml")]
    )
    again = pd.read_csv(io.StringIO(done.stdout), index_col="date")
    assert_allclose(again, read_table(results / "lw/estimates.parquet"), atol=1e-5)
    var = read_kansas_city(results / "layouts/kansas_city/KCFed_ModelBased_Rstar_Ustar.csv")
    assert_allclose(var, read_table(results / "kansas_city/estimates.parquet")[var.columns])


def test_changes_are_explained(results):
    changes = read_table(results / "changes.parquet").set_index("model")
    causes = read_table(results / "causes.parquet").set_index("cause")["change"]
    old, new = (read_table(results.parent / name / "lw/estimates.parquet") for name in ("before", "sample"))
    change = new["rstar_one_sided"].iloc[-1] - old["rstar_one_sided"].iloc[-1]
    assert causes.sum() == pytest.approx(change) == changes.loc["lw", "change"]
    assert causes.drop(["new_quarters", "parameters"]).abs().max() < 1e-9
    assert "Monte Carlo error" in changes.loc["kansas_city", "explanation"]
    gdp = read_table(results / "revisions.parquet").set_index("input").loc["gdp_growth"]
    assert (gdp["new_periods"], gdp["revised_periods"]) == (4, 0)


def test_the_report_puts_policy_first_and_its_links_work(results):
    page = (results / "report.html").read_text(encoding="utf-8")
    ids = re.findall(r'<(?:section|div class="part") id="(\w+)"', page)
    assert ids[:7] == ["now", "uncertainty", "policy", "differences", "changes", "scenarios", "appendix"]
    links = set(re.findall(r'<a [^>]*href="([^"]+)"', page))
    assert {"brief.pdf", "estimates.xlsx", "lw/estimates.parquet", "changes.parquet"} <= links
    assert [link for link in links if link[1:] not in ids and not (results / link).is_file()] == []


def test_the_report_with_a_previous_edition_works_offline_in_a_browser(results, title, open_page):
    page = open_page(results / "report.html")

    def text(selector):
        return page.locator(selector).inner_text().replace("−", "-")

    latest = read_table(results / "estimates.parquet").groupby(["model", "series"])["value"].last()
    values = latest["lw", "rstar_one_sided"], latest["kansas_city", "rstar"]
    low, high = (f"{value:z.1f}" for value in sorted(values))
    assert (f"at {low} percent" if low == high else f"between {low} and {high} percent") in text("#now")
    assert all(f"{value:.2f}" in text("#latest") and f"{value:.2f}" in text("#now .key") for value in values)
    assert page.locator("#latest").bounding_box()["y"] < 750
    assert page.locator("#now .js-line").count() == 3 and title in text("#now .key")

    for row in read_table(results / "changes.parquet").itertuples():
        assert f"{row.change:+.2f}" in text("#horizons") and row.cause.lower() in text("#horizons").lower()
    for question in ("#now", "#uncertainty", "#policy", "#differences", "#changes", "#scenarios"):
        assert not re.search(r"UNRATE|FEDFUNDS|PCEPI|GDPC1|\w_\w|\.parquet", text(question)), question

    page.get_by_text("Unfold all").click()
    assert re.search(r"models.lw.lambda_g\s+0.06\s+null", text("#settings"))
    for words in ("Sample data", "Headline PCE", "2025-10", "is left out because", "IS slope", "FRED"):
        assert words in text("body")
    for width in (1100, 870, 720, 390, 320):
        page.set_viewport_size({"width": width, "height": 800})
        assert cut_off(page) == [], width
