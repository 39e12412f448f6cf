import numpy as np
import pandas as pd
import pytest

from rstar.core.errors import InputError
from rstar.models.tvp_var.imputation import Predictive, fill, prepare
from rstar.models.tvp_var.sample import select

ROOT = np.array([[0.5, 0, 0], [0.15, 0.2, 0], [0.1, -0.2, 0.3]])
VARIABLES = ["inflation", "unemployment", "real_rate"]


def known_model(draws, persistence=0.9):
    coefficients = np.hstack([np.zeros((3, 1)), persistence * np.eye(3), np.zeros((3, 3))])
    return Predictive(np.tile(coefficients, (draws, 1, 1)), np.tile(ROOT, (draws, 1, 1)))


def test_a_period_is_drawn_from_the_conditional_normal():
    y = np.tile([np.nan, np.nan, 0.4], (40_000, 1))
    drawn = known_model(len(y)).simulate(np.zeros((len(y), 7)), y, np.random.default_rng(0))
    omega = ROOT @ ROOT.T
    slope = omega[:, 2] / omega[2, 2]
    np.testing.assert_allclose(drawn.mean(axis=0), 0.4 * slope, atol=0.01)
    np.testing.assert_allclose(np.cov(drawn.T), omega - np.outer(slope, omega[2]), atol=0.005)


@pytest.mark.parametrize("differenced", [[], ["unemployment"]])
@pytest.mark.thorough
def test_intervals_cover_masked_values_as_often_as_they_claim(small, differenced):
    rng, settings, model = np.random.default_rng(3), small(differenced=differenced), known_model(300)
    covered = []
    for _ in range(250):
        truth = np.zeros((10, 3))
        for t in range(1, 10):
            truth[t] = 0.9 * truth[t - 1] + ROOT @ rng.normal(size=3)
        if differenced:
            truth[:, 1] = truth[:, 1].cumsum()
        masked = truth.copy()
        masked[7:, :2] = np.nan
        table = pd.DataFrame(masked, pd.period_range("2000-01", periods=10, freq="M"), VARIABLES)
        filled, hidden = fill(table, range(7, 10), model, settings, rng), truth[7:, :2].ravel()
        covered.append(((filled["lower"] < hidden) & (hidden < filled["upper"])).to_numpy())
    # Three standard errors, for each variable in each month of the gap.
    np.testing.assert_allclose(np.mean(covered, axis=0), 0.68, atol=0.09)


def test_a_hole_and_a_ragged_edge_are_filled(economy, small):
    data = economy.copy()
    data.loc["2008-10", "unemployment"] = np.nan
    data.loc["2009-11":, ["inflation", "price_level"]] = np.nan
    data.loc["2009-12", "real_rate"] = np.nan
    problem, sample, filled = prepare(data, small(), 0)

    assert [f"{date} {name}" for date, name in filled["variable"].items()] == [
        "2008-10 unemployment", "2009-11 inflation", "2009-12 inflation", "2009-12 real_rate",
    ]  # fmt: skip
    assert list(filled["method"]) == ["simulated"] * 3 + ["implied by other values"]
    assert ((filled["lower"] < filled["value"]) & (filled["value"] < filled["upper"])).all()
    assert filled["value"].iloc[0] == pytest.approx(economy.loc["2008-10", "unemployment"], abs=0.6)
    expected = sample.loc["2008-12":"2009-11", "inflation"].mean()
    assert sample["real_rate"].iloc[-1] == pytest.approx(data["interest_rate"].iloc[-1] - expected)
    pd.testing.assert_frame_equal(sample.where(data[VARIABLES].notna()), data[VARIABLES])
    np.testing.assert_array_equal(problem.y, sample)


def test_inflation_across_a_missing_price_adds_up(economy, small):
    data = economy.copy()
    data.loc["2007-05", "price_level"] = data.loc["2007-05":"2007-06", "inflation"] = np.nan
    data.loc["2007-06":"2008-06", "real_rate"] = np.nan
    _, sample, filled = prepare(data, small(imputation={"burn_in": 20, "draws": 40, "max_total": 1}), 0)
    months = slice("2007-05", "2007-06")
    assert sample.loc[months, "inflation"].sum() == pytest.approx(economy.loc[months, "inflation"].sum())
    both_in_the_mean = slice("2007-07", "2008-05")
    np.testing.assert_allclose(sample["real_rate"][both_in_the_mean], economy["real_rate"][both_in_the_mean])
    assert (filled["method"] == "simulated").sum() == 1


def test_compounded_inflation_across_a_missing_price_multiplies_up(economy, small):
    economy["price_level"] = ((1 + economy["inflation"] / 100) ** (1 / 12)).cumprod()
    data, months = economy.copy(), slice("2007-05", "2007-06")
    data.loc["2007-05", "price_level"] = data.loc[months, "inflation"] = np.nan
    ours, true = (
        (100 + table.loc[months, "inflation"]).prod()
        for table in (prepare(data, small(growth="compound"), 0)[1], economy)
    )
    assert ours == pytest.approx(true, rel=1e-12)


def test_a_real_rate_defined_otherwise_is_simulated(economy, small):
    economy["real_rate"] += 0.5
    economy.loc["2009-12", "real_rate"] = np.nan
    _, sample, filled = prepare(economy, small(), 0)
    assert list(filled["method"]) == ["simulated"]
    assert "not interest_rate less expected inflation" in sample.attrs["notes"][0]


@pytest.mark.parametrize(
    ("months", "message"),
    [
        (slice(-5, None), r"unemployment, in 2009-08 to 2009-12.*imputation.max_consecutive"),
        (slice(-26, None, 2), r"13 periods lack a release.*imputation.max_total"),
        (slice(20, 21), "unemployment is missing in 2001-09, too early"),
    ],
)
def test_too_much_missing_is_refused(economy, small, months, message):
    economy.iloc[months, 1] = np.nan
    with pytest.raises(InputError, match=message):
        prepare(economy, small(), 0)


def test_the_ragged_edge_can_be_left_off(economy, small):
    economy.loc["2009-11":, "unemployment"] = np.nan
    table = select(economy, small(imputation={"fill_end": False}))
    assert str(table.index[-1]) == "2009-10"
    assert "ends in 2009-10" in table.attrs["notes"][0]


def test_dates_that_the_data_do_not_reach_are_warnings(economy, small):
    late, early = select(economy, small(sample_start="1961-01", sample_end="2020-01")).attrs["warnings"]
    assert "a start in 2000-01, not in 1961-01" in late
    assert "end in 2009-12" in early


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data.to_timestamp(), "PeriodIndex"),
        (lambda data: data.resample("Q").mean(), "The model is monthly"),
        (lambda data: data.drop(columns="unemployment"), "no column unemployment"),
        (lambda data: pd.concat([data, data.tail(1)]), "two rows for 2009-12"),
        (lambda data: data.assign(inflation=np.inf), "inflation is inf in 2000-01"),
        (lambda data: data.assign(inflation="n/a"), "inflation is n/a in 2000-01"),
        (lambda data: data.assign(inflation=np.nan), "No period"),
        (lambda data: data.head(41), "has 41 periods .* needs 42"),
        (lambda data: data.head(0), "no rows"),
    ],
)
def test_unusable_tables_are_refused(economy, small, spoil, message):
    with pytest.raises(InputError, match=message):
        select(spoil(economy), small())
