"""Check past values of the inputs against the previous edition or, without one, the New York Fed's."""

from collections.abc import Iterator

import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.analysis.review.series import WatchedSeries, levels_in, levels_of
from rstar.core.errors import InputError
from rstar.core.findings import Finding
from rstar.core.labels import counted, when
from rstar.data.inputs.transforms import compound, quarterly_mean
from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import Vintage

_SHEETS = {"nyfed_hlw": ("nyfed_hlw.US", "1965Q1"), "nyfed_lw": ("nyfed_lw", "1992Q1")}
"""Each workbook's US inputs, and the quarter from which its interest rate follows FRED's funds rate."""
_FIRST_YEAR = 1959
"""No published model's sample reaches further back."""


class Baselines:
    """The earlier values that a series is compared with."""

    def __init__(self, evidence: ReviewInputs, watched: list[WatchedSeries]) -> None:
        self.evidence = evidence
        self.faults: list[Finding] = []
        is_needed = any(each.is_usual and not self.earlier(each) for each in watched)
        self._sheet = self._read_sheet(evidence.vintage) if is_needed else {}

    def earlier(self, series: WatchedSeries) -> dict[ModelResults, pd.Series]:
        """The series as it was in the previous edition, for each model that uses it."""
        levels = {model: levels_in(self.evidence.before(model)).get(series.role) for model in series.models}
        return {model: each for model, each in levels.items() if each is not None}

    def banks(self, series: WatchedSeries) -> pd.Series | None:
        """The series in the New York Fed's sheet, where no edition has it."""
        return self._sheet.get(series.role) if series.is_usual and not self.earlier(series) else None

    def is_new(self, series: WatchedSeries, dates: pd.PeriodIndex) -> pd.Series:
        """Which dates are later than the baseline or, if there is none, in the last three months."""
        known = [each for each in (*self.earlier(series).values(), self.banks(series)) if each is not None]
        ends = [each.index[-1].asfreq("M", "end") for each in known]
        return pd.Series(dates.asfreq("M", "end") > max(ends or [dates[-1].asfreq("M", "end") - 3]), dates)

    def _read_sheet(self, vintage: Vintage) -> dict[str, pd.Series]:
        for name in filter(vintage.has, _SHEETS):
            reading, rates_from = _SHEETS[name]
            try:
                sheet = load_source(vintage, reading)
                return levels_of(sheet.assign(interest_rate=sheet["interest_rate"][rates_from:]))
            except InputError as error:
                self.faults.append(
                    graded("doubtful_data", name, f"The data are not held against it. {error}")
                )
        return {}


def revisions(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report the largest revision that is over the limit, in monthly data if a model has them."""
    evidence, kind = baselines.evidence, series.kind
    limit = kind.limit(evidence.config.review, "revision")
    for ours, theirs, baseline in _pairs(series, baselines):
        now, then = kind.comparable(ours), kind.comparable(theirs)
        gaps = (now - then).abs()
        if len(gaps := gaps[(gaps > limit) & (gaps.index.year >= _FIRST_YEAR)]):
            # One wrong level spoils two changes, and the first is at its date.
            date = gaps.idxmax() - int(kind.grows and gaps.idxmax() - 1 in gaps.index)
            others = f", and {counted(len(gaps) - 1, 'other period')} as well" * (len(gaps) > 1)
            message = (
                f"{'growth of ' * kind.grows}{kind.in_words(now[date], date)}, where {baseline} has "
                f"{kind.in_words(then[date], date)}. That differs by more than revisions do{others}."
            )
            yield graded("revision", f"{_name_at(series, date)}, {when(date)}", message, series.remedy)
            return


def lost_periods(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report a series that ends earlier than in the previous edition, unless a setting has cut it."""
    for model, then in baselines.earlier(series).items():
        now = levels_in(model)[series.role]
        is_shorter = now.index[-1].end_time < then.index[-1].end_time
        if is_shorter and series.levels.index[-1].end_time < then.index[-1].end_time:
            message = (
                f"the data used end in {when(series.levels.index[-1])}, but in {baselines.evidence.baseline} "
                f"they reached {when(then.index[-1])}."
            )
            yield graded("identity", series.name, message, "Supply the whole series.")
            return


def _pairs(series: WatchedSeries, baselines: Baselines) -> Iterator[tuple[pd.Series, pd.Series, str]]:
    """Our levels, the baseline's in the same form, and its name."""
    earlier = baselines.earlier(series)
    for model in sorted(earlier, key=lambda each: earlier[each].index.freqstr != "M"):
        if (ours := levels_in(model)[series.role]).index.freq == earlier[model].index.freq:
            yield ours, earlier[model], baselines.evidence.baseline
    if (sheet := baselines.banks(series)) is not None:
        ours = quarterly_mean(series.levels)
        yield (
            ours if series.kind.grows else compound(ours),
            sheet,
            "the New York Fed's sheet",
        )


def _name_at(series: WatchedSeries, date: pd.Period) -> str:
    """A quarterly model may take its first years from another source."""
    for model in series.models:
        name, last = model.inputs.attrs.get("earlier_series", {}).get(series.role, ("", ""))
        if name and date.freqstr != "M" and date <= pd.Period(last):
            return name
    return series.name
