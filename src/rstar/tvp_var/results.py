"""From the chains' records to the published tables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.diagnostics import Diagnostics
from rstar.settings.tvp_var import TvpVarSettings
from rstar.storage import FilePath
from rstar.tvp_var.convergence import diagnose, drift_names
from rstar.tvp_var.pooling import pool, read
from rstar.tvp_var.record import Layout, Record

SUMMARIES = ("stars", "drifts", "stability", "volatility", "traces")
"""The tables that `summarise` makes of the draws."""
_TRACE_POINTS = 500


@dataclass(frozen=True)
class Result:
    estimates: pd.DataFrame
    """`rstar` and any `ustar`, each also `_lower`, `_upper` and `_mcse`; and `imputed`."""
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


def assemble(
    sample: pd.DataFrame, imputations: pd.DataFrame, chains: Sequence[FilePath], settings: TvpVarSettings
) -> Result:
    """Pool the chains that were recorded in these folders."""
    return conclude(summarise(sample, chains, settings), sample, imputations, settings)


def summarise(
    sample: pd.DataFrame, chains: Sequence[FilePath], settings: TvpVarSettings
) -> dict[str, pd.DataFrame]:
    """Everything that needs the draws, as the tables in `SUMMARIES`. The draws can then be deleted."""
    dates, draws = sample.index[settings.rows_before_estimates :], settings.sampler.draws
    layout, records = Layout(settings, len(dates)), [Record(folder) for folder in chains]
    sd_total = sum(record.load()["sd_total"] for record in records)
    explosive = read(records, layout.explosive).reshape(2, -1)
    inspected = ~np.isnan(explosive[0])

    stars = pool(records, layout.stars, draws, settings.quantiles)
    stars.insert(0, "star", np.repeat(list(settings.stars), len(dates)))
    return {
        "stars": stars.set_axis(dates.append([dates] * (len(settings.stars) - 1))),
        "drifts": pool(records, layout.drifts, draws, settings.quantiles).set_axis(drift_names(settings)),
        "stability": pd.DataFrame(
            [explosive[:, inspected].mean(axis=1)], columns=["explosive", "explosive_last_date"]
        ),
        "volatility": pd.DataFrame(sd_total / inspected.sum(), dates, list(settings.variables)),
        "traces": _traces(records, layout, dates, settings),
    }


def conclude(
    summaries: Mapping[str, pd.DataFrame],
    sample: pd.DataFrame,
    imputations: pd.DataFrame,
    settings: TvpVarSettings,
) -> Result:
    """Apply the checks and the note to the tables from `summarise`."""
    stars = {star: table.drop(columns="star") for star, table in summaries["stars"].groupby("star")}
    drifts, stability = summaries["drifts"], summaries["stability"].iloc[0]
    dates, sampler = stars["rstar"].index, settings.sampler

    def columns(*names: str) -> pd.DataFrame:
        return pd.DataFrame(
            {f"{star}_{name}".removesuffix("_median"): stars[star][name] for star in stars for name in names}
        )

    diagnostics = diagnose(stars, drifts, settings)
    diagnostics.warnings += sample.attrs["warnings"]
    diagnostics.notes += filter(None, [settings.note, *sample.attrs["notes"]])
    diagnostics.facts = {
        "Sample": f"{dates[0]} to {dates[-1]}",
        "Chains": sampler.chains,
        "Burn-in sweeps a chain": sampler.burn_in,
        "Draws kept": sampler.draws,
        "Explosive draws (kept), all dates": f"{stability['explosive']:.0%}",
        "Explosive draws (kept), last date": f"{stability['explosive_last_date']:.0%}",
    }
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
    )


def _traces(
    records: Sequence[Record], layout: Layout, dates: pd.PeriodIndex, settings: TvpVarSettings
) -> pd.DataFrame:
    length = settings.sampler.draws_per_chain
    kept = np.arange(0, length, max(1, length // _TRACE_POINTS))
    last_rstar = slice(len(dates) - 1, len(dates))
    draws = np.concatenate([read(records, rows)[:, :, kept] for rows in (last_rstar, layout.drifts)])
    index = pd.MultiIndex.from_product([range(1, len(records) + 1), kept + 1], names=["chain", "draw"])
    names = [f"r*, {dates[-1]}", *drift_names(settings)]
    return pd.DataFrame(draws.reshape(len(draws), -1).T, index, names).reset_index()
