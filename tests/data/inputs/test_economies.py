"""Any economy as a model, from its own series."""

import shutil

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.inputs.levels import lw_table
from rstar.data.inputs.lw import build
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage
from rstar.models import lw
from rstar.pipeline.plan import Plan
from rstar.settings.config import parse_config
from rstar.settings.hlw_bayes import BayesSettings
from rstar.settings.lw import Lw

MONTHS = pd.period_range("1990-01", "2024-12", freq="M", name="date")
TWO_MONTHS = (MONTHS == "2005-05") | (MONTHS == "2005-06")
QUARTERS = pd.period_range("1990Q1", "2024Q4", freq="Q", name="date")
RANDOM = np.random.default_rng(0)
LEVELS = {
    "real_gdp": pd.Series(900 * np.exp(RANDOM.normal(2.5, 3, len(QUARTERS)).cumsum() / 400), QUARTERS),
    "price_index": pd.Series(60 * np.exp(RANDOM.normal(2, 2, len(MONTHS)).cumsum() / 1200), MONTHS),
    "policy_rate": pd.Series(4 + 2 * np.sin(np.arange(len(MONTHS)) / 20), MONTHS),
}
OWN = {
    "economy": "NOR",
    "real_gdp": "NORGDP",
    "price_index": {"file": "Norway/monthly.csv", "column": "CPI"},
    "policy_rate": {"file": "Norway/monthly.csv", "column": "Rate"},
}


def write(folder, **changed):
    levels = LEVELS | changed
    for name in ("Norway", "fred", "oxcgrt"):
        (folder / name).mkdir(exist_ok=True)
    levels["real_gdp"].to_timestamp().rename("NORGDP").to_csv(folder / "fred/NORGDP.csv")
    monthly = pd.DataFrame({"CPI": levels["price_index"], "Rate": levels["policy_rate"]})
    monthly.to_csv(folder / "Norway/monthly.csv")
    days = pd.date_range("2020-01-01", "2022-12-31").strftime("%d%b%Y")
    index = pd.DataFrame({"USA": 70, "NOR": 40, "CAN": 60}, days).T.rename_axis("CountryCode")
    index.to_csv(folder / "oxcgrt/OxCGRT_timeseries_StringencyIndex_v1.csv")
    return Vintage.open(folder)


def hlw(**inputs):
    return Lw(specification="hlw2023", inputs=OWN | inputs)


@pytest.mark.parametrize("settings", [hlw(), Lw(inputs=OWN), BayesSettings(inputs=OWN)])
def test_its_table_is_that_of_its_levels_and_takes_nothing_of_the_us(tmp_path, settings):
    vintage = write(tmp_path)
    assert Plan(vintage, {"norway": settings}).dependencies["norway"].sources == (
        "NORGDP",
        "Norway/monthly.csv",
        "oxcgrt",
    )
    assert not settings.uses()
    table = build(vintage, settings.as_lw())
    assert_allclose(table.drop(columns="covid"), lw_table(LEVELS))
    assert table.loc[["2019Q4", "2020Q1", "2023Q4"], "covid"].tolist() == [0, 40, 20]
    assert "Means, in percent a year" in table.attrs["notes"][1]
    assert not table.attrs["warnings"]


def test_early_history_joins_gdp_by_its_growth(tmp_path, with_tables):
    whole = lw_table(LEVELS).fillna(2.0)
    write(tmp_path, **{role: values["2000":] for role, values in LEVELS.items()})
    sheet = whole.assign(log_gdp=whole["log_gdp"] - 5, interest_rate=whole["interest_rate"] + 0.25)
    rate = OWN["policy_rate"] | {"start": "2001Q3"}
    settings = hlw(economy="CA", early_history=True, policy_rate=rate)
    table = build(with_tables(tmp_path, {"nyfed_hlw.CA": sheet[:"2020"]}), settings)
    whole.loc[:"2001Q2", "interest_rate"] += 0.25
    assert_allclose(table.drop(columns="covid")["1991":], whole["1991":])
    assert (table.at[pd.Period("2020Q1"), "covid"], table.attrs["warnings"]) == (60, [])

    other = sheet.assign(interest_rate=sheet["interest_rate"] + 5)
    assert "right one" in build(with_tables(tmp_path, {"nyfed_hlw.CA": other}), settings).attrs["warnings"][0]
    with pytest.raises(InputError, match="starts in 2000Q1, after the end of"):
        build(with_tables(tmp_path, {"nyfed_hlw.CA": sheet[:"1998"]}), settings)


