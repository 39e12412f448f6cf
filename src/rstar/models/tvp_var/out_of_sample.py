"""The VAR beyond its sample, without sampling again.

The kept draws of the last θ give a mean m and a covariance P. With Zₜ = Iₙ ⊗ xₜ′, each period is a step of
Kalman's filter:

    P ← P + Q,   S = ZPZ′ + Ω,   m ← m + PZ′S⁻¹(yₜ − Zm),   P ← P − PZ′S⁻¹ZP.

Every draw moves with m, and is projected to r*. Q and the last Ω stay at their posterior means, and each
draw keeps its distance from m. A missing value is replaced by its expectation, given the known values.

The sampler would put a very large surprise down to volatility, and not to θ. So for a surprise of d > 3
standard deviations, where d² = (yₜ − Zm)′S⁻¹(yₜ − Zm), S is multiplied by d²/9.
"""

from __future__ import annotations

from dataclasses import dataclass
from statistics import NormalDist
from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.core.errors import EstimationError
from rstar.models.tvp_var.chain_inputs import difference
from rstar.settings.tvp_var import TvpVarSettings

_FEWEST_DRAWS = 10
_LARGEST_SURPRISE = 3
_CENTRAL_QUANTILES = np.linspace(0.4, 0.6, 41)
"""The mean of these quantiles stands for the median, which would move with one draw alone."""


@dataclass(frozen=True)
class TerminalPosterior:
    theta: np.ndarray
    """A row for each draw of the last date's coefficients."""
    Q: np.ndarray
    Omega: np.ndarray

    TABLES = ("last_coefficients", "drift_covariance", "shock_covariance")

    @classmethod
    def from_tables(cls, *tables: pd.DataFrame) -> TerminalPosterior:
        """In the order of `TABLES`."""
        if len(tables[0]) < _FEWEST_DRAWS:
            raise EstimationError(f"It kept only {len(tables[0])} draws. Raise sampler.draws.")
        return cls(*(table.to_numpy(float) for table in tables))


class FilteredPath(NamedTuple):
    """A row for each period. Variables are in levels, also those that the VAR takes as changes."""

    expected: pd.DataFrame
    """One period ahead."""
    sd: pd.DataFrame
    """Of that forecast's error."""
    values: pd.DataFrame
    rstar: pd.Series
    """From the last period of the history on."""


def filter_forward(
    posterior: TerminalPosterior,
    history: pd.DataFrame,
    future: pd.DataFrame,
    settings: TvpVarSettings,
    are_surprises: bool = False,
) -> FilteredPath:
    """Filter on from `history` through `future`: values or, with `are_surprises`, forecast errors."""
    variables = list(settings.variables)
    summed, levels = np.isin(variables, settings.differenced), history[variables].to_numpy(float)
    mean, P = posterior.theta.mean(axis=0), np.cov(posterior.theta.T)
    deviations = posterior.theta - mean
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
        stars.append(project(mean + deviations, levels, settings))
    tables = np.reshape(steps, (len(future), 3, len(variables))).swapaxes(0, 1)
    expectations, sd, values = (pd.DataFrame(table, future.index, variables) for table in tables)
    return FilteredPath(expectations, sd, values, pd.Series(stars, history.index[-1:].append(future.index)))


def _regressors(levels: np.ndarray, settings: TvpVarSettings) -> np.ndarray:
    return np.append(1.0, difference(levels, settings)[::-1][: settings.lags])


def project(theta: np.ndarray, levels: np.ndarray, settings: TvpVarSettings) -> float:
    """The draws' median forecast of the rate from the end of `levels`, as in `projection`."""
    n, rate = len(settings.variables), settings.variables.index(settings.rate)
    B, x = theta.reshape(len(theta), n, -1), np.tile(_regressors(levels, settings), (len(theta), 1))
    total = np.full(len(theta), levels[-1, rate])
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(settings.horizon):
            forecast = np.einsum("dij,dj->di", B, x)
            x[:, 1:] = np.hstack([forecast, x[:, 1:-n]])
            total += forecast[:, rate]
        final = total if settings.rate in settings.differenced else x[:, 1 + rate]
        return float(np.nanquantile(final, _CENTRAL_QUANTILES).mean())


def surprises(
    posterior: TerminalPosterior,
    end: pd.Period,
    imputed: pd.DataFrame,
    sample: pd.DataFrame,
    released: pd.DataFrame,
    settings: TvpVarSettings,
) -> tuple[pd.DataFrame, pd.Series]:
    """Which newly released values surprised an earlier estimate, and what they did to r*.

    Returns a row for each such value, and the change in r* that was `expected` or due to each variable.

    `posterior`, its last date `end` and the values that it `imputed` are the earlier estimate's. `sample` is
    today's, and `released` marks its values that are not imputed. The surprise is the released value minus
    the one-step forecast. If the earlier estimate imputed the value, that is used in place of the forecast.
    A variable's effect is that of its surprises alone. r* is not linear in the data, so the effects need
    not add up to the whole change.
    """
    history, future = sample.loc[:end], sample.loc[end + 1 :]
    filtered = filter_forward(posterior, history, future, settings)
    expected, sd = (table.reindex(sample.index) for table in (filtered.expected, filtered.sd))
    width = 2 * NormalDist().inv_cdf(settings.quantiles[2])
    for date, each in imputed.iterrows():
        # An imputed value with no interval followed from other values, so it was already known.
        if each["upper"] > each["lower"] and date in history.index:
            expected.at[date, each["variable"]] = each["value"]
            sd.at[date, each["variable"]] = (each["upper"] - each["lower"]) / width
    errors = (sample - expected).where(released)

    def rstar(*variables: str) -> pd.Series:
        """r* if only these variables had differed from their forecasts."""
        own = errors.fillna(0) * errors.columns.isin(variables)
        before = (sample - errors.fillna(0) + own).loc[:end]
        return filter_forward(posterior, before, own.loc[end + 1 :], settings, are_surprises=True).rstar

    baseline = rstar()
    effects = {name: rstar(name).iloc[-1] - baseline.iloc[-1] for name in sample}
    columns = {"actual": sample, "expected": expected, "surprise": errors, "sd": sd}
    table = pd.DataFrame({name: each.stack() for name, each in columns.items()}).dropna()
    table = table.rename_axis(["date", "variable"]).reset_index()
    return table, pd.Series(effects | {"expected": baseline.iloc[-1] - baseline.iloc[0]})
