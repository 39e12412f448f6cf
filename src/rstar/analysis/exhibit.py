"""The contents of the one-page exhibit, for a pool of today's models or for a replayed Greenbook."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.core.errors import InputError
from rstar.core.labels import listed, span
from rstar.models.replay.bands import short_run_bands
from rstar.settings.replay import DAYS_TO_MEETING, MEDIUM_RUN, SHORT_RUN

_YEARS_SHOWN = 25
_MAX_LAG = 4
"""Quarters by which an entry may be older than its column. An older one is left out of the table."""
_SHORT, _MEDIUM, _ACTUAL = "Short run", "Medium run", "For comparison"
_CONCEPTS = {_SHORT: "rstar_short_run", _MEDIUM: "rstar_medium_run"}
_MODELS = ("Single equation", "Small model", "FRB/US")
_CONSISTENT = "Greenbook-consistent"
_REAL_RATE = "Actual real funds rate"
_BAND = "{}% band across the models"


class ExhibitEntry(NamedTuple):
    title: str
    text: str
    """A rate or a band."""
    date: str = ""
    """The entry's date, if it differs from its column's."""
    is_rough: bool = False


class ExhibitColumn(NamedTuple):
    heading: str
    date: str
    entries: dict[tuple[str, str], ExhibitEntry]
    """The key is the section and a name that stays the same from one edition to the next."""


@dataclass(frozen=True)
class Exhibit:
    subtitle: str
    points: pd.DataFrame
    """Each model's short-run r*."""
    bands: pd.DataFrame
    """The columns _lower, _upper, _lower_90 and _upper_90."""
    is_rough: bool
    """Whether any of those models is."""
    real_rate: pd.Series
    consistent: pd.Series
    now: ExhibitColumn
    before: ExhibitColumn
    notes: list[str]


def of_pool(
    pool: str,
    consistent: str | None,
    models: Mapping[str, ModelResults],
    previous: Mapping[str, ModelResults],
    vintages: tuple[str, str | None],
) -> Exhibit:
    """`consistent` names the Greenbook model, and `vintages` today's vintage and the previous one."""
    estimates, points = models[pool].estimates, models[pool].inputs
    first = points.index[-1] - 4 * _YEARS_SHOWN
    points = points.loc[first:]
    notes = [f"The range and the bands pool {listed([models[name].mention for name in points])}."]
    rates = pd.Series(dtype=float, index=points.index[:0])
    if consistent:
        rates = models[consistent].estimates["rstar_short_run"].loc[first:]
        notes.append("The staff's forecasts are public only after five years.")
        if len(last := rates.dropna().tail(1)) and last.index[0] < points.index[-1] - _MAX_LAG:
            notes.append(f"The last Greenbook-consistent rate is {_text(last.item())}, for {last.index[0]}.")
        if models[consistent].estimates["from_baseline"].any():
            notes.append("One Greenbook-consistent point is that of your own forecast.")
    before = ExhibitColumn("Previous edition", "none", {})
    if pool in previous:
        before = _pool_column(before.heading, pool, consistent, previous)
        before = before._replace(date=f"{before.date}, vintage {vintages[1]}")
        if previous[pool].has("inputs") and set(earlier := previous[pool].inputs.columns) != set(points):
            notes.append(f"The previous edition's bands pooled other models: {listed(list(earlier))}.")
    return Exhibit(
        f"From data vintage {vintages[0]}.",
        points,
        estimates.loc[points.index].rename(columns=lambda name: name.removeprefix("rstar_short_run")),
        any(_is_rough(models[name], "rstar_short_run") for name in points),
        estimates["real_rate"].loc[points.index],
        rates,
        _pool_column("This edition", pool, consistent, models),
        before,
        notes,
    )


