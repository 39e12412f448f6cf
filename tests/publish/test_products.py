"""What a whole run leaves."""

import hashlib
import io
import shutil

import openpyxl
import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose
from playwright.sync_api import sync_playwright

from rstar.cli import main
from rstar.errors import InputError
from rstar.pipeline.repeat import config_to_repeat
from rstar.settings.config import load_config
from rstar.sources.published import read_kansas_city
from rstar.storage import read_json, read_table


@pytest.fixture(scope="module")
def results(published):
    return published[0] / "results/sample"


@pytest.fixture(scope="module")
def title(published):
    return published[1]["models"]["lw"]["title"]


def test_run_says_what_it_made_and_left_out_and_a_second_does_nothing(published, workflow):
    folder, config, output = published
    assert f"The report is {folder}/results/sample/report.html" in output
    assert "Left out: lw_replication, for want of nyfed/Laubach_Williams_current_estimates.xlsx" in output
    assert "Nothing to be done" in workflow(folder, config=config).stdout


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
    assert_allclose(series.get_group(("kansas_city", "ustar"))["lower"], var["ustar_lower"])
    assert series.get_group(("kansas_city", "imputed"))["value"].sum() == var["imputed"].sum() > 0


def test_workbook_has_a_sheet_a_model_and_keeps_text_as_text(results, title):
    book = openpyxl.load_workbook(results / "estimates.xlsx")
    assert book.sheetnames == ["about", "lw", "kansas_city"]
    cells = {cell.value: cell.data_type for row in book["about"] for cell in row}
    assert cells[title] == "s"
    assert "Headline PCE prices stand in for core PCE prices." in cells
    assert book["lw"]["B2"].value == pytest.approx(read_table(results / "lw/estimates.parquet").iloc[0, 0])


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


def test_real_time_ends_at_todays_estimate_and_starts_at_the_previous_vintages(results):
    table, old = (
        read_table(results / "real_time.parquet"),
        read_table(results.parent / "before/lw/estimates.parquet"),
    )
    assert table["rstar"].iloc[-1] == pytest.approx(table["rstar_today_two_sided"].iloc[-1])
    assert table.loc["2025Q1", "rstar"] == pytest.approx(old.loc["2025Q1", "rstar_one_sided"])


def test_provenance_repeats_the_run_and_notices_other_data(published, results, sample, tmp_path):
    provenance = read_json(results / "provenance.json")
    assert (
        provenance["inputs"]["fred/GDPC1.csv"]
        == hashlib.sha256((sample / "fred/GDPC1.csv").read_bytes()).hexdigest()
    )
    assert provenance["packages"]["pandas"] == pd.__version__
    config = load_config([config_to_repeat(results / "provenance.json", None, tmp_path)])
    assert list(config.models) == ["lw", "lw_replication", "kansas_city"]
    assert (config.models["lw"].lambda_g, config.models["kansas_city"].sampler.draws) == (0.06, 100)
    with pytest.raises(InputError, match="checksum differs"):
        config_to_repeat(results / "provenance.json", str(published[0] / "before"), tmp_path)
    larger = shutil.copytree(sample, tmp_path / "larger")
    shutil.copytree(results / "layouts/lw", larger / "nyfed")
    with pytest.raises(InputError, match="was not there for the run"):
        config_to_repeat(results / "provenance.json", str(larger), tmp_path)


def test_finished_previous_run_is_read_and_never_remade(published, workflow, tmp_path):
    folder, config, _ = published
    shutil.copytree(folder / "results/sample", tmp_path / "results/sample")
    swapped = config | {"vintage": config["previous"], "previous": "sample", "seed": 1}
    plan = workflow(tmp_path, "--dry-run", config=swapped).stdout
    assert "rule publish_changes" in plan
    assert "results/sample" not in plan

    namesake = shutil.copytree(config["previous"], tmp_path / "other/sample")
    refused = workflow(tmp_path, "--dry-run", config=swapped | {"previous": str(namesake)}, check=False)
    assert "results/sample was not made from" in refused.stdout


def test_snakemakes_own_report_has_our_captions(published, workflow):
    folder, config, _ = published
    workflow(folder, "--report", "snakemake.html", config=config)
    assert "One-sided estimates use the data up to each quarter" in (folder / "snakemake.html").read_text()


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

        lines = page.locator("#chart .scatterlayer .trace")
        lines.first.wait_for()
        assert lines.count() == 3
        page.evaluate("Plotly.Fx.hover('chart', [{curveNumber: 0, pointNumber: 250}])")
        assert title in page.locator("#chart .hovertext").text_content()
        page.get_by_label(title).uncheck()
        page.wait_for_function("document.querySelectorAll('#chart .scatterlayer .trace').length == 2")
        page.get_by_label("Five years ahead.").uncheck()
        page.wait_for_function("document.querySelectorAll('#chart .scatterlayer .trace').length == 1")

        text = page.locator("body").inner_text()
        last = read_table(results / "lw/estimates.parquet")["rstar_one_sided"].iloc[-1]
        assert f"{last:.2f}" in page.locator("#latest").inner_text()
        for words in ("Sample data", "Headline PCE", "2025-10", "Models left out", "revised data", "FRED"):
            assert words in text
        page.set_viewport_size({"width": 390, "height": 800})
        page.wait_for_function("document.documentElement.scrollWidth <= 390")
    assert faults == []
    assert [url for url in requests if not url.startswith("data:")] == [(results / "report.html").as_uri()]
