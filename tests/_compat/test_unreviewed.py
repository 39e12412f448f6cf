"""The warnings in a brief of a run that has no review."""

import re

import pandas as pd
import pytest
from rstar.publish.warnings import collect

from rstar.analysis.comparisons import ComparisonResult, misses, summarise
from rstar.core.findings import warning
from rstar.core.storage import write_json
from rstar.publish.brief import Brief, main_text
from rstar.publish.report import render


@pytest.fixture
def brief_of(brief_of):
    return lambda *models, **options: Brief(**vars(brief_of(*models, **options)))


def numbers(text):
    return [float(found) for found in re.findall(r"\d+\.\d+", text)]


def test_a_headline_model_without_data_is_a_warning(invent, brief_of):
    assert brief_of(invent("lw_replication", 1.14), left_out=["lw"]).warnings == [
        "No headline model has a current estimate, so this shows LW_REPLICATION.",
        "The vintage lacks the data for lw.",
    ]


def test_a_lag_is_a_warning_unless_it_is_meant(invent, brief_of):
    models = [
        invent("lw", 1, end="2025Q3", limits=["PCEPILFE"]),
        invent("hlw", 5, end="2019Q4", sample_end="2019Q4"),
        invent("kansas_city", 2, end="2026-07"),
        invent("lubik_matthes", 3),
        invent("greenbook", 0, end="2020Q4"),
        invent("bluebook_simple", 0, end="2026Q2"),
    ]
    brief = brief_of(*models)
    assert [each.model.name for each in brief.estimates if brief.is_stale(each)] == ["lw", "hlw", "greenbook"]
    ((lag, titles),) = collect(brief.imprint, brief.models, {}, []).items()
    assert titles == ["LW"]
    assert "ends in 2025Q3, while others reach 2026Q1. It is limited by fred/PCEPILFE.csv. Download" in lag
    assert brief.warnings == ["HLW is not in the range: it ends in 2019Q4.", f"LW: {lag}"]
    assert numbers(main_text.sentences(brief)[0])[:3] == [1, 3, 2]


def test_a_lag_that_the_model_has_explained_is_not_repeated(invent, brief_of):
    own = warning("behind", "The inputs end in 2025Q4, though other data would allow 2026Q1.")
    assert brief_of(invent("lw", 1, end="2025Q4", warnings=[own]), invent("hlw", 2)).warnings == [
        f"LW: {own}"
    ]


def test_only_warnings_on_the_headline_rstar_are_in_the_brief(invent, brief_of):
    headline = invent(
        "kansas_city", 1, warnings=["Doubt about r*.", warning("unconverged", "Doubt.", subject="u*")]
    )
    assert brief_of(headline, invent("other", 1, warnings=["Doubt."])).warnings == [
        "KANSAS_CITY: Doubt about r*."
    ]


def test_a_stand_in_is_a_warning_in_the_brief(invent, brief_of):
    brief = brief_of(invent("lw", 1))
    brief.provenance["vintage"]["stand_ins"] = ["The CPI stands in for core PCE prices."]
    assert brief.warnings == ["The CPI stands in for core PCE prices."]


def test_the_brief_says_what_is_imputed_and_how_far_a_var_looks(invent, brief_of):
    var = invent(
        "kansas_city", 1, end="2026-05", horizon=120, warnings=[warning("gap", "UNRATE lacks 2025-10.")]
    )
    var.estimates["imputed"] = var.estimates.index.isin(pd.PeriodIndex(["2025-10", "2026-05"], freq="M"))
    brief = brief_of(var)
    assert brief.warnings == [
        "KANSAS_CITY: Some data for Oct 2025 and May 2026 are missing, and have been imputed."
    ]
    assert "forecasts for 10 years ahead" in main_text.notes(brief)[0]


def test_a_failed_replication_heads_the_report(invent, brief_of, config, tmp_path):
    model = invent("lw_replication", 1.0)
    ours = model.estimates["rstar_one_sided"]
    pairs = {"rstar_one_sided": pd.DataFrame({"ours": ours, "published": ours + 0.3})}
    table = summarise([ComparisonResult(model, config.comparisons["lw_replication"], pairs)])
    brief = brief_of(model, parts={"comparisons": table})
    write_json({}, tmp_path / "figures/comparisons/captions.json")
    page = render(tmp_path, brief.models, brief.provenance, brief.parts)
    assert page.index("The replication failed") < page.index('id="now"') < page.index("All warnings")
    assert brief.warnings[:1] == misses(table, brief.models)
