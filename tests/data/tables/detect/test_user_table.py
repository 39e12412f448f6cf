"""However a table of levels is headed and laid out, the same series are found in it."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.inputs.levels import lw_table
from rstar.data.tables.detect import roles
from rstar.data.tables.detect.user_table import Requirements, read_own_table
from rstar.data.tables.grid import Book

WANTED = Requirements(
    [("log_gdp", "real_gdp"), ("inflation", "price_index"), ("interest_rate", "policy_rate")],
    [("expected_inflation",), ("oil_inflation", "oil_prices")],
)
ROMAN = {1: "I", 2: "II", 3: "III", 4: "IV"}


def read(path, **columns):
    return read_own_table(Book(path), WANTED, columns=columns)


def assert_gives(path, expected, **columns):
    table = lw_table(read(path, **columns).series)
    pd.testing.assert_frame_equal(table, expected, atol=1e-9, rtol=0)


def monthly(quarterly):
    """Months that differ, and whose means are the quarters."""
    months = pd.period_range(quarterly.index[0].asfreq("M", "start"), periods=3 * len(quarterly), name="Date")
    values = (
        np.repeat(quarterly.to_numpy(), 3, axis=0) + np.tile([-0.02, 0.03, -0.01], len(quarterly))[:, None]
    )
    return pd.DataFrame(values, months, quarterly.columns).round(3)


@pytest.mark.parametrize(
    ("role", "headings"),
    [
        (
            "real_gdp",
            "GDP|RealGDP|rgdp|GDP, chained 2017 prices|Real GDP (SA annual rate)|PIB à prix constants|BIP",
        ),
        ("log_gdp", "ln_gdp|Real GDP (log)|ln(GDP)|lgdp|gdp.log"),
        (
            "price_index",
            "CPI (2015=100)|Core HICP|Consumer prices|Índice de precios|GDP deflator|Verbraucherpreisindex",
        ),
        (
            "policy_rate",
            "Policy rate (%)|Bank Rate|3-month Euribor|Leitzins|Taux directeur|Short rate|Rate",
        ),
        ("interest_rate", "Interest rate (%)|interest"),
        ("inflation", "Inflation (%)|CPI inflation"),
        (
            None,
            "Nominal GDP|Real GDP (% change)|GDP per capita|Potential GDP|Output gap|CPI (y/y)|House prices",
        ),
        (None, "Real interest rate|Exchange rate|Long-term interest rate|Unemployment rate|Inflation target"),
    ],
)
def test_everyday_headings(role, headings):
    known = [name for need in WANTED.needs for name in need]
    assert {heading: roles.role_named(heading, known) for heading in headings.split("|")} == dict.fromkeys(
        headings.split("|"), role
    )


@pytest.mark.thorough
@pytest.mark.parametrize(
    "spell",
    [
        lambda p: f"{p.year}-{ROMAN[p.quarter]}",
        lambda p: f"{ROMAN[p.quarter]}/{p.year}",
        lambda p: f"{p.year}/0{p.quarter}",
        lambda p: f"{p.year}K{p.quarter}",
        lambda p: f"T{p.quarter} {p.year}",
        lambda p: f"{p.quarter}. Quartal {p.year}",
        lambda p: f"{p.quarter}º trimestre de {p.year}",
        lambda p: f"{p.year} {p.quarter}e kwartaal",
        lambda p: f"{p.start_time:%b}-{p.end_time:%b %Y}",
        lambda p: f"{['mars', 'juin', 'sept.', 'déc.'][p.quarter - 1]} {p.year}",
        lambda p: f"{p}{'*' * (p.year == 2019)}",
    ],
)
def test_quarters_in_other_languages(tmp_path, levels, prepared, spell):
    levels.rename(spell).to_csv(tmp_path / "t.csv")
    assert_gives(tmp_path / "t.csv", prepared)


def test_statas_counts_are_dates_but_row_numbers_are_not(tmp_path, levels, prepared):
    late = levels.loc["1990Q1":]
    late.set_axis(pd.RangeIndex(120, 240, name="quarter")).to_csv(path := tmp_path / "t.csv")
    assert read(path).series["real_gdp"].to_dict() == late["Real GDP"].to_dict()
    monthly(late).set_axis(pd.RangeIndex(360, 720, name="time")).to_csv(path)
    assert str(read(path).series["price_index"].index[-1]) == "2019-12"
    late.set_axis(pd.RangeIndex(1, 121, name="time")).to_csv(path)
    with pytest.raises(InputError, match="'1' is not a date"):
        read(path)


def wide(levels, path):
    flagged = levels.astype(str)
    flagged.iloc[-1] += " p"
    flagged.loc[levels.index[-1] + 1] = ": "
    flagged.T.rename_axis("geo\\TIME_PERIOD").to_csv(path, sep="\t")


def long(levels, path):
    quarters = levels[["Real GDP"]].rename(str).stack()
    months = monthly(levels[["CPI", "Policy rate"]]).rename(str).stack()
    table = (
        pd.concat([quarters, months])
        .rename_axis(["TIME_PERIOD", "Measure"])
        .rename("OBS_VALUE")
        .reset_index()
    )
    table.assign(Country="Erewhon", OBS_STATUS=np.resize(["A", "P"], len(table))).to_csv(path, index=False)


def gdp_in_every_third_month(levels, path):
    table = monthly(levels[["CPI", "Policy rate"]])
    table.assign(GDP=levels["Real GDP"].set_axis(levels.index.asfreq("M", "end"))).to_csv(path)


def side_by_side(levels, path):
    parts = [levels[["Real GDP"]], monthly(levels[["CPI"]]), levels[["Policy rate"]].iloc[::-1]]
    pd.concat([part.reset_index().astype(str) for part in parts], axis="columns").to_csv(path, index=False)


def on_two_sheets(levels, path):
    with path.open("wb") as file, pd.ExcelWriter(file, engine="openpyxl") as book:
        pd.DataFrame({"Series": list(levels), "Source": "FRED"}).to_excel(
            book, sheet_name="README", index=False
        )
        levels[["Real GDP"]].to_timestamp().to_excel(book, sheet_name="Quarterly")
        monthly(levels[["CPI", "Policy rate"]]).to_timestamp().to_excel(book, sheet_name="Monthly")


def year_written_once(levels, path):
    years = np.where(levels.index.quarter == 1, levels.index.year.astype(str), "")
    years[0] = levels.index[0].year
    levels.set_axis(
        pd.MultiIndex.from_arrays([years, levels.index.quarter.map(ROMAN)], names=["", ""])
    ).to_csv(path)


def years_and_quarters_across(levels, path):
    year_written_once(levels, path)
    pd.read_csv(path, header=None, dtype=str).T.to_csv(path, header=False, index=False)


def years_above_quarters(levels, path):
    pd.concat([levels.groupby(levels.index.year).mean(), levels]).rename_axis("Period").to_csv(path)


@pytest.mark.parametrize(
    "save",
    [
        wide,
        long,
        gdp_in_every_third_month,
        side_by_side,
        on_two_sheets,
        year_written_once,
        years_and_quarters_across,
        years_above_quarters,
    ],
)
def test_layouts(tmp_path, levels, prepared, save):
    save(levels, tmp_path / "table")
    assert_gives(tmp_path / "table", prepared)


@pytest.mark.parametrize(("decimal", "thousands"), [".,", ",."])
def test_the_other_columns_settle_a_thousands_separator(tmp_path, levels, decimal, thousands):
    gdp = levels["Real GDP"].round()
    text = levels.assign(**{"Real GDP": gdp.map("{:,.0f}".format).str.replace(",", thousands)})
    (tmp_path / "t.csv").write_text(
        "Real GDP, CPI and policy rate\n\n" + text.to_csv(sep=";", decimal=decimal)
    )
    assert_allclose(read(tmp_path / "t.csv").series["real_gdp"], gdp)


def test_a_fault_in_a_rearranged_table_has_its_own_address(tmp_path, levels):
    table = levels.astype(str)
    table.iloc[2, 1] = "oops"
    table.T.to_csv(tmp_path / "t.csv")
    with pytest.raises(InputError, match="cell D3: 'oops' is not a number"):
        read(tmp_path / "t.csv")


def test_rival_columns_are_ranked_or_left_to_the_user(tmp_path, levels, prepared):
    path, other = tmp_path / "t.csv", levels["CPI"] + 1
    levels.rename(columns={"CPI": "Core CPI"}).assign(CPI=other).to_csv(path)
    assert_gives(path, prepared)
    assert "Not used: 'CPI'" in read(path).notes[0]
    levels.assign(HICP=other).to_csv(path)
    with pytest.raises(InputError, match="Several columns could be price_index: 'CPI', 'HICP'"):
        read(path)
    assert_gives(path, prepared, prices="cpi")
    levels.assign(inflation=2.0).to_csv(path)
    assert (read(path).series["inflation"] == 2).all()
    assert_gives(path, prepared, price_index="CPI")


def test_a_prepared_sheet_is_preferred_to_its_raw_material(tmp_path, levels, prepared):
    with pd.ExcelWriter(tmp_path / "t.xlsx") as book:
        levels.to_timestamp().to_excel(book, sheet_name="raw")
        prepared.to_timestamp().to_excel(book, sheet_name="inputs")
    assert read(tmp_path / "t.xlsx").sheets == ["inputs"]


def test_prepared_columns_mean_what_they_did(tmp_path, prepared):
    prepared.rename(columns={"log_gdp": "gdp"}).assign(oil_price=50).to_csv(tmp_path / "t.csv")
    assert_gives(tmp_path / "t.csv", prepared)
    assert not read(tmp_path / "t.csv").warnings


@pytest.mark.parametrize(
    ("change", "role", "warns"),
    [
        (lambda x: x / 1000, "real_gdp", False),
        (lambda x: x / 8000, "real_gdp", True),
        (np.log, "log_gdp", True),
    ],
)
def test_gdp_is_told_from_its_logarithm(tmp_path, levels, change, role, warns):
    levels.assign(**{"Real GDP": change(levels["Real GDP"])}).to_csv(tmp_path / "t.csv")
    reading = read(tmp_path / "t.csv")
    assert (role in reading.series, bool(reading.warnings)) == (True, warns)


@pytest.mark.parametrize(
    ("column", "change", "message"),
    [
        ("Real GDP", lambda x: x.mask(x.index == "1990Q1", 0), "not a rate of change"),
        ("CPI", lambda x: x.mask(x.index == "1990Q1", 10 * x), "jumps from .* in 1990Q1"),
        ("Policy rate", lambda x: x.mask(x.index == "1990Q1", -999), "must be percent"),
    ],
)
def test_what_cannot_be_a_level_is_refused(tmp_path, levels, column, change, message):
    levels.assign(**{column: change(levels[column])}).to_csv(tmp_path / "t.csv")
    with pytest.raises(InputError, match=f"t.csv, cell .*{message}"):
        read(tmp_path / "t.csv")


@pytest.mark.parametrize(
    "name",
    [
        "quarter_slash.csv",
        "quarter_T.csv",
        "quarter_K.csv",
        "gdp_and_ln_gdp.csv",
        "stata.dta",
        "colon_missing.csv",
    ],
)
def test_forms_give_the_reference_table(shared, name):
    expected = pd.read_csv(shared / "cases/forms/reference.csv", index_col="date")
    expected.index = pd.PeriodIndex(expected.index, freq="Q")
    if name == "colon_missing.csv":
        expected.iloc[-1, 0] = np.nan
    assert_gives(shared / "cases/forms" / name, expected)


@pytest.mark.parametrize("version", [114, 118])
def test_stata(tmp_path, prepared, version):
    prepared.to_timestamp().to_stata(
        path := tmp_path / "t.dta", convert_dates={"date": "tq"}, version=version
    )
    assert_gives(path, prepared)
    path.write_bytes(path.read_bytes()[:300])
    with pytest.raises(InputError, match="damaged Stata file"):
        read(path)
