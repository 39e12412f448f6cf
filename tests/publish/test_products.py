"""What a whole run leaves."""

import io
import shutil

import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose
from playwright.sync_api import sync_playwright

from rstar.cli import main
from rstar.core.storage import read_table
from rstar.data.sources.readers.var_estimates import read_kansas_city

CUT_OFF = """[...document.querySelectorAll("main *:not(svg *)")]
    .filter((part) => part.getBoundingClientRect().right > innerWidth)
    .map((part) => part.outerHTML.slice(0, 80))"""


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
    ]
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


def test_page_works_offline_in_a_browser(results, title, missing):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        missing("needs Chromium on PATH")
    faults, requests = [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": 1400, "height": 850})
        for event in ("pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("request", lambda request: requests.append(request.url))
        page.goto((results / "report.html").as_uri())

        latest = read_table(results / "estimates.parquet").groupby(["model", "series"])["value"].last()
        values = latest["lw", "rstar_one_sided"], latest["kansas_city", "rstar"]
        first_screen = page.locator("#now").inner_text().replace("−", "-")
        low, high = (f"{value:z.1f}" for value in sorted(values))
        assert (f"at {low} percent" if low == high else f"between {low} and {high} percent") in first_screen
        assert all(f"{value:.2f}" in first_screen for value in values)
        assert page.locator("#latest").bounding_box()["y"] < 750
        assert page.locator("#now path.line").count() == 3
        page.locator("#now .plot").hover()
        assert title in page.locator("#now .reading").inner_text()

        page.get_by_text("Unfold all").click()
        text = page.locator("body").inner_text()
        for words in ("Sample data", "Headline PCE", "2025-10", "It is left out", "IS slope", "FRED"):
            assert words in text
        for width in (1100, 870, 720, 390, 320):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate(CUT_OFF) == [], width
    assert faults == []
    assert [url for url in requests if not url.startswith("data:")] == [(results / "report.html").as_uri()]
