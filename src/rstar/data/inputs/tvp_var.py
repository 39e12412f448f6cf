"""The input table of the time-varying VARs, from raw series."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.data.inputs.expectations import recent_inflation
from rstar.data.inputs.reader import Reader, SourcedSeries
from rstar.data.inputs.transforms import growth
from rstar.data.sources.vintage import Vintage
from rstar.settings.lw_inputs import US_SERIES
from rstar.settings.tvp_var import TvpVarSettings


def build(vintage: Vintage, settings: TvpVarSettings) -> pd.DataFrame:
    """Build the input table of a VAR from a vintage.

    It has the model's variables, and the levels and the nominal rate that help to impute missing values. A
    missing release is NaN. `attrs` has the table's sources, notes and warnings, and in `series` the source of
    each role.
    """
    buildable = settings.sources_of_variables
    if unknown := [name for name in settings.variables if name not in buildable]:
        raise InputError(
            f"The workflow cannot build the variable {unknown[0]}, only {', '.join(buildable)}. "
            "For others, give a prepared table to `rstar estimate`."
        )
    reader, series, is_monthly = Reader(vintage), {}, settings.frequency == "monthly"
    for name in settings.needs():
        series[name] = reader.series(name) if is_monthly else reader.quarterly(name)
        if is_monthly and series[name].index.freqstr != "M":
            raise InputError(f"{vintage.path(name)} is not monthly, but the model needs monthly data.")
    if is_monthly:
        until = _last_too_early(series.values(), settings)
        series = {name: reader.filled(name, values, until) for name, values in series.items()}
    # One calendar for all, so that expectations reach the period after the last price.
    levels = pd.DataFrame(series).sort_index()
    levels = levels.reindex(pd.period_range(levels.index[0], levels.index[-1], name="date"))

    columns: dict[str, SourcedSeries] = {}
    if "UNRATE" in levels:
        columns["unemployment"] = levels["UNRATE"], vintage.label("UNRATE")
    if "FEDFUNDS" in levels:
        columns["interest_rate"] = levels["FEDFUNDS"], vintage.label("FEDFUNDS")
    for name, level, source in [
        ("inflation", "price_level", settings.price_index),
        ("gdp_growth", "gdp_level", "GDPC1"),
    ]:
        if source in levels:
            columns[level] = levels[source], vintage.label(source)
            columns[name] = (
                growth_rate(levels[source], settings),
                f"Annualised {settings.growth} growth of {vintage.label(source)}",
            )
    if "real_rate" in settings.variables:
        inflation = columns["inflation"][0]
        expected = recent_inflation(inflation, settings.expectation_periods).shift(settings.expectation_lag)
        columns["real_rate"] = (
            levels["FEDFUNDS"] - expected,
            f"interest_rate less the {settings.expectation_periods}-period mean of inflation",
        )

    order = list(dict.fromkeys([*settings.variables, *columns]))
    table = pd.DataFrame({name: columns[name][0] for name in order})
    table.attrs = reader.provenance({name: columns[name][1] for name in order})
    roles = US_SERIES | {"price_index": settings.price_index, "unemployment": "UNRATE"}
    table.attrs["series"] = {role: name for role, name in roles.items() if name in series}
    return table


def _last_too_early(series: Iterable[pd.Series], settings: TvpVarSettings) -> pd.Period:
    """The VAR imputes a missing month itself, but only once it has a year of estimates to go by."""
    lost = settings.expectation_periods + settings.expectation_lag
    earliest = max(each.index[0] for each in series) + lost
    start = max(earliest, pd.Period(settings.sample_start or earliest))
    return start + settings.rows_before_estimates + settings.periods_a_year


def growth_rate(level: pd.Series, settings: TvpVarSettings) -> pd.Series:
    """Annualised growth in percent, in logarithms or compounded as `settings.growth` says."""
    return growth(level) if settings.growth == "log" else 100 * np.expm1(growth(level) / 100)
