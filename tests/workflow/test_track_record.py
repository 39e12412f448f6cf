"""The track record: what its first estimates may see, and its place in the workflow."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

from rstar.analysis.grids.estimation import estimate_cell
from rstar.core.storage import read_table
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import with_defaults
from rstar.settings.origins import origin_cells
from tests.helpers import finished_run
from tests.helpers.runs import SHORT_LW, SHORT_VAR, copy_of, due, make, only, revise, rules_run

MONTHLY = SHORT_VAR | {"frequency": "monthly", "sample_start": "2005-01", "lags": 1}
MONTHLY |= {"variables": ["inflation", "real_rate"], "imputation": {"burn_in": 20, "draws": 20}}
OWN_PRICES = {"price_index": {"file": "fred/PCEPI.csv"}, "seasonally_adjust": True}
MODELS = {
    "lw": SHORT_LW | {"inputs": {}},
    "own": SHORT_LW | {"family": "lw", "specification": "hlw2023", "inputs": OWN_PRICES},
    "var": SHORT_VAR,
    "monthly": MONTHLY,
}


def first_estimate(model, year, vintage):
    """The reason for a failure, or else the tables that the cell saved."""
    config = with_defaults(only(**MODELS) | {"headline": {"models": [model]}})
    cell, folder = origin_cells(config, [year])[0], vintage / "result"
    failure = estimate_cell(cell.definition, Vintage.open(vintage), 1, {}, folder)
    return failure or [read_table(folder / f"{name}.parquet") for name in ("inputs", "estimates")]


def spoil_after(vintage, year):
    """Change every later value of every series."""
    for path in vintage.glob("fred/*.csv"):
        table = pd.read_csv(path, index_col=0, na_values=".").astype(float)
        table[table.index > f"{year}-12-31"] *= 1.01
        table.to_csv(path)
    stringency = pd.read_csv(path := vintage / "oxcgrt/quarterly_means.csv", index_col=0)
    stringency[stringency.index > f"{year}Q4"] /= 2
    stringency.to_csv(path)


@pytest.mark.parametrize(
    ("model", "year", "hole"),
    [
        ("lw", 2020, ""),
        pytest.param("own", 2010, "", marks=pytest.mark.thorough),
        pytest.param("var", 2010, "", marks=pytest.mark.thorough),
        # Neither an imputation nor the mean of its neighbours may fill December from January.
        pytest.param("monthly", 2015, "2015-12", marks=pytest.mark.thorough),
        ("lw", 2010, "2010-12"),
    ],
)
def test_data_after_an_origin_cannot_change_its_first_estimate(sample, tmp_path, model, year, hole):
    vintage = copy_of(sample, tmp_path / "as it is")
    # Oil prices stop in mid-2020, so core inflation continues them to that year's origin.
    oil = pd.read_csv(path := vintage / "fred/OILPRICEx.csv", index_col=0)
    oil[oil.index < "2020-07"].to_csv(path)
    if hole:
        rows = (prices := vintage / "fred/PCEPI.csv").read_text().splitlines(keepends=True)
        prices.write_text("".join(row for row in rows if not row.startswith(hole)))
    spoil_after(spoilt := shutil.copytree(vintage, tmp_path / "spoilt"), year)
    first, second = (first_estimate(model, year, each) for each in (vintage, spoilt))
    if (model, hole) == ("lw", "2010-12"):
        assert first == second and "end in 2010Q3" in first
        return
    assert not isinstance(first, str), first
    for ours, theirs in zip(first, second, strict=True):
        assert_frame_equal(ours, theirs, check_exact=True)
        assert ours.index[-1].end_time == pd.Period(f"{year}Q4").end_time
    assert model != "lw" or "core inflation, to 2020Q4" in first[0].attrs["sources"]["oil_inflation"]
    assert not hole or first[1]["imputed"].iloc[-1]


@pytest.mark.parametrize("name", ["track_record", "grid_cell"])
def test_a_model_keeps_a_name_that_a_rule_of_the_track_record_has(here, name):
    assert "lw_estimates" in due(only(**{name: SHORT_LW | {"family": "lw"}}), name)


@pytest.mark.thorough
def test_the_report_shows_it_while_it_is_current_and_a_whole_run_never_computes_it(finished, restored):
    config = finished_run.config(finished) | {"headline": {"models": ["lw", "var"]}}
    config["track_record"] = {"first_year": 2019, "draws_per_chain": 20}
    results = Path("results", finished_run.NAME)

    def is_in_report(config):
        assert "track_record_cell" not in rules_run(make(config))
        return 'id="track-record"' in (results / "report.html").read_text("utf-8")

    assert "The record does not rank the models" in " ".join(make(config, "track_record").split())
    rows = pd.read_csv(results / "track_record/first_estimates.csv").query("model == 'lw'")
    today = read_table(results / "lw/estimates.parquet")["rstar_two_sided"]
    assert rows["origin"].tolist() == ["2019Q4", "2020Q4"]
    assert rows["rstar_today"].tolist() == pytest.approx([today["2019Q4"], today["2020Q4"]])
    assert is_in_report(config)
    assert not is_in_report(config | {"track_record": {"first_year": 2018, "draws_per_chain": 20}})


def test_an_origin_that_cannot_be_estimated_is_reported_and_stops_nothing(sample, here):
    copy_of(sample, Path("now"))
    config = only(lw=SHORT_LW | {"sample_start": "1961Q1", "allow_unidentified": True}) | {"vintage": "./now"}
    config["track_record"] = {"first_year": 1969, "last_year": 1970}
    assert "Failed: lw to 1969Q4" in " ".join(make(config, "track_record").split())
    assert pd.read_csv("results/now/track_record/scores.csv")["origins"][0] == 1
    revise(Path("now/fred/FEDFUNDS.csv"), "1975-12-01", 1.01)
    assert "track_record_scores" in due(config, "track_record")
