"""Series read from a vintage, and the checks on them."""

import shutil

import pandas as pd
import pytest

from rstar.core.errors import InputError
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage


@pytest.fixture
def folder(stocked, tmp_path):
    return shutil.copytree(stocked, tmp_path / "mine")


def read(folder, name):
    return read_series(Vintage.open(folder), name)


def edit(folder, name, change):
    path = folder / "fred" / f"{name}.csv"
    change(pd.read_csv(path, index_col=0, parse_dates=True)).to_csv(path)


def assert_as_pandas_reads(series, path):
    expected = pd.read_csv(path, index_col=0, parse_dates=True, na_values=".")
    assert series.to_timestamp().dropna().to_dict() == pytest.approx(
        expected.iloc[:, 0].dropna().to_dict(), rel=1e-14
    )


def test_the_sample_passes_with_its_stand_ins(sample):
    """That includes 2020, when GDP fell by 8 percent in a quarter and unemployment tripled in a month."""
    vintage = Vintage.open(sample)
    for name in ("GDPC1", "UNRATE", "FEDFUNDS", "PCEPILFE", "PCECTPI", "INTDSRUSM193N", "oil_import_prices"):
        assert_as_pandas_reads(read_series(vintage, name), vintage.path(name))


def test_a_full_real_vintage_passes_with_one_warning(shared):
    vintage, warnings = Vintage.open(shared / "vintages/2026-06"), []
    for name in [name for name, source in SOURCES.items() if source.site == "fred" and not source.is_context]:
        series = read_series(vintage, name)
        assert_as_pandas_reads(series, vintage.path(name))
        warnings += series.attrs["warnings"]
    assert warnings == ["UNRATE (Unemployment rate) has no value for 2025-10."]
    assert read_series(vintage, "cbo")["2025Q3"] == -5.5844


def test_users_files_in_other_layouts(shared, tmp_path):
    files = shared / "user-files"
    (tmp_path / "fred").mkdir()
    shutil.copy(files / "PCECTPI.txt", tmp_path / "fred")
    shutil.copy(files / "UNRATE_dot_missing.csv", tmp_path / "fred/unrate.CSV")
    shutil.copy(files / "2026-02-QD.csv", tmp_path)
    (tmp_path / "vintage.yaml").write_text("stand_ins: {GDPC1: {file: 2026-02-QD.csv}}")
    assert_as_pandas_reads(read(tmp_path, "PCECTPI"), shared / "vintages/2026-06/fred/PCECTPI.csv")
    assert_as_pandas_reads(read(tmp_path, "UNRATE"), files / "UNRATE_dot_missing.csv")
    assert read(tmp_path, "GDPC1").rename(str).iloc[[0, -1]].to_dict() == {
        "1959Q1": 3352.129,
        "2025Q4": 24111.83,
    }


def with_value(day, value):
    return lambda frame: frame.mask(pd.Series(frame.index == day, frame.index), value, axis=0)


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("GDPC1", lambda f: f * 1000, "cell B2.*billions of chained dollars"),
        ("GDPC1", lambda f: f / 1000, "cell B2.*billions of chained dollars"),
        ("GDPC1", lambda f: f.rename(columns={"GDPC1": "GDPPOT"}), "no column GDPC1.*GDPPOT"),
        ("GDPC1", lambda f: pd.concat([f[:"1999"], f["2000":] * 1.054]), "jumps.*in 2000Q1"),
        ("PCEPILFE", lambda f: pd.concat([f[:"2022"], f["2023":] / 1.054]), "jumps.*in 2023-01.*base year"),
        ("GDPC1", lambda f: pd.concat([f, f.tail(1)]), "duplicate date"),
        ("GDPC1", lambda f: f.resample("MS").ffill(), "monthly, and must be quarterly"),
        ("FEDFUNDS", lambda f: f / 100, "fractions"),
        ("FEDFUNDS", lambda f: f.resample("D").ffill().tail(99), "daily or weekly"),
        ("PCEPILFE", lambda f: f.resample("QS").mean(), "quarterly, and must be monthly.*stand-in"),
        ("PCEPILFE", lambda f: 100 * f.pct_change(12), "outside the plausible"),
        ("UNRATE", with_value("2019-04-01", 14.8), "cell B857.*jumps from 3.8 to 14.8 in 2019-04"),
    ],
)
def test_a_wrong_series_is_refused(folder, name, change, message):
    edit(folder, name, change)
    with pytest.raises(InputError, match=rf"{name}\.csv.*{message}"):
        read(folder, name)


def test_the_user_can_mark_a_jump_as_real(folder):
    edit(folder, "UNRATE", with_value("2019-04-01", 14.8))
    (folder / "vintage.yaml").write_text("real_jumps: {UNRATE: [2019-04, 2019-05]}")
    assert read(folder, "UNRATE")["2019-04"] == 14.8


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        (lambda f: f[:"2025-06"], "is stale: it ends in 2025Q2, in a vintage of June 2026"),
        (lambda f: f.drop(pd.Timestamp("1990-04-01")), "has no value for 1990Q2"),
        (lambda f: f[:"2025-04"].reindex(f.index).ffill(), "the same value since 2025Q2"),
    ],
)
def test_holes_and_staleness_are_warnings(folder, change, warning):
    assert read(folder, "GDPC1").attrs["warnings"] == []
    edit(folder, "GDPC1", change)
    (found,) = read(folder, "GDPC1").attrs["warnings"]
    assert warning in found


@pytest.mark.parametrize(
    "text",
    [
        "19611 19612\tGDPH@USECON\n.DESC\tReal GDP\n.T1\t19471\n19611\t3493,703\n19612\t3553,021",
        "Date;Real GDP\n1961Q1;3 493,703\n1961Q2;3 553,021",
        'observation_date,GDPC1_20080430\n1961-01-01,"3,493.703"\n1961-04-01,"3,553.021"',
    ],
)
def test_exports_of_one_series(folder, text):
    (folder / "fred/GDPC1.csv").write_text(text)
    assert read(folder, "GDPC1").rename(str).to_dict() == {"1961Q1": 3493.703, "1961Q2": 3553.021}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('date,GDPC1\n1961Q1,"3,493"\n1961Q2,"3,553"', "cell B2.*decimals or thousands"),
        ("Series ID:  GDPPOT\n\nDATE  VALUE\n1961-01-01  3493\n1961-04-01  3553", "a series other than"),
    ],
)
def test_doubtful_exports(folder, text, message):
    (folder / "fred/GDPC1.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        read(folder, "GDPC1")


def test_bea_series_are_chosen_by_code_and_confirmed_by_label(folder):
    assert read(folder, "oil_import_prices")["1959Q1"] == 2.99
    register = folder / "bea/SeriesRegister.txt"
    register.write_text(register.read_text().replace("Imports of nonpetroleum", "Exports of nonagricultural"))
    with pytest.raises(InputError, match="lists B187RG as 'Exports of nonagricultural"):
        read(folder, "nonoil_import_prices")
    register.unlink()
    assert "unconfirmed" in read(folder, "nonoil_import_prices").attrs["warnings"][0]
