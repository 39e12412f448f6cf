"""The inputs of the replay: the small models' table and the staff's forecast, for each Greenbook."""

import datetime as dt
from dataclasses import dataclass

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import typed, warning
from rstar.data.inputs import bluebook, greenbook
from rstar.data.inputs.staff_data import StaffArchive, gap_revision, required_gap_revision, restated
from rstar.data.inputs.transforms import compound, quarterly_mean
from rstar.data.sources.vintage import Vintage
from rstar.settings.bluebook import HORIZON
from rstar.settings.replay import Method, ReplaySettings

_STILL_TODAYS = (
    "Some inputs are today's, and not those known at the time: the surplus, dividends, equity wealth and "
    "expected inflation in the small model; CBO's gap for the years before the staff's gap starts; and all "
    "of FRB/US, both the model and its data."
)
_LARGEST_SPREAD = 2.0
"""Of another corporate yield over Baa, in the median."""


@dataclass(frozen=True)
class ReplayInputs:
    histories: pd.DataFrame
    """The tables of `rstar.data.inputs.bluebook`, one after another, with greenbook_date and quarter."""
    forecasts: pd.DataFrame
    """Like the table of `rstar.data.inputs.greenbook`, with twelve quarters for each Greenbook."""


def build(vintage: Vintage, settings: ReplaySettings) -> ReplayInputs:
    """A Greenbook for which a file has no data is left out, with a warning."""
    if lacks := [vintage.file(name) for name in settings.needs() if not vintage.has(name)]:
        raise InputError(f"The replay cannot run on {vintage.folder}: it lacks {', '.join(lacks)}.")
    greenbooks = _Greenbooks(vintage, settings)
    histories, forecasts, left_out = {}, {}, dict[str, list[str]]()
    for day in greenbooks.days:
        try:
            histories[pd.Timestamp(day)], forecasts[day] = greenbooks.on(day)
        except InputError as error:
            left_out.setdefault(str(error), []).append(str(day))
    reasons = [f"{_subject(days)} left out: {cause}" for cause, days in left_out.items()]
    if not histories:
        raise InputError(f"Nothing can be replayed on {vintage.folder}. {' '.join(reasons)}")

    table = pd.DataFrame(forecasts.values(), pd.PeriodIndex(list(forecasts), freq="D", name="date"))
    reader = greenbooks.reader
    reader.warnings += [warning("incomplete", reason) for reason in reasons]
    reader.notes.append(_STILL_TODAYS)
    if flat := int(table["rough_proxy"].sum()):
        reader.notes.append(
            f"For {flat} of {len(table)} Greenbooks the staff's funds-rate assumption is not available, so "
            "the funds rate is kept at its level of the month before."
        )
    # That today's series end early, or late, is of no account here.
    reader.warnings = [each for each in typed(reader.warnings) if each.code not in ("stale", "behind")]
    table.attrs = reader.provenance({name: vintage.label(name) for name in settings.needs()})
    table.attrs["gap_revision"] = gap_revision(greenbooks.archive.gaps)
    stacked = pd.concat(histories, names=["greenbook_date", "quarter"]).reset_index()
    return ReplayInputs(stacked.assign(quarter=stacked["quarter"].dt.to_timestamp()), table)


