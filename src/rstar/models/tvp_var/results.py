"""From the chains' stored draws to the published tables."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import EstimationError
from rstar.core.storage import FilePath
from rstar.models.result import BaseResult
from rstar.models.tvp_var.chain_store import TERMINAL_DRAWS, BlockRows, ChainStore
from rstar.models.tvp_var.convergence import diagnose, drift_names
from rstar.models.tvp_var.path_draws import path_draws
from rstar.models.tvp_var.plausibility import check_identified
from rstar.models.tvp_var.pooling import MIN_DRAWS, band_errors, pool, read
from rstar.settings.tvp_var import TvpVarSettings

SUMMARIES = ("stars", "drifts", "stability", "volatility", "traces")
"""The tables that `summarise` makes of the draws."""
_TRACE_POINTS = 500
_ENOUGH_DRAWS = 100


@dataclass(frozen=True, repr=False)
class Result(BaseResult):
    """The result of a time-varying VAR."""

    estimates: pd.DataFrame
    """The medians `rstar` and, if the VAR has it, `ustar`, with their bands and Monte Carlo errors."""
    parameters: pd.DataFrame
    """The posterior of Q's trace and of W's diagonal."""
    convergence: pd.DataFrame
    """R-hat and the effective sample size of each median: `rstar_rhat`, `rstar_ess` and so on."""
    volatility: pd.DataFrame
    """The posterior mean of each equation's residual standard deviation."""
    imputations: pd.DataFrame
    """Each value that was filled in, with its interval."""
    traces: pd.DataFrame
    """Evenly spaced draws of each chain: the last date's r*, Q's trace and W's diagonal."""
    diagnostics: Diagnostics
    """The warnings, notes, facts and tables about the estimates."""
    path_draws: pd.DataFrame = field(default_factory=pd.DataFrame)
    """Joint draws of the path of r*, with a column for each. The setting `path_draws` asks for them."""


def assemble(
    sample: pd.DataFrame, imputations: pd.DataFrame, chains: Sequence[FilePath], settings: TvpVarSettings
) -> Result:
    """Pool the chains that were recorded in these folders."""
    result = build_result(summarise(sample, chains, settings), sample, imputations, settings)
    return replace(result, path_draws=path_draws(sample, chains, settings))


def summarise(
    sample: pd.DataFrame, chains: Sequence[FilePath], settings: TvpVarSettings
) -> dict[str, pd.DataFrame]:
    """Everything that needs the draws, as the tables in `SUMMARIES`. The draws can then be deleted."""
    dates = sample.index[settings.rows_before_estimates :]
    layout, stores = BlockRows(settings, len(dates)), [ChainStore(folder) for folder in chains]
    sd_total = sum(store.load()["sd_total"] for store in stores)
    draws, per_sweep = sum(store.draws for store in stores), settings.draws_per_sweep
    stability = _stability(stores, layout)
    _check_enough_kept(stability["kept"].sum(), draws)

    stars = pool(stores, layout.stars, draws, settings.quantiles, per_sweep)
    # At every date, the errors of the band's ends would take twice as long as the median's.
    last_rows = range(len(dates) - 1, len(stars), len(dates))
    last = np.concatenate([read(stores, slice(row, row + 1)) for row in last_rows])
    stars = stars.join(pd.DataFrame(band_errors(last, settings.quantiles, per_sweep), last_rows))
    stars.insert(0, "star", np.repeat(list(settings.stars), len(dates)))
    return {
        "stars": stars.set_axis(dates.append([dates] * (len(settings.stars) - 1))),
        "drifts": pool(stores, layout.drifts, draws, settings.quantiles, per_sweep).set_axis(
            drift_names(settings)
        ),
        "stability": stability,
        "volatility": pd.DataFrame(sd_total / stability["inspected"].sum(), dates, list(settings.variables)),
        "traces": _traces(stores, layout, dates, settings),
    }


