"""Finding the economies, and the part of the file that is each one's."""

import os
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rstar.core.errors import InputError
from rstar.core.paths import ROOT
from rstar.own_data.economies.discovery import find_economies, table_of
from rstar.own_data.economies.economy import Economy
from rstar.own_data.one_table import EstimateRequest
from rstar.own_data.one_table.input_table import lw_table
from rstar.settings.config import load_config
from rstar.settings.economies import Economies

from .layouts import LAYOUTS, NAMES, as_folder, as_long_table, as_workbook, stacked

CONFIG = load_config()


@pytest.fixture
def tables(tables):
    return {name: table.iloc[:30].copy() for name, table in tables.items()}


def found(path, **settings):
    return find_economies(Economies(tables=str(path), **settings))


def economies(path, **settings):
    return {economy.name: economy for economy in found(path, **settings).economies}


def read(table, sheet=None):
    return lw_table(EstimateRequest("hlw", table, CONFIG, sheet), CONFIG.models["hlw"])


def assert_read_as_alone(path, tables, place):
    there = economies(path)
    assert there.keys() == tables.keys()
    name = list(tables)[1]
    tables[name].to_csv(place / "alone.csv", index=False)
    assert read(table_of(there[name])).equals(read(place / "alone.csv"))


@pytest.mark.thorough
@pytest.mark.parametrize("layout", LAYOUTS)
def test_only_a_corrected_economy_has_a_new_digest(layout, tables, tmp_path):
    before = economies(layout(tables, tmp_path))
    assert_read_as_alone(layout(tables, tmp_path), tables, tmp_path)
    first, second, third = NAMES
    tables[second].loc[5, "CPI"] += 0.001
    after = economies(
        layout({"Added": tables[first], third: tables[third], second: tables[second]}, tmp_path)
    )
    assert after[third] == before[third]
    assert after[second].digest != before[second].digest


@pytest.mark.thorough
@pytest.mark.parametrize("heading", ["iso3", "REF_AREA", "País", "Country Code", "国家", "Member"])
def test_country_column_is_found_also_when_the_rows_are_by_date(heading, tables, tmp_path):
    long = stacked(tables, heading).sort_values("Date", kind="stable")
    long.iloc[:, [1, 2, 0, 3, 4]].to_csv(tmp_path / "long.csv", index=False)
    assert_read_as_alone(tmp_path / "long.csv", tables, tmp_path)


@pytest.mark.parametrize(
    ("encoding", "heading", "names"),
    [("cp1252", "Pays", ("Côte d'Ivoire", "Suède")), ("gbk", "国家", ("日本", "中国"))],
)
def test_long_table_in_a_legacy_encoding_with_a_title_and_notes(encoding, heading, names, tables, tmp_path):
    tables = dict(zip(names, tables.values(), strict=False))
    parts = [
        stacked({name: tables[name]}, heading).to_csv(index=False, sep=";", decimal=",") for name in names
    ]
    (tmp_path / "long.csv").write_text(
        "".join(["Quarterly data\n", *parts, "Source: ours\nTotal;;1,5;2,5;3,5\nUpdated;2020-03-31\n"]),
        encoding,
    )
    assert_read_as_alone(tmp_path / "long.csv", tables, tmp_path)


def test_layouts_of_statistical_offices_and_merged_cells(tables, tmp_path):
    values = stacked(tables, "REF_AREA").melt(
        ["REF_AREA", "Date"], var_name="MEASURE", value_name="OBS_VALUE"
    )
    values.to_csv(tmp_path / "sdmx.csv", index=False)
    values.pivot(index=["REF_AREA", "MEASURE"], columns="Date")["OBS_VALUE"].to_csv(tmp_path / "wide.csv")
    stacked(tables).set_index(["Country", "Date"]).to_excel(tmp_path / "merged.xlsx")
    for file in ("sdmx.csv", "wide.csv", "merged.xlsx"):
        assert_read_as_alone(tmp_path / file, tables, tmp_path)


def test_a_country_comes_before_its_region_and_its_code_unless_the_user_chooses(tables, tmp_path):
    long = stacked(tables)
    long.insert(0, "iso", long["Country"].map(dict(zip(NAMES, ["CIV", "CHN", "NAM"], strict=True))))
    long.insert(0, "Region", long["iso"].map({"CIV": "Africa", "CHN": "Asia", "NAM": "Africa"}))
    long.insert(0, "Area", ["A", "B", "C", "D"] * 2 + [""] * (len(long) - 8))
    long.to_csv(path := tmp_path / "long.csv", index=False)
    assert tuple(economies(path)) == NAMES
    assert list(economies(path, by="ISO")) == ["CIV", "CHN", "NAM"]
    with pytest.raises(InputError, match=r"no column 'Staat'\. Its headings are 'Area', 'Region'"):
        found(path, by="Staat")


