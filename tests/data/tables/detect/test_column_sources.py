"""Files, sheets and the countries of a long table are all sources of columns, and advice is tried first."""

import shlex
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from click.testing import CliRunner
from numpy.testing import assert_allclose

from rstar.cli import main
from rstar.core.errors import InputError
from rstar.data.tables.column_sources import FoundColumn
from rstar.own_data.economies.discovery import find_economies, table_of
from rstar.own_data.one_table import EstimateRequest, find_columns
from rstar.settings.economies import Economies
from tests.data.sources.workbooks import workbook

GDP, CPI, RATE = "Real GDP", "CPI", "Policy rate"


@pytest.fixture
def expected(read, invented):
    return read(invented).table


def refusal(read, table, **choices):
    with pytest.raises(InputError) as error:
        read(table, **choices)
    return str(error.value)


def rows(table):
    return [
        ["Date", *table],
        *([str(date), *values] for date, values in zip(table.index, table.to_numpy().tolist(), strict=True)),
    ]


def save_sheets(path, **sheets):
    path.write_bytes(
        workbook({name: rows(each) if hasattr(each, "columns") else each for name, each in sheets.items()})
    )
    return path


def save_files(folder, **tables):
    folder.mkdir()
    for name, table in tables.items():
        table.to_csv(folder / f"{name}.csv")
    return folder


@pytest.mark.thorough
@pytest.mark.parametrize("layout", ["long", "stacked", "wide"])
def test_countries_of_a_long_table_keep_their_columns(
    advised, read, invented, abroad, expected, tmp_path, layout
):
    table = pd.concat({"Ruritania": invented, "Canada": abroad}, names=["Country"])
    values = table.rename_axis(columns="Series").stack().rename("Value")
    {"stacked": table, "long": values, "wide": values.unstack("Date", sort=False)}[layout].to_csv(
        path := tmp_path / "t.csv"
    )
    message, done = advised(path)
    assert "'Ruritania: Real GDP', 'Canada: Real GDP'" in message
    assert_allclose(done.table, expected)
    assert "column 'Ruritania: CPI'" in done.said
    assert_allclose(read(path, columns={"gdp": "CAN"}).table, read(abroad).table)
    mixed = read(path, columns={"gdp": "Ruritania", "cpi": "Canada CPI"})
    assert "'Canada: CPI' is of Canada, and 'Ruritania: Real GDP' of Ruritania" in mixed.warned


def test_a_country_that_changes_its_name_is_one_economy(read, invented, expected):
    names = np.where(invented.index.year < 1991, "West Germany", "Germany")
    assert_allclose(read(invented.assign(Country=names)).table, expected)


@pytest.mark.thorough
def test_a_member_of_the_euro_area_takes_its_rate(read, invented, abroad, expected, tmp_path):
    parts = {"France": invented[[GDP, CPI]], "Euro area": abroad.assign(**{RATE: invented[RATE]})}
    pd.concat(parts, names=["Country"]).to_csv(path := tmp_path / "t.csv")
    assert "'France: Real GDP', 'Euro area: Real GDP'" in refusal(read, path)
    assert_allclose(read(path, columns={"gdp": "France"}).table, expected)


@pytest.mark.thorough
@pytest.mark.parametrize("codes", [("US", "CA"), ("US", "CA", "XK", "ZZ")])
def test_columns_suggested_by_their_values_are_of_one_economy(advised, invented, abroad, codes):
    # Each economy has some of the columns that suit their roles best.
    noise = np.random.default_rng(0).normal(1, 0.002, len(invented))
    changed = {GDP: abroad[GDP], CPI: invented[CPI] * noise, RATE: invented[RATE] * noise**20}
    parts = [invented.assign(**{name: changed[name]}) for name in (GDP, CPI, RATE, CPI)]
    named = (
        part.set_axis([f"{code}_{stem}" for stem in ("AA", "BB", "CC")], axis="columns")
        for code, part in zip(codes, parts, strict=False)
    )
    message, _ = advised(pd.concat(named, axis="columns"))
    choices = shlex.split(message.splitlines()[-1])
    columns = [choice.split("=")[1] for option, choice in pairwise(choices) if option == "--column"]
    assert len(columns) == 3 and len({each[:2] for each in columns}) == 1


@pytest.mark.parametrize("heading", ["Unemployment rate", "Arbeitslosenquote", "Exchange rate", "US GDP"])
def test_a_column_headed_as_another_series_is_not_offered(read, invented, heading):
    message = refusal(read, invented.rename(columns={RATE: heading, GDP: "Canada real GDP"}))
    assert "the table has no interest rate" in message
    assert "rstar estimate" not in message