def pool_terminal_draws(chains: Sequence[FilePath], settings: TvpVarSettings) -> dict[str, pd.DataFrame]:
    """The last date's posterior, as the tables that `TerminalPosterior.from_tables` takes."""
    states = [ChainStore(folder).state() for folder in chains]
    lagged = [f"{name}_lag{lag + 1}" for lag in range(settings.lags) for name in settings.variables]
    names = [f"{equation}:{term}" for equation in settings.variables for term in ("constant", *lagged)]
    theta = np.vstack([state["last_theta"] for state in states])
    Q, Omega = (
        sum(state[key] for state in states) / max(len(theta), 1) for key in ("Q_total", "Omega_total")
    )
    shown = theta[:: max(1, len(theta) // TERMINAL_DRAWS)] if settings.sampler.target_mcse else theta
    return {
        "last_coefficients": pd.DataFrame(shown, columns=names, dtype=np.float32),
        "drift_covariance": pd.DataFrame(Q, names, names),
        "shock_covariance": pd.DataFrame(Omega, list(settings.variables), list(settings.variables)),
    }


def build_result(
    summaries: Mapping[str, pd.DataFrame],
    sample: pd.DataFrame,
    imputations: pd.DataFrame,
    settings: TvpVarSettings,
) -> Result:
    """Apply the checks and the note to the tables from `summarise`."""
    stars = {star: table.drop(columns="star") for star, table in summaries["stars"].groupby("star")}
    drifts, stability = summaries["drifts"], summaries["stability"]
    dates, sampler = stars["rstar"].index, settings.sampler

    def columns(*names: str) -> pd.DataFrame:
        return pd.DataFrame(
            {f"{star}_{name}".removesuffix("_median"): stars[star][name] for star in stars for name in names}
        )

    diagnostics = diagnose(stars, drifts, settings, sample)
    diagnostics.warnings[:0] = check_identified(stars, sample, settings)
    diagnostics.warnings += sample.attrs["warnings"]
    diagnostics.notes += filter(None, [settings.note, *sample.attrs["notes"]])
    # Releases up to 0.2.0 always made the draws that were set.
    draws = int(stability["draws"].sum()) if "draws" in stability else sampler.draws
    diagnostics.facts = {
        "Sample": f"{dates[0]} to {dates[-1]}",
        "Chains": sampler.chains,
        "Burn-in sweeps a chain": sampler.burn_in,
        "Sweeps after the burn-in": sampler.chains
        * math.ceil(draws / sampler.chains / settings.draws_per_sweep),
        "Draws kept": int(stability["kept"].sum()),
    }
    if settings.stable_only:
        share = stability["kept"].sum() / draws
        diagnostics.facts["Share kept (stable at every date)"] = f"{share:.1%} of {draws:,}"
    else:
        for column, when in {"explosive": "all dates", "explosive_last_date": "last date"}.items():
            diagnostics.facts[f"Explosive draws (kept), {when}"] = f"{stability[column].mean():.0%}"
    if len(imputations):
        title = f"Imputed values, with {settings.band:.0%} intervals"
        diagnostics.tables[title] = imputations.rename(index=str, columns=str.capitalize).rename_axis("Date")

    return Result(
        estimates=columns("median", "lower", "upper", "mcse").assign(imputed=dates.isin(imputations.index)),
        parameters=drifts[["median", "lower", "upper", "rhat", "ess"]].rename_axis("parameter"),
        convergence=columns("rhat", "ess"),
        volatility=summaries["volatility"],
        imputations=imputations,
        traces=summaries["traces"],
        diagnostics=diagnostics,
        title="Time-varying VAR",
        band=f"the central {settings.band:.0%}",
    )


def _stability(stores: Sequence[ChainStore], layout: BlockRows) -> pd.DataFrame:
    """For each chain: its draws, those kept, those of them that were inspected, and its explosive shares."""
    kept = ~np.isnan(read(stores, layout.drifts)[0])
    all_dates, last_date = read(stores, layout.explosive).astype(float)
    columns = {
        "draws": kept.shape[1],
        "kept": kept.sum(axis=1),
        "inspected": (kept & ~np.isnan(all_dates)).sum(axis=1),
        "explosive": np.nanmean(all_dates, axis=1),
        "explosive_last_date": np.nanmean(last_date, axis=1),
    }
    return pd.DataFrame(columns, pd.Index(np.arange(len(stores)) + 1, name="chain"))


def _check_enough_kept(kept: int, draws: int) -> None:
    """A short trial run needs only a tenth of its draws, since it is warned of short chains anyway."""
    needed = min(max(draws // 10, MIN_DRAWS), _ENOUGH_DRAWS)
    if kept < needed:
        raise EstimationError(
            f"Only {kept} of {draws:,} draws are stable at every date, and stable_only needs {needed}. "
            "Raise sampler.draws, lower prior.k_q, or set stable_only: false to keep every draw."
        )


def _traces(
    stores: Sequence[ChainStore], layout: BlockRows, dates: pd.PeriodIndex, settings: TvpVarSettings
) -> pd.DataFrame:
    length = stores[0].draws
    shown = np.arange(0, length, max(1, length // _TRACE_POINTS))
    last_rstar = slice(len(dates) - 1, len(dates))
    draws = np.concatenate([read(stores, rows)[:, :, shown] for rows in (last_rstar, layout.drifts)])
    index = pd.MultiIndex.from_product([range(1, len(stores) + 1), shown + 1], names=["chain", "draw"])
    names = [f"r*, {dates[-1]}", *drift_names(settings)]
    return pd.DataFrame(draws.reshape(len(draws), -1).T, index, names).dropna().reset_index()
