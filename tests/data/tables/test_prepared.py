"""Tables as people save them give the numbers that were written, or a message that names the cell."""

import codecs
import csv
import datetime as dt
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rstar.core.errors import InputError
from rstar.data.tables.prepared import read_prepared

EXCEL_EPOCH = pd.Timestamp("1899-12-30")
ANY_FREQUENCY = [
    lambda p: f"{p.start_time:%Y-%m-%d}",
    lambda p: f"{p.end_time:%Y-%m-%d %H:%M:%S}",
    lambda p: f"{p.start_time:%Y-%m-%dT%H:%M:%SZ}",
    lambda p: f"{p.start_time:%Y%m%d}",
    lambda p: f"{p.start_time:%Y%m}",
    lambda p: f"{p.start_time:%Y-%m}",
    lambda p: f"{p.start_time:%d.%m.%Y}",
    lambda p: f"{p.end_time:%d/%m/%y}",
    lambda p: f"{p.end_time.month}/1/{p.year}",
    lambda p: f"{p.start_time:%b-%y}",
    lambda p: f"{p.start_time:%d%b%Y}",
    lambda p: f"{p.end_time:%B %d, %Y}",
    lambda p: f"{p.year + (p.start_time.month - 1) / 12:.3f}",
    lambda p: (p.start_time - EXCEL_EPOCH).days,
    lambda p: (p.end_time - EXCEL_EPOCH).days,
]
QUARTERS = ["%YQ%q", "%Y:Q%q", "%Y-Q%q", "%Y q%q", "Q%q %Y", "%qQ%y", "%Y%q", "%Y:0%q", "%Y.%q"]
MONTHS = ["%YM%m", "%Y:%m", "%m/%Y"]


@st.composite
def tables(draw):
    """A clean table, and its cells as someone might have laid them out."""
    frequency = draw(st.sampled_from("QM"))
    start = pd.Period(f"{draw(st.integers(1947, 2025))}-{draw(st.integers(1, 12))}", frequency)
    index = pd.period_range(start, periods=draw(st.integers(14, 30)), name="date")
    random = np.random.default_rng(draw(st.integers(0, 1000)))
    values = random.uniform(-5, 15, (len(index), 2)).round(draw(st.integers(1, 12)))
    values[draw(st.integers(1, 12)), 1] = np.nan
    clean = pd.DataFrame(values, index, ["inflation", "interest_rate"])

    own = [lambda p, form=form: p.strftime(form) for form in (QUARTERS if frequency == "Q" else MONTHS)]
    spell = draw(st.sampled_from(ANY_FREQUENCY + own))
    missing = draw(st.sampled_from(["", ".", "NA", "#N/A", "n/a", "NaN"]))
    rows = [[spell(p), *(missing if np.isnan(x) else float(x) for x in row)] for p, row in clean.iterrows()]
    if draw(st.booleans()):
        rows.reverse()
    rows.insert(draw(st.integers(0, 14)), draw(st.sampled_from([[], ["", "", ""]])))
    header = [
        draw(st.sampled_from(["date", " DATE ", "Quarter", ""])),
        draw(st.sampled_from(["inflation", "Inflation (%)", " INFLATION"])),
        draw(st.sampled_from(["interest_rate", "Interest Rate", "interest"])),
    ]
    above = draw(
        st.sampled_from([[], [["Données; révisées, 2026"], []], [["Inflation"], ["Date:", "2026-01-05"]]])
    )
    below = draw(st.sampled_from([[], [[], ["Source: BEA"]], [["Average", 1.5, 2.5]]]))
    return clean, [*above, header, *rows, *below]


def read(path):
    return read_prepared(path, ["inflation", "interest_rate"], allow_holes=True)


def save_workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("tables")


