"""An economy's real GDP, prices and policy rate, from wherever its settings say."""

from pathlib import Path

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
from rstar.settings.lw_inputs import US_SERIES, LwInputs, OwnSeries


def quarterly_levels(reader: Reader, inputs: LwInputs, day_weighted: bool) -> dict[str, Segment]:
    """By role, seasonally adjusted if the settings ask. A pattern that is left in is a warning."""
    chosen = {role: inputs.series(role) for role in US_SERIES}
    series = {role: _read(reader, role, inputs, day_weighted) for role in chosen}
    reader.warnings += [
        warning("no_effect", f"inputs.forms.{name} has no effect: the run reads no such series of your own.")
        for name in inputs.forms
        if (role := LW_LEVELS.get(name, name)) not in US_SERIES or inputs.is_us_series(role)
    ]
    origins = {role: _origin(reader, each) for role, each in chosen.items()}
    if inputs.seasonally_adjust:
        # Later quarters would reshape the pattern.
        series, adjusted = seasonal.seasonally_adjust({role: series[role][: inputs.end] for role in series})
        origins |= {role: f"{origins[role]}, seasonally adjusted by STL" for role in adjusted}
    else:
        own = {role: values for role, values in series.items() if not inputs.is_us_series(role)}
        reader.warnings += [
            warning(
                "doubtful_data",
                f"{origins[role]} has a seasonal pattern, which the model would take for shocks.",
                "Give a seasonally adjusted series, or set inputs.seasonally_adjust.",
            )
            for role in seasonal.seasonal_roles(own)
        ]
    return {role: Segment(series[role], origins[role], each.source) for role, each in chosen.items()}


def as_published(reader: Reader, role: str, chosen: OwnSeries) -> pd.Series:
    """A series at its own frequency, with its holes. The reader collects the notes and warnings on it."""
    if chosen.fred:
        return reader.series(chosen.source)
    vintage = reader.vintage
    path = vintage.path(chosen.source)
    given = read_own_series(path, chosen)
    reader.notes += [f"{path.name}: {note}" for note in given.attrs.get("notes", ())]
    reader.warnings += staleness(given, role, chosen, vintage.date)
    return until_last_quarter(vintage, given)


def _read(reader: Reader, role: str, inputs: LwInputs, day_weighted: bool) -> pd.Series:
    chosen, end = inputs.series(role), inputs.end
    path = reader.vintage.path(chosen.source)
    given = as_published(reader, role, chosen)
    is_percent, given = given.attrs.get("is_percent", False), reader.filled(chosen.source, given)
    if not inputs.is_us_series(role) and (form := _stated_form(role, inputs)):
        given = _in_levels(given, forms.in_percent(form) if is_percent else form, role, path)
        reader.notes.append(f"{role} is read as {forms.IN_WORDS[form]}, as inputs.forms says.")
    values = quarterly_mean(given, day_weighted)
    if chosen.start:
        # Inflation in a quarter needs the prices of the one before.
        first = pd.Period(chosen.start) - int(role == "price_index")
        if len(values) and first <= values.index[0]:
            reader.warnings.append(
                warning(
                    "no_effect",
                    f"inputs.{role}.start has no effect: {path.name} starts in {values.index[0]}.",
                )
            )
        values = values.loc[first:]
    if values.count() < 2:
        since = f" from inputs.{role}.start on" if chosen.start else ""
        raise InputError(f"{path} has fewer than two whole quarters{since}.")
    if role != "policy_rate" and (is_wrong := values <= 0).any():
        raise InputError(
            f"{path} has {values[is_wrong].iloc[0]:g} in {is_wrong.idxmax()}, so it is not a level, as "
            f"inputs.{role} must be. Is it a rate of change? Then say so in inputs.forms."
        )
    if not chosen.fred and len(missing := holes(values[:end])):
        raise InputError(
            f"{path} lacks a value in {missing[-1]}. Supply it, or set inputs.{role}.start after it."
        )
    return values


def _stated_form(role: str, inputs: LwInputs) -> str | None:
    return next((form for name, form in inputs.forms.items() if LW_LEVELS.get(name, name) == role), None)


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
