"""The inputs reach the newest quarter, or say why not, and ask only for the sources that the sample needs."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.inputs.lw import build
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.models.lw.sample import prepare
from rstar.pipeline.plan import Plan
from rstar.settings.config import load_config
from rstar.settings.lw import Lw

QUARTERS = pd.period_range("1959Q1", "2030Q4", freq="Q", name="date")
SWINGS = pd.Series(10 * np.sin(np.arange(len(QUARTERS))), QUARTERS)
PRICES = ["oil_inflation", "import_inflation"]


def index_of(inflation, base=100):
    return base * np.exp(inflation.cumsum() / 400)


def sheet(end):
    columns = ["log_gdp", "inflation", "expected_inflation", "interest_rate", *PRICES]
    covid = pd.Series(8.0, QUARTERS).where(QUARTERS.year >= 2020, 0)
    return pd.DataFrame(dict.fromkeys(columns, SWINGS) | {"covid": covid})[:end]


def frbus(end):
    table = pd.DataFrame({"pmp": index_of(SWINGS + 2), "pmo": index_of(SWINGS + 3, base=7)})
    table.attrs["history_end"] = end
    return table


def bea(end, inflation=SWINGS + 1):
    table = index_of(inflation)[:end].to_frame("oil_import_prices")
    table.attrs["warnings"] = []
    return table


def test_each_source_continues_the_one_before_and_is_recorded(us, with_tables):
    tables = {"nyfed_lw": sheet("2024Q4"), "oil_import_prices": bea("2025Q1"), "frbus_data": frbus("2025Q3")}
    table = build(with_tables(us, tables), Lw())
    assert str(table.index[-1]) == "2026Q1"
    assert_allclose(
        table[PRICES].sub(SWINGS, axis="index")["2024Q4":"2025Q3"].T, [[0, 1, 2, 2], [0, 3, 3, 3]]
    )
    assert_allclose(table[PRICES].sub(table["inflation"], axis="index")["2025Q4":], 0)
    note = table.attrs["notes"][1]
    for words in (
        "zip) for 2025Q2 to 2025Q3, then core inflation for 2025Q4 to 2026Q1",
        "by 0.04, or 0.15 at worst",
    ):
        assert words in note
    assert table.attrs["sources"]["import_inflation"].endswith("to 2025Q3; then core inflation, to 2026Q1")
    assert (table.attrs["warnings"], table.attrs["limited_by"]) == ([], ["GDPC1"])


def test_core_inflation_stands_in_for_four_quarters_and_then_the_end_is_a_warning(us, with_tables):
    vintage = with_tables(us, {"nyfed_lw": sheet("2023Q2")})
    table = build(vintage, Lw())
    assert (str(table.index[-1]), table.attrs["limited_by"]) == ("2024Q2", ["nyfed_lw"])
    cost, warning = table.attrs["warnings"]
    assert "by 0.06, or 0.51 at worst" in cost
    assert "would allow 2026Q1" in warning
    assert "prices stop in 2023Q2" in warning
    asked = build(vintage, Lw(sample_end="2023Q2")).attrs
    assert (asked["warnings"], asked["limited_by"], len(asked["notes"])) == ([], [], 1)


def test_frbus_never_replaces_the_sheet(us, with_tables):
    assert not set(PRICES) & set(build(with_tables(us, {"frbus_data": frbus("2025Q4")}), Lw()))


def test_a_continuation_that_is_another_series_is_a_warning(us, with_tables):
    tables = {"nyfed_lw": sheet("2025Q2"), "oil_import_prices": bea("2026Q1", -SWINGS)}
    mismatch, cost = build(with_tables(us, tables), Lw()).attrs["warnings"]
    assert "Check that the later series is the right one" in mismatch
    assert "import_inflation is continued with core inflation for 2025Q3 to 2026Q1" in cost


def test_the_banks_covid_column_is_phased_out_past_its_end(us, with_tables):
    settings = Lw(specification="hlw2023", inputs={"covid": {"source": "nyfed"}})
    table = build(with_tables(us, {"nyfed_lw": sheet("2023Q4")}), settings)
    assert_allclose(table.loc["2023Q4":"2025Q1", "covid"], [8, 6, 4, 2, 0, 0])
    table = build(with_tables(us, {"nyfed_lw": sheet("2022Q2")}), settings)
    assert str(table.index[-1]) == "2022Q2"
    assert "inputs.covid.source: oxcgrt" in table.attrs["warnings"][0]


@pytest.mark.parametrize(
    ("file", "date", "source", "end"),
    [("PCEPI", "2026-03", "PCEPILFE", "2025Q4"), ("GDPC1", "2025-10", "GDPC1", "2025Q3")],
)
def test_a_series_that_lags_the_others_is_named(us, cut, file, date, source, end):
    cut(us / f"fred/{file}.csv", date)
    table = build(Vintage.open(us), Lw(specification="hlw2023"))
    assert (str(table.index[-1]), table.attrs["limited_by"]) == (end, [source])
    assert f"Supply a newer fred/{file}.csv" in table.attrs["warnings"][0]


def test_only_a_replication_takes_the_workbooks_windows(us, with_tables):
    listed = sheet("2025Q2")
    listed.attrs["kappa_windows"] = ["kappa_2020"]
    vintage = with_tables(us, {"nyfed_lw": listed})
    replication = build(vintage, Lw(inputs={"source": "workbook"})).attrs
    assert (replication["kappa_windows"], replication["limited_by"]) == (["kappa_2020"], ["nyfed_lw"])
    for inputs in ({}, {"early_history": True}, {"covid": {"source": "nyfed"}}):
        assert "kappa_windows" not in build(vintage, Lw(inputs=inputs)).attrs


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("source", "enough", "too_long"),
    [
        ("oxcgrt", {"sample_end": "2019Q4"}, {"sample_end": "2020Q1"}),
        ("oxcgrt", {"inputs": {"end": "2019Q4"}}, {"inputs": {"end": "2020Q1"}}),
        ("PCECTPI", {"sample_start": "1971Q1"}, {"sample_start": "1970Q4"}),
        ("PCECTPI", {"specification": "hlw2023"}, {"specification": "hlw2023", "sample_start": "1960Q2"}),
        ("INTDSRUSM193N", {"sample_start": "1965Q3"}, {"sample_start": "1965Q2"}),
    ],
)
def test_a_source_is_needed_only_if_the_sample_needs_it(us, source, enough, too_long):
    settings = Lw(**enough)
    expected = prepare(build(Vintage.open(us), settings), settings)
    description = us / "vintage.yaml"
    stand_in = Vintage.open(us).stand_ins[source].file
    description.write_text(description.read_text().replace(f"{source}:\n    file: {stand_in}", f"{source}:"))
    vintage = Vintage.open(us)
    plan = Plan(vintage, {"enough": settings, "too_long": Lw(**too_long)})
    assert (list(plan.dependencies), list(plan.left_out)) == (["enough"], ["too_long"])
    sample = prepare(build(vintage, settings), settings)
    assert_allclose(sample.regressors, expected.regressors)
    assert sample.warnings == expected.warnings
    with pytest.raises(InputError, match="The vintage lacks"):
        build(vintage, Lw(**too_long))


def test_a_sample_that_ends_before_covid_is_planned(shared):
    case = shared / "cases/before-covid"
    assert "hlw_us" in Plan(Vintage.open(case), load_config([case / "settings.yaml"]).models).dependencies


@pytest.mark.parametrize(("specification", "economy"), [("lw2023", None), ("hlw2023", "US")])
@pytest.mark.thorough
def test_both_models_reach_the_last_quarter_of_gdp_and_stay_near_the_banks(shared, specification, economy):
    vintage, settings = Vintage.open(shared / "vintages/2026-06"), Lw(specification=specification, draws=0)
    result = lw.estimate(build(vintage, settings), settings)
    published = nyfed.read_estimates(vintage.path(settings.workbook), economy)
    assert str(result.estimates.index[-1]) == "2026Q1"
    assert not result.diagnostics.warnings
    assert abs(result.estimates["rstar_one_sided"] - published["rstar_one_sided"])["2025Q2"] < 0.1