@pytest.mark.thorough
@settings(max_examples=150)
@given(
    table=tables(),
    separator=st.sampled_from(",;\t|"),
    mark=st.sampled_from(".,"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_any_way_of_saving_text_reads_back(scratch, table, separator, mark, encoding, line_end, quoting):
    clean, rows = table
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(
        [str(cell).replace(".", mark) if isinstance(cell, float) else cell for cell in row] for row in rows
    )
    (path := scratch / "table.csv").write_bytes(text.getvalue().encode(encoding))
    pd.testing.assert_frame_equal(read(path), clean, check_exact=True)


@pytest.mark.thorough
@given(table=tables(), indent=st.integers(0, 2))
def test_any_way_of_saving_a_workbook_reads_back(scratch, table, indent):
    clean, rows = table
    path = save_workbook(
        scratch / "table.xlsx", notes=[["Read me"]], mine=[[None] * indent + row for row in rows]
    )
    pd.testing.assert_frame_equal(read(path), clean, rtol=1e-14)


@settings(max_examples=150)
@given(
    table=tables(), place=st.floats(0, 1), damage=st.binary(max_size=4) | st.sampled_from([b'"', b",", b"\n"])
)
def test_damage_is_read_or_refused_but_never_crashes(scratch, table, place, damage):
    content = "\n".join(",".join(map(str, row)) for row in table[1]).encode()
    at = int(place * len(content))
    (path := scratch / "damaged.csv").write_bytes(content[:at] + damage + content[at + 2 :])
    try:
        assert read(path).index.is_monotonic_increasing
    except InputError as error:
        assert str(path) in str(error)


@pytest.mark.parametrize("as_column", [False, True])
def test_parquet(tmp_path, as_column):
    clean = pd.DataFrame({"inflation": [1.0, 2, 3], "interest_rate": [4, np.nan, 6]})
    clean.index = pd.period_range("1961Q1", periods=3, freq="Q", name="date")
    (clean.to_timestamp().reset_index() if as_column else clean).to_parquet(tmp_path / "t.parquet")
    pd.testing.assert_frame_equal(read(tmp_path / "t.parquet"), clean)


@pytest.mark.parametrize(
    "text",
    [
        "year,quarter,x\n1961,1,-1234.5\n1961,2,2",
        "Year;Qtr;x\n1961;Q1;-1.234,5\n1961;Q2;2",
        "sep=;\ndate;x\n1961Q1;−1\u00a0234,5\n1961Q2;2,0",
        'date,x\n1961Q1,"(1,234.5)"\n="1961Q2",2%',
        "DATE        X\n1961-01-01  -1234.5\n1961-04-01      2e0",
        ",date,x,\n0,1961Q1,-1234.5,\n1,1961Q2,2,checked",
        "19611 19612,x\n.DESC,Something\n.T1,19471\n19611,-1234.5\n19612,2",
    ],
)
def test_other_layouts(tmp_path, text):
    (path := tmp_path / "t.csv").write_text(text)
    assert read_prepared(path, ["x"])["x"].rename(str).to_dict() == {"1961Q1": -1234.5, "1961Q2": 2}


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("01/02/1961,1 03/04/1962,2", "cell A2: '01/02/1961' is ambiguous.*month first.*day first"),
        ("1961:1,1 1961:2,2", "cell A3: '1961:2' is ambiguous"),
        ("13/01/1961,1 02/13/1961,2", "cell A3.*not written like"),
        ("1961Q1,1 1961Q2,2 1961Q2,2", "cell A4: duplicate date.*cell A3"),
        ("1961-01-01,1 1961-04-01,2 1961-07-01,2 1961-09-30,2", "cell A5: duplicate date: 1961Q3"),
        ("1961-01-02,1 1961-01-03,2 1961-01-04,2", "daily or weekly"),
        ("1961,1 1962,2", "12 months apart"),
        ("1961Q1,1 1961Q2,2 1961Q5,3", "cell A4: '1961Q5' is not a date"),
        ("196IQ1,1 1961Q2,2 1961Q3,3", "cell A2: '196IQ1' is not a date"),
        ("1961Q1,1 ,2 1961Q3,3", "cell A3: '' is not a date"),
        ("1960-12-31T23:00:00Z,1 1961-03-31T23:00:00Z,2", "cell A2: a time zone"),
        ("1961Q1,1 1961Q2,#DIV/0!", "cell B3: '#DIV/0!' is not a number"),
        ("1961Q1,1 1961Q2,1e999", "cell B3: the number is infinite"),
        ("1961Q1,1,5 1961Q2,2,5", "cell C2.*unquoted comma"),
        ('1961Q1,1.5 1961Q2,"2,5"', "cell B3.*another decimal mark"),
        ('1961Q1,1 1961Q2,"2', "line 3: a quotation mark is never closed"),
        ("1961Q1,1 1961Q2,NA 1961Q3,3", "cell B3: inflation has a hole in 1961Q2"),
        ("1961Q1,1 1961Q2,2 1961Q4,3", "no row for 1961Q3"),
        ("1961Q1,1 1961Q2,-999", "cell B3.*outside the plausible"),
        (" ".join(f"1961M{m},0.0{m}" for m in range(1, 13)), "cell B10.*fractions"),
        ("", "no rows of data"),
    ],
)
def test_doubt_is_refused_by_file_cell_and_cause(tmp_path, rows, message):
    (path := tmp_path / "mine.csv").write_text("\n".join(["date,inflation", *rows.split()]))
    with pytest.raises(InputError, match=rf"mine\.csv.*{message}"):
        read_prepared(path, ["inflation"])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"date,unemployment\n1961Q1,1", "no column inflation"),
        (b"date,inflation,Inflation\n1961Q1,1,2", "cell C1: a second column"),
        (b"inflation\n1.5\n2.5", "no column of dates"),
        (b"date inflation x\n1961Q1 1 2\n1961Q2 2", "cell C3: the row has fewer cells"),
        (b"<html><body>Sign in</body></html>", "web page.*Sign in"),
        (b"%PDF-1.7\0\1\2 and so on", "not a text file"),
        (codecs.BOM_UTF16_LE + b"odd", "damaged"),
        (b"PAR1 but no more", "damaged parquet"),
        (b"\xd0\xcf\x11\xe0 but no more", "cannot be read as an Excel workbook"),
    ],
)
def test_files_that_are_not_the_table(tmp_path, content, message):
    (path := tmp_path / "mine.csv").write_bytes(content)
    with pytest.raises(InputError, match=message):
        read_prepared(path, ["inflation"])


