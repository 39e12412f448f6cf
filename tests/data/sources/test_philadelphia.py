"""The Philadelphia Fed's workbooks: small imitations, and the real files."""

import datetime as dt

import numpy as np
import pandas as pd
import pytest

from rstar.core.errors import InputError
from rstar.data.sources.readers import philadelphia

from .workbooks import with_sas_stamp, workbook

REAL_TIME = [
    ["DATE", "ROUTPUT99Q4", "ROUTPUT00Q1"],
    ["1999:Q2", 7800, 8780],
    ["1999:Q3", 7900, 8900],
    ["1999:Q4", "#N/A", 9030],
]
RATES = [
    ["Federal funds rate"],
    [],
    ["FOMC\nMeeting", "t", "t-1", "t", "t+1"],
    ["1981mtg1", "1981Q1", "unreadable, and too early to matter"],
    ["2000mtg1", "2000Q1", 5.3, "5.5+", 6],
    ["2000mtg2", "2000Q1", 5.3, 5.7, "#N/A"],
    ["Note: a sign means a little above or below."],
]


@pytest.fixture
def written(tmp_path):
    def write(rows, row=0, column=0, value=None):
        rows = [list(cells) for cells in rows]
        rows[row][column] = rows[row][column] if value is None else value
        (tmp_path / "book.xlsx").write_bytes(with_sas_stamp(workbook({"Federal Funds Rate": rows})))
        return tmp_path / "book.xlsx"

    return write


def test_real_time_data_by_quarter_and_vintage(written):
    with pytest.raises((TypeError, ValueError)):
        pd.read_excel(written(REAL_TIME))  # The stamp is one that openpyxl rejects.
    table = philadelphia.read_real_time(written(REAL_TIME))
    assert table.columns.equals(pd.period_range("1999Q4", "2000Q1", freq="Q"))
    assert table.index.equals(pd.period_range("1999Q2", "1999Q4", freq="Q"))
    np.testing.assert_array_equal(table, [[7800, 8780], [7900, 8900], [np.nan, 9030]])


@pytest.mark.parametrize(
    ("row", "column", "value", "message"),
    [
        (0, 1, "PCON99Q4", "cell B1: the column contains PCON, not ROUTPUT"),
        (0, 2, "ROUTPUT99Q4", "cell C1: a second column"),
        (1, 1, -2, "cell B2: -2 is not a level"),
        (3, 1, 8000, "cell B4: the vintage of 1999Q4 cannot have"),
    ],
)
def test_faults_in_real_time_data_name_the_cell(written, row, column, value, message):
    with pytest.raises(InputError, match=message):
        philadelphia.read_real_time(written(REAL_TIME, row, column, value), "ROUTPUT")


def test_meetings_may_be_named(written):
    rates = philadelphia.read_funds_rates(written(RATES), dt.date(1996, 3, 21))
    assert (list(rates), str(rates.index[0])) == (["2000mtg1", "2000mtg2"], "1999Q4")
    np.testing.assert_array_equal(rates.T, [[5.3, 5.5, 6], [5.3, 5.7, np.nan]])


@pytest.mark.parametrize(
    ("column", "value", "message"),
    [
        (0, "2000mtg1", "cell A6: a second row"),
        (0, "March", "cell A6: 'March' is not a meeting"),
        (1, "2002Q1", "cell B6: '2002Q1' is not a quarter close to 2000mtg2"),
        (2, 530, "cell C6: 530 is not a rate"),
    ],
)
def test_faults_in_the_assumptions_name_the_cell(written, column, value, message):
    with pytest.raises(InputError, match=message):
        philadelphia.read_funds_rates(written(RATES, 5, column, value), dt.date(1996, 3, 21))


@pytest.mark.parametrize("file", ["ROUTPUTQvQd", "PCONXQvQd", "pconQvQd"])
@pytest.mark.thorough
def test_the_real_time_workbooks(shared, file):
    path = shared / f"user-files/philadelphia_fed/{file}.xlsx"
    table, by_position = philadelphia.read_real_time(path), pd.read_excel(path, index_col=0)
    np.testing.assert_array_equal(table, by_position)
    assert list(table.columns.strftime("%yQ%q")) == [heading[-4:] for heading in by_position]
    assert table.columns.is_monotonic_increasing


def test_counted_meetings_have_the_banks_own_names(shared):
    folder = shared / "user-files/philadelphia_fed"
    listed = pd.read_excel(folder / "Greenbook_Publication_Dates_Web_2024.xlsx").iloc[:, 1:3].to_numpy()
    names = philadelphia.read_meeting_names(folder / "GBweb_Row_Format_2024.xlsx", "gPCPIX")
    days = {name: day for day, name in names.items()}
    # The Philadelphia Fed's two files differ by a few days on four Greenbooks before 1995.
    assert max(abs(days[name] - day.date()).days for name, day in listed if day.year >= 1987) < 7


def test_both_formats_of_the_gap_workbook_agree(shared):
    new, old = (
        philadelphia.read_gaps(shared / f"user-files/philadelphia_fed/Greenbook_Output_Gap_{name}.xlsx")
        for name in ("DH_Web_2024", "Web_Previous_Format")
    )
    assert (old.columns[0], new.columns[-1]) == (dt.date(1987, 8, 12), dt.date(2018, 12, 7))
    differences = (new - old).abs().stack().dropna()
    # The previous format is rounded to a tenth.
    assert len(differences) > 1000 and differences.median() < 0.05
