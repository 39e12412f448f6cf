"""The VAR beyond its sample, without sampling again.

The kept draws of the last θ give a mean m and a covariance P. With Zₜ = Iₙ ⊗ xₜ′, each period is a step of
Kalman's filter:

    P ← P + Q,   S = ZPZ′ + Ω,   m ← m + PZ′S⁻¹(yₜ − Zm),   P ← P − PZ′S⁻¹ZP.

Every draw moves with m, and is projected to r*. Held fixed are Q and the last Ω, at their posterior means,
and the draws' distances from m. A value that is not given takes its expectation, given those that are.

The sampler would put a very large surprise down to volatility, and not to θ. So one of d > 3 standard
deviations, d² = (yₜ − Zm)′S⁻¹(yₜ − Zm), has its S scaled up by d²/9.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.core.errors import EstimationError
from rstar.models.tvp_var.problem import difference
from rstar.settings.tvp_var import TvpVarSettings

_FEWEST_DRAWS = 10
_LARGEST_SURPRISE = 3
_MIDDLE = np.linspace(0.4, 0.6, 41)
"""The mean of these quantiles stands for the median, which would move with one draw alone."""


@dataclass(frozen=True)
class Posterior:
    theta: np.ndarray
    """A row for each draw of the last date's coefficients."""
    Q: np.ndarray
    Omega: np.ndarray

    TABLES = ("last_coefficients", "drift_covariance", "shock_covariance")

    @classmethod
    def from_tables(cls, *tables: pd.DataFrame) -> Posterior:
        """In the order of `TABLES`."""
        if len(tables[0]) < _FEWEST_DRAWS:
            raise EstimationError(f"It kept only {len(tables[0])} draws. Raise sampler.draws.")
        return cls(*(table.to_numpy(float) for table in tables))


class Forward(NamedTuple):
    """A row for each period. Variables are in levels, also those that the VAR takes as changes."""

    expected: pd.DataFrame
    """One period ahead."""
    sd: pd.DataFrame
    """Of that forecast's error."""
    values: pd.DataFrame
    rstar: pd.Series
    """From the last period of the history on."""


def filter_forward(
    posterior: Posterior,
    history: pd.DataFrame,
    future: pd.DataFrame,
    settings: TvpVarSettings,
    are_surprises: bool = False,
) -> Forward:
    """Go on from `history` through `future`, which holds the values or else their forecast errors."""
    variables = list(settings.variables)
    summed, levels = np.isin(variables, settings.differenced), history[variables].to_numpy(float)
    mean, P = posterior.theta.mean(axis=0), np.cov(posterior.theta.T)
    spread = posterior.theta - mean
    steps, stars = [], [project(posterior.theta, levels, settings)]
    for row in future[variables].to_numpy(float):
        Z, P = np.kron(np.eye(len(variables)), _regressors(levels, settings)), P + posterior.Q
        expected, S = Z @ mean + summed * levels[-1], Z @ P @ Z.T + posterior.Omega
        known = ~np.isnan(row)
        errors, inverse = (row if are_surprises else row - expected)[known], np.linalg.inv(S[known][:, known])
        gain = P @ Z[known].T @ inverse / max(1, errors @ inverse @ errors / _LARGEST_SURPRISE**2)
        mean, P = mean + gain @ errors, P - gain @ Z[known] @ P
        levels = np.vstack([levels, expected + S[:, known] @ inverse @ errors])
        steps.append((expected, np.sqrt(np.diag(S)), levels[-1]))
        stars.append(project(mean + spread, levels, settings))
    tables = np.reshape(steps, (len(future), 3, len(variables))).swapaxes(0, 1)
    expectations, sd, values = (pd.DataFrame(table, future.index, variables) for table in tables)
    return Forward(expectations, sd, values, pd.Series(stars, history.index[-1:].append(future.index)))


def _regressors(levels: np.ndarray, settings: TvpVarSettings) -> np.ndarray:
    return np.append(1.0, difference(levels, settings)[::-1][: settings.lags])


def project(theta: np.ndarray, levels: np.ndarray, settings: TvpVarSettings) -> float:
    """The draws' middle forecast of the rate from the end of `levels`, as in `projection`."""
    n, rate = len(settings.variables), settings.variables.index(settings.rate)
    B, x = theta.reshape(len(theta), n, -1), np.tile(_regressors(levels, settings), (len(theta), 1))
    total = np.full(len(theta), levels[-1, rate])
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(settings.horizon):
            forecast = np.einsum("dij,dj->di", B, x)
            x[:, 1:] = np.hstack([forecast, x[:, 1:-n]])
            total += forecast[:, rate]
        return float(
            np.nanquantile(total if settings.rate in settings.differenced else x[:, 1 + rate], _MIDDLE).mean()
        )
