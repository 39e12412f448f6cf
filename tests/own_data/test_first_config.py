"""`rstar init` writes a config that gives a run the inputs that `rstar estimate` reads from the table."""

import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.cli import main
from rstar.data.inputs.lw import build
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.detect.ambiguity import role_options
from rstar.models.lw.sample import prepare
from rstar.own_data.one_table import EstimateRequest
from rstar.own_data.one_table.input_table import lw_table
from rstar.settings.config import load_config, with_defaults
from tests.data.tables.detect.conftest import abroad, config, invented  # noqa: F401 (fixtures)

GDP, CPI, RATE = "Real GDP", "CPI", "Policy rate"
thorough = pytest.mark.thorough


@pytest.fixture
def table(invented, tmp_path, monkeypatch):  # noqa: F811
    """An economy's series. The test runs in an empty folder, with a folder `data` for its files."""
    monkeypatch.chdir(tmp_path)
    Path("data").mkdir()
    return invented.copy()


def init(*arguments, fails=False):
    done = CliRunner().invoke(main, ["init", *map(str, arguments)], catch_exceptions=False)
    assert bool(done.exit_code) == fails, done.output
    return done


def assert_same_inputs(published, path, code="SWE", known=None, **choices):
    """`known` are choices that `rstar estimate` needs, and that `rstar init` must find for itself."""
    options = role_options(choices.get("columns", {}), choices.get("forms", {}))
    options += [
        word for key in ("sheet", "encoding") if key in choices for word in (f"--{key}", choices[key])
    ]
    command = shlex.split(init(path, "--economy", code, *options).stdout.splitlines()[-1])
    assert command[:2] == ["rstar", "run"]
    written = load_config([Path(command[-1])])
    ours, theirs = (each.models["hlw_anchored"].as_lw() for each in (written, published))
    request = EstimateRequest("hlw_anchored", Path(path), published, **choices | (known or {}))
    run = prepare(build(Vintage.open(command[-3]), ours), ours)
    estimate = prepare(lw_table(request, theirs), theirs)
    assert run.dates.equals(estimate.dates)
    assert (run.windows, run.dropped) == (estimate.windows, estimate.dropped)
    for part in ("observed", "regressors", "output"):
        assert_allclose(getattr(run, part), getattr(estimate, part), atol=1e-8)
    return written.economy


def months(quarters):
    """Months that differ within each quarter."""
    dates = pd.period_range(quarters.index[0].asfreq("M", "start"), periods=3 * len(quarters), name="Date")
    noise = np.random.default_rng(0).normal(1, 0.001, (len(dates), quarters.shape[1]))
    return pd.DataFrame(np.repeat(quarters.to_numpy(), 3, axis=0) * noise, dates, quarters.columns)


def growth_and_monthly_inflation(table, other):
    (100 * table[GDP].pct_change()).rename("GDP growth").to_csv("data/gdp.csv")
    monthly = months(table)
    monthly["Inflation"] = months((400 * np.log(table[[CPI]]).diff()).bfill())[CPI] / 12
    monthly[["Inflation", RATE]].assign(**{"Unemployment rate": 5 + monthly[RATE] / 3}).to_csv("data/m.csv")
    return {"path": "data", "forms": {"inflation": "per_month"}}


def long_table_with_a_hole_before_the_sample(table, other):
    table.loc["1986Q1", CPI], table.loc[:"1990Q4", RATE] = np.nan, np.nan
    both = pd.concat({"Norway": other, "Sweden": table}, names=["Country"])
    both.rename_axis(columns="Series").stack().rename("Value").to_csv("data/t.csv")
    return {"path": "data/t.csv", "known": {"columns": {"gdp": "Sweden"}}}


def prepared_columns_into_the_pandemic(table, other):
    inflation = 400 * np.log(table[CPI]).diff()
    columns = {"log_gdp": np.log(table[GDP]), "inflation": inflation, "interest_rate": table[RATE]}
    prepared = pd.DataFrame(columns).assign(expected_inflation=inflation.ewm(span=8).mean())
    prepared = prepared.set_axis(table.index + 4 * 9)
    prepared.assign(covid=pd.Series(40.0, prepared.loc["2020":].index)).to_csv("data/t.csv")
    return {"path": "data/t.csv"}


def a_stringency_index(table, other):
    late = table.set_axis(table.index + 4 * 10)
    late.assign(Stringency=pd.Series(np.linspace(60, 10, 12), late.loc["2020":"2022"].index)).to_csv(
        "data/t.csv"
    )
    return {"path": "data/t.csv"}


def no_covid_indicator(table, other):
    table.set_axis(table.index + 4 * 9).to_csv("data/t.csv")
    return {"path": "data/t.csv"}


def logarithms_and_a_rate_per_quarter_from_1950(table, other):
    changed = {GDP: 100 * np.log(table[GDP]), CPI: np.log10(table[CPI]), RATE: table[RATE] / 4}
    pd.DataFrame(changed).set_axis(table.index - 4 * 35).to_csv("data/t.csv")
    return {"path": "data/t.csv", "forms": {"cpi": "log10", "rate": "per_quarter"}}


def us_series_from_1950(table, other):
    table.rename(columns={GDP: "GDPC1"}).set_axis(table.index - 4 * 35).to_csv("data/t.csv")
    return {"path": "data/t.csv", "code": "USA"}


def inflation_on_the_year(table, other):
    table.assign(CPI=100 * table[CPI].pct_change(4)).rename(columns={CPI: "CPI (yoy)"}).to_csv("data/t.csv")
    return {"path": "data/t.csv"}


