"""Whatever form a column has, the model gets the same inputs, or the user is told what is open."""

import re
from typing import get_args

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.inputs.levels import lw_table
from rstar.data.tables.detect import forms
from rstar.models.lw.sample import prepare
from rstar.own_data.one_table import EstimateRequest
from rstar.own_data.one_table.input_table import var_table
from rstar.settings.lw import Lw
from rstar.settings.lw_inputs import Form

GDP, CPI, RATE = "Real GDP", "CPI", "Policy rate"
HLW = Lw(specification="hlw2023")


def log_growth(x):
    return 400 * np.log(x).diff()


def with_column(table, old, heading, change):
    return table.assign(**{old: change(table[old])}).rename(columns={old: heading})


def assert_same(table, levels, atol=1e-8):
    """GDP counts only by its growth."""
    expected = lw_table(levels.set_axis(["real_gdp", "price_index", "policy_rate"], axis="columns"))
    ours, theirs = (each.assign(log_gdp=400 * each["log_gdp"].diff()).iloc[5:] for each in (table, expected))
    assert_allclose(ours[list(theirs)], theirs, atol=atol)


def test_an_ordinary_table_raises_no_warning(read, invented):
    done = read(invented)
    assert_same(done.table, invented)
    assert (done.warned, "Not used" in done.said) == ("", False)


@pytest.mark.parametrize(
    ("old", "heading", "change", "said"),
    [
        (CPI, "L_CPI", lambda x: 100 * np.log(x), "100 times a natural logarithm"),
        (GDP, "log10 GDP", np.log10, "to base 10"),
        (GDP, "log_gdp", lambda x: 100 * np.log(x / x.iloc[0]), "100 times a natural logarithm"),
        (GDP, "GDP growth", lambda x: 100 * x.pct_change(), "not at an annual rate, and cumulated"),
        (GDP, "GDP growth", lambda x: 100 * ((x / x.shift()) ** 4 - 1), "percent at an annual rate, and cum"),
        (GDP, "dlog_gdp", lambda x: np.log(x).diff(), "a fraction a quarter"),
        (CPI, "Inflación trimestral anualizada", log_growth, "percent at an annual rate"),
        (CPI, "CPI, % change on previous quarter", lambda x: log_growth(x) / 4, "percent a quarter"),
        (CPI, "CPI (previous quarter = 100)", lambda x: 100 * x / x.shift(), "the period before at 100"),
        (RATE, "Policy rate (bps)", lambda x: 100 * x, "basis points"),
        (RATE, "Policy rate, % per month", lambda x: x / 12, "percent a month"),
    ],
)
def test_heading_and_values_settle_a_form(read, invented, old, heading, change, said):
    done = read(with_column(invented, old, heading, change))
    assert_same(done.table, invented)
    assert said in next(line for line in done.said.splitlines() if heading in line)
    assert not done.warned


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("old", "heading", "change"),
    [
        (GDP, GDP, lambda x: 100 * np.log(x)),
        (CPI, CPI, lambda x: 100 * np.log(x)),
        (CPI, CPI, log_growth),
        (CPI, "Inflation", lambda x: x),
        (CPI, "Inflation", lambda x: log_growth(x) / 100),
        (RATE, RATE, lambda x: x / 100),
    ],
)
def test_values_overrule_a_heading_with_a_warning(read, invented, old, heading, change):
    done = read(with_column(invented, old, heading, change))
    assert_same(done.table, invented)
    assert "as its values show" in done.warned


def test_a_chosen_column_is_judged_too(read, invented):
    table = with_column(invented, GDP, "y", lambda x: 100 * np.log(x))
    assert_same(read(table, columns={"real_gdp": "y"}).table, invented)


def test_a_form_that_the_values_leave_open_is_asked_for(advised, invented):
    # 1.6 percent a quarter is a boom, and 1.6 percent a year is a slow economy.
    table = with_column(invented, GDP, "GDP growth", lambda x: 2.2 * 100 * x.pct_change())
    message, done = advised(table)
    assert "(per_quarter)" in message
    assert "(per_year)" in message
    assert "and cumulated" in done.said


@pytest.mark.parametrize("heading", ["GDP growth", "PIB, variación interanual"])
def test_growth_on_the_year_is_refused(read, invented, heading):
    with pytest.raises(InputError, match="four quarters does not fix the quarterly path"):
        read(with_column(invented, GDP, heading, lambda x: 100 * x.pct_change(4)))


