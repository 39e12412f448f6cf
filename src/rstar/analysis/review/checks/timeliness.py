"""Check that the headline estimates are as recent as the vintage's date allows."""

from collections.abc import Iterator

import pandas as pd

from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.analysis.review.series import WatchedSeries
from rstar.core.findings import Finding
from rstar.core.labels import listed, when
from rstar.data.sources.catalog import is_source
from rstar.data.sources.loading import load_source
from rstar.data.sources.readers.series import as_of
from rstar.settings.families.declaration import has_an_end


def lateness(evidence: ReviewInputs, watched: list[WatchedSeries]) -> Iterator[Finding]:
    limit, day = evidence.config.review.late, as_of(evidence.vintage)
    if not limit or not day:
        return
    for model in evidence.headline.values():
        last = model.estimates.index[-1]
        months = (pd.Period(day, "M") - last.asfreq("M", "end")).n
        if months < limit:
            continue
        ending = f"The estimate ends in {when(last)}, {months} months before the vintage's date, {day:%B %Y}."
        if has_an_end(model.settings):
            remedy = "Remove that setting, or accept this if it is meant."
            message = f"{ending} The model's sample_end or inputs.end is set."
            yield graded("late", model.mention, message, remedy)
        elif not model.declaration.ends_early(model.settings):
            short = [
                each.name for each in watched if model in each.models and _lacks(evidence, each, last + 1)
            ]
            needed = short or model.inputs.attrs.get("limited_by") or ["its inputs"]
            message = f"{ending} It needs {when(last + 1)} from {listed(needed)}."
            yield graded("late", model.mention, message, "Supply newer data, or correct the vintage's date.")


def _lacks(evidence: ReviewInputs, series: WatchedSeries, period: pd.Period) -> bool:
    if not is_source(series.name):
        return False
    published = load_source(evidence.vintage, series.name)[series.name]
    parts = (period.asfreq(published.index.freq, edge) for edge in ("start", "end"))
    return bool(published.reindex(pd.period_range(*parts)).isna().any())
