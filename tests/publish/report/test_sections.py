"""What the report's sections show of the banks' series, LW less HLW, and outside measures."""

import html
import re

import pandas as pd

from rstar.analysis.comparisons import ComparisonResult, summarise
from rstar.analysis.policy import benchmarks
from rstar.core.storage import write_json
from rstar.publish.report.charts import outside_chart
from rstar.publish.report.page import render_report
from rstar.settings.config import resolved


def section(page, name):
    markup = page.partition(f'<section id="{name}">')[2].partition("</section>")[0]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", markup)).split())


def test_the_match_is_at_one_date_and_says_what_was_re_estimated_or_tuned(invent, brief_of, config, tmp_path):
    models = invent("lw", 1.7), invent("kansas_city", 1.0, end="2026-05"), invent("lubik_matthes", 1.8)
    matches = []
    for model in models:
        series = "rstar_one_sided" if model.name == "lw" else "rstar"
        pair = pd.DataFrame({"ours": 1.42, "published": 1.37}, model.estimates.index[:-3])
        rule = config.comparisons[model.name]
        matches.append(ComparisonResult(model, rule, {series: pair}, is_re_estimated=model.name == "lw"))
    brief = brief_of(*models, parts={"comparisons": summarise(matches)})
    brief.provenance["config"] = resolved(config)
    write_json({}, tmp_path / "figures/comparisons/captions.json")
    page = render_report(brief, tmp_path)
    text = section(page, "match")
    assert "LW New York Fed 1.42† 1.37 2025Q2" in text and "Richmond Fed 1.42 1.37 2025Q2" in text
    assert "For LW, our figure and the gap come from a re-estimate on the New York Fed's sample" in text
    assert "both VARs, KANSAS_CITY and LUBIK_MATTHES, were chosen for their fit" in text
    assert "This run has rstar's published settings" in section(page, "settings")


def test_the_split_is_shown_with_each_models_g_and_z(invent, brief_of, tmp_path):
    lw, hlw = invent("lw", 1.7), invent("hlw", 1.0)
    lw.estimates[["g_one_sided", "z_one_sided"]] = 2.5, -1.0
    hlw.estimates[["g_one_sided", "z_one_sided"]] = 2.4, -1.75
    rows = [
        ["by_component", "trend_growth", -0.05, "trend growth"],
        ["by_component", "other_factors", 0.75, "factors other than growth"],
        ["by_input", "oil_and_import_prices", 0.8, "oil and import prices"],
        ["by_input", "remainder", -0.1, "the rest"],
    ]
    split = pd.DataFrame(rows, columns=["split", "part", "value", "label"])
    split.attrs = {"date": "2026Q1", "total": 0.7, "lw": {"name": "lw"}, "hlw": {"name": "hlw"}, "notes": []}
    text = section(render_report(brief_of(lw, hlw, parts={"differences": split}), tmp_path), "differences")
    assert "LW 1.70 2.50 2.70 −1.00 2026Q1 HLW 1.00 2.40 2.75 −1.75 2026Q1" in text
    assert "Trend growth −0.05 Factors other than growth +0.75 Whole difference in 2026Q1 +0.70" in text
    assert "Oil and import prices +0.80 The rest −0.10 Whole difference in 2026Q1 +0.70" in text


def test_an_outside_measure_is_not_drawn_across_years_without_data(invent, brief_of):
    dates = pd.to_datetime(["2005-03-01", "2026-03-01", "2026-06-01"])
    table = pd.DataFrame({"measure": "survey", "date": dates, "value": [2.0, 1.1, 1.2]})
    table = table.assign(lower=float("nan"), upper=float("nan"))
    table.attrs["measures"] = {"survey": {"title": "Survey", "meaning": "", "band": "band"}}
    brief = brief_of(invent("lw", 1.7), parts={"outside": table})
    survey, *_, rate = outside_chart(benchmarks.outside(brief), brief.members, brief.real_rate).as_json()[
        "series"
    ]
    assert survey["value"] == [2.0, None, 1.1, 1.2]
    assert (rate["name"], rate["style"]) == ("Real funds rate", "data_only")
