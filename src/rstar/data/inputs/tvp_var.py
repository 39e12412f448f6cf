"""The input table of the time-varying VARs, from raw series."""

from collections.abc import Iterable

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.inputs.economy import own_level
from rstar.data.inputs.joined_levels import joined_levels
from rstar.data.inputs.levels import growth_rate, real_rate
from rstar.data.inputs.reader import Reader, SourcedSeries
from rstar.data.inputs.seasonal import seasonally_adjust
from rstar.data.inputs.splice import Segment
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
    reader, inputs = Reader(vintage), settings.data
    if settings.frequency == "monthly":
        series = _monthly_levels(reader, settings)
    else:
        series = joined_levels(reader, inputs, settings.roles)
    # One calendar for all, so that expectations reach the period after the last price.
    levels = pd.DataFrame({role: each.values for role, each in series.items()}).sort_index()
    levels = levels.reindex(pd.period_range(levels.index[0], levels.index[-1], name="date"))
    levels = levels[levels.index.asfreq("Q") <= inputs.end] if inputs.end else levels

    columns: dict[str, SourcedSeries] = {
        name: (levels[role], series[role].origin)
        for name, role in {"unemployment": "unemployment", "interest_rate": "policy_rate"}.items()
        if role in series
    }
    for name, level, role in [
        ("inflation", "price_level", "price_index"),
        ("gdp_growth", "gdp_level", "real_gdp"),
    ]:
        if role in series:
            origin = series[role].origin
            columns[level] = levels[role], origin
            method = f"Annualised {settings.growth} growth of {origin}"
            columns[name] = growth_rate(levels[role], settings), method
    if "real_rate" in settings.variables:
        columns["real_rate"] = (
            real_rate(levels["policy_rate"], columns["inflation"][0], settings),
            f"interest_rate less the {settings.expectation_periods}-period mean of inflation",
        )

    order = list(dict.fromkeys([*settings.variables, *columns]))
    table = pd.DataFrame({name: columns[name][0] for name in order})
    table.attrs = reader.provenance({name: columns[name][1] for name in order})
    table.attrs["series"] = {
        role: series[role].source for role in (*US_SERIES, "unemployment") if role in series
    }
    if inputs.seasonally_adjust:
        table.attrs["is_adjusted"] = True
    return table


def _monthly_levels(reader: Reader, settings: TvpVarSettings) -> dict[str, Segment]:
    """The New York Fed's sheet is quarterly, so it is never joined to these."""
    inputs = settings.data
    series = {role: own_level(reader, inputs, role) for role in settings.roles}
    for each in series.values():
        if each.values.index.freqstr != "M":
            raise InputError(
                f"{reader.vintage.path(each.source)} is not monthly, but the model needs monthly data."
            )
    until = _last_too_early((each.values for each in series.values()), settings)
    levels = {role: reader.filled(each.source, each.values, until) for role, each in series.items()}
    if inputs.seasonally_adjust:
        levels = seasonally_adjust(levels)[0]
    return {role: each.with_values(levels[role]) for role, each in series.items()}


def _last_too_early(series: Iterable[pd.Series], settings: TvpVarSettings) -> pd.Period:
    """The VAR imputes a missing month itself, but only once it has a year of estimates to go by."""
    lost = settings.expectation_periods + settings.expectation_lag
    earliest = max(each.index[0] for each in series) + lost
    start = max(earliest, pd.Period(settings.sample_start or earliest))
    return start + settings.rows_before_estimates + settings.periods_a_year