def sheets_with_percent_cells(table, other):
    with pd.ExcelWriter("data/t.xlsx", engine="openpyxl") as book:
        for name, part in {
            "GDP": table[[GDP]],
            "no # yes": table[[CPI]],
            "2020": table[[RATE]] / 100,
        }.items():
            part.rename(str).to_excel(book, sheet_name=name)
        for cell in book.sheets["2020"]["B"]:
            cell.number_format = "0.00%"
    return {"path": "data/t.xlsx"}


def a_row_of_countries(table, other):
    pd.concat({"Norway": other, "Sweden": table}, axis="columns").to_csv("data/t.csv")
    return {"path": "data/t.csv", "known": {"columns": {"gdp": "Sweden"}}}


def seasonal_monthly_prices(table, other):
    monthly = months(table)
    monthly[CPI] *= 1 + 0.01 * np.sin(monthly.index.month)
    monthly[[CPI, RATE]].to_csv("data/m.csv")
    table[[GDP]].to_csv("data/q.csv")
    return {"path": "data", "known": {"seasonally_adjust": True}}


def odd_headings_and_chosen_dates(table, other):
    headings = {"gdp": "BNP: {volym}, #1", "cpi": "*Konsumentprisindex 'å'", "rate": "yes"}
    dated = table.set_axis(list(headings.values()), axis="columns").rename_axis("När")
    dated.assign(Date=table.index + 1).to_csv("data/t #1.csv", encoding="cp1252")
    return {"path": "data/t #1.csv", "columns": headings | {"date": "När"}, "encoding": "cp1252"}


@pytest.mark.parametrize(
    "save",
    [
        growth_and_monthly_inflation,
        prepared_columns_into_the_pandemic,
        *(
            pytest.param(each, marks=thorough)
            for each in (
                long_table_with_a_hole_before_the_sample,
                a_stringency_index,
                no_covid_indicator,
                logarithms_and_a_rate_per_quarter_from_1950,
                us_series_from_1950,
                inflation_on_the_year,
                sheets_with_percent_cells,
                a_row_of_countries,
                seasonal_monthly_prices,
                odd_headings_and_chosen_dates,
            )
        ),
    ],
)
def test_a_run_gets_the_inputs_of_rstar_estimate(table, abroad, config, save):  # noqa: F811
    economy = assert_same_inputs(config, **save(table, abroad))
    assert bool(economy.unemployment) == (save is growth_and_monthly_inflation)
    assert economy.seasonally_adjust == (save is seasonal_monthly_prices)


def test_the_file_is_quoted_and_is_overwritten_only_on_request(table):
    table.rename(columns={CPI: "CPI: {all}, #2"}).to_csv("data/t.csv")
    Path("economy.yaml").write_text("seed: 1")
    arguments = "data/t.csv", "--economy", "no", "--inflation-target", "2.5", "--vintage", "."
    assert "already exists" in init(*arguments, fails=True).stderr
    assert "--output is the table" in init(*arguments, "-o", "data/t.csv", "--force", fails=True).stderr
    assert Path("economy.yaml").read_text() == "seed: 1"
    assert init(*arguments, "--force").stdout.endswith("  rstar run --vintage . --configfile economy.yaml\n")
    economy = yaml.safe_load(Path("economy.yaml").read_text())["economy"]
    assert (economy["code"], economy["inflation_target"]) == ("NO", 2.5)
    assert economy["price_index"] == {"file": "data/t.csv", "column": "CPI: {all}, #2", "form": "level"}


def test_an_unknown_code_is_refused_before_anything_is_read(table):
    assert "SVE is not a country's ISO code" in init("absent.csv", "--economy", "SVE", fails=True).stderr


@thorough
def test_unclear_columns_give_an_init_command_that_works(table):
    table.assign(HICP=table[CPI] + 1).rename(columns={GDP: "Canada GDP"}).to_csv("data/t.csv")
    command = shlex.split(init("data/t.csv", "--economy", "SWE", fails=True).stderr.splitlines()[-1])
    assert command[:2] == ["rstar", "init"] and not Path("economy.yaml").exists()
    assert "seems to be of Canada, and the config is for Sweden" in init(*command[2:]).stderr
    Path("other").mkdir()
    assert (
        "is not inside the vintage" in init(*command[2:], "--force", "--vintage", "other", fails=True).stderr
    )


@thorough
def test_a_column_may_be_named_with_its_country_and_no_form(table, abroad):  # noqa: F811
    pd.concat({"Norway": abroad, "Sweden": table}, names=["Country"]).to_csv("data/t.csv")
    headings = {"real_gdp": GDP, "price_index": CPI, "policy_rate": RATE}
    series = {role: {"file": "t.csv", "column": f"Sweden: {each}"} for role, each in headings.items()}
    settings = with_defaults({"economy": {"code": "SWE", **series}}).models["hlw_anchored"].as_lw()
    assert_allclose(build(Vintage.open("data"), settings)["log_gdp"], np.log(table[GDP]))


@thorough
@pytest.mark.parametrize(
    ("file", "choices"),
    [
        ("cases/tables/growth_only.csv", {}),
        ("cases/tables/optional_columns.csv", {"code": "USA"}),
        ("cases/tables/text_in_one_column.xlsx", {}),
        (
            "cases/tables/nominal_beside_code.csv",
            {"columns": {"rate": "IRS"}, "known": {"seasonally_adjust": True}},
        ),
        ("cases/tables/long_two_countries.csv", {"code": "CA", "known": {"columns": {"gdp": "CAN"}}}),
        ("cases/tables/rate_on_two_sheets.xlsx", {"columns": {"rate": "interbank"}}),
        ("cases/sheets/country_sheets.xlsx", {"code": "NLD", "known": {"sheet": "NL"}}),
    ],
)
def test_other_peoples_layouts(table, config, shared, file, choices):  # noqa: F811
    assert_same_inputs(config, shared / file, **choices)