def of_meeting(
    day: dt.date | str, replay: pd.DataFrame, paths: pd.DataFrame, vintage: str, seed: int
) -> Exhibit:
    """`day` is that of a meeting or of its Greenbook. The tables are the replay's."""
    if pd.isna(asked := pd.to_datetime(day, errors="coerce")):
        raise InputError(f"There is no exhibit for {day}, which is not a date.")
    days = replay["greenbook_date"]
    known = replay[days <= asked]
    if not days.between(asked - DAYS_TO_MEETING, asked).any():
        nearest = days[(days - asked).abs().idxmin()]
        raise InputError(
            f"There is no exhibit for {day}: no replayed Greenbook is of that day or the two weeks before. "
            f"The nearest is of {nearest:%Y-%m-%d}."
        )
    published = known["greenbook_date"].iloc[-1]
    path = paths[paths["greenbook_date"] == published].set_index("quarter").to_period("Q")
    before = ExhibitColumn("Previous Greenbook", "not replayed", {})
    if len(known) > 1:
        before = _meeting_column("Previous Greenbook", known.iloc[-2])
    return Exhibit(
        f"A replay for the Greenbook of {_day(published)}, made from data vintage {vintage}.",
        path[list(SHORT_RUN)],
        short_run_bands(path, seed),
        True,
        path["real_rate"],
        known.set_index("greenbook_date")["greenbook_consistent"].to_period("D"),
        _meeting_column("This Greenbook", known.iloc[-1]),
        before,
        [
            "These are not the figures that the Committee saw. The gap, potential growth and prices are as "
            f"the staff then knew them, through {known['data_through'].iloc[-1]}. The other inputs, and all "
            "of FRB/US, are today's."
        ],
    )


def _pool_column(
    heading: str, pool: str, consistent: str | None, models: Mapping[str, ModelResults]
) -> ExhibitColumn:
    """An edition of the first release may contain only a model's main estimates."""
    estimates, entries = models[pool].estimates, {}
    points = models[pool].inputs if models[pool].has("inputs") else pd.DataFrame()
    members = {name: models[name] for name in points if name in models}
    latest = estimates["rstar_short_run"].last_valid_index()

    def entry(title: str, values: pd.Series | pd.DataFrame, is_rough: bool = False) -> ExhibitEntry:
        values = pd.DataFrame(values).dropna().loc[latest - _MAX_LAG :].tail(1)
        date = "".join(str(each) for each in values.index if each != latest)
        return ExhibitEntry(title, _text(*values.to_numpy().ravel()), date, is_rough)

    for section, series in _CONCEPTS.items():
        if series not in estimates:
            continue
        end = estimates[series].last_valid_index()
        pooled = {name: model for name, model in members.items() if series in model.estimates}
        for name, model in pooled.items():
            values = points[name] if section == _SHORT else model.estimates[series]
            entries[section, name] = entry(model.title, values.loc[:end], _is_rough(model, series))
        is_rough = any(_is_rough(model, series) for model in pooled.values())
        for share, ending in ((70, ""), (90, "_90")):
            edges = estimates.reindex(columns=[f"{series}_{edge}{ending}" for edge in ("lower", "upper")])
            entries[section, f"{share}%"] = entry(_BAND.format(share), edges, is_rough)
        if section == _SHORT and consistent in models:
            greenbook = models[consistent or ""].estimates
            is_users = "from_baseline" in greenbook and greenbook["from_baseline"].iloc[-1] == 1
            title = "Consistent with your forecast" if is_users else _CONSISTENT
            entries[section, title] = entry(title, greenbook[series], not is_users)
    if "real_rate" in estimates:
        entries[_ACTUAL, _REAL_RATE] = entry(_REAL_RATE, estimates["real_rate"].loc[:latest])
    return ExhibitColumn(heading, str(latest), entries)


def _meeting_column(heading: str, row: pd.Series) -> ExhibitColumn:
    entries = {}

    def add(section: str, title: str, *columns: str, is_rough: bool = False) -> None:
        entries[section, title] = ExhibitEntry(title, _text(*row[list(columns)]), is_rough=is_rough)

    for section, run, names in ((_SHORT, "short", SHORT_RUN), (_MEDIUM, "medium", MEDIUM_RUN)):
        is_short = section == _SHORT
        for title, name in zip(_MODELS, names, strict=False):
            add(section, title, name, is_rough=is_short and name != SHORT_RUN[0])
        for share in (70, 90):
            edges = f"{run}_{share}_lower", f"{run}_{share}_upper"
            add(section, _BAND.format(share), *edges, is_rough=is_short)
        if is_short:
            add(section, _CONSISTENT, "greenbook_consistent", is_rough=True)
    add(_ACTUAL, _REAL_RATE, "actual_real_rate")
    return ExhibitColumn(heading, _day(row["greenbook_date"]), entries)


def _is_rough(model: ModelResults, series: str) -> bool:
    return series in model.declaration.rough(model)


def _text(*values: float) -> str:
    if not values or any(map(pd.isna, values)):
        return ""
    return span(values[0], values[-1])


def _day(day: pd.Timestamp) -> str:
    return f"{day.day} {day:%B %Y}"
