import numpy as np
import pandas as pd
import pytest
from arviz_stats.base import array_stats
from scipy import signal

from rstar.models.tvp_var import pooling
from rstar.models.tvp_var.chain_store import ChainStore
from rstar.models.tvp_var.convergence import diagnose, drift_names

QUANTILES = 0.16, 0.5, 0.84


def autoregression(shape, persistence=0.9):
    return signal.lfilter([1], [1, -persistence], np.random.default_rng(0).normal(size=shape))


def test_pooling_in_slices_gives_numpys_quantiles(tmp_path, monkeypatch):
    draws = autoregression((7, 3, 101)).astype(np.float32)
    records = [ChainStore(tmp_path / str(chain)) for chain in range(3)]
    for chain, record in enumerate(records):
        for block in np.array_split(draws[:, chain], 4, axis=1):
            record.append(np.ascontiguousarray(block))
    monkeypatch.setattr(pooling, "_VALUES_IN_MEMORY", 700)
    pooled = pooling.pool(records, slice(2, 7), 303, QUANTILES)
    expected = np.quantile(draws[2:], QUANTILES, axis=(1, 2)).T
    np.testing.assert_allclose(pooled[["lower", "median", "upper"]], expected, atol=1e-6)
    np.testing.assert_allclose(pooled["chain 2"], np.median(draws[2:, 1], axis=1), atol=1e-6)


def test_monte_carlo_error_is_the_spread_of_repeated_runs():
    draws = autoregression((300, 4, 2003))
    summary = pooling.summarise(draws, QUANTILES)
    assert summary["mcse"].mean() == pytest.approx(summary["median"].std(), rel=0.12)
    unbatched = array_stats.ess(draws[:40], method="median")
    assert summary["ess"][:40].mean() == pytest.approx(unbatched.mean(), rel=0.1)


@pytest.mark.thorough
@pytest.mark.parametrize("length", [250, 601])
def test_the_error_is_honest_where_a_sweeps_draws_share_a_centre_and_mirror_each_other(length):
    noise = np.random.default_rng(1).normal(size=(400, 4, length, 2, 1)) * [1, -1]
    draws = 0.3 * autoregression((400, 4, length, 1, 1), 0) + noise
    draws += 0.2 * autoregression((400, 4, length), 0.6)[::-1, ..., None, None]
    summary = pooling.summarise(draws.reshape(400, 4, -1), QUANTILES, together=4)
    assert summary["mcse"].mean() == pytest.approx(summary["median"].std(), rel=0.12)
    assert summary["rhat"].median() == pytest.approx(1, abs=0.01)


def test_the_errors_of_the_bands_ends_are_arvizs_and_the_spread_of_repeated_runs():
    """The draws are skewed, as r*'s are, so the two ends have different errors."""
    draws = -np.exp(autoregression((200, 4, 2003), 0.7) / 2)
    errors, ends = pooling.band_errors(draws, QUANTILES), np.quantile(draws, QUANTILES, axis=(1, 2))
    for name, place in {"lower_mcse": 0, "upper_mcse": 2}.items():
        assert errors[name].mean() == pytest.approx(ends[place].std(), rel=0.15)
        arviz = array_stats.mcse(draws[:30], method="quantile", prob=QUANTILES[place])
        assert errors[name][:30].mean() == pytest.approx(arviz.mean(), rel=0.1)


def test_dropped_draws_count_for_nothing():
    """Draws are dropped in runs, as unstable ones are. Errors from all the sweeps would be far too small."""
    draws = autoregression((300, 4, 2003), 0.5)
    is_dropped = autoregression((1, 4, 2003))[0, ::-1] > -1.5
    draws[:, is_dropped] = np.nan
    summary = pooling.summarise(draws, QUANTILES)
    expected = np.quantile(draws[:, ~is_dropped], QUANTILES, axis=1).T
    np.testing.assert_allclose(summary[["lower", "median", "upper"]], expected)
    assert summary["mcse"].mean() == pytest.approx(summary["median"].std(), rel=0.12)
    assert summary["ess"].mean() < (~is_dropped).sum()


def warnings(settings, shift=0.0, length=4000, trace_q=0.01, w=0.1, usual_w=0.1, sample=None):
    chains = settings.sampler.chains
    draws = 0.3 * autoregression((5, chains, length), 0.5)
    draws[2, -1] += shift
    stars = pooling.summarise(draws, QUANTILES).set_axis(pd.period_range("2020-01", periods=5, freq="M"))
    drifts = np.array([0.01, 0.1, 0.1, 0.1])[:, None, None] * np.exp(autoregression((4, chains, 50), 0) / 10)
    drifts[0, -1] *= trace_q / 0.01
    drifts[2, :-1] *= usual_w / 0.1
    drifts[2, -1] *= w / 0.1
    drifts = pooling.summarise(drifts, QUANTILES).set_axis(drift_names(settings))
    return " ".join(diagnose({"rstar": stars}, drifts, settings, sample).warnings)


def test_each_sign_of_trouble_has_its_warning(small):
    assert warnings(small()) == ""
    assert "disagree about r*" in warnings(small(), shift=0.5)
    assert "in 2020-03" in warnings(small(), shift=0.5)
    assert "too short" in warnings(small(), length=20)
    assert "Chain 2 looks stuck: the trace of Q" in warnings(small(), trace_q=0.2)
    assert "Chain 2 looks stuck: unemployment's volatility" in warnings(small(), w=0.001)
    assert (
        warnings(small(checks={"max_trace_q": None, "min_unemployment_w": None}), trace_q=0.2, w=0.001) == ""
    )
    assert "one chain" in warnings(small(sampler={"chains": 1}))


def test_a_low_w_is_a_sign_only_with_an_outsized_shock_or_beside_a_higher_one(small, economy):
    def with_jump(row):
        return economy.assign(unemployment=economy["unemployment"] + 10 * (np.arange(len(economy)) >= row))

    low = {"w": 0.002, "usual_w": 0.004}
    assert warnings(small(), **low, sample=economy) == ""
    # The training sample gets no estimates, so a jump there calls for no volatility.
    assert warnings(small(), **low, sample=with_jump(10)) == ""
    assert warnings(small(), **low, sample=with_jump(100)).count("looks stuck") == 2
    assert warnings(small(), w=0.002, sample=economy).startswith("Chain 2 looks stuck")
    assert "Chain 2 looks stuck: the trace" in warnings(small(), **low, trace_q=0.2, sample=economy)


@pytest.mark.parametrize("shape", [(2, 21), (8, 250)])
def test_rhat_is_arvizs_default(shape):
    draws = autoregression((20, *shape), 0.5)
    draws[:5, 0] += 1
    draws[5:10, 0] *= 3
    draws[10:15] = draws[10:15].round()
    np.testing.assert_allclose(
        pooling.summarise(draws, QUANTILES)["rhat"], array_stats.rhat(draws), rtol=1e-9
    )
