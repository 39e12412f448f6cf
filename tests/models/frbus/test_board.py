"""The Board's model against the Board's solver, pyfrbus 1.0.0."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from rstar.models.frbus import Frbus
from rstar.models.frbus.solver import Scenarios
from rstar.settings.bluebook import FRBUS_COLUMNS, FrbusSettings

pytestmark = pytest.mark.thorough


@pytest.fixture(scope="module")
def reference(shared):
    return lambda name: pd.read_csv(shared / "reference" / "bluebook" / f"frbus_{name}.csv", index_col=0)


@pytest.fixture(scope="module")
def frbus(board):
    return Frbus(*board, FrbusSettings())


@pytest.fixture(scope="module")
def history(frbus):
    dates = pd.period_range("1980Q1", "2026Q4", freq="Q")
    return frbus.rstar({variant: dates if variant == "tracking" else dates[:-3] for variant in FRBUS_COLUMNS})


def test_mean_residuals(frbus, reference):
    expected = reference("mean_residuals")["mean_1985_2019"]
    assert len(expected) == len(frbus.solver.model.equations) == 284
    assert_allclose(frbus.database.usual_residuals.mean()[expected.index], expected, rtol=1e-9, atol=1e-10)


def test_the_100_basis_point_shock(frbus, reference):
    model, expected = frbus.solver.model, reference("100bp_shock")
    values = frbus.database.window(pd.PeriodIndex(["2026Q1"] * 2, freq="Q"), model.lags, len(expected))
    values[model.rows["dfpdbt"], model.lags :], values[model.rows["dfpsrp"], model.lags :] = 0, 1
    scenarios = Scenarios(values, model.residuals(values))
    scenarios.residuals[model.rows["rffintay"], 0, 1] += 1
    values[: len(model.equations), model.lags :] = np.nan
    frbus.solver.simulate(scenarios)
    for column, path in expected.items():
        name, kind = column.split("_")
        assert_allclose(values[model.rows[name], model.lags :, int(kind == "shock")], path, rtol=1e-7)


def test_rstar_matches_the_oracle(board, history, reference):
    oracle = reference("rstar_oracle")
    dates = pd.PeriodIndex(oracle.index, freq="Q")
    assert_allclose(history[0].loc[dates], oracle[list(FRBUS_COLUMNS)], atol=1e-6, rtol=0)
    business = Frbus(*board, FrbusSettings(gap_variable="xgap")).rstar({"tracking": dates})[0]
    assert_allclose(business["tracking"], oracle["tracking_xgap"], atol=1e-6, rtol=0)


def test_every_date_converges(history):
    assert history[1] == []
    assert history[0].loc[:"2026Q1"].notna().all(axis=None)


@pytest.mark.parametrize("variant", FRBUS_COLUMNS)
def test_rstar_closes_the_gap_and_the_path_obeys_every_equation(frbus, history, variant):
    model, rstar = frbus.solver.model, history[0][variant].dropna()
    scenarios = frbus.database.scenarios(variant, rstar.index)
    scenarios.values[model.rows["rrfix"], model.lags :] = rstar
    frbus.solver.simulate(scenarios)
    assert_allclose(scenarios.values[model.rows["xgap2"], model.lags + 11], 0, atol=1e-8)
    assert_allclose(scenarios.values[model.rows["rrff"], model.lags :] - rstar.to_numpy(), 0, atol=1e-7)
    assert_allclose(model.residuals(scenarios.values), scenarios.residuals, atol=1e-6)


def test_the_response_to_the_real_rate(frbus, history, reference):
    expected = reference("real_rate_step_response")
    rstar = history[0].loc[pd.PeriodIndex(expected.columns, freq="Q"), "tracking"]
    assert_allclose(frbus.responses("tracking", rstar).T, expected, atol=1e-7)
