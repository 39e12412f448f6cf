"""Check the outside measures that the brief quotes, and the New York Fed's record of first estimates."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from rstar.analysis.identity import describe_changes
from rstar.analysis.policy import benchmarks
from rstar.analysis.policy.benchmarks import OutsideMeasure
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.core.findings import Finding
from rstar.core.labels import number, span, when
from rstar.settings.policy import OwnMeasure
from rstar.settings.tracing import lookup

SERIES_OF = {
    "fomc": ("FEDTARMDLR", "FEDTARCTLLR", "FEDTARCTHLR"),
    "tips": ("DFII5", "DFII10"),
    "dkw": ("dkw",),
}
"""The sources behind each measure that comes with a vintage."""
_YEAR = pd.Timedelta(days=366)
_ROUNDING = 0.05
_MIN_TIPS_SLOPE, _TIPS_DAYS = 0.1, 1250
"""Over five years or more, the ten-year TIPS yield averages at least this much above the five-year yield."""
_MAX_LATER_MOVE = 4
"""No first LW estimate has later moved by nearly this many points."""


def measures(evidence: ReviewInputs) -> Iterator[Finding]:
    """Give each measure at most one warning on its values, from the most specific check that fails."""
    if (table := evidence.brief.part("outside")) is None:
        return
    earlier = evidence.previous_parts.get("outside")
    for name, measure in zip(table.attrs["measures"], benchmarks.outside(evidence.brief), strict=True):
        yield from _changed_settings(name, evidence)
        then = pd.DataFrame() if earlier is None else benchmarks.measure_path(earlier, name)
        if measure.is_stale:
            doubts = _lost_dates(measure, then, evidence)
        else:
            doubts = _doubts(name, measure, then, evidence)
        if message := next(doubts, None):
            yield graded("doubtful_data", measure.title, message, "Compare it with its publisher's release.")


def first_estimates(evidence: ReviewInputs) -> Iterator[Finding]:
    table = evidence.brief.part("first_estimates")
    if table is not None and (largest := table["largest"].max()) > _MAX_LATER_MOVE:
        message = (
            f"Two of the New York Fed's releases differ by {largest:.1f} points for the same quarter, which "
            "is more than it has ever revised r*."
        )
        yield graded("doubtful_data", "nyfed_lw_real_time", message, "Download the workbook again.")


def _doubts(name: str, measure: OutsideMeasure, then: pd.DataFrame, evidence: ReviewInputs) -> Iterator[str]:
    """`then` is the measure's path in the previous edition. It is empty if that edition lacks the measure."""
    series = _underlying_series(name, measure, evidence)
    if name == "tips":
        yield from _tips_slope(*evidence.parts["outside"].attrs["tips_slope"])
        series["The forward rate"] = (2 * series["DFII10"] - series["DFII5"]).dropna()
    last = measure.path.index[-1]
    since = last.start_time - _YEAR if then.empty else min(last, then.index[-1]).start_time
    yield from _steps(series, since, evidence)
    yield from _revisions(name, measure, then, evidence)
    yield from _lost_dates(measure, then, evidence)
    latest = f"The value for {when(measure.date)} is {number(measure.value, 1)}"
    if measure.band and not measure.band[0] - _ROUNDING <= measure.value <= measure.band[1] + _ROUNDING:
        yield f"{latest}, which is outside its own {measure.band_name} of {span(*measure.band)}."
    ours, limit = [each.value for each in evidence.brief.members], evidence.config.review.measure_distance
    is_comparable = evidence.brief.members[0].concept.is_lasting
    if limit and is_comparable and not min(ours) - limit <= measure.value <= max(ours) + limit:
        yield f"{latest}, which is more than {limit:g} points from our r* of {span(min(ours), max(ours))}."


def _underlying_series(name: str, measure: OutsideMeasure, evidence: ReviewInputs) -> dict[str, pd.Series]:
    """The values as they were published, by what a sentence calls them. A mean would blur a wrong one."""
    if name not in SERIES_OF:
        titles = {"value": "The value", "lower": "The band's lower end", "upper": "The band's upper end"}
        return {title: measure.path[column].dropna() for column, title in titles.items()}
    recent = evidence.parts["outside"].attrs["recent"]
    return {
        source: pd.Series(list(values.values()), pd.PeriodIndex(list(values), freq="D"), dtype=float)
        for source, values in recent.items()
        if source in SERIES_OF[name]
    }


def _tips_slope(mean: float, days: int) -> Iterator[str]:
    if days >= _TIPS_DAYS and mean < _MIN_TIPS_SLOPE:
        yield (
            f"On average, DFII10 less DFII5 is {number(mean)}, but the ten-year yield is normally the higher "
            "one. The two series may have been swapped, or one copied over the other."
        )


def _steps(series: dict[str, pd.Series], since: pd.Timestamp, evidence: ReviewInputs) -> Iterator[str]:
    limit = evidence.config.review.measure_step or np.inf
    for title, values in series.items():
        days, steps = values.index.start_time, values.diff().abs().round(9)
        if (is_step := (steps > limit) & (days >= since) & (days.diff() <= _YEAR)).any():
            day = is_step.idxmax()
            yield (
                f"{title} is {number(values[day])} on {day}, after {number(values.shift()[day])}. That is a "
                f"step of {steps[day]:.2f}, and the limit is {limit:g}."
            )


def _revisions(
    name: str, measure: OutsideMeasure, then: pd.DataFrame, evidence: ReviewInputs
) -> Iterator[str]:
    settings, target = evidence.config.review, lookup(evidence.previous_config, "headline.inflation_target")
    # Another target moves every nominal measure, and has a finding of its own.
    if then.empty or target != evidence.config.headline.inflation_target:
        return
    # Projections and yields are never revised. The last mean of daily values was of an unfinished period.
    limit = (settings.rate_revision if name in ("fomc", "tips") else settings.measure_revision) or np.inf
    then = then[then.index.start_time >= then.index[-1].start_time - _YEAR]
    sizes = (measure.path - (then.iloc[:-1] if name in ("tips", "dkw") else then)).stack().dropna().abs()
    if sizes.round(9).max() > limit:
        day, column = sizes.idxmax()
        what = "value" if column == "value" else f"{column} end of the {measure.band_name}"
        yield (
            f"The {what} dated {day} is {number(measure.path.at[day, column])}, but it was "
            f"{number(then.at[day, column])} in {evidence.baseline}. The limit is a revision of {limit:g}."
        )


def _lost_dates(measure: OutsideMeasure, then: pd.DataFrame, evidence: ReviewInputs) -> Iterator[str]:
    if len(then) and (now := measure.path.index[-1]) < then.index[-1]:
        yield f"The last value is dated {now}, but {evidence.baseline} had one dated {then.index[-1]}."


def _changed_settings(name: str, evidence: ReviewInputs) -> Iterator[Finding]:
    now = evidence.config.policy.outside.get(name)
    then = (lookup(evidence.previous_config, "policy.outside") or {}).get(name)
    if now and then:
        # A new release of a measure often comes in a file with a new name.
        before = OwnMeasure(**then | {"file": now.file, "encoding": now.encoding})
        if changes := describe_changes(before, now):
            message = f"The measure is not read as it was in {evidence.baseline}: {changes}."
            yield graded("own_settings", f"policy.outside.{name}", message)
