"""The anchored model against statsmodels and simulations, and whether it holds still."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import stats
from scipy.special import logit
from statsmodels.tsa.statespace.kalman_smoother import KalmanSmoother

from rstar.core.seeds import generator
from rstar.data.inputs.transforms import compound
from rstar.models import hlw_bayes
from rstar.models.hlw_bayes import anchor, modes
from rstar.models.hlw_bayes.modes import find_mode
from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.states import mixtures
from rstar.models.lw.sample import prepare
from rstar.own_data.one_table import EstimateRequest
from rstar.own_data.one_table.input_table import lw_table
from rstar.publish.figures.hlw_bayes import charts
from rstar.settings.config import load_config
from rstar.settings.hlw_bayes import InitialPrior

from .calibration import coverage, simulate

CONFIG = load_config()
ANCHORED = CONFIG.models["hlw_anchored"]
DATES = pd.period_range("2000Q1", "2023Q4", freq="Q", name="date")


@pytest.fixture(scope="module")
def tied():
    return simulate(np.random.default_rng(5), DATES, anchored=True)


def at_the_truth(economy):
    posterior = Posterior(economy.sample, ANCHORED, data=economy.data)
    return posterior, np.array([[economy.truth[name] for name in posterior.prior.names]])


def table_of(shared, economy):
    request = EstimateRequest("hlw_anchored", shared / f"cases/economies/{economy}.csv", CONFIG)
    return anchor.on_one_basis(lw_table(request, ANCHORED.as_lw()))


@given(arrays(float, st.integers(2, 40), elements=st.floats(-100, 100)))
def test_weights_are_the_rms_change_of_21_quarters_and_at_least_a_half(rates):
    changes = np.diff(rates)
    rms = [np.sqrt(np.mean(changes[max(t - 10, 0) : t + 11] ** 2)) for t in range(len(changes))]
    assert anchor.weights(rates) == pytest.approx(np.maximum(rms, 0.5))


def test_rstar_is_statsmodels_with_the_third_equation_written_out(tied):
    p, rates = tied.truth, (tied.data["interest_rate"] - tied.data["expected_inflation"]).to_numpy()[3:]
    plain = Posterior(tied.sample, hlw_bayes.Settings(initial={"z_sd": 5}))
    system = plain.systems(np.array([[p[name] for name in plain.prior.names]]))
    coefficients, loadings, noise, _, shocks, mean, covariance = (matrices[0] for matrices in system)
    observed, regressors, regime, transition = plain.stage.data
    now = np.array([0, 0, 0, 4 * p["c"], 0, 0, 1, 0, 0])

    model = KalmanSmoother(3, 9, 9, tolerance=0)
    model.bind(np.column_stack([observed - regressors @ coefficients.T, rates[1:] - p["rho"] * rates[:-1]]))
    model["design"] = np.vstack([loadings, now - p["rho"] * np.roll(now, 1)])
    model["transition"], model["selection"], model["state_cov"] = transition, np.eye(9), shocks
    variances = np.vstack([noise[regime].T, (p["sigma5"] * anchor.weights(rates)) ** 2])
    model["obs_cov"] = variances * np.eye(3)[..., None]
    model.initialize_known(transition @ mean, transition @ covariance @ transition.T + shocks)
    peer, found = model.smooth(), mixtures(*at_the_truth(tied))

    for side, name in (("one_sided", "filtered_state"), ("two_sided", "smoothed_state")):
        variance = np.einsum("i,ijt,j->t", now, getattr(peer, f"{name}_cov"), now)
        assert found[f"rstar_{side}"].mean() == pytest.approx(now @ getattr(peer, name), abs=1e-6)
        assert found[f"rstar_{side}"].sd() == pytest.approx(np.sqrt(variance), abs=1e-6)


def test_the_gradient_is_exact(tied):
    posterior = at_the_truth(tied)[0]
    for point in np.random.default_rng(0).uniform(-1, 1, (3, 17)):
        steps = 1e-5 * np.eye(17)
        slopes = [(posterior.energy(point + h)[0] - posterior.energy(point - h)[0]) / 2e-5 for h in steps]
        assert posterior.energy(point)[1] == pytest.approx(slopes, rel=1e-4, abs=1e-3)


def test_the_logit_of_rho_is_normal(tied):
    prior, x = at_the_truth(tied)[0].prior, np.array([0.5, 0.9, 0.97])
    rho, peer = prior.marginals["rho"], stats.norm(logit(0.9), 0.5)
    assert rho.density(x) == pytest.approx(peer.pdf(logit(x)) / (x * (1 - x)))
    assert rho.value(rho.score(x)) == pytest.approx(x)
    assert prior.at(np.ones((1, 17)))[0][0, prior.names.index("rho")] == pytest.approx(rho.value(1))
    assert str(rho) == "logit-normal, median 0.9, logit sd 0.5"


def test_an_anchor_widens_the_initial_z_unless_that_is_set():
    def z_sd(**keys):
        return hlw_bayes.Settings(**keys).initial.z_sd

    assert [z_sd(), ANCHORED.initial.z_sd, z_sd(anchored=True, initial=InitialPrior(g_sd=2))] == [2, 5, 5]
    assert z_sd(anchored=True, initial={"z_sd": 2}) == 2


@pytest.mark.thorough
def test_it_has_the_columns_of_hlw_bayes_and_says_what_it_is(tied, short, result):
    found = hlw_bayes.estimate(tied.data, short(anchored=True))
    assert list(found.estimates) == list(result.estimates)
    assert set(found.parameters.index) - set(result.parameters.index) == {"rho", "sigma5"}
    notes = " ".join(found.diagnostics.notes)
    assert "rstar's own estimator" in notes and "looks 10 quarters ahead" in notes
    assert (
        "10 quarters ahead" in next(charts(found.estimates, found.looser, found.densities, "", 0.68)).caption
    )

    whole, later = (
        modes.latest_rstar(data, prepare(data, ANCHORED.as_lw()), ANCHORED)
        for data in (tied.data, tied.data.loc["2010":])
    )
    assert found.start_change == pytest.approx(later - whole, abs=0.01)
    assert f"starts in 2011Q1, r* in 2023Q4 moves by {found.start_change:+.2f}" in notes
    assert whole == pytest.approx(found.estimates["rstar_two_sided"].iloc[-1], abs=0.3)


def test_a_sample_under_twenty_years_is_said_to_be_too_short(result):
    assert result.start_change is None
    assert any("too short" in note and "48 quarters" in note for note in result.diagnostics.notes)


@pytest.mark.thorough
def test_chains_go_on_from_where_they_were_until_they_have_mixed(economy, short):
    def draws(stretch, **checks):
        sampler = {"chains": 2, "burn_in": 20, "draws": 40, "stretch": stretch}
        return hlw_bayes.estimate(economy.data, short(sampler=sampler, checks=checks)).draws

    enough, longer = draws(2, max_rhat=9, min_ess=0, max_mcse=9), draws(2, min_ess=1000)
    assert (len(enough), len(longer)) == (40, 80)
    assert longer.groupby("chain").head(20).to_numpy() == pytest.approx(enough.to_numpy())


def test_only_a_very_high_rate_that_rstar_compounded_is_put_back():
    def taken(highest, **attrs):
        table = pd.DataFrame({"interest_rate": compound(pd.Series([3.0, highest]))})
        table.attrs = attrs
        table = anchor.on_one_basis(table)
        return round(table["interest_rate"][0], 2), len(table.attrs.get("notes", []))

    assert taken(80, derived={"interest_rate": "compounded"}) == taken(80, series={}) == (3, 1)
    assert taken(20, series={}) == taken(80) == (3.09, 0)


@pytest.mark.thorough
def test_bands_at_the_true_parameters_cover():
    rng, shares = np.random.default_rng(1), []
    for _ in range(100):
        economy = simulate(rng, DATES, anchored=True)
        rstar = mixtures(*at_the_truth(economy))["rstar_two_sided"]
        shares.append(np.mean(abs(economy.paths["rstar"] - rstar.mean()) < rstar.sd()))
    assert 0.6 < np.mean(shares) < 0.76


@pytest.mark.thorough
def test_estimated_bands_cover(short):
    """Six series give a standard error of about ten points. benchmarks/anchored.py has 80."""
    rng, settings = np.random.default_rng(1), short(anchored=True)
    shares = [coverage(simulate(rng, anchored=True), settings, seed)["two_sided"] for seed in range(6)]
    assert 0.48 < np.mean(shares) < 0.88


@pytest.mark.parametrize("economy", ["SE", "CL", "TR"])
@pytest.mark.thorough
def test_the_last_rstar_holds_still_and_near_the_real_rate(shared, economy):
    table = table_of(shared, economy)
    samples = (prepare(table.loc[year:], ANCHORED.as_lw()) for year in ("1979", "1990", "1999"))
    rstar = np.array([modes.latest_rstar(table, sample, ANCHORED) for sample in samples])
    assert np.ptp(rstar) < 1
    assert abs(rstar - (table["interest_rate"] - table["expected_inflation"]).tail(40).mean()).max() < 3


@pytest.mark.thorough
def test_a_search_that_stalls_starts_again(shared):
    """The first start of the third stream overshoots."""
    table = table_of(shared, "PH")
    posterior = Posterior(prepare(table, ANCHORED.as_lw()), ANCHORED, data=table)
    energies = [
        find_mode(posterior, generator(2003, "hlw_anchored", "chain", chain)).fun for chain in (1, 2, 3)
    ]
    assert np.ptp(energies) < 3
