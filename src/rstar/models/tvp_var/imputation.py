"""Filling missing releases, as in a government shutdown, one period at a time.

The model is estimated up to the period t before a gap. Each posterior draw then simulates

    yₜ₊₁ = (I ⊗ xₜ₊₁′) θₜ + Rₜ ε,   ε ~ N(0, I),

given the entries of yₜ₊₁ that are known, and goes on from its own simulated values to the end of the gap.
A missing entry becomes the median of the simulations, and is data from then on.
"""

import logging
import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.seeds import generator
from rstar.models.tvp_var.chain import Chain
from rstar.models.tvp_var.chain_inputs import ChainInputs, difference
from rstar.models.tvp_var.plausibility import check_units
from rstar.models.tvp_var.sample import LEVEL_OF, MIN_DATES, SOURCE_OF, select
from rstar.settings.tvp_var import TvpVarSettings

log = logging.getLogger(__name__)

_SIMULATIONS = 20_000
"""Simulations of each gap. They are cheap, and r*'s Monte Carlo error leaves out that of a filled value."""
_COLUMNS = {"variable": str, "value": float, "lower": float, "upper": float, "method": str}


@dataclass(frozen=True)
class Predictive:
    """Posterior draws of the last date's coefficients, (draws, n, m), and of its R, (draws, n, n)."""

    coefficients: np.ndarray
    roots: np.ndarray

    @classmethod
    def estimate(
        cls, problem: ChainInputs, settings: TvpVarSettings, rng: np.random.Generator
    ) -> "Predictive":
        chain, n = Chain(problem, settings, rng), len(settings.variables)
        chain.discard(settings.imputation.burn_in)
        last = [(draw.theta[-1].copy(), draw.roots(-1)) for draw in chain.run(settings.imputation.draws)]
        times = math.ceil(_SIMULATIONS / len(last))
        theta, roots = (np.repeat(draws, times, axis=0) for draws in zip(*last, strict=True))
        return cls(theta.reshape(len(theta), n, -1), roots)

    def simulate(self, x: np.ndarray, y: np.ndarray, rng: np.random.Generator) -> np.ndarray:
        """One period for each draw's regressors x, given the entries of y that are not NaN."""
        shocks = self.roots @ rng.standard_normal((*y.shape, 1))
        simulated = self.coefficients @ x[:, :, None] + shocks
        known = ~np.isnan(y[0])
        covariance = (self.roots @ self.roots.mT)[:, :, known]
        surprise = (y[:, :, None] - simulated)[:, known]
        return (simulated + covariance @ np.linalg.solve(covariance[:, known], surprise))[:, :, 0]


def prepare(
    data: pd.DataFrame, settings: TvpVarSettings, seed: int
) -> tuple[ChainInputs, pd.DataFrame, pd.DataFrame]:
    """The chains' inputs, the completed sample, and a row for each value that was filled in."""
    table, variables = select(data, settings), list(settings.variables)
    _check_limits(table, settings)
    table.attrs["warnings"] += check_units(table, settings)

    def problem_before(row: int) -> ChainInputs:
        levels = table[variables].to_numpy()[:row]
        return ChainInputs.from_levels(levels, settings, generator(seed, "tvp_var", "prior"))

    filled = [pd.DataFrame(columns=list(_COLUMNS), index=table.index[:0]).astype(_COLUMNS)]
    for gap in _runs(table[variables].isna().any(axis="columns")):
        log.info("Estimating through %s, to fill %s.", table.index[gap.start - 1], _span(table, gap))
        rng = generator(seed, "tvp_var", "gap", str(table.index[gap.start]))
        filled.append(
            fill(table, gap, Predictive.estimate(problem_before(gap.start), settings, rng), settings, rng)
        )
        for date, value in filled[-1].iterrows():
            table.loc[date, value["variable"]] = value["value"]
    return problem_before(len(table)), table[variables], pd.concat(filled)


