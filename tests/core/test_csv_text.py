import csv
import io

import pandas as pd
import pytest

from rstar.core.csv_text import csv_text
from rstar.core.paths import PACKAGE, ROOT


def cells(text):
    return list(csv.reader(io.StringIO(text, newline="")))


@pytest.mark.parametrize("dtype", [object, "str", "category"])
@pytest.mark.parametrize("name", ["=1+1", "@x", "+A1", "-1+1", "  =1", "\t=1", "\uff1d1", '=LINK("a","b")'])
def test_a_formula_is_marked_as_text_wherever_it_stands(name, dtype):
    table = pd.DataFrame({name: pd.Series([name, "Sweden", None], dtype=dtype), "r": [-1.5, 2, 3]})
    table.index = pd.Index([name, "b", "c"], name=name)
    before, marked = table.copy(), f"'{name}"
    assert cells(csv_text(table, index=True)) == [
        [marked, marked, "r"],
        [marked, marked, "-1.5"],
        ["b", "Sweden", "2.0"],
        ["c", "", "3.0"],
    ]
    pd.testing.assert_frame_equal(table, before)


def test_numbers_dates_and_ordinary_text_are_untouched():
    table = pd.DataFrame(
        {
            "value": [-0.25, -1e-9, float("nan"), float("-inf")],
            "text": ["-0.25", "+1e3", "Côte d'Ivoire, a=b", "Guinea-Bissau"],
            "mixed": [-3, "r*", None, True],
        },
        pd.date_range("2020-01-01", periods=4, name="date"),
    )
    for index in (True, False):
        assert csv_text(table, index) == table.to_csv(index=index)


def test_a_carriage_return_starts_no_row():
    assert cells(csv_text(pd.DataFrame({"name": ["a\r=1+1", "\r=1"]}), header=False)) == [
        ["a\n=1+1"],
        ["'\n=1"],
    ]


def test_nothing_else_writes_csv():
    files = [*PACKAGE.rglob("*.py"), *(ROOT / "workflow").rglob("*.py")]
    ways = (".to_csv(", "csv.writer(", "csv.DictWriter(")
    assert [file.name for file in files if any(way in file.read_text() for way in ways)] == ["csv_text.py"]
