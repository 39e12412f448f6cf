"""The series behind the headline and the stance, and how to state their values as a press release does."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.analysis.policy.stance import Stance
from rstar.analysis.results import ModelResults
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.scaling import scale_factors
from rstar.core.labels import economy_name, number
from rstar.data.inputs.economy import own_level
from rstar.data.inputs.reader import Reader
from rstar.data.inputs.transforms import compound, quarterly_mean
from rstar.data.sources.catalog import SOURCES, is_source
from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import Vintage
from rstar.settings.economy import EconomySettings
from rstar.settings.lw_inputs import US_SERIES
from rstar.settings.review import ReviewSettings


@dataclass(frozen=True)
class SeriesKind:
    key: str
    """The prefix of its thresholds in the `review` settings."""
    noun: str
    grows: bool
    """True for an index, of which only the growth matters, and false for a rate."""
    calm_from: int
    """The year from which the US series has no spike outside the pandemic."""

    def limit(self, settings: ReviewSettings, check: str) -> float:
        """The check's threshold. It is infinite if the check is off or does not apply to this kind."""
        return getattr(settings, f"{self.key}_{check}", None) or np.inf

    def changes(self, levels: pd.Series) -> pd.Series:
        """Changes from the period before, in percent for an index and in points for a rate."""
        return (100 * np.log(levels) if self.grows else levels).diff()

    def comparable(self, levels: pd.Series) -> pd.Series:
        """The series in a form that does not depend on a base year."""
        return self.changes(levels) if self.grows else levels

    def in_words(self, value: float, date: pd.Period) -> str:
        """A value from `comparable`, in words."""
        if not self.grows:
            return f"{number(value)}%"
        if date.freqstr == "M":
            return f"{number(100 * np.expm1(value / 100), 1)}% in the month"
        return f"{number(100 * np.expm1(value / 25), 1)}% a year"


KINDS = {
    "real_gdp": SeriesKind("gdp", "real GDP", grows=True, calm_from=1959),
    "price_index": SeriesKind("price", "prices", grows=True, calm_from=1959),
    "policy_rate": SeriesKind("rate", "the policy rate", grows=False, calm_from=1996),
    "unemployment": SeriesKind("unemployment", "unemployment", grows=False, calm_from=1961),
}
_US = US_SERIES | {"unemployment": "UNRATE"}
_RECENT_PERIODS = 12
AS_PUBLISHED, QUARTERLY_MEANS = "as published", "quarterly means"


@dataclass(frozen=True, eq=False)
class WatchedSeries:
    """A series that a headline model or the stance rests on."""

    name: str
    role: str
    levels: pd.Series
    """The published levels or, for a workbook's or a user's series, those in the model's inputs."""
    models: tuple[ModelResults, ...]
    is_usual: bool
    """Whether it is the US series of its role, with no stand-in, so that its history is known."""
    stance_date: pd.Period | None = None
    """The date of the value that the stance uses, if it uses this series."""
    is_scaled: bool = False
    """Whether its thresholds are scaled to its own history."""

    def limits(self, settings: ReviewSettings, check: str, dates: pd.PeriodIndex) -> pd.Series:
        """The check's threshold at each of these dates."""
        limit = self.kind.limit(settings, check)
        # A policy rate is never revised, however much it moves.
        if not self.is_scaled or (self.role, check) == ("policy_rate", "revision"):
            return pd.Series(limit, dates)
        factors = scale_factors(departures(self), self.kind.limit(ReviewSettings(), "step"))
        return limit * factors.reindex(dates.asfreq(factors.index.freq, "end")).fillna(1).set_axis(dates)

    @property
    def forms(self) -> dict[str, pd.Series]:
        """The levels in each form that a baseline may have. Those in a model's inputs are under its name."""
        means = quarterly_mean(self.levels)
        return {
            **{model.name: levels_in(model)[self.role] for model in self.models},
            AS_PUBLISHED: self.levels,
            QUARTERLY_MEANS: means if self.kind.grows else compound(means),
        }

    @property
    def is_stand_in(self) -> bool:
        return self.name == _US[self.role] and not self.is_usual

    @property
    def kind(self) -> SeriesKind:
        return KINDS[self.role]

    @property
    def remedy(self) -> str:
        publisher = f"the {SOURCES[self.name].publisher}'s" if self.name in SOURCES else "its publisher's"
        return f"Compare it with {publisher} release."


def departures(series: WatchedSeries) -> pd.Series:
    """Each period's change, for an index minus the median of recent changes. Gaps are interpolated."""
    changes = series.kind.changes(series.levels.interpolate())
    usual = changes.rolling(_RECENT_PERIODS).median().shift() if series.kind.grows else 0
    return (changes - usual).round(9).where(series.levels.notna())


