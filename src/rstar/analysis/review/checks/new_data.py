"""Check that the new observations are plausible, and list them for comparison with the press releases."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.analysis.review.checks.revisions import Baselines
from rstar.analysis.review.inputs import graded
from rstar.analysis.review.series import WatchedSeries, levels_in
from rstar.core.diagnostics import FORECAST_ERRORS
from rstar.core.findings import Finding
from rstar.core.labels import capital, number, when
from rstar.data.sources.catalog import SOURCES, is_source
from rstar.data.tables.checks import PANDEMIC_YEARS

_RECENT = 12


def surprises(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report a new quarter that is far from a model's forecast of it."""
    kind, misses = series.kind, []
    for model, errors in forecast_errors(series).items():
        then = baselines.earlier(series).get(model)
        is_new = baselines.is_new(series, errors.index) if then is None else errors.index > then.index[-1]
        misses += [(abs(error), date, error > 0, model) for date, error in errors[is_new].items()]
    limit = kind.limit(baselines.evidence.config.review, "surprise")
    if misses := [miss for miss in misses if miss[0] > limit]:
        # A wrong level spoils the next forecast too, so the first is the one to look at.
        size, date, is_above, model = min(misses, key=lambda miss: (miss[1], -miss[0]))
        growth = kind.changes(levels_in(model)[series.role])[date]
        message = (
            f"growth of {kind.in_words(growth, date)}, {size:.1f} standard deviations "
            f"{'above' if is_above else 'below'} the forecast of {model.mention}. The limit is {limit:g}."
        )
        yield graded("surprise", f"{series.name}, {date}", message, series.remedy)


def steps(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report the first new period that jumps, or else the largest spike that no edition has covered."""
    kind, levels, settings = series.kind, series.levels, baselines.evidence.config.review
    if levels.index.freqstr != "M" and series.role != "real_gdp":
        return  # The thresholds are for months.
    jumps, is_new = departures(series), baselines.is_new(series, levels.index)
    step, spike = (kind.limit(settings, check) for check in ("step", "spike"))
    # A forecast is the sharper test of a quarter.
    has_forecast = levels.index.freqstr != "M" and bool(forecast_errors(series))
    stepped = jumps.index[is_new & (jumps.abs() > step) & (not has_forecast)]
    is_unseen = is_new.shift(-1, fill_value=False)
    if series.is_usual and not baselines.earlier(series):
        is_unseen |= (levels.index.year >= kind.calm_from) & ~levels.index.year.isin(PANDEMIC_YEARS)
    heights = spikes(jumps)[is_unseen]
    if len(stepped):
        date, verdict = stepped[0], f"a step of {abs(jumps[stepped[0]]):.2f}, where the limit is {step:g}"
    elif heights.max() > spike:
        date, verdict = heights.idxmax(), f"a spike of {heights.max():.2f}, where the limit is {spike:g}"
    else:
        return
    known = levels.dropna()
    seen = f"{known[date]:,.8g} after {known.shift()[date]:,.8g}"
    if kind.grows:
        seen += f", or growth of {kind.in_words(kind.changes(known)[date], date)}"
    yield graded("step", f"{series.name}, {when(date)}", f"{seen}. That is {verdict}.", series.remedy)


def repeats(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report a new level of output or prices that equals the one before, as a copied row would."""
    levels = series.levels
    is_copy = baselines.is_new(series, levels.index) & (levels.diff() == 0)
    if series.kind.grows and series.is_usual and is_copy.any():
        date = is_copy.idxmax()
        message = f"{levels[date]:,.8g}, exactly as in the period before."
        yield graded("stale", f"{series.name}, {when(date)}", message, series.remedy)


def newest(series: WatchedSeries) -> Finding:
    kind, levels, date = series.kind, series.levels, series.levels.index[-1]
    is_monthly, name = date.freqstr == "M", series.name
    title = (
        SOURCES[name].title
        if series.is_usual
        else f"{capital(kind.noun)} ({'stand-in for ' * series.is_stand_in}{name})"
        if is_source(name)
        else capital(name)
    )
    if kind.grows:
        value = f"growth of {kind.in_words(kind.changes(levels)[date], date)}"
    else:
        value = f"{round(levels[date], 2):g}%"
    if series.role == "price_index" and pd.notna(then := levels.get(date - (12 if is_monthly else 4))):
        span = "twelve months" if is_monthly else "four quarters"
        value += f", and {number(100 * (levels[date] / then - 1), 1)}% over {span}"
    return graded("newest", name, f"{title}, {when(date)}: {value}.")


def forecast_errors(series: WatchedSeries) -> dict[ModelResults, pd.Series]:
    tables = {model: model.diagnostics.tables.get(FORECAST_ERRORS, {}) for model in series.models}
    return {
        model: table[series.role].set_axis(pd.PeriodIndex(table.index, freq=model.inputs.index.freq))
        for model, table in tables.items()
        if series.role in table
    }


def departures(series: WatchedSeries) -> pd.Series:
    """Each period's change, for an index minus the median of recent changes. Gaps are interpolated."""
    changes = series.kind.changes(series.levels.interpolate())
    usual = changes.rolling(_RECENT).median().shift() if series.kind.grows else 0
    return (changes - usual).round(9).where(series.levels.notna())


def spikes(jumps: pd.Series) -> pd.Series:
    """The part of each period's jump that the next period reverses."""
    back = jumps.shift(-1)
    return np.minimum(jumps.abs(), back.abs()).where(jumps * back < 0, 0.0)
