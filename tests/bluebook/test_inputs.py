"""The input table, from a vintage of constant series, and the workflow on the sample."""

import zipfile

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.diagnostics import Diagnostics
from rstar.errors import InputError
from rstar.inputs.bluebook import build
from rstar.inputs.transforms import quarterly_mean
from rstar.settings.bluebook import SimpleSettings, SmallSettings
from rstar.sources.catalog import SOURCES
from rstar.sources.series import read_series
from rstar.sources.vintage import Vintage
from rstar.storage import read_table, write_table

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


def test_a_hole_is_an_error(vintage):
    path = vintage.path("FEDFUNDS")
    path.write_text(path.read_text().replace("1990-02-01,5.0", "1990-02-01,."))
    with pytest.raises(InputError, match=r"real_rate has a hole in 1990Q1.*FEDFUNDS"):
        build(vintage, SimpleSettings())


def test_the_sample_runs_on_the_laubach_williams_gap_and_says_so(workflow, sample, tmp_path):
    results = tmp_path / "results" / "sample"
    # A gap that falls with the funds rate stands in for Laubach-Williams, which has tests of its own.
    rate = quarterly_mean(read_series(Vintage.open(sample), "FEDFUNDS"))
    made_up = (
        2 - 0.4 * rate.ewm(span=12).mean().shift() + 0.3 * np.random.default_rng(0).normal(size=len(rate))
    ).dropna()
    write_table(made_up.to_frame("output_gap_two_sided"), results / "lw" / "estimates.parquet")
    rules = ["bluebook_inputs", "bluebook_estimates", "bluebook_pool"]
    workflow(tmp_path, "results/sample/bluebook/estimates.parquet", "--allowed-rules", *rules, cores=1)
    gap = read_table(results / "bluebook_simple" / "inputs.parquet")["output_gap"].dropna()
    assert_allclose(
        gap, read_table(results / "lw" / "estimates.parquet").loc[gap.index, "output_gap_two_sided"]
    )
    assert (
        "estimate of the model lw"
        in Diagnostics.load(results / "bluebook_simple" / "diagnostics.json").notes[0]
    )
    assert (
        Diagnostics.load(results / "bluebook" / "diagnostics.json").facts["Models pooled"]
        == "bluebook_simple"
    )