def watched_series(evidence: ReviewInputs) -> list[WatchedSeries]:
    """The series behind the headline models and the stance, each through the last value that either uses."""
    users: dict[tuple[str, str], list[ModelResults]] = {}
    economy = evidence.config.economy
    for model in evidence.headline.values():
        for role in levels_in(model):
            users.setdefault((role, _name(model, role, economy)), []).append(model)
    stance = evidence.brief.stance
    if stance and stance.origin and stance.origin.name not in evidence.headline:
        for role in ("price_index", "policy_rate"):
            if role in levels_in(stance.origin):
                users.setdefault((role, _name(stance.origin, role, economy)), []).append(stance.origin)
    quoted = {(role, series_name(economy, role)): date for role, date in _stance_dates(stance).items()}
    return [
        _watched(evidence, role, name, users.get((role, name), []), quoted.get((role, name)))
        for role, name in {**users, **quoted}
    ]


def us_series(vintage: Vintage, role: str, last: pd.Period) -> WatchedSeries:
    """The US series of a role through `last`, where no headline model uses it."""
    name = _US[role]
    return WatchedSeries(name, role, _published(vintage, name, last), (), name not in vintage.stand_ins)


def levels_in(model: ModelResults | None) -> dict[str, pd.Series]:
    """By role, the levels in a model's inputs, from the first value to the last."""
    return levels_of(model.inputs) if model and model.has("inputs") else {}


def levels_of(inputs: pd.DataFrame) -> dict[str, pd.Series]:
    levels = {}
    if "log_gdp" in inputs:
        levels["real_gdp"] = np.exp(inputs["log_gdp"])
        levels["price_index"] = np.exp(inputs["inflation"].cumsum() / 400)
    columns = "gdp_level", "price_level", "interest_rate", "unemployment"
    levels |= {role: inputs[column] for role, column in zip(KINDS, columns, strict=True) if column in inputs}
    return {
        role: each.loc[each.first_valid_index() : each.last_valid_index()] for role, each in levels.items()
    }


def series_name(economy: EconomySettings, role: str) -> str:
    """A FRED id, or words such as "prices in Sweden", since one file may contain several series."""
    return economy.inputs.series(role).fred or f"{KINDS[role].noun} in {economy.in_words}"


def _name(model: ModelResults, role: str, economy: EconomySettings) -> str:
    source = model.inputs.attrs.get("series", {}).get(role)
    if (model.economy, source) == (economy.model_code, economy.inputs.series(role).source):
        return series_name(economy, role)
    return source or f"{KINDS[role].noun} in {economy_name(model.economy)}"


def _stance_dates(stance: Stance | None) -> dict[str, pd.Period]:
    """By role, the date of the value that the stance takes straight from the published series."""
    if not stance or stance.origin:
        return {}
    dates = {"price_index": stance.current and stance.current.date, "policy_rate": stance.date}
    return {role: date for role, date in dates.items() if date}


def _watched(
    evidence: ReviewInputs, role: str, name: str, models: list[ModelResults], stance_date: pd.Period | None
) -> WatchedSeries:
    vintage, economy = evidence.vintage, evidence.config.economy
    used = sorted((levels_in(model)[role] for model in models), key=lambda each: each.index[-1].end_time)
    ends = [each.index[-1] for each in used] + ([stance_date] if stance_date else [])
    is_usual = name == _US[role] and name not in vintage.stand_ins
    # A seasonal pattern that the models take out would pass for steps.
    is_seasonal = bool(models) and all(model.inputs.attrs.get("is_adjusted") for model in models)
    last, levels = max(ends, key=lambda date: date.end_time), used[-1] if used else None
    if levels is None or not is_seasonal or (stance_date and is_usual):
        if name == series_name(economy, role):
            own = own_level(Reader(vintage), economy.inputs, role).values
            # The New York Fed's sheet, which the models may continue, can end later than the series.
            if levels is None or is_source(name) or own.index[-1].end_time >= levels.index[-1].end_time:
                levels = own[own.index.start_time <= last.end_time]
        elif is_source(name):
            levels = _published(vintage, name, last)
    is_scaled = evidence.is_scaled(models[0].economy if models else economy.model_code)
    return WatchedSeries(name, role, levels, tuple(models), is_usual, stance_date, is_scaled)


def _published(vintage: Vintage, name: str, last: pd.Period) -> pd.Series:
    published = load_source(vintage, name)[name]
    return published[published.index.start_time <= last.end_time]
