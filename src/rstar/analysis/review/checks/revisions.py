"""Check past values of the inputs against the previous edition or, without one, the New York Fed's."""

from collections.abc import Iterator

import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.analysis.review.holds import LAST_PERIOD, HeldData
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.analysis.review.series import AS_PUBLISHED, QUARTERLY_MEANS, WatchedSeries, levels_in, levels_of
from rstar.core.errors import InputError
from rstar.core.findings import Finding
from rstar.core.labels import counted, when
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
        is_needed = any(each.is_usual and not self.has_edition(each) for each in watched)
        self._sheet = self._read_sheet(evidence.vintage) if is_needed else {}

    def earlier(self, series: WatchedSeries) -> dict[ModelResults, pd.Series]:
        """The series as it was in the previous edition, for each model that uses it."""
        levels = {model: levels_in(self.evidence.before(model)).get(series.role) for model in series.models}
        return {model: each for model, each in levels.items() if each is not None}

    def has_edition(self, series: WatchedSeries) -> bool:
        """Whether the previous edition's models or its stance used the series."""
        return bool(self.earlier(series) or self.reviewed_through(series))

    def reviewed_through(self, series: WatchedSeries) -> pd.Period | None:
        """The last period that the previous edition's review checked. Release 0.3 did not record it."""
        findings = self.evidence.previous_parts.get("findings")
        last = None if findings is None else findings.attrs.get("reviewed_through", {}).get(series.name)
        return pd.Period(last) if last and series.stance_date else None

    def banks(self, series: WatchedSeries) -> pd.Series | None:
        """The series in the New York Fed's sheet, where no edition has it."""
        return self._sheet.get(series.role) if series.is_usual and not self.has_edition(series) else None

    def is_new(self, series: WatchedSeries, dates: pd.PeriodIndex) -> pd.Series:
        """Which dates are later than the baseline.

        Without a baseline, the last three months of the models' sample are new, and all that follow them.
        """
        known = [each for each in (*self.earlier(series).values(), self.banks(series)) if each is not None]
        ends = [*(each.index[-1] for each in known), *filter(None, [self.reviewed_through(series)])]
        if ends:
            last = max(map(_last_month, ends))
        else:
            last = min(_last_month(dates[-1]), self.sample_end(series)) - 3
        return pd.Series(dates.asfreq("M", "end") > last, dates)

    def sample_end(self, series: WatchedSeries) -> pd.Period:
        """The last month of the series that the models use. The stance may use later ones."""
        ends = [levels_in(model)[series.role].index[-1] for model in series.models]
        return max(map(_last_month, ends or [self.evidence.brief.newest]))

    def _read_sheet(self, vintage: Vintage) -> dict[str, pd.Series]:
        for name in filter(vintage.has, _SHEETS):
            reading, rates_from = _SHEETS[name]
            try:
                sheet = load_source(vintage, reading)
                return levels_of(sheet.assign(interest_rate=sheet["interest_rate"][rates_from:]))
            except InputError as error:
                message = f"The data could not be compared with the New York Fed's sheet. {error}"
                self.faults.append(graded("doubtful_data", name, message))
        return {}


def revisions(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report the largest revision that is over the limit, in monthly data if a model has them."""
    kind, forms = series.kind, series.forms
    for form, theirs, baseline in _comparisons(series, baselines):
        now, then = kind.comparable(forms[form]), kind.comparable(theirs)
        gaps = (now - then).round(9)
        limits = series.limits(baselines.evidence.config.review, "revision", gaps.index)
        if len(gaps := gaps[(gaps.abs() > limits) & (gaps.index.year >= _FIRST_YEAR)]):
            # One wrong level spoils two changes, and the first is at its date.
            largest = gaps.abs().idxmax()
            date = largest - int(kind.grows and largest - 1 in gaps.index)
            others = f" The same is true of {counted(len(gaps) - 1, 'other period')}." * (len(gaps) > 1)
            message = (
                f"{'Growth' if kind.grows else 'The rate'} is {kind.in_words(now[date], date)}, but "
                f"{baseline} has {kind.in_words(then[date], date)}. That is more than a normal revision."
            )
            data = HeldData.of_periods("revision", series.name, now, gaps, form)
            subject = f"{_name_at(series, date)}, {when(date)}"
            yield graded("revision", subject, message + others, series.remedy, data=data)
            return


def lost_periods(series: WatchedSeries, baselines: Baselines) -> Iterator[Finding]:
    """Report a series that ends earlier than in the previous edition, unless a setting has cut it."""
    evidence, now = baselines.evidence, series.levels.index[-1]
    ends = [then.index[-1] for then in baselines.earlier(series).values()]
    for then in (*ends, *filter(None, [baselines.reviewed_through(series)])):
        if now.end_time < then.end_time:
            message = (
                f"The data used end in {when(now)}, but in {evidence.baseline} they reached {when(then)}."
            )
            data = evidence.held_settings(series.name, {LAST_PERIOD: str(now)}, then)
            yield graded("identity", series.name, message, "Supply the whole series.", data=data)
            return


def _comparisons(series: WatchedSeries, baselines: Baselines) -> Iterator[tuple[str, pd.Series, str]]:
    """The name of a form of the series, the baseline's levels in that form, and the baseline's name."""
    earlier = baselines.earlier(series)
    for model in sorted(earlier, key=lambda each: earlier[each].index.freqstr != "M"):
        if levels_in(model)[series.role].index.freq == earlier[model].index.freq:
            yield model.name, earlier[model], baselines.evidence.baseline
    if (months := _in_previous_stance(series, baselines)) is not None:
        yield AS_PUBLISHED, months, baselines.evidence.baseline
    if (sheet := baselines.banks(series)) is not None:
        yield QUARTERLY_MEANS, sheet, "the New York Fed's sheet"


def _in_previous_stance(series: WatchedSeries, baselines: Baselines) -> pd.Series | None:
    """The monthly levels behind the previous edition's stance, as far as its review checked them."""
    table, ours = baselines.evidence.previous_parts.get("conditions"), series.levels
    ends = [then.index[-1] for then in baselines.earlier(series).values()]
    last = baselines.reviewed_through(series) or max(map(_last_month, ends), default=None)
    if table is None or table.empty or not (series.stance_date and last):
        return None
    if not table.index.freqstr == ours.index.freqstr == "M":
        return None
    table = table.loc[: _last_month(last)]
    if not series.kind.grows:
        return table["policy_rate"]
    # The table has only inflation over a year. Compounding that from our first year gives the levels back.
    factors = 1 + table["inflation"].reindex(ours.index) / 100
    factors = factors.fillna(ours / ours.shift(12))
    is_first = ours.shift(12).isna()
    chains = [is_first.groupby(ours.index.month).cumsum(), ours.index.month]
    return factors.mask(is_first, ours).groupby(chains).cumprod().loc[: _last_month(last)]


def _last_month(date: pd.Period) -> pd.Period:
    return date.asfreq("M", "end")


def _name_at(series: WatchedSeries, date: pd.Period) -> str:
    """A quarterly model may take its first years from another source."""
    for model in series.models:
        name, last = model.inputs.attrs.get("earlier_series", {}).get(series.role, ("", ""))
        if name and date.freqstr != "M" and date <= pd.Period(last):
            return name
    return series.name