def test_a_continued_sheet_takes_only_newer_quarters_from_the_series(tmp_path, with_tables):
    whole = lw_table(LEVELS).fillna(2.0)
    sheet = (whole + np.array([-5, 0.2, 0.2, 0.25]))[:"2022"]
    vintage, settings = with_tables(tmp_path, {"nyfed_hlw.CA": sheet}), hlw(economy="CA", continue_sheet=True)
    write(tmp_path, **{role: values["2022-10":] for role, values in LEVELS.items()})
    table = build(vintage, settings)
    assert_allclose(table.loc[:"2022", sheet.columns], sheet)
    new = (table - whole)["2023":]
    assert_allclose(new[["log_gdp", "inflation", "interest_rate"]], [[-5, 0, 0]] * 8, atol=1e-9)
    # Expected inflation is a mean over four quarters, which include fewer and fewer of the sheet's.
    assert_allclose(new["expected_inflation"], [0.15, 0.1, 0.05, 0, 0, 0, 0, 0], atol=1e-9)
    assert not table.attrs["warnings"]

    write(tmp_path, real_gdp=LEVELS["real_gdp"][:"2015"])
    assert_allclose(build(vintage, settings)[sheet.columns], sheet)
    write(tmp_path, real_gdp=LEVELS["real_gdp"]["2023":])
    with pytest.raises(InputError, match="starts in 2023Q1, after the end of"):
        build(vintage, settings)


def test_a_seasonal_pattern_is_a_warning_until_it_is_removed(tmp_path):
    vintage = write(tmp_path, price_index=LEVELS["price_index"] * (1 + 0.01 * (MONTHS.quarter == 2)))
    assert "set seasonally_adjust: true" in build(vintage, hlw()).attrs["warnings"][0]
    table = build(vintage, hlw(seasonally_adjust=True))
    assert not table.attrs["warnings"]
    assert (table["inflation"] - lw_table(LEVELS)["inflation"]).std() < 0.6


def test_a_series_in_a_stated_form_is_still_converted_after_its_seasonal_adjustment(tmp_path):
    gdp = LEVELS["real_gdp"] * (1 + 0.03 * (QUARTERS.quarter == 4))
    expected = build(write(tmp_path, real_gdp=gdp), hlw(seasonally_adjust=True))
    lw_table(LEVELS | {"real_gdp": gdp}).to_csv(tmp_path / "Norway/prepared.csv")
    stated = {
        "real_gdp": {"file": "Norway/prepared.csv", "column": "log_gdp", "form": "log"},
        "price_index": {"file": "Norway/prepared.csv", "column": "inflation", "form": "per_year"},
    }
    table = build(Vintage.open(tmp_path), hlw(seasonally_adjust=True, **stated))
    assert_allclose(table["log_gdp"], expected["log_gdp"])
    assert (table["inflation"] - expected["inflation"]).abs().mean() < 0.2


def test_quarters_after_the_end_do_not_shape_the_adjustment(tmp_path):
    seasonal = LEVELS["price_index"] * (1 + 0.01 * (MONTHS.quarter == 2))
    settings = hlw(seasonally_adjust=True, end="2015Q4")
    shorter = build(write(tmp_path, price_index=seasonal[:"2015"]), settings)
    assert_allclose(build(write(tmp_path, price_index=seasonal.mask(MONTHS == "2020-05")), settings), shorter)


@pytest.mark.parametrize("factor", [0.8, 1.25])
def test_a_change_of_base_year_in_prices_is_a_warning(tmp_path, factor):
    spliced = LEVELS["price_index"] * np.where(MONTHS.year >= 2010, factor, 1)
    warnings = build(write(tmp_path, price_index=spliced), hlw()).attrs["warnings"]
    assert "in 2010Q1. Check for a change of base year" in " ".join(warnings)


def test_the_column_that_ends_early_is_named(tmp_path):
    table = build(write(tmp_path, price_index=LEVELS["price_index"][:"2023"]), hlw())
    assert table.attrs["limited_by"] == ["Norway/monthly.csv"]
    assert "would allow 2024Q4. They are limited by CPI in Norway/monthly.csv." in table.attrs["warnings"][0]


@pytest.mark.parametrize(
    ("changed", "inputs", "message"),
    [
        ({"real_gdp": LEVELS["real_gdp"].pct_change()}, {}, r"NORGDP.csv has -.* is not a level"),
        ({"price_index": LEVELS["price_index"].mask(TWO_MONTHS)}, {}, "lacks a value in 2005Q2"),
        ({}, {"real_gdp": {"fred": "NORGDP", "start": "2030Q1"}}, "from real_gdp.start on"),
        ({}, {"price_index": {"file": "Norway/monthly.csv"}}, "name the column. It has: 'CPI', 'Rate'"),
        ({}, {"price_index": {"file": "Norway/cpi.csv"}}, "lacks .*Norway/cpi.csv"),
        ({}, {"covid": {"country": "SWE"}}, "no national row for the country code SWE"),
        ({}, {"end": "1980Q1"}, "start in 1990Q1"),
    ],
)
def test_faults_name_the_file(tmp_path, changed, inputs, message):
    with pytest.raises(InputError, match=message):
        build(write(tmp_path, **changed), hlw(**inputs))