def fill(
    table: pd.DataFrame,
    gap: range,
    predictive: Predictive,
    settings: TvpVarSettings,
    rng: np.random.Generator,
) -> pd.DataFrame:
    """The values for the missing entries in these rows of the table, with their intervals."""
    variables = list(settings.variables)
    memory = max(settings.lags + 1, settings.expectation_periods + settings.expectation_lag)
    window = table.iloc[max(0, gap.start - memory) : gap.stop]
    # Path 0 takes the medians, so that the filled values obey the identities too.
    paths = np.tile(window[variables].to_numpy(), (1 + len(predictive.roots), 1, 1))
    rows, dates = [], []
    for t in range(len(window) - len(gap), len(window)):
        missing = np.isnan(paths[0, t])
        derived = _apply_identities(paths, t, window, settings, missing)
        unknown = np.isnan(paths[0, t])
        y = difference(paths[1:, : t + 1], settings)
        lagged = y[:, -1 - settings.lags : -1][:, ::-1].reshape(len(y), -1)
        simulated = predictive.simulate(np.insert(lagged, 0, 1, axis=1), y[:, -1], rng)
        simulated += np.isin(variables, settings.differenced) * paths[1:, t - 1]
        paths[1:, t, unknown] = simulated[:, unknown]
        paths[0, t, unknown] = np.median(simulated[:, unknown], axis=0)
        derived |= _apply_identities(paths, t, window, settings, missing)

        for i in np.flatnonzero(missing):
            lower, _, upper = np.quantile(paths[1:, t, i], settings.quantiles)
            method = "implied by other values" if variables[i] in derived else "simulated"
            rows.append((variables[i], paths[0, t, i], lower, upper, method))
            dates.append(window.index[t])
    return pd.DataFrame(rows, pd.PeriodIndex(dates, name="date"), list(_COLUMNS))


def _apply_identities(
    paths: np.ndarray, t: int, window: pd.DataFrame, settings: TvpVarSettings, missing: np.ndarray
) -> set[str]:
    """Set those missing entries of period t that follow from others, and name them."""
    series = dict(zip(settings.variables, paths.transpose(2, 0, 1), strict=True))
    wanted = {name for name, is_missing in zip(settings.variables, missing, strict=True) if is_missing}
    derived = set()

    def derive(name: str, value: np.ndarray) -> None:
        if not np.isnan(value[0]):
            series[name][:, t] = value
            derived.add(name)

    for name in wanted & LEVEL_OF.keys():
        if LEVEL_OF[name] in window:
            level = window[LEVEL_OF[name]].to_numpy()
            anchor = max(np.flatnonzero(~np.isnan(level[:t])), default=0)
            ratio = (level[t] / level[anchor]) ** settings.periods_a_year
            between = series[name][:, anchor + 1 : t]
            if settings.growth == "log":
                derive(name, 100 * np.log(ratio) - between.sum(axis=1))
            else:
                derive(name, 100 * (ratio / (1 + between / 100).prod(axis=1) - 1))

    end = t + 1 - settings.expectation_lag
    start = end - settings.expectation_periods
    if "real_rate" in wanted and "interest_rate" in window and "inflation" in series and start >= 0:
        nominal = (
            series["interest_rate"][:, t] if "interest_rate" in series else window["interest_rate"].iloc[t]
        )
        derive("real_rate", nominal - series["inflation"][:, start:end].mean(axis=1))
    return derived


def _check_limits(table: pd.DataFrame, settings: TvpVarSettings) -> None:
    limits, missing = settings.imputation, table[list(settings.variables)].isna()
    if missing.iloc[: settings.rows_before_estimates + MIN_DATES].any(axis=None):
        date = missing.any(axis="columns").idxmax()
        raise InputError(
            f"{missing.loc[date].idxmax()} is missing in {date}, too early for the model to fill: it needs "
            f"the training sample and {MIN_DATES} more periods first. Supply the value, or move "
            "sample_start past it."
        )
    # A value that follows from others does not count as a missing release.
    for name, source in SOURCE_OF.items():
        if name in missing and source in table:
            missing[name] &= table[source].isna()
    lacking = missing.any(axis="columns")
    remedy = "Supply the data, end the sample earlier with sample_end, or raise imputation."
    for run in _runs(lacking):
        if len(run) > limits.max_consecutive:
            names = " and ".join(missing.columns[missing.iloc[run].any()])
            raise InputError(
                f"Too much is missing to fill: {names}, in {_span(table, run)}. At most "
                f"{limits.max_consecutive} periods in a row may lack a release. {remedy}max_consecutive."
            )
    if lacking.sum() > limits.max_total:
        spans = ", ".join(_span(table, run) for run in _runs(lacking))
        raise InputError(
            f"Too much is missing to fill: {lacking.sum()} periods lack a release ({spans}), and at most "
            f"{limits.max_total} may. {remedy}max_total."
        )


def _runs(flags: pd.Series) -> list[range]:
    """The positions of each run of true values."""
    edges = np.flatnonzero(np.diff(flags.to_numpy(), prepend=False, append=False))
    return [range(start, stop) for start, stop in edges.reshape(-1, 2)]


def _span(table: pd.DataFrame, rows: range) -> str:
    return " to ".join(dict.fromkeys(str(table.index[row]) for row in (rows[0], rows[-1])))