def test_one_economys_quarters_or_series_are_not_taken_for_economies(tables, tmp_path):
    table = tables["NA"]
    dated = table.assign(Year=table["Date"].str[:4], Quarter=table["Date"].str[4:]).drop(columns="Date")
    for alone in (table, dated, dated.melt(["Year", "Quarter"])):
        alone.to_csv(tmp_path / "alone.csv", index=False)
        with pytest.raises(InputError, match="Name the country column with --by"):
            found(tmp_path / "alone.csv")


def test_faults_in_a_long_table_have_their_place_in_the_file(tables, tmp_path):
    long = stacked(tables).astype(object)
    long.iloc[70, 3], long.iloc[29, 0] = "12x", ""
    long.to_csv(tmp_path / "long.csv", index=False)
    there = economies(tmp_path / "long.csv")
    assert "cell A31: a row of data names no economy" in there["(no name)"].fault
    with pytest.raises(InputError, match=r"long\.csv, the rows of NA, cell D72: '12x'"):
        read(table_of(there["NA"]))


def test_stray_files_are_named_and_damaged_tables_are_kept_to_fail(tables, tmp_path):
    folder = as_folder(tables, tmp_path)
    for name in (".DS_Store", "~$SE.xlsx", ".~lock.SE.csv#", "SE.csv~", "DK.csv", "README.csv", "chart.png"):
        (folder / name).touch()
    (folder / "todo.txt").write_text("Ask about 2020Q2.")
    (folder / "old").mkdir()
    (folder / "FI.csv").symlink_to("gone.csv")
    for name in ("NA.txt", "na.csv", os.fsdecode(b"Su\xe8de.csv")):
        tables["NA"].to_csv(folder / name)
    result = found(folder)
    assert set(result.passed_over) == {"README.csv", "chart.png", "todo.txt", "old"}
    there = {economy.name: economy for economy in result.economies}
    assert there.keys() == {*NAMES[:2], "DK", "FI", "NA.csv", "NA.txt", "na", r"Su\xe8de"}
    assert "No such file" in there["FI"].fault and "Rename the file" in there[r"Su\xe8de"].fault
    assert result.warnings[0].startswith("2 files are named NA")


def test_sheets_of_notes_are_named_and_an_economy_without_data_is_none(tables, tmp_path):
    more = {"Remarques": [["Base", 2015]], "Contents": [[n, "A sheet"] for n in range(20)], "Sheet1": []}
    result = found(as_workbook(tables, tmp_path, **more, DK=[list(tables["NA"])]))
    assert list(result.passed_over) == [f"sheet '{name}'" for name in more]
    assert [economy.name for economy in result.economies] == ["DK", *NAMES]


def test_names_that_differ_in_case_or_are_not_there_are_warned_of(tables, tmp_path):
    path = as_long_table(tables | {"na": tables["NA"], "NO": tables["NA"]}, tmp_path)
    result = found(path, leave_out=[False], each={"Namibia": {}})
    assert list(result.passed_over) == ["NO"]
    assert "economies.each names Namibia" in result.warnings[0] and "'NA' and 'na'" in result.warnings[1]
    with pytest.raises(InputError, match="contains no economy's table"):
        found(path, leave_out=[*NAMES, "na", "NO"])


@given(st.sets(st.text(max_size=300) | st.text("aAbB/. {", max_size=3), max_size=20))
def test_any_names_give_distinct_folders_that_fit_the_wildcard(names):
    pattern = re.search(r'economy="(.*)"', (ROOT / "workflow/rules/economies.smk").read_text())[1]
    slugs = [Economy(name, "").slug for name in names]
    assert all(re.fullmatch(pattern, slug) and len(slug) < 200 for slug in slugs)
    assert len({slug.lower() for slug in slugs}) == len(names)


def test_new_york_feds_workbook_gives_its_input_sheets_with_their_kappas(shared):
    (path,) = (shared / "vintages/2026-06/nyfed").glob("Holston*current*")
    there = economies(path)
    assert list(there) == [f"{economy} input data" for economy in ("US", "CA", "EA")]
    ours, alone = (read(table, "EA input data") for table in (table_of(there["EA input data"]), path))
    assert ours.equals(alone) and ours.attrs["kappa_windows"] == alone.attrs["kappa_windows"]
