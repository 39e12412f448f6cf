"""The memo's tests of the simple equation: lag length, a unit root in the real rate, a drifting r*."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.optimize import minimize_scalar
from statsmodels.regression.linear_model import OLS
from statsmodels.tsa.stattools import adfuller

from rstar.models.bluebook.regression import Regression
from rstar.models.bluebook.simple import gap_equation, rate_sum
from rstar.models.median_unbiased import MEDIAN_EXP_WALD, break_statistics, exp_wald, table_lambda

_TRIMMED_SHARE = 0.15


@dataclass(frozen=True)
class RandomWalkTest:
    """Long-run r* as a random walk: the standard deviation of its quarterly change, in points."""

    by_likelihood: float
    median_unbiased: float
    """NaN if the statistic lies beyond Stock and Watson's table."""
    exp_wald: float


def specification_table(data: pd.DataFrame, fit: Regression) -> pd.DataFrame:
    """Every test on the sample of `fit`, beside the memo's result."""
    walk = random_walk_test(fit)
    # The test takes its lags from within the sample, so it must have no gap where the pandemic is left out.
    real_rate = data.loc[fit.dates[0] : fit.dates[-1], "real_rate"]
    rows = {
        "Fourth lags are zero, p": (lag_test(data, fit.dates, 4), 0.23),
        "Third lags are zero, p": (lag_test(data, fit.dates, 3), 0.002),
        **{
            f"Unit root in the real rate, ADF({lags}), p": (
                unit_root_test(real_rate, lags),
                0.03 if lags == 4 else None,
            )
            for lags in range(8)
        },
        "Random walk in long-run r*: s.d. by maximum likelihood": (walk.by_likelihood, 0.0),
        "Random walk in long-run r*: s.d., median-unbiased": (walk.median_unbiased, 0.014),
        "Break statistic EW behind the median-unbiased estimate": (walk.exp_wald, None),
    }
    return pd.DataFrame.from_dict(rows, "index", float, ["Estimated", "Memo"]).rename_axis("Test")


def lag_test(data: pd.DataFrame, sample: pd.PeriodIndex, lags: int) -> float:
    """The p-value of the F test that both last lags are zero, in the equation with this many."""
    fit = gap_equation(data, sample, lags)
    return float(OLS(fit.target, fit.regressors).fit().f_test(f"a{lags} = 0, d{lags} = 0").pvalue)


def unit_root_test(real_rate: pd.Series, lags: int) -> float:
    """The p-value of the augmented Dickey-Fuller test with a constant."""
    return float(adfuller(real_rate.dropna(), maxlag=lags, autolag=None, result_object=True).pvalue)


def random_walk_test(fit: Regression) -> RandomWalkTest:
    """Replace the constant by −Σd z(t), where z is a random walk, and estimate its variance in two ways."""
    count, effect = len(fit.dates), abs(rate_sum(fit.coefficients))
    profile = ProfileLikelihood(fit)
    ratio = profile.maximiser()
    trimmed = int(_TRIMMED_SHARE * count)
    statistic = exp_wald(break_statistics(fit.target, fit.regressors, range(trimmed, count - trimmed)))
    drift = table_lambda(statistic) / count if statistic <= MEDIAN_EXP_WALD[-1] else np.nan
    return RandomWalkTest(
        float(ratio * profile(ratio)[1] / effect), float(drift * fit.standard_error / effect), statistic
    )


class ProfileLikelihood:
    """GLS with error covariance σ²[I + κ² min(i, j)], i from 0. κσ is the drift in the constant."""

    def __init__(self, fit: Regression) -> None:
        steps = np.arange(len(fit.dates))
        # In the eigenvectors of min(i, j) the covariance is diagonal for every κ.
        self.spectrum, vectors = np.linalg.eigh(np.minimum.outer(steps, steps))
        self.y, self.x = vectors.T @ fit.target.to_numpy(), vectors.T @ fit.regressors.to_numpy()

    def __call__(self, ratio: float) -> tuple[float, float]:
        """The log-likelihood at κ, maximised over the rest, and σ."""
        scale = np.sqrt(1 + ratio**2 * self.spectrum)
        variance = np.linalg.lstsq(self.x / scale[:, None], self.y / scale)[1][0] / len(scale)
        return -len(scale) / 2 * (np.log(2 * np.pi * variance) + 1) - np.log(scale).sum(), np.sqrt(variance)

    def maximiser(self) -> float:
        # The likelihood often has one peak at zero and another further out, so search a grid first.
        grid = np.concatenate([[0], np.geomspace(1e-3, 10, 80)])
        best = int(np.argmax([self(ratio)[0] for ratio in grid]))
        if best in (0, len(grid) - 1):
            return float(grid[best])
        return float(minimize_scalar(lambda ratio: -self(ratio)[0], bounds=grid[[best - 1, best + 1]]).x)
