"""Which column is taken for a role, and what is said of the others."""

import shlex

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.cli import main
from rstar.core.errors import InputError
from rstar.data.tables.detect import roles
from rstar.models import lw


def beside(table, own, other, headings):
    parts = table.set_axis(own, axis="columns"), other.set_axis(headings, axis="columns")
    return pd.concat(parts, axis="columns").drop(columns="", errors="ignore")


@pytest.mark.parametrize(
    ("own", "foreign"),
    [
        (["Real GDP", "CPI", "3-month interest rate"], ["", "US core PCE price index", "US Fed funds rate"]),
        (["gdp_se", "cpi_se", "interest_rate_se"], ["", "core_cpi_ea", "policy_rate_us"]),
        (["Canada GDP", "CPI", "Short rate"], ["", "Core PCE", "ECB policy rate"]),
        (
            ["Real GDP (bn US dollars, annual rate)", "CPI", "Short rate"],
            ["", "Foreign core CPI", "Foreign policy rate"],
        ),
    ],
)
def test_another_economys_columns_are_passed_over(read, invented, abroad, own, foreign):
    done = read(beside(invented, own, abroad, foreign))
    assert_allclose(done.table, read(invented).table)
    assert f"Not used: '{foreign[1]}', '{foreign[2]}'" in done.said
    assert not done.warned


def test_one_countrys_gdp_is_not_joined_to_anothers_prices_without_a_word(read, invented, abroad):
    mixed = invented.set_axis(["Canada GDP", "US CPI", "Policy rate"], axis="columns")
    with pytest.raises(InputError, match="'US CPI' is of the United States, and 'Canada GDP' is not"):
        read(mixed)
    assert "and 'Canada GDP' of Canada" in read(mixed, columns={"cpi": "US CPI"}).warned
    assert not read(invented.set_axis(["German GDP", "HICP", "Euribor"], axis="columns")).warned


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("own", "foreign"),
    [
        (["GDP", "CPI", "Short rate"], ["", "Core PCE", "Fed funds rate"]),
        (["GDP", "P", "RS"], ["", "US CPI", "US policy rate"]),
        (["gdp", "cpi", "interest_3m"], ["real_gdp_f", "core_cpi_f", "policy_rate_f"]),
    ],
)
def test_gdp_that_names_no_economy_is_not_joined_to_a_foreign_series(
    advised, read, invented, abroad, own, foreign
):
    message, done = advised(beside(invented, own, abroad, foreign))
    assert f"'{own[2]}', '{foreign[2]}'" in message
    assert_allclose(done.table, read(invented).table)


def test_a_question_lists_each_column_once(advised, invented, abroad):
    message, _ = advised(beside(invented, ["GDP", "CPI", "Rate"], abroad, ["", "", "Fed funds rate"]))
    assert "could be policy_rate: 'Rate', 'Fed funds rate'." in message


def test_a_row_of_countries_or_of_units_beside_the_headings_counts(read, invented, abroad, tmp_path):
    path, expected = tmp_path / "t.csv", read(invented).table
    table = beside(invented, ["GDP", "CPI", "Rate"], abroad, ["", "Core CPI", "Policy rate"])
    path.write_text(",Sweden,,,US,\n" + table.to_csv())
    assert_allclose(read(path).table, expected)
    per_quarter = invented.assign(**{"Policy rate": invented["Policy rate"] / 4}).to_csv(header=False)
    path.write_text("Date,GDP,CPI,Rate\n,bn,index,% per quarter\n" + per_quarter)
    assert_allclose(read(path).table, expected)


def test_a_slip_in_choosing_columns_is_named(read, invented):
    with pytest.raises(InputError, match="'CPI' for both real_gdp and price_index"):
        read(invented, columns={"gdp": "CPI", "cpi": "CPI"})
    assert "'CPI' is taken for real_gdp, but" in read(invented, columns={"gdp": "CPI", "cpi": "GDP"}).warned


def test_a_us_table_is_not_asked_about_its_other_series(read, invented, abroad):
    rate = invented["Policy rate"]
    table = beside(invented, ["GDP", "Core PCE", "Fed funds"], abroad, ["", "CPI", ""])
    done = read(table.assign(**{"T-bill": rate - 0.3, "Lending interest rate": rate + 3, "r": rate - 7}))
    assert_allclose(done.table, read(invented).table)
    assert not done.warned


