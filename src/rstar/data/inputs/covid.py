"""The COVID supply indicator of the 2023 Laubach-Williams models."""

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.core.text import counted
from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import Vintage
from rstar.settings.lw_inputs import CovidIndicator, stringency_reading


def covid_table(vintage: Vintage, settings: CovidIndicator, country: str = "USA") -> pd.DataFrame:
    """The indicator from the quarter before it starts until it is zero again, or the index runs out.

    `phase_out` marks the quarters on the straight line.
    """
    stringency = load_source(vintage, stringency_reading(country))["stringency"].dropna()
    end = pd.Period(settings.end)
    last, before = stringency.index[-1].asfreq("Q"), pd.Period(settings.start) - 1
    dates = pd.period_range(before, settings.zero_from if last >= end else max(last, before), name="date")
    try:
        indicator, warnings = covid_indicator(stringency, dates, settings)
    except InputError as error:
        raise InputError(f"{vintage.path('oxcgrt')}: {error}") from error
    table = pd.DataFrame({"covid": indicator, "phase_out": dates > end})
    table.attrs = {"warnings": warnings, "file": vintage.file("oxcgrt")}
    return table


def on_dates(table: pd.DataFrame, dates: pd.PeriodIndex) -> tuple[pd.Series, list[str]]:
    """The indicator of `covid_table` at other dates, and the warnings that apply to them."""
    if dates[-1] > table.index[-1] and not table["phase_out"].any():
        raise InputError(f"{table.attrs['file']}: {_no_values(table.index[-1] + 1)}")
    last_measured = table.index[~table["phase_out"]][-1]
    warnings = list(table.attrs["warnings"]) if dates[-1] >= last_measured else []
    return table["covid"].reindex(dates, fill_value=0.0), warnings


def nyfed_indicator(column: pd.Series, dates: pd.PeriodIndex, settings: CovidIndicator) -> pd.Series:
    """The New York Fed's column at `dates`. Past its end, the indicator is known only in the phase-out."""
    last = column.last_valid_index()
    indicator = column.reindex(dates).mask(dates < column.first_valid_index(), 0.0)
    if column[last] == 0 and column.any():
        return indicator.mask(dates > last, 0.0)
    if dates[-1] <= last or last < pd.Period(settings.end):
        return indicator
    quarters_left = max((pd.Period(settings.zero_from) - last).n, 1)
    remaining = np.maximum(1 - (dates.asi8 - last.ordinal) / quarters_left, 0)
    return indicator.mask(dates > last, column[last] * remaining)


def covid_indicator(
    stringency: pd.Series, dates: pd.PeriodIndex, settings: CovidIndicator
) -> tuple[pd.Series, list[str]]:
    """Zero, then quarterly means of the daily or quarterly index, then a straight line to zero.

    Also returns a warning if the index stops inside the last quarter that takes it.
    """
    start, end, zero_from = (pd.Period(date) for date in (settings.start, settings.end, settings.zero_from))
    measured = pd.period_range(start, min(end, dates[-1]))
    stringency = stringency.dropna()
    quarter = pd.PeriodIndex(stringency.index, freq="Q")
    means = stringency.groupby(quarter).mean().reindex(measured)
    if means.isna().any():
        raise InputError(_no_values(means.index[means.isna()][0]))

    warnings: list[str] = []
    if len(stringency) > quarter.nunique():
        for period in measured:
            days, present = (period.end_time - period.start_time).days + 1, (quarter == period).sum()
            if present < days and period != quarter[-1]:
                missing = counted(int(days - present), "day")
                raise InputError(f"The stringency index has no value for {missing} of {period}.")
            if present < days:
                message = f"The COVID indicator for {period} is the mean of only {present} days."
                warnings.append(warning("doubtful_data", message))

    indicator = means.reindex(dates, fill_value=0.0)
    if dates[-1] > end:
        since_end = dates.asi8 - end.ordinal
        remaining = np.maximum(1 - since_end / (zero_from - end).n, 0)
        indicator = indicator.mask(since_end > 0, means[end] * remaining)
    return indicator, warnings


def _no_values(quarter: pd.Period) -> str:
    return (
        f"The stringency index has no values in {quarter}. "
        "Use OxCGRT's final release, or change inputs.covid."
    )