@pytest.mark.parametrize("heading", ["Kosovo", "Saving rate"])
def test_unknown_words_are_listed_and_not_put_in_a_command(read, invented, heading):
    message = refusal(read, invented.rename(columns={RATE: heading}))
    assert f"by their values: '{heading}'" in message
    assert "rstar estimate" not in message


def test_an_exchange_rate_under_a_code_is_not_offered_as_prices(read, invented):
    walk = 100 * np.exp(np.random.default_rng(1).normal(0.003, 0.04, len(invented)).cumsum())
    assert "rstar estimate" not in refusal(read, invented.drop(columns=CPI).assign(zz=walk))


def test_a_code_whose_values_do_not_follow_inflation_is_not_offered_as_the_rate(read, invented, abroad):
    message = refusal(read, invented.drop(columns=RATE).assign(zz=abroad[RATE]))
    assert "does not move with inflation" in message
    assert "rstar estimate" not in message


@pytest.mark.parametrize("headings", [[GDP, CPI, "SEK"], ["y", "p", "ep"], [GDP, CPI, "RX"]])
def test_an_exchange_rate_that_follows_inflation_is_not_offered_as_the_rate(read, invented, headings):
    message = refusal(read, invented.set_axis(headings, axis="columns"))
    assert "the table has no interest rate" in message
    assert "rstar estimate" not in message


def test_the_name_of_an_economy_stays_as_it_is_written(read, invented, abroad, expected, tmp_path):
    table = pd.concat({"=1+1": invented, '="Canada"': abroad}, names=["Country"])
    table.rename_axis(columns="Series").stack().rename("Value").to_csv(path := tmp_path / "t.csv")
    assert [each.name for each in find_economies(Economies(tables=str(path))).economies] == ["=1+1", "Canada"]
    assert_allclose(read(path, columns={"gdp": "=1+1: Real GDP"}).table, expected)


def test_a_command_that_would_fail_or_warn_of_a_role_is_not_suggested(read, invented, abroad):
    short = refusal(read, invented.assign(HICP=invented[CPI] + 1).iloc[:30])
    table = invented.assign(HICP=abroad[CPI]).rename(columns={GDP: "Nominal GDP"})
    doubtful = refusal(read, table, columns={"gdp": "Nominal GDP"})
    assert "is headed as something else" in doubtful
    for message in short, doubtful:
        assert "were tried, and are not suggested" in message
        assert "rstar estimate" not in message


def test_gdp_divided_by_prices_is_real_gdp_whatever_its_heading(advised, read, invented, expected):
    real, nominal = invented[GDP], invented[GDP] * invented[CPI] / 100
    table = invented.drop(columns=GDP).assign(GDP=nominal, zz=real)
    done = read(table)
    assert_allclose(done.table, expected)
    assert "'GDP' outgrows 'zz' by inflation" in done.said
    assert '--column "real_gdp=zz"' in read(table, columns={"gdp": "GDP"}).warned
    # The deflator is seldom the CPI, and then the user is asked.
    deflator_gap = np.exp(np.random.default_rng(0).normal(0, 0.003, len(real)).cumsum())
    message, done = advised(table.assign(GDP=nominal * deflator_gap))
    assert "could be real_gdp: 'zz', 'GDP'" in message
    assert_allclose(done.table, expected)
    assert_allclose(read(table.assign(GDP=real, zz=real * deflator_gap / 2)).table, expected)


def test_the_only_sheet_is_read_whatever_its_name(read, invented, expected, tmp_path):
    for name in ("CAN", "SWE"):
        save_sheets(tmp_path / f"{name}.xlsx", **{f"{name} Input Data": invented})
    (tmp_path / "mine.csv").unlink()
    economies = find_economies(Economies(tables=str(tmp_path))).economies
    assert len(economies) == 2
    for economy in economies:
        assert_allclose(read(table_of(economy)).table, expected)


@pytest.mark.thorough
def test_a_column_can_be_named_by_its_sheet(advised, read, invented, abroad, expected, tmp_path):
    yields = expected[["interest_rate"]].set_axis(["interest"], axis="columns")
    path = save_sheets(
        tmp_path / "t.xlsx", output=invented[[GDP]], prices=invented[[CPI]], market=yields, deposit=yields + 1
    )
    message, done = advised(path)
    assert "'market: interest', 'deposit: interest'" in message
    assert_allclose(done.table, expected)
    assert_allclose(read(path, columns={"rate": "market"}).table, expected)
    assert_allclose(read(path, columns={"rate": "deposit"}).table["interest_rate"], yields["interest"] + 1)
    assert "rstar economies" not in CliRunner().invoke(main, ["estimate", "hlw", str(path)]).stderr