@pytest.mark.parametrize(
    ("role", "headings"),
    [
        (
            "price_index",
            ["InflExpn", "infl_exp", "IPCA esperado", "CPI(-1)", "Food prices", "Trend inflation"],
        ),
        ("inflation", ["Inflation (expected)"]),
        ("real_gdp", ["GDP_nom", "gdp_hp", "gdp_star", "Credit/GDP", "gdp_def", "Real GDP (per capita)"]),
        ("policy_rate", ["5-year interest rate", "juro neutro", "Ex post interest rate", "interest_lag"]),
        ("interest_rate", ["Interest rate (real)", "Interest rate (10y)"]),
    ],
)
def test_a_heading_of_something_else_does_not_fit(role, headings):
    assert [each for each in headings if roles.rank(role, each, stand_ins=True) is not None] == []


def test_prices_that_leave_parts_out_or_name_them_all_still_fit():
    headings = ["CPI without food", "CPI non-food non-energy", "CPI, goods and services"]
    assert None not in [roles.rank("price_index", each) for each in headings]


def test_nominal_gdp_is_told_by_its_values_or_its_heading(read, invented):
    real, nominal = invented["Real GDP"], invented["Real GDP"] * invented["CPI"]
    rest = invented.drop(columns="Real GDP")
    done = read(rest.assign(ln_gdp=np.log(nominal), GDP_K=real))
    assert_allclose(done.table, read(invented).table)
    assert "'ln_gdp' outgrows 'GDP_K' by inflation" in done.said
    assert "'GDP_K' is assumed to be real" in done.said
    chosen = read(rest.assign(**{"GDP, current prices": nominal}), columns={"gdp": "current"})
    assert "is headed as something else" in chosen.warned


def test_what_a_passed_over_column_would_give(read, invented):
    said = read(invented.assign(**{"Core CPI": invented["CPI"].loc["1995":], "infl_exp": 2.0})).said
    assert "'CPI' starts in 1985Q1: --column \"price_index=CPI\"" in said
    assert '--column "expected_inflation=infl_exp"' in said


def test_dates_in_a_last_column_without_a_heading(read, invented, tmp_path):
    table = invented.assign(a=1.0, b=2.0, serial=range(30_000, 30_120), **{"": invented.index.to_timestamp()})
    table.to_csv(tmp_path / "t.csv", index=False)
    assert_allclose(read(tmp_path / "t.csv").table, read(invented).table)


@pytest.mark.parametrize(
    ("heading", "economy"),
    [
        ("GDP_CH", "Switzerland"),
        ("no_cpi", "Norway"),
        ("日本 実質GDP", "Japan"),
        ("TASA DE INTERES", None),
        ("Indice des prix au détail", None),
        ("GDP at constant prices, US$", None),
        ("CPI SA", None),
    ],
)
def test_the_economy_in_a_heading(heading, economy):
    assert roles.economy(heading) == economy


@pytest.mark.thorough
def test_one_message_has_every_doubt_and_a_command_that_works(estimate, invented, abroad):
    table = beside(invented, ["GDP", "CPI", "RS"], abroad, ["GDP_RW", "CPI (seasonally adjusted, $)", ""])
    config = "models: {quick: {allow_unidentified: true}}"
    expected = estimate("quick", invented, config=config).estimates
    message = estimate("quick", table, "-o", "my file.csv", config=config, fails=True).stderr
    for part in ("real_gdp: 'GDP', 'GDP_RW'", "price_index: 'CPI', 'CPI (sea", "by their values: 'RS'"):
        assert part in message
    command = shlex.split(message.splitlines()[-1])
    done = CliRunner().invoke(main, command[1:])
    assert (command[0], done.exit_code) == ("rstar", 0), done.stderr
    assert_allclose(pd.read_csv("my file.csv", index_col="date"), expected)