def test_one_missing_month_in_the_users_file_is_filled(tmp_path):
    table = build(write(tmp_path, price_index=LEVELS["price_index"].mask(MONTHS == "2005-05")), hlw())
    (filled,) = table.attrs["warnings"]
    assert (filled.code, filled.subject, "2005-05" in filled) == ("filled", "Norway/monthly.csv", True)
    assert table["inflation"]["2005"].notna().all()


def test_an_index_without_countries_is_not_taken_for_another_country(us):
    write(us)
    with pytest.raises(InputError, match="For NOR, supply"):
        build(Vintage.open(us), hlw())


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"economy": "NOR", "real_gdp": "NORGDP"}, "needs its own price_index, policy_rate"),
        ({"real_gdp": "NORGDP"}, "say which economy"),
        (OWN | {"economy": "CH"}, "needs inputs.covid.country"),
        (OWN | {"early_history": True}, "has no sheet for NOR"),
        (OWN | {"real_gdp": {"file": "../gdp.csv"}}, r"inputs.real_gdp.file: give a path inside"),
        (OWN | {"real_gdp": {"column": "GDP"}}, "give one of file, fred and url"),
        (OWN | {"economy": "CA", "early_history": True, "continue_sheet": True}, "set either early_history"),
        (OWN | {"continue_sheet": True}, "has no sheet for NOR"),
        (OWN | {"real_gdp": "Norway/gdp.csv"}, "is not a FRED id"),
    ],
)
def test_settings_that_would_mix_economies_are_refused(inputs, message):
    with pytest.raises(InputError, match=message):
        parse_config({"models": {"norway": {"family": "lw", "inputs": inputs}}})


@pytest.mark.thorough
def test_canada_is_close_to_the_banks(shared, tmp_path):
    shutil.copytree(shared / "user-files/canada", tmp_path / "canada")
    for publisher in ("nyfed", "oxcgrt"):
        shutil.copytree(shared / "vintages/2026-06" / publisher, tmp_path / publisher)
    inputs = {
        "economy": "CA",
        "real_gdp": {"file": "canada/v62305752.csv"},
        "price_index": {"file": "canada/1810025601_databaseLoadingData.csv", "column": "v112593705"},
        "policy_rate": {"file": "canada/STATIC_ATABLE_V39079.csv", "start": "2001Q3"},
        "early_history": True,
    }
    vintage, settings = Vintage.open(tmp_path), Lw(specification="hlw2023", inputs=inputs, draws=0)
    ours = build(vintage, settings)
    banks = nyfed.read_inputs(vintage.path("nyfed_hlw"), "CA input data")[: ours.index[-1]]
    assert ours.index.equals(banks.index)
    # Statistics Canada's file is half a year newer than the workbook, and revises growth from 2022.
    growth = (ours - banks)["log_gdp"].diff().dropna()
    assert_allclose(growth[:"2021"], 0, atol=1e-7)
    unrevised = ours.assign(log_gdp=ours["log_gdp"] - growth.cumsum().reindex(ours.index, fill_value=0))
    rstar, same_gdp, theirs = (
        lw.estimate(data, settings).estimates["rstar_one_sided"] for data in (ours, unrevised, banks)
    )
    assert (same_gdp - theirs).abs().max() < 0.03
    assert (rstar - theirs)[:"2024Q1"].abs().max() < 0.1
    assert (rstar - theirs)["2024Q2"] == pytest.approx(0.117, abs=0.01), "the revision of GDP"


@pytest.mark.parametrize(
    ("role", "form", "change"),
    [
        ("price_index", "100log", lambda x: 100 * np.log(x)),
        ("price_index", "per_month", lambda x: 100 * np.log(x).diff()),
        ("real_gdp", "per_quarter", lambda x: 100 * x.pct_change()),
        ("policy_rate", "fraction", lambda x: x / 100),
    ],
)
def test_a_series_may_be_given_in_another_form(tmp_path, role, form, change):
    table = build(write(tmp_path, **{role: change(LEVELS[role])}), hlw(forms={role: form}))
    ours, theirs = (each.assign(log_gdp=each["log_gdp"].diff()) for each in (table, lw_table(LEVELS)))
    assert_allclose(ours.drop(columns="covid"), theirs, atol=1e-9)
    assert f"{role} is read as" in " ".join(table.attrs["notes"])
