import shutil

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.inputs.covid import covid_indicator
from rstar.data.inputs.expectations import projected_inflation
from rstar.data.inputs.lw import build
from rstar.data.inputs.transforms import compound, growth, quarterly_mean
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import Vintage
from rstar.settings.lw import CovidIndicator, Lw

QUARTERS = pd.period_range("2019Q1", "2025Q2", freq="Q")


@pytest.fixture(scope="module")
def vintage(shared):
    return Vintage.open(shared / "vintages/2026-06")


def daily(end):
    """An index that equals the number of its quarter, from 1 in 2020Q1."""
    days = pd.period_range("2020-01-01", end, freq="D")
    return pd.Series(4.0 * (days.year - 2020) + days.quarter, days)


def test_quarterly_mean_takes_whole_quarters_only():
    months = pd.Series(np.arange(12.0), pd.period_range("2020-03", periods=12, freq="M"))
    months["2020-08"] = np.nan
    assert_allclose(quarterly_mean(months), [2, np.nan, 8])
    assert quarterly_mean(months, day_weighted=True).iloc[0] == pytest.approx((30 * 1 + 31 * 2 + 30 * 3) / 91)


def test_growth_and_compounding():
    for frequency, periods in (("Q", 4), ("M", 12)):
        prices = pd.Series(np.exp([0, 0.02 / periods]), pd.period_range("2020", periods=2, freq=frequency))
        assert growth(prices).iloc[1] == pytest.approx(2)
    assert compound(pd.Series([3.6]))[0] == pytest.approx(100 * (1.0001**365 - 1))


def test_expectation_is_a_direct_rolling_projection():
    inflation = pd.Series(np.random.default_rng(1).normal(size=60).cumsum())
    lags = sm.add_constant(inflation.shift([4, 5, 6]), prepend=False)
    peer = sm.OLS(inflation.rolling(4).mean()[-40:], lags[-40:]).fit()
    expected = projected_inflation(inflation)
    assert expected.iloc[-1] == pytest.approx(peer.params @ [*inflation[:-4:-1], 1])
    assert expected.first_valid_index() == 45


def test_covid_indicator_is_zero_then_means_then_a_line():
    indicator, warnings = covid_indicator(daily("2023-02-28"), QUARTERS, CovidIndicator())
    assert_allclose(indicator, [0] * 4 + [*range(1, 13)] + [*np.arange(7, 0, -1) * 1.5] + [0] * 3)
    assert not warnings
    early, _ = covid_indicator(
        daily("2022-12-31"), QUARTERS, CovidIndicator(end="2020Q4", zero_from="2021Q2")
    )
    assert_allclose(early["2020Q4":"2021Q3"], [4, 2, 0, 0])


def test_covid_indicator_never_fills_in_silently():
    _, warnings = covid_indicator(daily("2022-11-30"), QUARTERS, CovidIndicator())
    assert warnings == ["The COVID indicator for 2022Q4 is the mean of only 61 days."]
    with pytest.raises(InputError, match="no values in 2022Q4"):
        covid_indicator(daily("2022-09-30"), QUARTERS, CovidIndicator())
    with pytest.raises(InputError, match="no value for one day of 2021Q1"):
        covid_indicator(daily("2022-12-31").drop(pd.Period("2021-02-03")), QUARTERS, CovidIndicator())


def test_sample_records_its_stand_ins_and_its_end(sample):
    table = build(Vintage.open(sample), Lw())
    assert "import_inflation" not in table
    assert "Headline PCE" in table.attrs["sources"]["inflation"]
    assert "end in 2026Q1, the last quarter of log_gdp" in table.attrs["notes"][0]
    assert table.loc["1960Q3":].notna().all().all()
    assert table.loc["2020Q2", "covid"] == pytest.approx(72.04, abs=0.005)


def test_built_columns_match_the_new_york_feds(vintage):
    sheet, built = nyfed.read_inputs(vintage.path("nyfed_lw")), build(vintage, Lw())
    assert built.index.equals(pd.period_range(sheet.index[0], "2026Q1"))
    gaps = (built - sheet).abs()
    assert gaps.loc[:"2019Q4", "log_gdp"].max() < 1e-8
    assert gaps.loc[:"1964Q4", "interest_rate"].max() < 1e-8
    assert gaps.loc["1959Q2":"2019Q4", "inflation"].max() < 0.03
    assert gaps[["oil_inflation", "import_inflation"]].max().max() == 0
    assert built.loc["2022Q4", "covid"] == pytest.approx(27.181630, abs=1e-6)
    assert_allclose(
        projected_inflation(sheet["inflation"])["1970Q2":], sheet.loc["1970Q2":, "expected_inflation"]
    )


def test_new_york_feds_covid_column_is_an_option(vintage):
    built = build(vintage, Lw(inputs={"covid": {"source": "nyfed"}}))
    assert built.loc["2022Q4", "covid"] == pytest.approx(23.750943, abs=1e-6)


def test_built_hlw_inputs_match_its_sheet(vintage):
    sheet = nyfed.read_inputs(vintage.path("nyfed_hlw"), "US input data").loc[:"2019Q4"]
    assert_allclose(
        build(vintage, Lw(specification="hlw2023")).loc[sheet.index, sheet.columns], sheet, atol=1e-7
    )


def test_bea_continues_the_sheets_import_prices(vintage, tmp_path):
    for publisher in ("fred", "nyfed", "oxcgrt"):
        shutil.copytree(vintage.folder / publisher, tmp_path / publisher, copy_function=shutil.copyfile)
    quarters = pd.period_range("2000Q1", "2026Q1", freq="Q")
    rows = [
        f"{code},{quarter},{100 * np.exp(rate * i / 400)}"
        for code, rate in (("B648RG", 8), ("B187RG", 2))
        for i, quarter in enumerate(quarters)
    ]
    (tmp_path / "bea").mkdir()
    (tmp_path / "bea/NipaDataQ.txt").write_text("\n".join(["%SeriesCode,Period,Value", *rows]))
    built = build(Vintage.open(tmp_path), Lw())
    assert_allclose(built.loc["2025Q2":, "oil_inflation"], [-54.9882, 8, 8, 8], atol=1e-4)
    assert "to 2025Q2; then Prices of nonpetroleum" in built.attrs["sources"]["import_inflation"]


def test_price_index_that_starts_late_is_a_warning(sample, tmp_path):
    prices = shutil.copytree(sample, tmp_path / "short") / "fred/PCEPI.csv"
    header, *rows = prices.read_text().splitlines()
    prices.write_text("\n".join([header, *(row for row in rows if row >= "2000")]))
    assert "starts only in 2000Q1" in build(Vintage.open(tmp_path / "short"), Lw()).attrs["warnings"][0]