@pytest.mark.thorough
def test_among_other_columns_the_likely_come_first_and_all_can_be_seen(advised, read, invented, tmp_path):
    noise = pd.DataFrame(np.random.default_rng(0).normal(size=(len(invented), 3)), invented.index).add_prefix(
        "x"
    )
    table = pd.concat([noise, invented.set_axis(["aa", "bb", "cc"], axis="columns")], axis="columns")
    message, done = advised(table)
    assert "by their values: 'aa'" in message
    assert "--list-columns" in message
    assert_allclose(done.table, read(invented).table)
    table[["x0", "aa"]].to_csv(path := tmp_path / "two.csv")
    listed = CliRunner().invoke(main, ["estimate", "hlw", str(path), "--list-columns"]).stdout.splitlines()
    assert listed[1].startswith("  #2 'x0'")
    assert "moves like real_gdp" in listed[2]


def test_columns_with_one_heading_are_told_apart_by_values_or_by_number(advised, read, invented, abroad):
    expected, names = read(invented).table, list(invented)
    yearly = beside(invented, names, 100 * invented.pct_change(4), ["", "CPI", ""])
    assert_allclose(read(yearly).table, expected)
    message, done = advised(beside(invented, names, abroad, ["", "CPI", ""]))
    assert "price_index=#3" in message
    assert_allclose(done.table, expected)


def test_a_fault_in_a_candidate_is_in_the_same_message(read, invented):
    table = invented.assign(**{"Real GDP": 100 * invented["Real GDP"].pct_change(4)})
    with pytest.raises(InputError, match=r"(?s)by their values: 'i'.*does not fix the quarterly path"):
        read(table.set_axis(["GDP (yoy)", "CPI", "i"], axis="columns"))


def test_optional_columns_are_taken_or_named_with_what_their_absence_does(read, invented):
    swings = np.random.default_rng(0).normal(2, 20, (2, len(invented)))
    table = read(invented).table.assign(oil=swings[0], imports=swings[1] / 4, **{"COVID dummy": 0.0})
    assert {"oil_inflation", "import_inflation", "covid"} <= set(read(table, "lw").table)
    said = read(table.rename(columns={"oil": "po", "COVID dummy": "lockdown"}), "lw").said
    assert "Not used: 'po', 'lockdown'" in said
    assert "oil_inflation, so the oil-price term is dropped" in said
    assert "covid, so the COVID term is dropped" in said


def test_the_layout_of_the_banks_workbook_of_2020(read, invented, tmp_path):
    inputs = read(invented).table.drop(columns="expected_inflation")
    inputs = inputs.set_axis(inputs.index - 4 * 37).assign(oil=20 * np.sin(np.arange(len(inputs))))
    sheet = inputs.set_axis(
        ["Log real GDP", "Core PCE inflation1", "Fed funds rate2", "Oil price inflation (annualized)"],
        axis="columns",
    )
    sheet["COVID dummy"] = pd.Series(0, inputs.index).loc["1961Q1":]
    sheet[""] = pd.Series(
        ["1Spliced with total inflation", "2Effective annual yield. Spliced"], inputs.index[3:5]
    )
    sheet.to_timestamp().to_excel(tmp_path / "t.xlsx", sheet_name="input data", startrow=1)
    done = read(tmp_path / "t.xlsx", "lw")
    assert_allclose(done.table["interest_rate"], inputs["interest_rate"])
    assert "Sample: 1961Q1 to" in done.said
    assert "rolling projection" in done.table.attrs["notes"][0]


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("file", "choices", "rstar"),
    [
        ("foreign_columns.csv", {}, 1.702),
        ("log_prices.csv", {}, 0.375),
        ("optional_columns.csv", {"model": "lw"}, 1.373),
        ("early_start.csv", {}, 0.375),
        ("both_per_quarter.csv", {"forms": {"inflation": "per_quarter", "rate": "per_quarter"}}, 0.375),
        ("chosen_log_gdp.csv", {"columns": {"real_gdp": "y"}}, 0.375),
        ("log10_beside_level.csv", {}, 3.571),
    ],
)
def test_tables_that_the_release_misread(read, config, shared, file, choices, rstar):
    table = read(shared / "cases/tables" / file, **choices).table
    settings = config.models[choices.get("model", "hlw")].model_copy(update={"draws": 0})
    assert lw.estimate(table, settings).estimates["rstar_one_sided"].iloc[-1] == pytest.approx(
        rstar, abs=1e-3
    )
