"""Our estimates compared with the series that the Reserve Banks publish, on the published samples."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass
from pkgutil import resolve_name

import numpy as np
import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.core.errors import InputError, RstarError
from rstar.core.labels import label
from rstar.data.sources.readers import nyfed
from rstar.data.sources.readers.var_estimates import read_kansas_city, read_richmond
from rstar.data.sources.vintage import Vintage
from rstar.settings.publish import Comparison

MEASURES = {"largest": "largest", "rms": "RMS"}
_GAP_PHRASES = {"largest": "up to {} points", "rms": "{} points in a typical period (RMS)"}
COLUMNS = (
    "model", "series", "start", "end", "largest", "rms", "measure", "tolerance", "matches", "replication",
    "ours_at_end", "published_at_end", "published_date", "published_latest", "not_yet_published",
    "re_estimated",
)  # fmt: skip

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class ComparisonResult:
    model: ModelResults
    rule: Comparison
    pairs: dict[str, pd.DataFrame]
    """For each series, the columns ours and published at the dates that both have."""
    published: pd.DataFrame | None = None
    """Everything that the publisher has released. If it is None, only `pairs` is known."""
    is_re_estimated: bool = False
    """Whether our series comes from a second estimation, which ends where the published one does."""
    fault: str = ""
    """Why the published series cannot be read. The run then goes on without this comparison."""

    def rows(self) -> list[tuple]:
        """One row of `COLUMNS` for each series."""
        rows = []
        for series, pair in self.pairs.items():
            gap, theirs = pair["ours"] - pair["published"], self.theirs(series)
            gaps = {"largest": gap.abs().max(), "rms": np.sqrt((gap**2).mean())}
            measure, tolerance = self.rule.measure, self.rule.compared[series]
            verdict = measure, tolerance, bool(gaps[measure] <= tolerance), self.is_replication
            latest = *pair.iloc[-1], str(theirs.index[-1]), theirs.iloc[-1]
            beyond = len(self.further(series)), self.is_re_estimated
            dates = map(str, pair.index[[0, -1]])
            rows.append((self.model.name, series, *dates, *gaps.values(), *verdict, *latest, *beyond))
        return rows

    @property
    def is_replication(self) -> bool:
        return self.model.takes_workbook

    def further(self, series: str) -> pd.Series:
        """Our estimates for the dates after the published series ends."""
        return self.model.estimates[series].loc[self.theirs(series).index[-1] + 1 :].dropna()

    def theirs(self, series: str) -> pd.Series:
        return self.pairs[series]["published"] if self.published is None else self.published[series].dropna()


def compare(model: ModelResults, rule: Comparison, vintage: Vintage) -> ComparisonResult:
    try:
        published = _published(model, rule.source, vintage)
    except InputError as error:
        return ComparisonResult(model, rule, {}, fault=str(error))
    shorter = _on_sample_ending(model, published.dropna(how="all").index[-1])
    estimates = model.estimates if shorter is None else shorter
    pairs = {}
    for series in rule.compared:
        if series not in published or series not in estimates:
            shared = ", ".join(published.columns.intersection(estimates.columns)) or "nothing"
            raise InputError(
                f"comparisons.{model.name}.tolerances names {series}, but the model and "
                f"{vintage.file(rule.source)} have only this in common: {shared}."
            )
        if estimates.index.freq != published.index.freq:
            raise InputError(f"comparisons.{model.name}: {vintage.file(rule.source)} has another frequency.")
        pair = pd.DataFrame({"ours": estimates[series], "published": published[series]}).dropna()
        if len(pair):
            pairs[series] = pair
    return ComparisonResult(model, rule, pairs, published, shorter is not None)


def summarise(matches: list[ComparisonResult]) -> pd.DataFrame:
    table = pd.DataFrame([row for match in matches for row in match.rows()], columns=COLUMNS)
    table.attrs["not_compared"] = [
        match.model.title for match in matches if not match.pairs and not match.fault
    ]
    table.attrs["unreadable"] = {match.model.name: match.fault for match in matches if match.fault}
    table.attrs["misses"] = misses(table, {match.model.name: match.model for match in matches})
    return table


def side_by_side(matches: list[ComparisonResult]) -> pd.DataFrame:
    """Each published value of the compared series, and ours where we have that date."""
    pieces = [
        pd.DataFrame({"published": match.theirs(series)})
        .assign(model=match.model.name, series=series, ours=pair["ours"], re_estimated=match.is_re_estimated)
        .to_timestamp()
        .reset_index(names="date")
        for match in matches
        for series, pair in match.pairs.items()
    ]
    table = pd.concat(pieces, ignore_index=True) if pieces else pd.DataFrame()
    return table.reindex(columns=["model", "series", "date", "ours", "published", "re_estimated"])


def restored(model: ModelResults, rule: Comparison, table: pd.DataFrame) -> ComparisonResult:
    """Rebuild one model's comparison from the table of `side_by_side`."""
    rows = table[table["model"] == model.name]
    rows = rows.set_index(pd.PeriodIndex(rows["date"], freq=model.estimates.index.freq))
    series = {name: each[["ours", "published"]] for name, each in rows.groupby("series", sort=False)}
    published = pd.DataFrame({name: each["published"] for name, each in series.items()})
    pairs = {name: each.dropna() for name, each in series.items()}
    return ComparisonResult(model, rule, pairs, published, bool(rows["re_estimated"].any()))