def test_text_pasted_into_one_column_is_split(read, invented, expected, tmp_path):
    def pasted(table):
        return [[line] for line in table.to_csv(sep=";", decimal=",").splitlines()]

    sheets = {"a": invented[[GDP]], "b": pasted(invented[[CPI]]), "c": pasted(invented[[RATE]])}
    assert_allclose(read(save_sheets(path := tmp_path / "t.xlsx", **sheets)).table, expected)
    sheets["b"][9] = ["1987Q1;oops"]
    assert "sheet 'b', cell A10: 'oops'" in refusal(read, save_sheets(path, **sheets))
    sheets["b"] = [["See the other file"]]
    assert f"No dated figures were found in {path}, sheet 'b'" in refusal(read, save_sheets(path, **sheets))


@pytest.mark.thorough
def test_one_file_for_each_series_or_their_folder(estimate, read, levels, tmp_path):
    folder = save_files(tmp_path / "in", a=levels[[GDP]], b=levels[[CPI]], c=levels[[RATE]])
    (folder / "README.txt").write_text("Downloaded on Monday.")
    assert_allclose(read(folder).table, read(levels).table)
    done = estimate("quick", "in/c.csv", "in/a.csv", "in/b.csv")
    assert "price_index: column 'b.csv: CPI'" in done.stderr
    assert done.stdout == estimate("quick", levels).stdout
    assert "is the input file" in estimate("quick", "in", "-o", "in/b.csv", fails=True).stderr


def test_a_files_name_stands_for_a_vague_heading_and_is_kept(config, invented, tmp_path):
    vague = {name: invented[column].rename("value") for name, column in {"gdp": GDP, "cpi": CPI}.items()}
    folder = save_files(tmp_path / "in", **vague, x=invented[RATE] / 100, covid=invented[[]].assign(covid=0))
    found = find_columns(EstimateRequest("hlw", folder, config))
    assert list(found) == ["real_gdp", "price_index", "policy_rate", "covid"]
    assert found["price_index"] == FoundColumn(
        str(folder / "cpi.csv"), "", "", "value", "cpi.csv: value", "level"
    )
    assert found["policy_rate"].form == "fraction"


def test_sentences_above_aligned_columns_are_not_the_header(read, invented, expected, tmp_path):
    folder = save_files(tmp_path / "in", rest=invented[[GDP, RATE]])
    title = "Title: Consumer Price Index of All Items\nNotes: In 2015 it is 100\n\nDATE VALUE\n"
    (folder / "cpi.txt").write_text(title + invented[CPI].to_csv(sep=" ", header=False))
    assert_allclose(read(folder).table, expected)


@pytest.mark.thorough
def test_files_of_several_economies_are_not_mixed(advised, read, invented, abroad, expected, tmp_path):
    folder = save_files(tmp_path / "whole", one=invented, two=abroad.rename(columns={CPI: "Core CPI"}))
    message, done = advised(folder)
    assert "'one.csv: Real GDP', 'two.csv: Real GDP'" in message
    assert_allclose(done.table, expected)
    folder = save_files(tmp_path / "parts", canada=invented[[GDP, RATE]], japan=abroad[[CPI]])
    assert "'japan.csv: CPI' is of Japan" in refusal(read, folder)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("files", "options", "rstar"),
    [
        (["long_two_countries.csv"], None, 1.70),
        (["long_two_countries.csv"], ["--column", "gdp=USA"], 0.375),
        (["terse_panel.csv"], None, 0.39),
        (["nominal_beside_code_us.csv"], [], 0.375),
        (["only_sheet.xlsx"], [], 1.70),
        (["rate_on_two_sheets.xlsx"], ["--column", "policy_rate=interbank"], 0.375),
        (["text_in_one_column.xlsx"], [], 0.375),
        (["three_files/GDP.csv", "three_files/CPI.csv", "three_files/FEDFUNDS.csv"], [], 0.375),
    ],
)
def test_other_peoples_layouts(estimate, shared, files, options, rstar):
    """Without options, the suggested command is followed."""
    paths, config = [shared / "cases/tables" / file for file in files], "models: {hlw: {draws: 0}}"
    if options is None:
        lines = estimate("hlw", *paths, config=config, fails=True).stderr.splitlines()
        options = shlex.split(next(line for line in lines if line.startswith("  rstar estimate")))[4:]
    last = estimate("hlw", *paths, *options, config=config).estimates["rstar_one_sided"].iloc[-1]
    assert last == pytest.approx(rstar, abs=0.006)
