"""The outside measures, the user's tables, and the moves of first estimates."""

import pandas as pd
import pytest

from rstar.analysis.policy.first_estimates import first_estimates, later_moves
from rstar.analysis.policy.outside import outside_measures
from rstar.core.errors import InputError
from rstar.data.sources.readers.measures import read_measure
from rstar.settings.policy import OwnMeasure
from tests.data.sources.workbooks import workbook


def latest(table):
    return table.groupby("measure").tail(1).set_index("measure")


def test_the_published_values(june, shared):
    folder = shared / "user-files/other-measures"
    own = {
        "monthly": OwnMeasure(file=str(folder / "DKW_5f5_monthly.csv")),
        "var": OwnMeasure(
            file=str(folder / "TVAR_Comparison.xlsx"), sheet="rstar_latest", column="r* median"
        ),
        "zaman": OwnMeasure(
            file=str(next(folder.glob("Stars*"))), sheet="Stars_Smoothed", under="Rstar", column="Mean"
        ),
    }
    table = outside_measures(june, own, 2)
    values = table.set_index(["measure", "date"]).round(2)
    assert values.loc["fomc", "2026-03-18"].tolist() == [1.1, 0.9, 1.5]
    expected = {("tips", "2026-04"): 2.54, ("monthly", "2026-05"): 1.10, ("var", "2026-01"): 1.20}
    for (name, month), value in (expected | {("zaman", "2025-10"): 1.32}).items():
        assert values.at[(name, pd.Timestamp(month)), "value"] == value
    # The Board's file runs to August.
    assert latest(table).loc["dkw", "date"].year == 1983


def test_days_and_meetings_up_to_the_vintages_date(vintage_of):
    vintage = vintage_of(
        FEDTARMDLR="2026-01-28,3\n2026-03-18,3.25\n2026-09-16,4\n",
        FEDTARCTLLR="2026-01-28,2.5\n",
        FEDTARCTHLR="2026-01-28,3.5\n",
        DFII5="2026-06-26,1\n2026-06-29,\n2026-06-30,2\n2026-07-01,5\n",
        DFII10="2026-06-26,2\n2026-06-29,9\n2026-06-30,2\n2026-07-01,5\n",
        dkw='"Notes"\n"date","exp.real.short.rate.5f5"\n2026-05-01,1\n2026-05-25,NA\n2026-05-26,2\n',
    )
    table = outside_measures(vintage, {}, 2)
    assert list(table) == ["measure", "date", "value", "lower", "upper"]
    assert table.astype({"date": str}).fillna(-9).to_numpy().tolist() == [
        ["fomc", "2026-01-28", 1, 0.5, 1.5],
        ["fomc", "2026-03-18", 1.25, -9, -9],
        ["tips", "2026-04-01", 2.5, -9, -9],
        ["dkw", "2026-05-01", 1.5, -9, -9],
    ]
    assert outside_measures(vintage, {}, 2, is_us=False).empty


def test_one_measure_survives_the_others_faults(vintage_of, tmp_path):
    (tmp_path / "survey.csv").write_text("date,median\n2026-04-20,3.1\n")
    own = {
        "survey": OwnMeasure(file=str(tmp_path / "survey.csv"), nominal=True),
        "gone": OwnMeasure(file="gone.csv"),
    }
    table = outside_measures(vintage_of(FEDTARMDLR="2026-03-18,310\n", DFII5="2026-03-18,1\n"), own, 2)
    assert latest(table)["value"].to_dict() == {"survey": pytest.approx(1.1)}
    assert [each.subject for each in table.attrs["notes"]] == ["fred/DFII10.csv", "board/DKW_updates.csv"]
    broken, gone = table.attrs["warnings"]
    assert "FEDTARMDLR.csv, cell B2" in broken and "There is no file" in gone


def test_a_block_of_columns_has_its_own_dates(tmp_path):
    rows = [["Ustar", None, None, "Rstar"], [None, "Mean", None, None, "Mean", "L", "U"]]
    rows += [[f"2001Q{n}", 5, None, f"2020Q{n}", n, 0, 9] for n in (1, 2, 3)]
    (tmp_path / "stars.xlsx").write_bytes(workbook({"stars": rows}))
    table = read_measure(tmp_path / "stars.xlsx", "Mean", "L", "U", under="Rstar")
    assert (str(table.index[-1]), *table.iloc[-1]) == ("2020-07-01", 3, 0, 9)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("date,a,b\n2026Q1,1,2\n", {}, "no column value. It reads"),
        ("date,a\n2026Q1,1\n", {"column": "b"}, "no column b"),
        ("date,a\n2026Q1,1\n", {"under": "Rstar"}, "no block of columns is headed 'Rstar'"),
        ("date,lower\n2026Q1,1\n", {}, "no column value"),
        ("date,value,lower\n2026Q1,1,0\n", {}, "no column upper"),
        ("date,value,lower,upper\n2026Q1,1,2,0\n", {}, "C2: the band's lower end is above"),
        ("date,value\n2026Q1,1\n2026Q1,2\n", {}, "duplicate date"),
        ("date,value\n" + "".join(f"{2000 + n}Q1,0.012\n" for n in range(12)), {}, "in fractions"),
    ],
)
def test_a_table_that_is_unclear_is_refused(tmp_path, text, options, words):
    (tmp_path / "own.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        read_measure(tmp_path / "own.csv", **options)


def test_later_moves_by_hand():
    def release(end, level):
        dates = pd.period_range("2020Q1", end, freq="Q")
        return dates[-1], pd.DataFrame({"rstar_one_sided": level, "rstar_two_sided": level + 10}, dates)

    table = later_moves(dict([release("2020Q1", 2.0), release("2020Q2", 1.0), release("2021Q1", 5.0)]))
    assert table.to_numpy().tolist() == [
        ["quarter", 1, 1, 1],
        ["year", 1, 3, 3],
        ["latest", 2, 3.5, 4],
        ["hindsight", 2, 13.5, 14],
    ]


def test_a_release_after_the_vintage_is_not_in_the_record(vintage_of):
    def sheet(level):
        names = ["rstar", "g", "z", "Output gap"]
        top = [[None, "One-Sided Estimates", None, None, None, "Two-Sided Estimates"], ["Date", *names * 2]]
        return top + [[quarter, *[level] * 8] for quarter in ("2025Q4", "2026Q1", "2026Q2")]

    vintage = vintage_of()
    path = vintage.folder / vintage.file("nyfed_lw_real_time")
    path.parent.mkdir()
    path.write_bytes(workbook({"2025q4": sheet(1), "2026q1": sheet(1.5), "2026q2": sheet(9)}))
    table = first_estimates(vintage)
    assert (table.attrs["last"], table["largest"].max()) == ("2026Q1", 0.5)
