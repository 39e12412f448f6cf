"""Check that the new observations are plausible, and list them for comparison with the press releases."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.analysis.review.checks.revisions import Baselines
from rstar.analysis.review.holds import HeldData
from rstar.analysis.review.inputs import graded
from rstar.analysis.review.scaling import YEARS
from rstar.analysis.review.series import AS_PUBLISHED, WatchedSeries, departures, levels_in
from rstar.core.diagnostics import FORECAST_ERRORS
from rstar.core.findings import Finding
from rstar.core.labels import capital, counted, listed, number, when
from rstar.data.sources.catalog import SOURCES, is_own_file, is_source
from rstar.data.tables.checks import PANDEMIC_YEARS

_MAX_LISTED = 4


def surprises(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report a new quarter that is far from a model's forecast of it."""
    kind, misses = series.kind, []
    for model, errors in forecast_errors(series).items():
        then = baselines.earlier(series).get(model)
        is_new = baselines.is_new(series, errors.index) if then is None else errors.index > then.index[-1]
        misses += [(error, date, model) for date, error in errors[is_new].items()]
    limit = kind.limit(baselines.evidence.config.review, "surprise")
    if misses := [miss for miss in misses if abs(miss[0]) > limit]:
        # A wrong level spoils the next forecast too, so the first is the one to look at.
        error, date, model = min(misses, key=lambda miss: (miss[1], -abs(miss[0])))
        growth = kind.changes(levels_in(model)[series.role])
        sizes = {period: size for size, period, whose in misses if whose == model}
        what = "Inflation" if series.role == "price_index" else "Growth"
        message = (
            f"{what} is {kind.in_words(growth[date], date)}, which is {abs(error):.1f} standard deviations "
            f"{'above' if error > 0 else 'below'} the forecast of {model.mention}. The limit is {limit:g}."
        ) + _also(list(sizes), date)
        data = HeldData.of_periods("surprise", series.name, growth, sizes, model.name)
        yield graded("surprise", f"{series.name}, {date}", message, series.remedy, data=data)


