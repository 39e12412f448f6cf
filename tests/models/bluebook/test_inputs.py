"""The input table, from a vintage of constant series, and where its series meet."""

import shutil
import zipfile

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.core.errors import InputError
from rstar.data.inputs.bluebook import build
from rstar.data.sources.catalog import SOURCES
from rstar.data.sources.vintage import Vintage
from rstar.settings.bluebook import SimpleSettings, SmallSettings

QUARTERS = pd.period_range("1960Q1", "2010Q4", freq="Q")
MONTHS = pd.period_range("1960-01", "2010-12", freq="M")
GAP = pd.Series(np.random.default_rng(0).normal(size=len(QUARTERS)), QUARTERS)
SURPLUS = pd.Series(np.sin(np.arange(len(QUARTERS))) - 3, QUARTERS)


@pytest.fixture
def vintage(tmp_path):
    potential = pd.Series(5000 * np.exp(np.arange(len(QUARTERS)) * 3 / 400), QUARTERS)
    series = {
        "GDPPOT": potential,
        "GDPC1": potential * (1 + GAP / 100),
        "PCEPILFE": pd.Series(30 * np.exp(np.arange(len(MONTHS)) * 2 / 1200), MONTHS),
        "BOGZ1LM893064105Q": pd.Series(1e7, QUARTERS),
        "cbo": (SURPLUS - 0.25 * GAP)[:-2],
        **{
            name: pd.Series(rate, MONTHS) for name, rate in {"FEDFUNDS": 5.0, "BAA": 8.0, "GS10": 6.0}.items()
        },
    }
    for name, values in series.items():
        path = tmp_path / SOURCES[name].path
        path.parent.mkdir(exist_ok=True)
        values.to_timestamp().rename(SOURCES[name].column).to_csv(path, index_label="date")
    columns = {"PTR": 2.5, "YNIDN": 310, "YMSDN": 10, "HGGDPT": 2, "GFSRPN": SURPLUS, "XGDPN": 100 + GAP}
    table = pd.DataFrame(columns).rename_axis("OBS")
    (tmp_path / "frbus").mkdir()
    with zipfile.ZipFile(tmp_path / SOURCES["frbus_data"].path, "w") as archive:
        archive.writestr("LONGBASE.TXT", table.to_csv())
        archive.writestr("HISTDATA.TXT", table[:-1].to_csv())
    return Vintage.open(tmp_path)


def test_each_input_follows_its_definition(vintage):
    table = build(vintage, SmallSettings())
    expected = {
        "output_gap": GAP["2010Q3"],
        "real_rate": 3.1998,
        "core_inflation": 2,
        "real_bond_rate": 8.16 - 2.5,
        "potential_growth": 3,
        "equity_premium": 3 - (6.09 - 2.5) + 3,
        "surplus": (SURPLUS - 0.25 * GAP)["2010Q3"],
        "surplus_target": -4.5,
    }
    assert table.loc["2010Q3"].to_dict() == pytest.approx(expected, abs=1e-4)
    assert table.loc["2010Q4", ["real_bond_rate", "surplus"]].isna().all(), "the projection is not data"
    assert "continued by a regression" in table.attrs["notes"][0]
    assert set(table.attrs["sources"]) == set(table)


def test_the_fiscal_target_and_growth_are_settings(vintage):
    table = build(
        vintage, SmallSettings(fiscal_target=[["2000Q1", -1], ["2001Q1", -3]], potential_growth="frbus")
    )
    assert table.loc[["1970Q1", "2000Q3", "2010Q1"], "surplus_target"].tolist() == [-1, -2, -3]
    assert table.at[pd.Period("2000Q1"), "potential_growth"] == 2


def test_a_greenbook_gives_only_its_history(vintage, write_workbook):
    rows = [[None, "GBgap_041208"], *([f"{q.year}:0{q.quarter}", 7.0] for q in QUARTERS[60:])]
    write_workbook(vintage.folder / SOURCES["greenbook_gap"].path, {"gap": rows})
    gap = build(vintage, SimpleSettings(gap="greenbook"))["output_gap"].dropna()
    assert_allclose(gap["1974Q4":], [GAP["1974Q4"]] + [7] * 119)
    with pytest.raises(InputError, match="nearest greenbook_date is 2004-12-08"):
        build(vintage, SimpleSettings(gap="greenbook", greenbook_date="2004-12-14"))


