"""The rules of workflow/rules/read.smk, each run alone."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from .harness import (
    case,
    table,
)


@case("read_series", reading="GDPC1")
def test_read_series(whole, job):
    assert_allclose(table("series/GDPC1")["GDPC1"], pd.read_csv(whole.data / "fred/GDPC1.csv").iloc[:, 1])


@case("read_oxcgrt", reading="oxcgrt")
def test_read_oxcgrt(whole, job):
    assert table("series/oxcgrt").loc["2020Q2", "stringency"] == pytest.approx(72.04, abs=0.005)


@case("read_nyfed", reading="nyfed_lw")
def test_read_nyfed(whole, job):
    gdp = pd.read_csv(whole.data / "fred/GDPC1.csv", index_col=0).iloc[:, 0]
    assert table("series/nyfed_lw").loc["2000Q1", "log_gdp"] == pytest.approx(np.log(gdp["2000-01-01"]))


@case("read_frbus", reading="frbus_data")
def test_read_frbus(whole, job):
    data = table("series/frbus_data")
    assert_allclose(data["picxfe"], 2 + 0.1 * data["xgap2"])
    assert data.attrs["history_end"] == "2025Q4"


@case("read_real_time_data", reading="realtime_gdp")
def test_read_real_time_data(whole, job):
    assert table("series/realtime_gdp").loc["2025Q1"].to_dict() == {"2025Q2": 23500, "2025Q3": 23510}


@case("read_nyfed_releases")
def test_read_nyfed_releases(whole, job):
    record = table("series/nyfed_lw_real_time")
    assert set(record["release"]) == {"2025Q1"}
    assert_allclose(record["rstar_one_sided"], whole.old["rstar_one_sided"])
