"""One series from a publisher's file."""

import pandas as pd
import pytest

from rstar.core.errors import InputError
from rstar.data.tables.column import read_column

LONG = """REF_DATE,GEO,Measure,VECTOR,VALUE,STATUS
2001-01,North,Prices,v1,100.5,
2001-02,North,Prices,v1,101.5,p
2001-01,South,Prices,v12,200.5,
2001-02,South,Prices,v12,201.5,
2001-03,South,Prices,v12,,..
"""


@pytest.mark.parametrize(
    ("file", "column", "first", "last"),
    [
        ("canada/1810025601_databaseLoadingData.csv", "v112593705", ("1984-01", 61.7), ("2024-06", 155.1)),
        ("canada/v62305752.csv", "v62305752", ("1961Q1", 363923), ("2025Q4", 2502165)),
        ("canada/STATIC_ATABLE_V39079.csv", "V39079", ("1996-01", 5.56), ("2026-04", 2.25)),
        ("uk/ons_abmi.csv", "ABMI", ("1955Q1", 112194), ("2020Q1", 513273)),
        ("uk/IUQABEDR.csv", "IUQABEDR", ("1975Q1", 10.2632), ("2020Q1", 0.6117)),
        ("uk/GBRCPIALLQINMEI.txt", "GBRCPIALLQINMEI", ("1960Q1", 5.60859260834145), ("2020Q1", 108.5)),
        ("uk/GBRCPICORQINMEI.txt", None, ("1970Q1", 8.95792815543998), ("2020Q1", 108.5)),
    ],
)
def test_real_files(shared, file, column, first, last):
    series = read_column(shared / "user-files" / file, column)
    items = list(series.rename(str).items())
    assert (items[0], items[-1]) == (first, last)
    assert series.notna().all()


def test_a_series_in_a_long_table_is_named_by_any_label_of_its_own(tmp_path):
    (path := tmp_path / "long.csv").write_text(LONG)
    assert read_column(path, "v1").tolist() == [100.5, 101.5]
    assert read_column(path, "south").tolist() == [200.5, 201.5]
    for column, message in [
        ("Prices", "several series: 'v1', 'v12'"),
        ("v2", "no series 'v2'"),
        (None, "name the column"),
    ]:
        with pytest.raises(InputError, match=message):
            read_column(path, column)
    path.write_text(LONG + "2001-02,North,Prices,v1,9.5,\n")
    with pytest.raises(InputError, match="duplicate date"):
        read_column(path, "v1")


def test_of_years_quarters_and_months_the_shortest_are_read(tmp_path):
    years, quarters = "2001,1\n2002,1\n", "2001 Q1,2\n2001 Q2,3\n"
    (path := tmp_path / "ons.csv").write_text(
        f"Title,Prices\nCDID,D7BT\nRelease date,13-05-2020\n{years}{quarters}"
    )
    assert read_column(path, "D7BT").rename(str).to_dict() == {"2001Q1": 2, "2001Q2": 3}
    path.write_text(path.read_text() + "2001 JAN,4\n2001 FEB,5\n")
    assert read_column(path).rename(str).to_dict() == {"2001-01": 4, "2001-02": 5}


@pytest.mark.parametrize("daily", ["mean", "last"])
def test_days_become_whole_months(tmp_path, daily):
    days = pd.bdate_range("2001-01-15", "2001-04-20", name="date")
    pd.Series(days.day, days, name="rate").to_csv(tmp_path / "daily.csv")
    february, march = (days[days.month == month].day.to_numpy() for month in (2, 3))
    expected = [february.mean(), march.mean()] if daily == "mean" else [28, 30]
    assert read_column(tmp_path / "daily.csv", daily=daily).rename(str).to_dict() == dict(
        zip(["2001-02", "2001-03"], expected, strict=True)
    )


def test_a_list_of_decisions_is_not_taken_for_a_series(tmp_path):
    days = ["2001-01-03", "2001-01-31", "2001-03-20", "2001-04-18", "2001-05-15", "2001-06-27", "2001-08-21"]
    (path := tmp_path / "t.csv").write_text("date,rate\n" + "".join(f"{day},5\n" for day in days))
    with pytest.raises(InputError, match="duplicate date: 2001-01"):
        read_column(path)
