"""Estimates from the data and the model of their day."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.analysis import real_time
from rstar.data.inputs.real_time import known_inputs, model_of_the_day
from rstar.data.sources.loading import load_source
from rstar.data.sources.readers import nyfed
from rstar.data.sources.vintage import StandIn, Vintage
from rstar.models.lw.real_time_estimates import estimate_on_vintages
from rstar.publish.figures.real_time import real_time_chart
from rstar.settings.lw import Lw

QUARTERS = pd.period_range("1950Q1", "2010Q4", freq="Q", name="date")


def growing(rate, first="1950Q1"):
    """The vintages of 2010Q2, and of 2010Q3, which came out without the quarter before it."""
    levels = pd.Series(np.exp(rate * np.arange(len(QUARTERS)) / 400), QUARTERS)[first:"2010Q1"]
    return pd.DataFrame({"2010Q2": levels, "2010Q3": 2 * levels}).reindex(QUARTERS)


def test_gdp_and_prices_are_those_of_the_next_quarters_vintage():
    known = {
        "realtime_gdp": growing(3),
        "realtime_core_prices": 50 * growing(2, "1959Q1"),
        "realtime_prices": growing(5),
    }
    today = pd.DataFrame(9.0, QUARTERS[32:], ["log_gdp", "inflation", "expected_inflation", "interest_rate"])
    table = known_inputs(today, known, pd.Period("2010Q1"), is_hlw=True)
    assert_allclose(table.iloc[-1], [3 * 240 / 400, 2, 2, 9])
    assert_allclose(table.loc["1959Q1":"1959Q2", ["inflation", "expected_inflation"]], [[5, 5], [2, 4.25]])
    assert known_inputs(today, known, pd.Period("2010Q2"), is_hlw=True) is None
    assert known_inputs(today, known, pd.Period("2010Q3"), is_hlw=True) is None


@pytest.mark.parametrize(("today", "original"), [("lw2023", "lw2003"), ("hlw2023", "hlw2017")])
def test_the_model_of_the_day(today, original):
    settings = Lw(specification=today, phi=0, c=1, initial_stage3={"mean": [0] * 9})
    assert model_of_the_day(settings, pd.Period("2019Q4")) == Lw(specification=original, c=1)
    assert model_of_the_day(settings, pd.Period("2021Q1")) is None
    assert model_of_the_day(settings, pd.Period("2022Q4")) is settings


def test_the_causes_of_hindsight_sum_to_it_and_failures_are_named():
    columns = {"rstar_vintage_data": [1, np.nan], "rstar_model_of_the_day": 1.5, "rstar": 1.25}
    failures = {"failure": "", "failure_vintage_data": ["", "It is too short."]}
    table = pd.DataFrame(columns | failures, QUARTERS[-2:])
    today = pd.DataFrame({"rstar_one_sided": 0.0, "rstar_two_sided": 3.0}, QUARTERS)
    table = real_time.combine([table], today, None)
    assert real_time.parts(table).to_numpy().tolist() == [[0.5, -0.25, 1.75]]
    assert "revised data have moved it by 0.50" in real_time.describe(table)
    assert real_time.warnings(table) == ["No estimate from the data known then for 2010Q4. It is too short."]
    assert len(real_time_chart(table, "LW").figure.axes) == 2
    assert len(real_time_chart(table.drop(columns="rstar_vintage_data"), "LW").figure.axes) == 1


@pytest.mark.thorough
def test_the_new_york_feds_record_is_matched(shared):
    """Every tenth quarter of 2005 to 2019, for speed."""
    vintage = Vintage.open(shared / "vintages/2026-06")
    files = {"realtime_gdp": "ROUTPUT", "realtime_core_prices": "PCONX", "realtime_prices": "pcon"}
    stand_ins = {name: StandIn(file=f"{stem}QvQd.xlsx") for name, stem in files.items()}
    philadelphia = replace(Vintage.open(shared / "user-files/philadelphia_fed"), stand_ins=stand_ins)
    known = {name: load_source(philadelphia, name) for name in files}
    ends = pd.period_range("2005Q1", "2019Q4", freq="Q")[4::10]
    table = estimate_on_vintages(load_source(vintage, "nyfed_lw"), known, Lw(), pd.Series(np.nan, ends))
    record = nyfed.read_real_time(vintage.path("nyfed_lw_real_time"))["rstar_one_sided"][ends]
    misses = np.sqrt((table.filter(like="rstar").sub(record, axis="index") ** 2).mean(skipna=False))
    assert misses["rstar_vintage_data"] < 0.2 < misses["rstar_model_of_the_day"]
