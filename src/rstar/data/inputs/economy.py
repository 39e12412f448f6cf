"""An economy's real GDP, prices and policy rate, from wherever its settings say."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.data.inputs import seasonal
from rstar.data.inputs.levels import LW_LEVELS
from rstar.data.inputs.reader import Reader
from rstar.data.inputs.splice import Segment
from rstar.data.inputs.transforms import quarterly_mean
from rstar.data.sources.loading import until_last_quarter
from rstar.data.sources.readers.own_series import read_own_series, staleness
from rstar.data.tables.checks import holes
from rstar.data.tables.detect import forms
from rstar.settings.lw_inputs import US_SERIES, EconomyInputs, OwnSeries


def quarterly_levels(
    reader: Reader, inputs: EconomyInputs, day_weighted: bool, wanted: Iterable[str] = tuple(US_SERIES)
) -> dict[str, Segment]:
    """By role, seasonally adjusted if the settings ask. A pattern that is left in is a warning."""
    chosen = {role: inputs.series(role) for role in wanted}
    read = {role: _read(reader, role, inputs, day_weighted) for role in chosen}
    # A series that states its form may have been read as log_gdp or inflation, and may still be monthly.
    roles = {str(values.name): role for role, values in read.items()}
    series = {name: read[role] for name, role in roles.items()}
    reader.warnings += [
        warning("no_effect", f"inputs.forms.{name} has no effect: the run reads no such series of your own.")
        for name in inputs.forms
        if (role := LW_LEVELS.get(name, name)) not in US_SERIES or inputs.is_us_series(role)
    ]
    origins = {role: _origin(reader, each) for role, each in chosen.items()}
    if inputs.seasonally_adjust:
        # Later quarters would reshape the pattern.
        series, adjusted = seasonal.seasonally_adjust({role: series[role][: inputs.end] for role in series})
        origins |= {roles[name]: f"{origins[roles[name]]}, seasonally adjusted by STL" for name in adjusted}
    else:
        own = {name: values for name, values in series.items() if not inputs.is_us_series(roles[name])}
        reader.warnings += [
            warning(
                "doubtful_data",
                f"{origins[roles[name]]} has a seasonal pattern, which the model would mistake for shocks.",
                "Give a seasonally adjusted series, or set seasonally_adjust: true in the config.",
            )
            for name in seasonal.seasonal_roles(own)
        ]
    levels = {role: as_level(quarterly_mean(series[name])) for name, role in roles.items()}
    # A hole after the end of the shortest series is outside every sample.
    last = min(values[: inputs.end].index.max() for values in levels.values())
    for role, values in levels.items():
        if not chosen[role].fred and len(missing := [each for each in holes(values) if each <= last]):
            raise InputError(
                f"{reader.vintage.path(chosen[role].source)} lacks a value in {missing[-1]}. "
                f"Supply it, or set {role}.start after it in the config."
            )
    return {role: Segment(levels[role], origins[role], each.source) for role, each in chosen.items()}


def own_level(reader: Reader, inputs: EconomyInputs, role: str) -> Segment:
    """A series as a level at its own frequency, with its holes and any seasonal pattern."""
    chosen = inputs.series(role)
    values = as_level(_from_start(reader, role, chosen, _converted(reader, role, inputs, fills=False)))
    return Segment(values, _origin(reader, chosen), chosen.source)


def as_published(reader: Reader, role: str, chosen: OwnSeries) -> pd.Series:
    """A series at its own frequency, with its holes. The reader collects the notes and warnings on it.

    A file's series that states its form is converted already, as `read_own_series` describes.
    """
    if chosen.fred:
        return reader.series(chosen.source)
    vintage = reader.vintage
    path = vintage.path(chosen.source)
    given = read_own_series(path, chosen, role)
    reader.notes += [f"{path.name}: {note}" for note in given.attrs.get("notes", ())]
    reader.warnings += [f"{path.name}: {each}" for each in given.attrs.get("warnings", ())]
    reader.warnings += staleness(given.last_valid_index(), role, chosen, vintage.date)
    return until_last_quarter(vintage, given)


def as_level(values: pd.Series) -> pd.Series:
    """The level from which a series named `log_gdp` or `inflation` follows. Any other is left as it is."""
    if values.name == "log_gdp":
        return np.exp(values)
    if values.name != "inflation":
        return values
    changes = values.reindex(pd.period_range(values.index[0] - 1, values.index[-1], name="date"))
    changes.iloc[0] = 0
    return 100 * np.exp(changes.cumsum() / (100 * forms.periods_a_year(values)))


def _read(reader: Reader, role: str, inputs: EconomyInputs, day_weighted: bool) -> pd.Series:
    """The series from its `start` on, named after the role in which it was read.

    A file's series that states its form keeps its frequency, as it does in `rstar estimate`.
    """
    chosen, values = inputs.series(role), _converted(reader, role, inputs, fills=True)
    if chosen.fred or not chosen.form:
        values = quarterly_mean(values, day_weighted)
    return _from_start(reader, role, chosen, values)


def _converted(reader: Reader, role: str, inputs: EconomyInputs, fills: bool) -> pd.Series:
    """The series in its usual units. With `fills`, a single missing month is interpolated first."""
    chosen = inputs.series(role)
    given = as_published(reader, role, chosen)
    values = reader.filled(chosen.source, given) if fills else given
    if chosen.form and not chosen.fred:
        return values
    if not inputs.is_us_series(role) and (form := _stated_form(role, inputs)):
        units = forms.in_percent(form) if given.attrs.get("is_percent") else form
        values = _in_levels(values, units, role, reader.vintage.path(chosen.source))
        reader.notes.append(f"{role} is read as {forms.IN_WORDS[form]}, as the config says.")
    return values.rename(role)


def _from_start(reader: Reader, role: str, chosen: OwnSeries, values: pd.Series) -> pd.Series:
    path = reader.vintage.path(chosen.source)
    if chosen.start:
        # Inflation in a quarter needs the prices of the one before.
        first = pd.Period(chosen.start) - int(values.name == "price_index")
        if len(values) and first <= values.index[0].asfreq("Q") and not chosen.form:
            message = f"{role}.start has no effect: {path.name} starts in {values.index[0]}."
            reader.warnings.append(warning("no_effect", message))
        values = values[values.index.asfreq("Q") >= first]
    if values.empty or quarterly_mean(values).count() < 2:
        since = f" from {role}.start on" if chosen.start else ""
        raise InputError(f"{path} has fewer than two whole quarters{since}.")
    if values.name in ("real_gdp", "price_index") and (is_wrong := values <= 0).any():
        raise InputError(
            f"{path} has {values[is_wrong].iloc[0]:g} in {is_wrong.idxmax()}, so it is not a level, as "
            f"{role} must be. Is it a rate of change? Then give the series a form."
        )
    return values


def _stated_form(role: str, inputs: EconomyInputs) -> str | None:
    listed = (form for name, form in inputs.forms.items() if LW_LEVELS.get(name, name) == role)
    return inputs.series(role).form or next(listed, None)


def _in_levels(given: pd.Series, form: str, role: str, path: Path) -> pd.Series:
    forms.check_form(f"In inputs.forms, {role}", form, [role])
    if form in forms.ON_THE_YEAR:
        raise InputError(f"{path} has growth over four quarters, which does not fix the quarterly path.")
    if forms.is_cumulated(form, role) and len(missing := holes(given)):
        raise InputError(f"{path} lacks a value in {missing[-1]}, so its changes cannot be cumulated.")
    # Prices are cumulated so that inflation comes back as it was given.
    return forms.converted(given, form, role, in_logs=role == "price_index")


def _origin(reader: Reader, chosen: OwnSeries) -> str:
    label = reader.vintage.label(chosen.source)
    return f"{chosen.column} in {label}" if chosen.column else label
