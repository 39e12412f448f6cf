"""Scores the headline models' first estimates: against today's estimates, and against later real rates.

An origin is the quarter in which a sample ends, and a first estimate is that sample's r* for its origin.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import ttest_1samp

from rstar.analysis.grids.results import CellResults
from rstar.analysis.pooled import PooledDistribution
from rstar.settings.track_record import YEARS_AHEAD, YEARS_BEFORE

CURRENT_RATE = "current_real_rate"
_BENCHMARKS = {
    "constant_2": "A constant 2 percent",
    "ten_year_mean": "The last ten years' mean real rate",
    CURRENT_RATE: "The current real rate",
}
_YEARS_3_TO_7 = range(12, 29)
"""The quarters from three to seven years after an origin."""
_LABELS = ["model", "kind", "title"]
_COLUMNS = [*_LABELS, "origin", "status", "message", "rstar", "lower", "upper", "rstar_today"]


@dataclass(frozen=True)
class TrackRecord:
    first_estimates: pd.DataFrame
    """A row for each origin and each model, their median and each benchmark, which `kind` tells apart."""
    scores: pd.DataFrame
    """A row for each model, their median and each benchmark."""


def track_record(cells: Sequence[CellResults], real_rate: pd.Series) -> TrackRecord:
    """Each cell's value is its `origin`, or None for today's estimate. `real_rate` is quarterly."""
    todays = {cell.results.name: cell for cell in cells if not cell.values["origin"]}
    firsts = [cell for cell in cells if cell.values["origin"]]
    rows = [_model_row(cell, todays[cell.results.name]) for cell in firsts]
    by_origin: dict[str, list[tuple[CellResults, dict[str, Any]]]] = {}
    for cell, row in zip(firsts, rows, strict=True):
        by_origin.setdefault(row["origin"], []).append((cell, row))
    rows += [_median_row(origin, models) for origin, models in by_origin.items()]
    table = pd.DataFrame([*rows, *_benchmark_rows(list(by_origin), real_rate)], columns=_COLUMNS)
    table = table.astype(dict.fromkeys(_COLUMNS[-4:], float))
    dates = pd.PeriodIndex(table["origin"], freq="Q")
    later_mean = _trailing_mean(real_rate, len(_YEARS_3_TO_7)).reindex(dates + _YEARS_3_TO_7[-1])
    table = table.assign(
        revision=table["rstar_today"] - table["rstar"],
        real_rate_five_years=real_rate.reindex(dates + 4 * YEARS_AHEAD).to_numpy(),
        real_rate_years_3_to_7=later_mean.to_numpy(),
    )
    current = table[(table["kind"] == "benchmark") & (table["model"] == CURRENT_RATE)].set_index("origin")
    scores = [
        dict(zip(_LABELS, labels, strict=True)) | _scores(group.set_index("origin"), current)
        for labels, group in table.groupby(_LABELS, sort=False)
    ]
    return TrackRecord(table, pd.DataFrame(scores))


def _model_row(first: CellResults, today: CellResults) -> dict[str, Any]:
    model, origin = first.results, first.values["origin"]
    row = {"model": model.name, "kind": "model", "title": model.title, "origin": origin} | first.outcome
    if first.failure:
        return row
    date = first.headline.date
    if date != pd.Period(origin).asfreq(date.freq, "end"):
        return row | {"status": "failed", "message": f"The model's data end in {date}, before this origin."}
    row |= {name: first.latest[name] for name in ("rstar", "lower", "upper")}
    if today.failure:
        message = f"Today's estimate failed, so the revision is not known. {today.outcome['message']}"
        return row | {"status": "warning", "message": message}
    # A VAR's estimates are two-sided already.
    estimates = today.results.estimates
    return row | {"rstar_today": estimates.get("rstar_two_sided", estimates[today.headline.series]).get(date)}


def _median_row(origin: str, models: list[tuple[CellResults, dict[str, Any]]]) -> dict[str, Any]:
    """The median of the models that have a first estimate, with their pooled band."""
    row: dict[str, Any] = {"model": "median", "kind": "median", "title": "Their median", "origin": origin}
    members = [(cell, each) for cell, each in models if each["status"] != "failed"]
    if not members:
        return row | {"status": "failed", "message": "No model has an estimate for this origin."}
    absent = ", ".join(each["model"] for _, each in models if each["status"] == "failed")
    row |= {"status": "warning" if absent else "ok", "message": absent and f"The median lacks {absent}."}
    if pool := PooledDistribution.of([cell.headline for cell, _ in members]):
        row["lower"], row["upper"] = pool.band
    for name in ("rstar", "rstar_today"):
        row[name] = np.median(np.array([each.get(name) for _, each in members], dtype=float))
    return row


def _benchmark_rows(origins: list[str], real_rate: pd.Series) -> Iterator[dict[str, Any]]:
    dates = pd.PeriodIndex(origins, freq="Q")
    forecasts = pd.Series(2.0, dates), _trailing_mean(real_rate, 4 * YEARS_BEFORE), real_rate
    for (name, title), forecast in zip(_BENCHMARKS.items(), forecasts, strict=True):
        for origin, value in zip(origins, forecast.reindex(dates), strict=True):
            status, message = ("failed", "The real rate is not known.") if np.isnan(value) else ("ok", "")
            labels = {"model": name, "kind": "benchmark", "title": title, "origin": origin}
            yield labels | {"status": status, "message": message, "rstar": value}


def _trailing_mean(real_rate: pd.Series, quarters: int) -> pd.Series:
    """NaN unless every quarter is known."""
    return real_rate.reindex(pd.period_range(*real_rate.index[[0, -1]])).rolling(quarters).mean()


def _scores(rows: pd.DataFrame, current: pd.DataFrame) -> dict[str, float]:
    errors, benchmark = (each["rstar"] - each["real_rate_five_years"] for each in (rows, current))
    banded = rows.dropna(subset=["lower", "rstar_today"])
    excess_loss = (errors**2 - benchmark**2).dropna()
    return {
        "origins": int(rows["rstar"].count()),
        "rms_revision": _root_mean_square(rows["revision"]),
        "rmse_five_years": _root_mean_square(errors),
        "rmse_years_3_to_7": _root_mean_square(rows["rstar"] - rows["real_rate_years_3_to_7"]),
        "coverage": banded["rstar_today"].between(banded["lower"], banded["upper"]).mean(),
        "excess_squared_error": excess_loss.mean(),
        "p_value": _p_value(excess_loss.to_numpy()),
    }


def _root_mean_square(errors: pd.Series) -> float:
    return float((errors**2).mean() ** 0.5)


def _p_value(excess_loss: np.ndarray) -> float:
    """The p-value of a two-sided test that the mean is zero. It is NaN if there are too few origins.

    Neighbouring origins share most of their five years. So this is a t-test on the means of five-year blocks
    of origins, as Ibragimov and Müller (2010) propose for correlated data.
    """
    blocks = len(excess_loss) // YEARS_AHEAD
    if blocks < 2 or not excess_loss.any():
        return np.nan
    return float(ttest_1samp([block.mean() for block in np.array_split(excess_loss, blocks)], 0).pvalue)