def test_inflation_on_the_year_is_a_warning_unless_the_index_is_beside_it(read, invented):
    yearly = 100 * invented[CPI].pct_change(4)
    done = read(invented.assign(CPI=100 + yearly).rename(columns={CPI: "CPI (上年同期=100)"}))
    assert_allclose(done.table["inflation"], yearly)
    assert "smoother and later" in done.warned
    assert_same(read(invented.assign(Inflation=yearly)).table, invented)


@pytest.mark.thorough
@pytest.mark.parametrize(("form", "periods"), [("per_quarter", 4), ("per_month", 12)])
def test_rates_per_period_are_assumed_annual_until_the_form_is_stated(read, invented, form, periods):
    table = with_column(invented, CPI, "Inflation", lambda x: log_growth(x) / periods)
    table[RATE] /= periods
    assert "add --form inflation=per_quarter --form policy_rate=per_quarter" in read(table).said
    stated = {"inflation": form, "policy_rate": form}
    assert_same(read(table, forms=stated).table, invented)
    assert_same(
        read(table, inputs={"forms": stated | {"inflation": "log"}}, forms={"cpi": form}).table, invented
    )


def test_a_rate_that_stays_below_inflation_is_a_warning(read, invented):
    warned = read(with_column(invented, RATE, RATE, lambda x: x / 4)).warned
    assert "is below inflation" in warned
    assert "--form policy_rate=per_quarter" in warned


def test_a_logarithm_is_checked_against_the_level_beside_it(read, invented):
    logs = np.log(invented[GDP])
    done = read(invented.assign(log_gdp=logs / np.log(10)))
    assert_same(done.table, invented)
    assert "'log_gdp' is 'Real GDP' as a logarithm to base 10" in done.said
    assert not read(invented.assign(log_gdp=logs)).warned
    assert "in 2000Q1" in read(invented.assign(log_gdp=logs + 0.01 * (logs.index.year >= 2000))).warned
    assert "does not move as" in read(invented.assign(log_gdp=logs + np.log(invented[CPI]) / 2)).warned


@pytest.mark.parametrize("stated", [{}, {"rate": "fraction"}])
def test_cells_formatted_as_percent_are_read_as_shown(read, invented, tmp_path, stated):
    # So low a rate could be in percent already, by its values alone.
    low = invented.assign(**{RATE: invented[RATE] / 10})
    with pd.ExcelWriter(path := tmp_path / "t.xlsx", engine="openpyxl") as book:
        low.assign(**{RATE: low[RATE] / 100}).rename(str).to_excel(book, sheet_name="data")
        for column, style in (("D", "0.00%"), ("C", '0.0"%"')):
            for cell in book.sheets["data"][column][:-3]:
                cell.number_format = style
    assert_same(read(path, forms=stated).table, low)


def test_high_rates_are_data(read, invented):
    bout = pd.Series(400 * np.exp(-(((np.arange(len(invented)) - 12) / 4) ** 2)), invented.index)
    table = invented.assign(
        CPI=invented[CPI] * np.exp(bout.cumsum() / 400), **{RATE: invented[RATE] + bout / 3}
    )
    done = read(table)
    assert_same(done.table, table)
    assert "are used as given" in done.warned
    assert not read(table, sample_start="1995Q1").warned


@pytest.mark.thorough
@pytest.mark.parametrize(("column", "value"), [(GDP, 0), (CPI, np.nan), (RATE, "x")])
def test_only_a_fault_within_the_sample_refuses_a_table(read, invented, column, value):
    table, other = invented.astype(object), GDP if column == RATE else RATE
    table.loc["1990Q1", column] = value
    with pytest.raises(InputError, match=r"cell [BCD]22"):
        read(table)
    for done in read(table, sample_start="1993Q1"), read(table.assign(**{other: table[other]["1993Q1":]})):
        assert "Outside that sample" in done.said
        assert_same(done.table["1994Q1":], invented["1994Q1":])


def test_a_mistyped_last_value_does_not_just_end_the_sample(read, invented):
    table = invented.astype(object)
    table.iloc[-1, 0] = "12o5"
    with pytest.raises(InputError, match="'12o5' is not a number"):
        read(table)
    assert "to 2013Q4" in read(table, sample_end="2013Q4").said