def test_a_model_can_give_the_gap(vintage):
    settings = SimpleSettings(gap="model", gap_model="hlw_us")
    table = build(vintage, settings, {"hlw_us": pd.DataFrame({"output_gap_two_sided": -GAP})})
    assert_allclose(table["output_gap"], -GAP["1964Q1":])
    with pytest.raises(InputError, match="from the model hlw_us"):
        build(vintage, settings)


def test_a_hole_of_two_months_is_an_error(vintage):
    path = vintage.path("FEDFUNDS")
    path.write_text(path.read_text().replace("1990-02-01,5.0\n1990-03-01,5.0", "1990-02-01,.\n1990-03-01,."))
    with pytest.raises(InputError, match=r"real_rate has a hole in 1990Q1.*FEDFUNDS"):
        build(vintage, SimpleSettings())


def rewrite(vintage, name, change):
    table = pd.read_csv(vintage.path(name), index_col="date")
    change(table).to_csv(vintage.path(name))


@pytest.mark.parametrize("factor", [1.045, 1 / 1.077])
@pytest.mark.parametrize("settings", [SimpleSettings(), SmallSettings()])
def test_gdp_and_potential_in_different_base_years_are_refused(vintage, settings, factor):
    rewrite(vintage, "GDPC1", lambda table: table * factor)
    with pytest.raises(
        InputError, match=r"GDPC1.csv and fred/GDPPOT.csv .* different base years.*gap: model"
    ):
        build(vintage, settings)


def test_the_way_out_of_different_base_years_leaves_the_other_inputs_as_they_were(vintage):
    settings, models = SmallSettings(gap="model"), {"lw": pd.DataFrame({"output_gap_two_sided": GAP})}
    before = build(vintage, settings, models)
    rewrite(vintage, "GDPC1", lambda table: table * 1.077)
    assert_allclose(build(vintage, settings, models), before)


def test_the_rebasing_of_2023(shared, tmp_path):
    folder = shutil.copytree(shared / "cases/base-years", tmp_path / "case", copy_function=shutil.copyfile)
    with pytest.raises(InputError, match=r"6\.9 percent above potential"):
        build(Vintage.open(folder), SimpleSettings())
    shutil.copyfile(shared / "vintages/2026-06/fred/GDPPOT.csv", folder / "fred/GDPPOT.csv")
    assert -1 < build(Vintage.open(folder), SimpleSettings())["output_gap"]["2023Q2"] < 0


def test_equities_in_other_units_than_the_dividends_are_refused(vintage):
    rewrite(vintage, "BOGZ1LM893064105Q", lambda table: table * 100)
    with pytest.raises(InputError, match=r"0\.03 percent of the equities"):
        build(vintage, SmallSettings())


def test_an_early_end_names_the_series_unless_it_was_asked_for(vintage):
    simple, small = (build(vintage, settings).attrs for settings in (SimpleSettings(), SmallSettings()))
    assert set(simple["limited_by"]) == {"GDPC1", "GDPPOT", "FEDFUNDS", "PCEPILFE"}
    assert not simple["warnings"]
    assert small["limited_by"] == ["frbus_data"]
    assert "end in 2010Q3, though other data would allow 2010Q4" in small["warnings"][-1]
    asked = build(vintage, SmallSettings(sample_end="2010Q4")).attrs
    assert (asked["limited_by"], asked["warnings"]) == ([], small["warnings"][:-1])

    old_gap = {"lw": pd.DataFrame({"output_gap_two_sided": GAP[:-3]})}
    assert "The model lw" in build(vintage, SimpleSettings(gap="model"), old_gap).attrs["warnings"][0]
    rewrite(vintage, "PCEPILFE", lambda table: table[:-1])
    assert "Supply a newer fred/PCEPILFE.csv" in build(vintage, SimpleSettings()).attrs["warnings"][0]


def test_a_stand_in_for_potential_gives_its_gap_and_says_so(sample):
    gap = pd.Series(4.0, pd.period_range("1961Q1", "2026Q1", freq="Q"))
    table = build(Vintage.open(sample), SimpleSettings(), {"lw": gap.to_frame("output_gap_two_sided")})
    assert (table["output_gap"].dropna() == 4).all()
    assert "estimate of the model lw" in table.attrs["notes"][0]
