"""Keep the holds of earlier reviews for as long as the data that caused them are unchanged.

Most checks compare with a baseline, so a run with another baseline, or with none, would not raise their
holds again. This module repeats each earlier hold's own test on today's values.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from rstar.analysis.review.checks import continuity, new_data
from rstar.analysis.review.checks.published import star_gaps
from rstar.analysis.review.holds import LAST_PERIOD, HeldData, Hold, rounded
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.series import WatchedSeries
from rstar.core.findings import Finding, Severity
from rstar.core.labels import listed
from rstar.data.sources.readers.series import as_of

_MAX_DRIFT = 0.25
"""The share by which an unchanged value's size may drift, as parameters are estimated again."""

Measured = tuple[pd.Series, pd.Series | None, float]
"""Today's values, the check's sizes for them, and its limit. With no sizes, a size moves with its value."""


def with_earlier_holds(
    findings: list[Finding], evidence: ReviewInputs, watched: list[WatchedSeries]
) -> list[Finding]:
    """Add the earlier holds that still stand, unless a hold on the same values is there already."""
    found = list(findings)
    for hold in evidence.earlier_holds:
        if not (keys := _uncorrected(hold, evidence, watched)) and hold.data.check != "files":
            continue
        for place, other in enumerate(found):
            if isinstance(other, Hold) and _covers(other, hold, keys):
                found[place] = replace(other, replaces=(*other.replaces, hold.id))
                break
        else:
            found.append(replace(hold, message=f"{hold.message} {_why_it_stands(hold, keys)}"))
    return found


def _covers(other: Hold, hold: Hold, keys: list[str]) -> bool:
    """Whether `other` is a hold on all the values that remain of `hold`."""
    is_alike = (other.severity, other.code, other.data.name) == (Severity.HOLD, hold.code, hold.data.name)
    return is_alike and set(keys) <= other.data.values.keys() and bool(keys or other.subject == hold.subject)


def _why_it_stands(hold: Hold, keys: list[str]) -> str:
    start = f"An earlier review of the vintage {hold.vintage} found this"
    if hold.data.sizes:
        return f"{start}, and it is still true of {new_data.some_periods(list(map(pd.Period, keys)))}."
    if len(keys) < len(hold.data.values):
        return f"{start}, and it is still true of {listed(keys)}."
    return f"{start}, and it is still true."


def _uncorrected(hold: Hold, evidence: ReviewInputs, watched: list[WatchedSeries]) -> list[str]:
    """The periods or settings of the hold that have not been corrected."""
    data = hold.data
    match data.check:
        case "settings":
            return [key for key in data.values if _is_unchanged(hold, key, evidence, watched)]
        case "restated" | "publisher":
            measured = _measure_model(data, evidence)
        case "repeat" | "revision" | "spike" | "step" | "surprise":
            measured = _measure_series(data, evidence, watched)
        case _:
            # A check with no case here cannot be repeated, so its hold stands until a person accepts it.
            return list(data.values)
    return list(_failing_periods(hold, measured, evidence)) if measured else []


def _is_unchanged(hold: Hold, key: str, evidence: ReviewInputs, watched: list[WatchedSeries]) -> bool:
    """Whether a setting or property of the hold applies to this run, and has the value that it had then."""
    name, then = hold.data.name, hold.data.values[key]
    if key == LAST_PERIOD and hold.vintage != evidence.vintage.name:
        # An older vintage rightly ends earlier.
        day = as_of(evidence.vintage)
        if not day or day <= pd.Period(hold.data.baseline_end).end_time.date():
            return False
    if not name:
        return continuity.config_property(evidence.config, key) == then
    if name in evidence.headline:
        return continuity.model_property(evidence.headline[name], key) == then
    series = next((each for each in watched if each.name == name), None)
    return series is not None and key == LAST_PERIOD and str(series.levels.index[-1]) == then


def _failing_periods(hold: Hold, measured: Measured, evidence: ReviewInputs) -> Iterator[str]:
    data = hold.data
    values, sizes, limit = measured
    now = {str(date): rounded(value) for date, value in values.dropna().items()}
    sizes_now = None if sizes is None else {str(date): size for date, size in sizes.items()}
    accepted = [each.data for each in evidence.accepted_holds if each.code == hold.code]
    for period in (period for period in data.values if period in now):
        moved, then = now[period] - data.values[period], data.sizes[period]
        size = then + moved if sizes_now is None else sizes_now.get(period, math.nan)
        if not moved and not abs(size - then) > _MAX_DRIFT * abs(then):
            size = then
        # A value that is nearer to the expected one, or to one that a person accepted, has been corrected.
        is_corrected = abs(size) <= abs(size - then) or any(
            abs(now[period] - other.values.get(period, math.inf)) < abs(moved)
            for other in accepted
            if other.name == data.name
        )
        if abs(size) > limit and not is_corrected:
            yield period


def _measure_series(data: HeldData, evidence: ReviewInputs, watched: list[WatchedSeries]) -> Measured | None:
    if not (series := next((each for each in watched if each.name == data.name), None)):
        return None
    kind, forms, frequency = series.kind, series.forms, pd.Period(next(iter(data.values))).freq
    # The model that the hold names may have left the headline, while another uses the same series.
    alike = [name for name in (data.form, *forms) if name in forms and forms[name].index.freq == frequency]
    if not alike:
        return None
    values = kind.comparable(forms[alike[0]].interpolate())
    match data.check:
        case "repeat":
            return values, (values == 0).astype(float), 0
        case "step":
            sizes = new_data.departures(series)
        case "spike":
            sizes = new_data.spikes(new_data.departures(series))
        case "surprise":
            errors = {model.name: each for model, each in new_data.forecast_errors(series).items()}
            sizes = errors.get(alike[0], pd.Series())
        case _:
            sizes = None
    return values, sizes, kind.limit(evidence.config.review, data.check)


def _measure_model(data: HeldData, evidence: ReviewInputs) -> Measured | None:
    model = evidence.headline.get(data.name)
    if not model or data.form not in model.estimates:
        return None
    values, sizes = model.estimates[data.form], None
    if data.check == "publisher":
        table = evidence.parts.get("comparisons")
        gap = math.nan if table is None else star_gaps(table[table["model"] == model.name]).max()
        sizes = pd.Series(gap, values.index)
    return values, sizes, getattr(evidence.config.review, data.check) or math.inf