def leading(table: pd.DataFrame) -> pd.DataFrame:
    """Each model's row for r*, or its first row if r* is not compared."""
    is_rstar = table["series"].isin(["rstar", "rstar_one_sided"])
    return table.loc[is_rstar.groupby(table["model"], sort=False).idxmax()]


def misses(table: pd.DataFrame, models: Mapping[str, ModelResults]) -> list[str]:
    """A sentence for each model that is outside a tolerance. It is about r* if r* is one of the misses."""
    return [
        f"{models[row.model].mention} differs from the published {label(row.series)} by "
        f"{_GAP_PHRASES[row.measure].format(gap_text(getattr(row, row.measure), row.tolerance))}, against a "
        f"tolerance of {plain(row.tolerance)}. {getattr(models[row.model].settings, 'note', '')}".strip()
        for row in leading(table[~table["matches"].astype(bool)]).itertuples()
    ]


def gap_text(gap: float, tolerance: float) -> str:
    """The gap to two significant digits, or more if needed to tell it from the tolerance."""
    if gap < tolerance / 10:
        return f"under {plain(tolerance / 10)}"
    side = np.sign(gap - tolerance)
    return next(text for n in range(2, 18) if np.sign(float(text := plain(gap, n)) - tolerance) == side)


def plain(value: float, digits: int = 6) -> str:
    """The value to `digits` significant digits, without an exponent."""
    return np.format_float_positional(value, precision=digits, fractional=False, trim="-")


def _on_sample_ending(model: ModelResults, end: pd.Period) -> pd.DataFrame | None:
    """Re-estimate up to `end` if the family can, because later quarters move r* at every date."""
    estimate = model.declaration.estimate_until
    if not estimate or not model.estimates.index[0] < end < model.estimates.index[-1]:
        return None
    try:
        return resolve_name(estimate)(model, end)
    except RstarError as error:
        log.warning("%s is compared as it is, since it cannot be estimated to %s. %s", model.name, end, error)
        return None


def _published(model: ModelResults, source: str, vintage: Vintage) -> pd.DataFrame:
    path = vintage.path(source)
    if source == "nyfed_hlw":
        return nyfed.read_estimates(path, model.economy)
    readers = {"nyfed_lw": nyfed.read_estimates, "kansas_city": read_kansas_city, "richmond": read_richmond}
    return readers[source](path)