def steps(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report the first new period that jumps, or else the largest spike that no edition has covered.

    The months that only the stance uses are reported apart, so that a hold in the sample does not hide them.
    """
    levels, settings = series.levels, baselines.evidence.config.review
    if levels.index.freqstr != "M" and series.role != "real_gdp" and not series.is_scaled:
        return  # The US thresholds are for months.
    jumps, is_new = departures(series), baselines.is_new(series, levels.index)
    step, spike = (series.limits(settings, check, levels.index) for check in ("step", "spike"))
    heights = spikes(jumps)
    # A forecast is the sharper test of a quarter.
    has_forecast = levels.index.freqstr != "M" and bool(forecast_errors(series))
    is_step = is_new & (jumps.abs() > step) & (not has_forecast)
    # The way back from a wrong value is not a second error.
    is_step &= ~(is_step & (heights > spike)).shift(fill_value=False)
    is_unseen = is_new.shift(-1, fill_value=False)
    if series.is_usual and not baselines.has_edition(series):
        is_unseen |= (levels.index.year >= series.kind.calm_from) & ~levels.index.year.isin(PANDEMIC_YEARS)
    in_sample = levels.index.asfreq("M", "end") <= baselines.sample_end(series)
    for part in (in_sample, ~in_sample):
        if len(sizes := jumps[part & is_step]):
            yield _step(series, "step", sizes, sizes.index[0], step[sizes.index[0]])
        elif len(sizes := heights[part & is_unseen & (heights > spike)]):
            yield _step(series, "spike", sizes, sizes.idxmax(), spike[sizes.idxmax()])


def repeats(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report a new level of output or prices that equals the one before, as a copied row would."""
    levels = series.levels
    is_new, is_same = baselines.is_new(series, levels.index), levels.diff() == 0
    # An index that is rounded coarsely repeats its values by itself.
    is_coarse = is_same[~is_new & (levels.index.year > levels.index[-1].year - YEARS)].any()
    is_checked = series.is_usual or (series.is_scaled and not is_coarse)
    if series.kind.grows and is_checked and (is_copy := is_new & is_same).any():
        date, sizes = is_copy.idxmax(), is_copy[is_copy]
        message = f"The value is {levels[date]:,.8g}, exactly as in the period before."
        data = HeldData.of_periods("repeat", series.name, series.kind.changes(levels), sizes, AS_PUBLISHED)
        subject = f"{series.name}, {when(date)}"
        yield graded("stale", subject, message + _also(list(sizes.index), date), series.remedy, data=data)


def newest(series: WatchedSeries) -> Finding:
    """State the value that the stance uses or, for another series, the last that a headline model uses."""
    kind, levels = series.kind, series.levels
    if series.stance_date:
        levels = levels[levels.index.start_time <= series.stance_date.end_time]
    date = levels.last_valid_index()
    is_monthly = date.freqstr == "M"
    if kind.grows:
        value = f"growth of {kind.in_words(kind.changes(levels)[date], date)}"
    else:
        value = f"{round(levels[date], 2):zg}%".replace("-", "−")
    if series.role == "price_index" and pd.notna(then := levels.get(date - (12 if is_monthly else 4))):
        span = "twelve months" if is_monthly else "four quarters"
        value += f", and {number(100 * (levels[date] / then - 1), 1)}% over {span}"
    return graded("newest", series.name, f"{_title(series)}, {when(date)}: {value}.")


def _title(series: WatchedSeries) -> str:
    name, noun = series.name, capital(series.kind.noun)
    if series.is_usual:
        return SOURCES[name].title
    if series.is_scaled or is_own_file(name):
        return noun
    return f"{noun} ({'stand-in for ' * series.is_stand_in}{name})" if is_source(name) else capital(name)


def forecast_errors(series: WatchedSeries) -> dict[ModelResults, pd.Series]:
    """By model. A scaled series has none, since the models keep too few to say how large they usually are."""
    models = () if series.is_scaled else series.models
    tables = {model: model.diagnostics.tables.get(FORECAST_ERRORS, {}) for model in models}
    return {
        model: table[series.role].set_axis(pd.PeriodIndex(table.index, freq=model.inputs.index.freq))
        for model, table in tables.items()
        if series.role in table
    }


def spikes(jumps: pd.Series) -> pd.Series:
    """The part of each period's jump that the next period reverses."""
    back = jumps.shift(-1)
    return np.minimum(jumps.abs(), back.abs()).where(jumps * back < 0, 0.0)


def _step(series: WatchedSeries, check: str, sizes: pd.Series, date: pd.Period, limit: float) -> Finding:
    kind, known = series.kind, series.levels.dropna()
    seen = f"The value is {known[date]:,.8g} after {known.shift()[date]:,.8g}"
    size = f"{abs(sizes[date]):.2f} points"
    if kind.grows:
        seen += f", which is growth of {kind.in_words(kind.changes(known)[date], date)}"
        size += f" from the usual growth in one {'month' if date.freqstr == 'M' else 'quarter'}"
    if check == "spike":
        seen += ", and the next period comes straight back"
    message = f"{seen}. That is a {check} of {size}, and the limit is {limit:.3g}."
    values = kind.comparable(series.levels.interpolate())
    data = HeldData.of_periods(check, series.name, values, sizes, AS_PUBLISHED)
    subject = f"{series.name}, {when(date)}"
    return graded("step", subject, message + _also(list(sizes.index), date), series.remedy, data=data)


def _also(dates: list[pd.Period], reported: pd.Period) -> str:
    """A sentence that names the other periods which fail the same check."""
    others = [date for date in dates if date != reported]
    return f" The check also fails in {some_periods(others)}." if others else ""


def some_periods(dates: list[pd.Period]) -> str:
    """List the first few periods, and count the rest."""
    first, rest = list(map(when, dates[:_MAX_LISTED])), len(dates[_MAX_LISTED:])
    return listed([*first, counted(rest, "other period")] if rest else first)