@pytest.mark.parametrize("wrong", [np.exp, lambda x: np.exp(x) / 1000, lambda x: 100 * x])
def test_a_level_of_gdp_is_not_taken_for_its_logarithm(tmp_path, wrong):
    log_gdp = pd.Series(np.linspace(8, 10, 260), pd.period_range("1960Q1", periods=260, freq="Q"), name="gdp")
    log_gdp.to_csv(path := tmp_path / "t.csv")
    assert read_prepared(path, ["log_gdp"])["log_gdp"].iloc[-1] == 10
    wrong(log_gdp).to_csv(path)
    with pytest.raises(InputError, match=r"cell B261.*natural logarithm"):
        read_prepared(path, ["log_gdp"])


def test_the_sheet_is_never_guessed_among_several(tmp_path):
    def rows(value):
        return [["date", "x"], [dt.date(1961, 3, 31), value], [dt.date(1961, 6, 30), value]]

    both = save_workbook(tmp_path / "both.xlsx", US_input_data=rows(1), CA_input_data=rows(2))
    assert read_prepared(both, ["x"], sheet="ca input data")["x"].iloc[0] == 2
    with pytest.raises(InputError, match="several sheets"):
        read_prepared(both, ["x"])
    with pytest.raises(InputError, match="no sheet 'EA input data'"):
        read_prepared(both, ["x"], sheet="EA input data")
    own = save_workbook(tmp_path / "own.xlsx", mine=rows(3))
    assert read_prepared(own, ["x"], ["y"], sheet="EA input data").to_dict("list") == {"x": [3, 3]}
    with pytest.raises(InputError, match="quarterly, and must be monthly"):
        read_prepared(own, ["x"], frequency="M")
