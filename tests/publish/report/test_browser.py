"""The report's charts in a browser: zoom, keyboard, touch, export, and the marks of a held run or a draft."""

from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from PIL import Image
from playwright.sync_api import expect

from rstar.analysis.review.table import COLUMNS
from rstar.publish.report.page import render_report
from tests.helpers.browser import PHONE, cut_off, saved
from tests.publish.conftest import TITLE

pytestmark = pytest.mark.thorough

NAME = f"{TITLE} </script><b>&amp;"
HOLD = ["hold", "step", "GDPC1", "GDPC1 jumps.", "", "", "", ""]


@pytest.fixture(scope="module")
def models(invent):
    """A quarterly model to 2026Q1 and a monthly one to May 2026. Both start in 1995."""
    return invent("lw", 1.7, rate=0.25, title=NAME), invent("kansas_city", 1.0, rate=0.25, end="2026-05")


@pytest.fixture(scope="module")
def report(models, brief_of, tmp_path_factory):
    def write(**state):
        path = tmp_path_factory.mktemp("report") / "report.html"
        path.write_text(render_report(brief_of(*models, **state), path.parent), encoding="utf-8")
        return path

    return write


@pytest.fixture(scope="module")
def held(open_page, report):
    return open_page(report(parts={"findings": pd.DataFrame([HOLD], columns=COLUMNS)}))


@pytest.fixture
def chart(held):
    chart = held.locator("#now .chart")
    chart.get_by_role("button", name="20 years").click()
    chart.get_by_role("slider").press("End")
    return chart


def years_shown(chart):
    return [int(date[:4]) for date in chart.locator(".plot").evaluate("plot => plot.layout.xaxis.range")]


def reading(model, period, in_words=None):
    column = "rstar" if "rstar" in model.estimates else "rstar_one_sided"
    return f"{model.estimates.at[period, column]:.2f} in {in_words or period}".replace("-", "−")


def text_of(download):
    return " ".join(ElementTree.parse(download.path()).getroot().itertext())


def test_buttons_and_dragging_zoom_over_the_whole_history(chart):
    plot, mouse = chart.locator(".plot"), chart.page.mouse
    assert years_shown(chart) == [2006, 2026]
    chart.get_by_role("button", name="All", exact=True).click()
    assert years_shown(chart) == [1994, 2026]
    lowest = plot.evaluate("plot => plot.layout.yaxis.range[0]")

    box = plot.bounding_box()
    mouse.move(box["x"] + 0.6 * box["width"], box["y"] + 100)
    mouse.down()
    mouse.move(box["x"] + 0.8 * box["width"], box["y"] + 100, steps=2)
    mouse.up()
    expect(chart.locator(".reading").first).not_to_contain_text("2026")
    first, last = years_shown(chart)
    assert 2012 <= first <= 2014 and 2019 <= last <= 2021
    assert plot.evaluate("plot => plot.layout.yaxis.range[0]") > lowest


def test_the_keyboard_reads_values_zooms_and_hides_a_line(chart, models):
    lw, var = models
    keyboard, slider, readings = chart.page.keyboard, chart.get_by_role("slider"), chart.locator(".reading")
    chart.get_by_role("button", name="as CSV").focus()
    keyboard.press("Tab")
    expect(slider).to_be_focused()
    assert readings.all_inner_texts() == ["1.70 in 2026Q1", "1.00 in May 2026", "0.25 in May 2026"]
    for _ in range(5):
        keyboard.press("ArrowLeft")
    assert readings.all_inner_texts()[:2] == [reading(lw, "2025Q4"), reading(var, "2025-12", "Dec 2025")]
    assert slider.get_attribute("aria-valuetext").startswith(f"{NAME}: {reading(lw, '2025Q4')}; ")

    keyboard.press("Home")
    chart.get_by_role("button", name="Zoom in").press("Enter")
    assert years_shown(chart) == [2001, 2011]

    chart.get_by_role("checkbox", name="KANSAS_CITY").press("Space")
    expect(chart.locator(".js-line")).to_have_count(2)
    keyboard.press("Space")
    expect(chart.locator(".js-line")).to_have_count(3)


def test_a_title_stays_text_in_the_key_and_the_hover_label(chart):
    assert chart.locator(".key label").first.inner_text().startswith(NAME)
    chart.locator(".plot .point").first.hover(force=True)
    expect(chart.locator(".hovertext")).to_have_text(f"{NAME}1.70 in 2026Q1")


def test_the_data_have_the_whole_history_the_real_rate_and_the_hold(chart, models):
    download = saved(chart, "CSV")
    table = pd.read_csv(download.path())
    assert download.suggested_filename == "HELD-rstar-and-the-real-funds-rate.csv"
    assert set(table["vintage"]) == {"HELD, vintage 2026-06. GDPC1 jumps. [step]"}
    # The apostrophe keeps a spreadsheet from running the title as a formula.
    lw, var, rate = (
        table[table["series"] == name] for name in (f"'{NAME}", "KANSAS_CITY", "Real funds rate")
    )
    assert lw["period"].tolist() == models[0].estimates.index.astype(str).tolist()
    assert_allclose(lw["value"], models[0].estimates["rstar_one_sided"], atol=1e-6)
    assert_allclose(var[["lower", "upper"]], models[1].estimates[["rstar_lower", "rstar_upper"]], atol=1e-6)
    assert set(rate["value"]) == {0.25} and rate["date"].iloc[-1] == "2026-05-01"


def test_the_images_of_a_held_run_say_so(chart):
    assert chart.page.get_by_role("alert").inner_text().startswith("HELD")
    expect(chart.locator(".annotation")).to_have_text("HELD")
    text = text_of(saved(chart, "SVG"))
    assert text.count("HELD") == 2 and "GDPC1 jumps." in text and NAME in text and "Real funds rate" in text

    with Image.open(saved(chart, "PNG").path()) as image:
        assert image.size == (2200, 1200)
        middle = image.convert("RGB").crop((500, 400, 1400, 700))
    # The watermark is #a63c00 at an opacity of 0.16, on white.
    pale_red = np.abs(np.asarray(middle) - np.array([241, 224, 214])).max(axis=2) <= 2
    assert pale_red.sum() > 3000


def test_a_draft_on_a_phone_is_read_by_touch(open_page, report, models):
    page = open_page(report(is_draft=True), **PHONE)
    chart = page.locator("#now .chart")
    assert "Draft, not for publication" in page.locator(".banner").inner_text()
    chart.get_by_role("button", name="5 years").tap()
    assert years_shown(chart) == [2021, 2026]
    chart.locator(".plot").tap()
    period = chart.locator(".reading").first.inner_text()[-6:]
    assert "2023Q3" <= period <= "2024Q2"
    expect(chart.locator(".reading").first).to_have_text(reading(models[0], period))

    assert text_of(saved(chart, "SVG")).count("DRAFT") == 2
    assert set(pd.read_csv(saved(chart, "CSV").path())["vintage"]) == {"DRAFT, vintage 2026-06"}
    page.get_by_text("Unfold all").tap()
    assert cut_off(page) == []


def test_a_clear_run_has_no_mark_and_prints_its_chart_to_the_width_of_the_paper(open_page, report):
    page = open_page(report(), viewport={"width": 1000, "height": 800})
    chart = page.locator("#now .chart")
    assert chart.locator(".annotation").count() == page.locator(".banner").count() == 0
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(chart.locator(".main-svg").first).to_have_attribute("width", "660")