def test_an_optional_column_after_the_sample_is_left_out(read, invented):
    table = invented.assign(**{"COVID dummy": pd.Series(500, invented.index[-4:])})
    assert "'COVID dummy' has no values within the sample" in read(table, inputs={"end": "2012Q4"}).said


def test_a_table_is_used_from_its_own_start_or_a_line_says_what_cut_it(read, invented):
    early = invented.set_axis(invented.index - 4 * 35)
    done = read(early)
    assert str(prepare(done.table, HLW).dates[0]) == "1951Q3"
    assert "Sample: 1951Q3 to 1979Q4, 114 quarters" in done.said
    cut = "Sample: 1961Q1 to 1979Q4, 76 quarters. .* allows a start in 1951Q3, and is cut by sample_start"
    for each in read(early, sample_start="1961Q1"), read(early.rename(columns={GDP: "GDPC1"})):
        assert re.search(cut, each.said)


def test_a_var_takes_the_same_forms(read, invented):
    expected = read(invented, "lubik_matthes").table
    table = with_column(invented, CPI, "log CPI", np.log).assign(**{RATE: invented[RATE] / 100})
    done = read(table, "lubik_matthes", sample_start="1988Q1")
    assert_allclose(done.table, expected)
    assert "is cut by sample_start, 1988Q1" in done.said


@pytest.mark.parametrize(
    ("stated", "message"),
    [
        ({"rate": "log"}, "cannot have the form 'log'. Choose from per_year"),
        ({"wages": "log"}, "no such role"),
    ],
)
def test_a_wrong_form_is_refused(read, invented, stated, message):
    with pytest.raises(InputError, match=message):
        read(invented, forms=stated)


def test_the_config_has_every_form_and_is_otherwise_as_it_was():
    assert set(get_args(Form)) == set(forms.IN_WORDS)
    with pytest.raises(ValueError, match="there is no role wages"):
        Lw(inputs={"forms": {"wages": "log"}})
    assert "forms" not in Lw().model_dump()["inputs"]
    assert len({Lw(), Lw(), Lw(inputs={"forms": {"inflation": "fraction"}})}) == 2


@settings(max_examples=20)
@given(st.lists(st.floats(-20, 60), min_size=2, max_size=8), st.sampled_from(["Q", "M"]))
def test_cumulated_changes_give_the_level_back(changes, frequency):
    dates = pd.period_range("2000", periods=len(changes) + 1, freq=frequency)
    level = pd.Series(100 * np.cumprod([1, *(1 + np.array(changes) / 100)]), dates)
    ratio, n = (level / level.shift()).dropna(), forms.periods_a_year(level)
    own = "per_month" if n == 12 else "per_quarter"
    given_as = {"previous_100": 100 * ratio, own: 100 * (ratio - 1), "fraction": ratio**n - 1}
    for form, values in given_as.items():
        assert_allclose(forms.converted(values, form, "real_gdp"), level)


@pytest.mark.parametrize(
    ("name", "change", "warned"),
    [
        (RATE, lambda x: 1 + x / 100, "a gross rate"),
        (RATE, lambda x: x - 5.5, "may be a real rate"),
        (RATE, lambda x: x.where(x.index.year > 1989, 0), "1989Q4, interest rate is exactly zero"),
        (GDP, lambda x: x.groupby(x.index.year).transform("mean"), "values are not repeated"),
    ],
)
def test_values_of_another_kind_are_a_warning(read, invented, name, change, warned):
    assert warned in read(with_column(invented, name, name, change)).warned


def test_stating_one_form_leaves_the_assumption_on_the_rate_in_view(read, invented):
    table = with_column(invented, CPI, "Inflation", log_growth)
    assert "assumed to be at annual rates" in read(table, forms={"gdp": "level"}).said
    assert "assumed to be at annual rates" not in read(table, forms={"rate": "per_year"}).said


def test_a_var_has_a_setting_for_forms(config, invented, tmp_path):
    with_column(invented, RATE, RATE, lambda x: x / 4).to_csv(path := tmp_path / "t.csv")
    usual = config.models["lubik_matthes"]
    stated = type(usual)(**usual.model_dump() | {"forms": {"policy_rate": "per_quarter"}})
    assert_allclose(
        var_table(EstimateRequest("lubik_matthes", path, config), stated)["interest_rate"], invented[RATE]
    )
    assert "forms" not in usual.model_dump()