class _Greenbooks:
    """Builds the history and the forecast that the staff had on the day of each Greenbook."""

    def __init__(self, vintage: Vintage, settings: ReplaySettings) -> None:
        self.settings, self.archive = settings, StaffArchive(vintage)
        self.days = [day for day in self.archive.gaps if day >= settings.start]
        if not self.days:
            raise InputError(f"{vintage.path('greenbook_gap')} has no Greenbook since {settings.start}.")
        self.reader = reader = bluebook.BluebookReader(vintage, {})
        self.today = bluebook.build(vintage, settings.small_models()[1])
        reader.warnings += self.today.attrs["warnings"]
        self.today.attrs = {}
        self.rates = {name: reader.filled(name, reader.series(name)) for name in ("FEDFUNDS", "GS10", "BAA")}
        for change in settings.changes:
            if change.bond_yield and change.bond_yield not in self.rates:
                self.rates[change.bond_yield] = self._other_yield(change.bond_yield, change.since)
        for series in self.rates.values():
            series.attrs = {}
        self.means = {name: quarterly_mean(series) for name, series in self.rates.items()}
        self.assumed = greenbook.assumed_real_rates(reader, self.days)

    def on(self, day: dt.date) -> tuple[pd.DataFrame, greenbook.Row]:
        quarter, method = pd.Period(day, "Q"), self.settings.method(day)
        counts = {"never": False, "last_month": day.month % 3 == 0, "always": True}[method.current_quarter]
        last = quarter if counts else quarter - 1
        known = self.archive.known(day, last, self.today["output_gap"])
        table = restated(self.today, known, last)
        if lacking := list(table.columns[table.reindex([last]).isna().any()]):
            raise InputError(f"today's data for {', '.join(lacking)} end before it.")
        if counts or method.bond_yield != "BAA":
            self._reprice(table, day, method)
        return table, self._forecast(day, known)

    def _reprice(self, table: pd.DataFrame, day: dt.date, method: Method) -> None:
        """Take the method's bond yield, and for the Greenbook's own quarter only the months before it."""
        funds, treasury, bond = (self._so_far(name, day) for name in ("FEDFUNDS", "GS10", method.bond_yield))
        table["real_rate"] = compound(funds) - table["core_inflation"]
        table["equity_premium"] -= bluebook.annual_yield(treasury) - bluebook.annual_yield(self.means["GS10"])
        table["real_bond_rate"] += bluebook.annual_yield(bond) - bluebook.annual_yield(self.means["BAA"])

    def _so_far(self, name: str, day: dt.date) -> pd.Series:
        """Quarterly means, in which the month before `day` stands for the rest of its quarter."""
        means, quarter = self.means[name].copy(), pd.Period(day, "Q")
        past = self._before(name, day)
        months = pd.period_range(quarter.start_time, quarter.end_time, freq=past.index.freq)
        means[quarter] = past.reindex(months, method="ffill").mean()
        return means

    def _before(self, name: str, day: dt.date) -> pd.Series:
        series = self.rates[name]
        return series.loc[: pd.Period(day, series.index.freq) - 1]

    def _forecast(self, day: dt.date, known: pd.DataFrame) -> greenbook.Row:
        quarter, gap = pd.Period(day, "Q"), known["output_gap"]
        flat = self._before("FEDFUNDS", day).iloc[-1] - known["core_inflation"]
        row = greenbook.forecast_row(gap, self.assumed.get(day), flat, quarter, extend=True)
        if pd.isna(row["final_gap"]) or row["horizon"] < HORIZON:
            raise InputError("its forecast of the gap or of prices covers under a year.")
        if self.settings.measure_gap_error:
            gaps = self.archive.gaps.loc[:, :day]
            row["gap_error"] = required_gap_revision(gaps, self.reader.vintage)["error"]
        return row

    def _other_yield(self, name: str, since: dt.date) -> pd.Series:
        """Baa serves before it starts, and where the vintage lacks it."""
        vintage, baa = self.reader.vintage, self.rates["BAA"]
        if not vintage.has(name):
            self.reader.notes.append(
                f"From {since:%B %Y} the staff's small model used the yield {name}. The vintage lacks "
                f"{vintage.file(name)}, so the Baa yield is used instead."
            )
            return baa
        other = self.reader.filled(name, self.reader.series(name))
        if other.index.freq != baa.index.freq or not abs((other - baa).median()) < _LARGEST_SPREAD:
            raise InputError(
                f"{vintage.path(name)} must be a yield in percent, at the frequency of {vintage.file('BAA')}."
            )
        self.reader.notes.append(
            f"The yield {name} starts in {other.index[0]}, and the Baa yield is used before that."
        )
        return pd.concat([baa.loc[: other.index[0] - 1], other])


def _subject(days: list[str]) -> str:
    if len(days) == 1:
        return f"The Greenbook of {days[0]} is"
    return f"{len(days)} Greenbooks from {days[0]} to {days[-1]} are each"
