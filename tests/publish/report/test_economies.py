"""The economies page: countries' names, weak estimates and the overlay."""

import pandas as pd
import pytest
from playwright.sync_api import expect

from rstar.core.findings import warning
from rstar.publish.report.economies import EconomiesReport, EconomyEstimate
from tests.helpers.browser import PHONE, cut_off, saved


@pytest.mark.parametrize(
    ("economy", "name"),
    [
        ("DE", "Germany"),
        ("kor", "South Korea"),
        ("UK", "United Kingdom"),
        ("EA", "Euro area"),
        ("NA", "Namibia"),
        ("XX", "XX"),
        ("Côte d'Ivoire", "Côte d'Ivoire"),
    ],
)
def test_a_code_is_shown_as_the_countrys_name(economy, name):
    assert EconomyEstimate(economy, None, "").name == name


@pytest.mark.parametrize(
    ("error", "code", "reasons"),
    [
        (2.4, "filled", []),
        (2.6, "filled", ["its band is over 5 points wide"]),
        (0.5, "unconverged", ["the sampler has not converged"]),
    ],
)
def test_a_wide_band_or_a_doubt_about_rstar_makes_an_estimate_weak(invent, error, code, reasons):
    results = invent("hlw", 1.0, error, warnings=[warning(code, "A doubt.")])
    assert EconomyEstimate("DE", results, "").weaknesses == reasons


@pytest.mark.thorough
def test_the_overlay_has_every_economy_and_weak_estimates_stand_out(invent, open_page, tmp_path):
    doubts = {"DE": [warning("filled", "A month was filled.")], "TR": [warning("unidentified", "No idea.")]}
    fits = [
        EconomyEstimate(code, invent("hlw", value, rate=value / 2, warnings=doubts.get(code, ())), "")
        for code, value in {"DE": 1.0, "TR": 8.0, "<b>Mine": 2.0}.items()
    ]
    listing = {"name": "economies", "origin": "tables", "passed_over": {}, "warnings": []}
    EconomiesReport(fits, listing, 1, is_draft=True).write(tmp_path)
    page = open_page(tmp_path / "economies.html", **PHONE)
    assert page.locator(".weak-estimate th").all_inner_texts() == ["Türkiye TR weak"]
    assert "Türkiye: the data do not determine it." in page.locator("main").inner_text()
    assert cut_off(page) == []

    chart = page.locator(".overlay .chart")
    lines = "plot => plot.data.filter(each => each.line).map(each => [each.y.at(-1), each.line.dash])"
    assert chart.locator(".plot").evaluate(lines) == [[2, None], [1, None], [8, "dot"]]
    chart.get_by_role("checkbox", name="Türkiye (weak)").tap()
    expect(chart.locator(".js-line")).to_have_count(2)
    assert chart.locator(".plot").evaluate("plot => plot.layout.yaxis.range[1]") < 3

    table = pd.read_csv(saved(chart, "CSV").path())
    latest = table.groupby("series")["value"].last()
    assert (latest["Germany"], latest["Germany: real policy rate"], latest["<b>Mine"]) == (1, 0.5, 2)
    assert table["vintage"].str.startswith("DRAFT").all()
