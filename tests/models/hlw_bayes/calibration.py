"""Economies drawn from the prior, and simulation-based calibration on them (Talts et al. 2018).

The priors and equations are written out here, so that they share no code with the model. For a long run:

    python tests/hlw_bayes/calibration.py 500
"""

import sys
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.signal import lfilter
from scipy.special import expit, logit, ndtr, ndtri

from rstar.models import hlw_bayes
from rstar.models.hlw_bayes.posterior import Posterior
from rstar.models.hlw_bayes.sampling import growing_chain
from rstar.models.hlw_bayes.states import SIDES, mixtures
from rstar.models.lw.sample import prepare
from rstar.settings.hlw_bayes import BayesSampler, BayesSettings

SETTINGS = BayesSettings()
DATES = pd.period_range("2011Q1", "2023Q4", freq="Q", name="date")
INITIAL = np.array([800, 799.4, 798.8, 0.6, 0.6, 0.6, -0.5, -0.5, -0.5])


@dataclass
class Economy:
    truth: dict
    data: pd.DataFrame
    paths: dict
    """The true r*, g, z and gap over the sample."""

    def __post_init__(self):
        self.sample = prepare(self.data, SETTINGS.as_lw())

    def posterior(self, kind=Posterior):
        """The model centres the initial state on the data, which a simulation cannot, so it is told."""
        posterior = kind(self.sample, SETTINGS)
        posterior.initial_mean = INITIAL
        return posterior


def draw_parameters(rng):
    while True:
        a1, total = rng.normal([1.2, 0.88], [0.4, 0.08])
        if np.abs(np.roots([1, -a1, a1 - total])).max() < 1:
            break
    normal = {"b1": (0.55, 0.25), "c": (1, 0.15), "phi": (-0.07, 0.05)}
    log_normal = {"b3": (0.1, 0.6), "sigma1": (0.45, 0.6), "sigma2": (1, 1), "sigma4": (0.5, 0.6)}
    log_normal |= {"sigma_g": (0.15, 0.4), "sigma_z": (0.15, 0.4)}
    return {
        **{"a1": a1, "a1_plus_a2": total, "a3": -0.07 * rng.lognormal(0, 0.4)},
        **{name: rng.normal(*prior) for name, prior in normal.items()},
        **{name: median * rng.lognormal(0, sd) for name, (median, sd) in log_normal.items()},
        **{f"kappa_{year}": 1 + 2 * rng.lognormal() for year in (2020, 2021, 2022)},
    }


def simulate(rng, dates=DATES, anchored=False):
    """The first four quarters come before the sample. An anchored rate has calm and wild years."""
    p, n = draw_parameters(rng), len(dates)
    covid = np.where((dates.year >= 2020) & (dates.year <= 2022), 70 - 20 * (dates.year - 2020), 0.0)
    windows = [f"kappa_{date.year}" if date >= pd.Period("2020Q2") else "" for date in dates]
    a2, rate = p["a1_plus_a2"] - p["a1"], 2 + np.cumsum(rng.normal(0, 0.5, n))
    ystar, g, z = np.zeros((3, n))
    for state, mean, sd in zip((ystar, g, z), INITIAL.reshape(3, 3), (2, 1 / 4, 2), strict=True):
        state[1:4] = mean[::-1] + rng.normal(0, sd)
    y, inflation = 798.2 + 0.6 * np.arange(n), np.full(n, 2.0)
    gap = y - ystar
    if anchored:
        p |= {"rho": expit(rng.normal(logit(0.9), 0.5)), "sigma5": rng.lognormal()}
        shocks = p["sigma5"] * np.exp(np.cumsum(rng.normal(0, 0.05, n))) * rng.standard_normal(n)
        distance = lfilter([1], [1, -p["rho"]], shocks)
        rate[:4] = 4 * p["c"] * g[3] + z[3] + distance[:4]
    for t, e in enumerate(rng.standard_normal((n - 4, 5)), 4):
        kappa, lags = p.get(windows[t], 1), slice(t - 2, t)
        ystar[t] = ystar[t - 1] + g[t - 1] + p["sigma4"] * e[0]
        g[t] = g[t - 1] + p["sigma_g"] / 4 * e[1]
        z[t] = z[t - 1] + p["sigma_z"] * e[2]
        if anchored:
            rate[t] = 4 * p["c"] * g[t] + z[t] + distance[t]
        stance = (rate[lags] - 4 * p["c"] * g[lags] - z[lags]).sum() / 2
        gap[t] = p["a1"] * gap[t - 1] + a2 * gap[t - 2] + p["a3"] * stance + kappa * p["sigma1"] * e[3]
        inertia = p["b1"] * inflation[t - 1] + (1 - p["b1"]) * inflation[t - 4 : t - 1].sum() / 3
        inflation[t] = inertia + p["b3"] * gap[t - 1] + kappa * p["sigma2"] * e[4]
        y[t] = ystar[t] + p["phi"] * covid[t] + gap[t]
    columns = {"log_gdp": y / 100, "inflation": inflation, "interest_rate": rate + 2, "covid": covid}
    paths = {"rstar": 4 * p["c"] * g + z, "g": 4 * g, "z": z, "output_gap": gap}
    data = pd.DataFrame(columns | {"expected_inflation": 2.0}, dates)
    return Economy(p, data, {name: path[4:] for name, path in paths.items()})


def coverage(economy, settings, seed):
    """The share of quarters in which each side's band holds the true r*. The model is told nothing."""
    table = hlw_bayes.estimate(economy.data, settings, seed).estimates
    truth = pd.Series(economy.paths["rstar"], table.index)
    return {
        side: truth.between(table[f"rstar_{side}_lower"], table[f"rstar_{side}_upper"]).mean()
        for side in SIDES
    }


def state_scores(economy, posterior, values):
    """Where each true state lies in its posterior, midway through the sample, as a standard normal."""
    return {
        name: ndtri(ndtr((economy.paths[series][24] - mixture.means[24]) / mixture.sds[24]).mean())
        for name, mixture in mixtures(posterior, values).items()
        if (series := name[: -len("_one_sided")]) in economy.paths
    }


def scores(economy, rng, draws, kind=Posterior):
    """The same for each true parameter, by its rank among a chain's draws, and for the states."""
    posterior = economy.posterior(kind)
    values = next(growing_chain(posterior, BayesSampler(chains=2, burn_in=20, draws=2 * draws), rng)).values
    ranks = (values < [economy.truth[name] for name in posterior.prior.names]).sum(axis=0)
    found = ndtri((ranks + rng.uniform(size=len(ranks))) / (draws + 1))
    states = state_scores(economy, posterior, values)
    # A one-sided estimate takes its parameters from later data too, so it need not be calibrated.
    two_sided = {name: score for name, score in states.items() if name.endswith("two_sided")}
    return dict(zip(posterior.prior.names, found, strict=True)) | two_sided


def departures(rows):
    """By how many standard errors each column's mean and variance differ from a standard normal's."""
    table = pd.DataFrame(rows).clip(-8, 8)
    # Wilson and Hilferty's cube root makes the mean square nearly normal.
    spread = 2 / (9 * len(table))
    variance = (np.cbrt((table**2).mean()) - 1 + spread) / np.sqrt(spread)
    return pd.DataFrame({"mean": table.mean() * np.sqrt(len(table)), "variance": variance})


if __name__ == "__main__":
    rng = np.random.default_rng(1)
    table = departures([scores(simulate(rng), rng, 60) for _ in range(int(sys.argv[1]))])
    print(table.round(1))
    sys.exit(int(table.abs().max(axis=None) > 3.5))
