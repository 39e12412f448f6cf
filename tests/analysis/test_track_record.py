"""The track record's scores, from invented estimates, and what is said of them."""

import numpy as np
import pandas as pd
import pytest

from rstar.analysis.grids.results import CellResults
from rstar.analysis.track_record import track_record
from rstar.core.errors import InputError
from rstar.data.inputs.realised_rate import realised_rate
from rstar.data.sources.vintage import Vintage
from rstar.publish.track_record import sentences
from rstar.settings.lw_inputs import EconomyInputs
from rstar.settings.origins import origin_years
from rstar.settings.track_record import TrackRecordSettings

# On a straight line, a benchmark has the same error at every origin, and the t-test warns of that.
pytestmark = pytest.mark.filterwarnings("ignore:Precision loss")
YEARS = range(2000, 2010)
DATES = pd.period_range("1980Q1", "2014Q4", freq="Q")
RISING = pd.Series(0.025 * (DATES.asi8 - pd.Period("2000Q4").ordinal), DATES)
"""A real rate that is zero in 2000Q4, and rises by 0.1 a year."""


def cells_of(invent, name, first, failing=()):
    cells = [
        CellResults(
            {"origin": f"{year}Q4"}, invent(name, first(year), end=f"{year}Q4"), "No." * (year in failing)
        )
        for year in YEARS
    ]
    return [*cells, CellResults({"origin": None}, invent(name, 2), "")]


def test_the_scores_are_those_worked_out_by_hand(invent):
    lw, hlw = cells_of(invent, "lw", lambda year: 1), cells_of(invent, "hlw", lambda year: 3, [2003])
    record = track_record([*lw, *hlw], RISING)
    scores, rows = record.scores.set_index("model"), record.first_estimates.set_index(["model", "origin"])
    assert scores["origins"].tolist() == [10, 9, 10, 10, 10, 10]
    assert scores.at["current_real_rate", "rmse_five_years"] == pytest.approx(0.5)
    # The means of the last 40 quarters and of quarters 12 to 28 are 19.5 quarters back and 20 ahead.
    assert scores.at["ten_year_mean", "rmse_years_3_to_7"] == pytest.approx(0.025 * 39.5)
    outcomes = 0.5 + 0.1 * np.arange(10)
    assert scores.at["constant_2", "rmse_five_years"] == pytest.approx(np.mean((2 - outcomes) ** 2) ** 0.5)

    revisions = (
        lw[-1].results.estimates.loc[[pd.Period(f"{year}Q4") for year in YEARS], "rstar_two_sided"] - 1
    )
    assert scores.at["lw", "rms_revision"] == pytest.approx(np.mean(revisions**2) ** 0.5)
    assert (scores.at["lw", "coverage"], scores.at["hlw", "coverage"]) == (np.mean(revisions.abs() <= 0.5), 0)

    assert rows.loc[("hlw", "2003Q4"), ["status", "message"]].tolist() == ["failed", "No."]
    assert rows.loc[("median", "2003Q4"), ["rstar", "message"]].tolist() == [1, "The median lacks hlw."]
    # 15 percent of the pool is 30 percent of the lower model, whose quantile is 0.524 errors below its mean.
    median = rows.loc[("median", "2004Q4"), ["rstar", "lower", "upper"]]
    assert median.tolist() == pytest.approx([2, 1 - 0.262, 3 + 0.262], abs=0.005)
    assert "No model forecasts the real rate five years on better" in " ".join(sentences(record.scores))


def test_a_model_that_beats_the_current_rate_is_named(invent):
    cells = cells_of(invent, "lw", lambda year: 0.5 + 0.101 * (year - 2000))
    said = " ".join(sentences(track_record(cells, RISING).scores))
    assert "significantly worse than LW" in said and "No model" not in said
    assert "only two independent five-year windows" in said
    assert "too few origins" in " ".join(sentences(track_record(cells[5:], RISING).scores))


def test_the_real_rate_is_the_economys_own_and_decides_the_origins(tmp_path):
    dates = pd.period_range("1990Q1", "2010Q3", freq="Q", name="date")
    prices = 100 * 1.02 ** (np.arange(len(dates)) / 4)
    pd.DataFrame({"gdp": prices, "cpi": prices, "rate": 5.0}, dates).to_csv(tmp_path / "se.csv")
    columns = {"real_gdp": "gdp", "price_index": "cpi", "policy_rate": "rate"}
    series = {role: {"file": "se.csv", "column": column} for role, column in columns.items()}
    rate = realised_rate(Vintage.open(tmp_path), EconomyInputs(economy="SWE", **series))
    assert rate.index.equals(dates[4:]) and rate.to_numpy() == pytest.approx(3)
    assert origin_years(TrackRecordSettings(), rate.index) == range(2000, 2005)
    with pytest.raises(InputError, match="can end only in the years 2000 to 2004"):
        origin_years(TrackRecordSettings(first_year=2005), rate.index)
    with pytest.raises(InputError, match=r"too short .* only from 1991Q1 to 2005Q3"):
        origin_years(TrackRecordSettings(), rate[:"2005Q3"].index)
