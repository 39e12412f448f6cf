"""Inputs from levels, seasonal adjustment and the warnings on units, as functions of tables."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.inputs import tvp_var
from rstar.data.inputs.levels import lw_table, var_table
from rstar.data.inputs.seasonal import seasonal_roles, seasonally_adjust
from rstar.data.inputs.summary import unit_warnings
from rstar.data.inputs.transforms import growth, quarterly_mean
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.column import read_column
from rstar.settings.tvp_var import TvpVarSettings

PRICES = "user-files/canada/1810025601_databaseLoadingData.csv"


@pytest.fixture(scope="module")
def by_role(levels):
    return levels.set_axis(["real_gdp", "price_index", "policy_rate"], axis="columns")


@pytest.fixture(scope="module")
def official(shared):
    path = Vintage.open(shared / "vintages/2026-06").path("nyfed_hlw")
    return {economy: nyfed.read_inputs(path, f"{economy} input data") for economy in ("US", "CA", "EA")}


@given(st.floats(1e-3, 1e9))
def test_the_base_of_the_price_index_does_not_matter(by_role, prepared, scale):
    assert_allclose(lw_table(by_role.assign(price_index=scale * by_role["price_index"])), prepared, atol=1e-9)


def test_canadas_files_give_the_banks_columns(shared, official):
    series = {
        "real_gdp": read_column(shared / "user-files/canada/v62305752.csv"),
        "price_index": read_column(shared / PRICES, "v112593705"),
        "policy_rate": read_column(shared / "user-files/canada/STATIC_ATABLE_V39079.csv"),
    }
    columns = ["inflation", "expected_inflation", "interest_rate"]
    ours, theirs = (table.loc["2001Q3":"2019Q4", columns] for table in (lw_table(series), official["CA"]))
    assert_allclose(ours, theirs, atol=1e-6)


def test_a_monthly_var_gets_the_workflows_table(shared):
    expected = tvp_var.build(Vintage.open(shared / "vintages/2026-06"), TvpVarSettings())
    roles = {"price_level": "price_index", "interest_rate": "policy_rate", "unemployment": "unemployment"}
    table = var_table(expected[list(roles)].rename(columns=roles), TvpVarSettings())
    pd.testing.assert_frame_equal(table, expected, check_like=True)


def test_a_monthly_var_refuses_quarters(by_role):
    with pytest.raises(InputError, match="quarterly, and must be monthly"):
        var_table(by_role, TvpVarSettings())


def test_the_covid_indicator_is_completed():
    dates = pd.period_range("2019Q1", "2025Q1", freq="Q")
    index = pd.Series(40.0, dates).loc["2020Q1":"2022Q4"]
    gdp = pd.Series(1.0, dates)
    expected = [0] * 4 + [40] * 12 + [35, 30, 25, 20, 15, 10, 5, 0, 0]
    assert lw_table({"real_gdp": gdp, "stringency": index})["covid"].tolist() == expected
    assert lw_table({"real_gdp": gdp, "covid": index})["covid"].dropna().tolist() == expected[:16]


@pytest.mark.parametrize("role", ["price_index", "real_gdp"])
def test_a_planted_pattern_is_found_and_removed_around_a_hole(by_role, role):
    clean = by_role[role].mask(by_role.index == "1990Q2")
    planted = clean * np.array([0.98, 1.01, 1.0, 1.01])[clean.index.quarter - 1]
    assert (seasonal_roles({role: clean}), seasonal_roles({role: planted})) == ([], [role])
    adjusted = seasonally_adjust({role: planted})[0][role]
    assert adjusted.isna().equals(clean.isna())
    assert (growth(adjusted) - growth(clean)).std() < 0.15 * (growth(planted) - growth(clean)).std()


def test_adjustment_comes_near_statistics_canadas(shared):
    raw, theirs = (read_column(shared / PRICES, vector) for vector in ("v112593702", "v112593705"))
    assert (seasonal_roles({"price_index": raw}), seasonal_roles({"price_index": theirs})) == (
        ["price_index"],
        [],
    )
    ours = seasonally_adjust({"price_index": raw})[0]["price_index"]
    gaps = [(growth(quarterly_mean(x)) - growth(quarterly_mean(theirs))).std() for x in (raw, ours)]
    assert gaps == pytest.approx([0.66, 0.25], abs=0.01)


def test_the_banks_sheets_raise_no_warning(official):
    for table in official.values():
        for part in (table, table.loc[:"2007Q4"], table.loc["1995Q1":]):
            assert (unit_warnings(part), seasonal_roles(part)) == ([], [])


@pytest.mark.parametrize(
    ("column", "change", "message"),
    [
        ("inflation", lambda x: x / 4, "at an annual rate"),
        ("inflation", lambda x: x.rolling(4).mean(), "change on the year before"),
        (
            "inflation",
            lambda x: x.mask(x.index == "1990Q1", -80),
            "in 1990Q1. Check for a change of base year",
        ),
        ("expected_inflation", lambda x: x / 4, "Expected inflation averages"),
        ("interest_rate", lambda x: x / 100, "in fractions"),
        ("interest_rate", lambda x: x / 12, "The interest rate averages"),
        ("log_gdp", lambda x: x / np.log(10), "not to base 10"),
        ("log_gdp", lambda x: x + 0.008 * np.arange(len(x)), "not nominal"),
        ("log_gdp", lambda x: x + 0.2 * (x.index.year >= 1990), "in 1990Q1. Check for a change of base year"),
    ],
)
def test_units_that_look_wrong(prepared, column, change, message):
    assert unit_warnings(prepared) == []
    assert message in " ".join(unit_warnings(prepared.assign(**{column: change(prepared[column])})))
