"""The Reserve Banks' and OxCGRT's own layouts: small imitations, and the real files."""

import datetime as dt

import numpy as np
import openpyxl
import pandas as pd
import pytest

from rstar.core.errors import InputError
from rstar.data.sources.readers import nyfed
from rstar.data.sources.readers.oxcgrt import read_stringency
from rstar.data.sources.readers.var_estimates import read_kansas_city, read_richmond


def test_new_york_sheets_are_read_by_name_not_position(tmp_path):
    names = ["Output gap", "rstar", "g", "z"]
    estimates = [
        ["Notes"],
        [None, None, None, "Two-Sided Estimates", None, None, None, None, "One-Sided Estimates"],
        ["Date", None, *names, None, *names],
        [dt.date(2004, 12, 31), None, 0, 0, 0, 0, None, 0, 0, 0, 0],
        [dt.date(2005, 3, 31), None, 1, 2, 3, 4, None, 5, 6, 7, 8],
    ]
    parameters = [[None, "a_1", "c "], ["Estimate", 1.5, 1.1], ["S.E.", 0.1, 0.3], [], ["lambda_g", 0.06]]
    book = openpyxl.Workbook()
    sheets = {"Data": estimates, "2005q1": estimates, "parameters": [*parameters, ["SE (final)"], ["r*", 2]]}
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path := tmp_path / "lw.xlsx")
    assert nyfed.read_estimates(path).iloc[-1].tolist() == [6, 7, 8, 5, 2, 3, 4, 1]
    assert nyfed.read_real_time(path)["rstar_one_sided"].to_dict() == {pd.Period("2005Q1"): 6}
    expected = {"a_1": 1.5, "c": 1.1, "lambda_g": 0.06, "rstar_se_final": 2}
    assert nyfed.read_parameters(path)["estimate"].to_dict() == expected


@pytest.mark.parametrize("vintage", ["2023-08", "2026-06"])
def test_the_lw_workbooks(shared, vintage):
    path = shared / "vintages" / vintage / "nyfed/Laubach_Williams_current_estimates.xlsx"
    by_position = pd.read_excel(path, "input data", index_col=0).to_numpy()[:, [0, 1, 2, 5, 3, 4, 6]]
    np.testing.assert_array_equal(nyfed.read_inputs(path, "input data"), by_position)
    estimates, c = nyfed.read_estimates(path), nyfed.read_parameters(path).loc["c", "estimate"]
    np.testing.assert_array_equal(estimates, pd.read_excel(path, "data", skiprows=5, usecols="C:F,H:K"))
    np.testing.assert_allclose(
        estimates.rstar_two_sided, c * estimates.g_two_sided + estimates.z_two_sided, atol=1e-6
    )


@pytest.mark.parametrize(("economy", "start"), [("US", "1961Q1"), ("CA", "1961Q1"), ("EA", "1972Q1")])
def test_hlw_estimates_and_parameters_belong_together(shared, economy, start):
    path = shared / "vintages/2026-06/nyfed/Holston_Laubach_Williams_current_estimates.xlsx"
    estimates, c = (
        nyfed.read_estimates(path, economy),
        nyfed.read_parameters(path, economy).loc["c", "estimate"],
    )
    assert str(estimates.index[0]) == start
    np.testing.assert_allclose(
        estimates.rstar_one_sided, c * estimates.g_one_sided + estimates.z_one_sided, atol=1e-6
    )


@pytest.mark.thorough
def test_the_real_time_record(shared):
    record = nyfed.read_real_time(shared / "vintages/2026-06/nyfed/Laubach_Williams_real_time_estimates.xlsx")
    rstar = record["rstar_one_sided"]
    assert rstar[["2005Q1", "2017Q2", "2025Q2"]].round(3).tolist() == [2.219, -0.216, 1.373]
    assert rstar.index[rstar.isna()].equals(pd.period_range("2020Q3", "2022Q3", freq="Q"))


def test_kansas_city_and_richmond(tmp_path):
    (tmp_path / "kc.csv").write_text(
        ",Natural Unemployment Rate,,,Natural Rate of Interest,,\n"
        "Date"
        + ",Point Estimate,Lower (68%),Upper (68%)" * 2
        + '\n2026-01-01,0,0,0,0,0,0\n2026-02-01," 5",4,6,1,0,2\n'
    )
    expected = {"rstar": 1, "rstar_lower": 0, "rstar_upper": 2}
    ustar = {"ustar": 5, "ustar_lower": 4, "ustar_upper": 6}
    assert read_kansas_city(tmp_path / "kc.csv").loc["2026-02"].to_dict() == expected | ustar
    (tmp_path / "lm.csv").write_text("Date,Lower Bound,Median,Upper Bound\n2025Q3,0,0,0\n2025Q4,0,1,2\n")
    assert read_richmond(tmp_path / "lm.csv").loc["2025Q4"].to_dict() == expected


def test_stringency_in_the_long_layout(tmp_path):
    (path := tmp_path / "long.csv").write_text(
        "CountryCode,RegionCode,Jurisdiction,Date,StringencyIndex_Average\n"
        "USA,,NAT_TOTAL,20200403,30\nUSA,US_CA,STATE_TOTAL,20200401,99\nUSA,,NAT_TOTAL,20200401,10\n"
        "CAN,,NAT_TOTAL,20200401,101\n"
    )
    np.testing.assert_array_equal(read_stringency(path), [10, np.nan, 30])
    for country, message in {"CAN": "cell E5.*0 to 100", "FRA": "no national row"}.items():
        with pytest.raises(InputError, match=message):
            read_stringency(path, country)


def test_stringency_has_the_known_quarterly_means(shared, sample):
    def means(path):
        daily = read_stringency(path)
        return daily.groupby(daily.index.asfreq("Q")).mean()

    final = means(shared / "vintages/2026-06/oxcgrt/OxCGRT_timeseries_StringencyIndex_v1.csv")
    assert final[["2020Q1", "2020Q2", "2022Q4"]].round(2).tolist() == [17.91, 72.04, 27.18]
    np.testing.assert_allclose(read_stringency(sample / "oxcgrt/quarterly_means.csv"), final, atol=1e-6)
    # The New York Fed's indicator was made from this earlier release.
    legacy = means(shared / "user-files/OxCGRT_legacy_stringency_index_2022-11-30_USA.csv")
    assert legacy["2020Q1"] == pytest.approx(17.304286, abs=1e-6)
