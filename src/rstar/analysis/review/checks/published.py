"""Check our estimates and settings against the published ones."""

from collections.abc import Iterator

import pandas as pd

from rstar.analysis.comparisons import misses
from rstar.analysis.identity import describe_changes
from rstar.analysis.results import ModelResults
from rstar.analysis.review.holds import HeldData
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.core.findings import Finding
from rstar.core.labels import capital, label, listed, number
from rstar.settings.publish import PUBLISHERS

_STARS = ("rstar", "rstar_one_sided", "rstar_two_sided", "ustar")
_MAX_LAST_GAP = 1.0


def published_series(evidence: ReviewInputs) -> Iterator[Finding]:
    if (table := evidence.parts.get("comparisons")) is None:
        return
    for name, fault in table.attrs.get("unreadable", {}).items():
        remedy = f"The estimates stand, but they have not been compared with {_bank(evidence, name)}'s."
        yield graded("not_compared", evidence.models[name].mention, fault, remedy)
    limit = evidence.config.review.publisher
    for name, rows in table.groupby("model", sort=False):
        model, is_headline, gaps = evidence.models[name], name in evidence.headline, star_gaps(rows)
        if rows["replication"].any():
            remedy = "Find out why before you publish: it puts every model's code or settings in doubt."
            for miss in misses(rows, evidence.models):
                yield graded("replication", model.mention, miss, remedy)
        elif is_headline and limit and gaps.max() > limit and not evidence.was_published(model):
            series = rows.at[gaps.idxmax(), "series"]
            message = (
                f"Our {label(series.removesuffix('_one_sided'))} is {gaps.max():.2f} points from "
                f"{_bank(evidence, name)}'s, and the limit is {limit:g}."
            )
            path = model.estimates[series].dropna()
            data = HeldData.of_periods("publisher", name, path, {path.index[-1]: gaps.max()}, series)
            yield graded("publisher", model.mention, message, _what_to_check(model, evidence), data=data)
        else:
            # Chains that have not converged explain a miss, and have a finding of their own.
            is_explained = any(each.code == "unconverged" for each in model.diagnostics.findings)
            for miss in misses(rows, evidence.models) or _last_value_misses(rows, _bank(evidence, name)):
                yield graded("mismatch", model.mention, miss, in_headline=is_headline and not is_explained)


def star_gaps(rows: pd.DataFrame) -> pd.Series:
    """The gaps from the published r* and u* in these rows of the comparisons, each by its own measure."""
    return rows["largest"].where(rows["measure"] == "largest", rows["rms"])[rows["series"].isin(_STARS)]


def published_settings(evidence: ReviewInputs) -> Iterator[Finding]:
    """Report settings that are not the published ones. Once an edition has used them, it is a note."""
    for model in evidence.headline.values():
        if departures := _changed_from_published(model, evidence):
            message = f"The settings are not the published ones: {departures}."
            is_new = not evidence.was_published(model)
            yield graded("own_settings", model.mention, message, in_headline=is_new)


def _changed_from_published(model: ModelResults, evidence: ReviewInputs) -> str:
    shipped = evidence.standard.models.get(model.name)
    return "" if shipped is None else describe_changes(shipped, model.settings)


def _what_to_check(model: ModelResults, evidence: ReviewInputs) -> str:
    if departures := _changed_from_published(model, evidence):
        return f"Check the settings: {departures}."
    return f"Check {listed(list(model.inputs.attrs.get('series', {}).values())) or 'the inputs'}."


def _last_value_misses(rows: pd.DataFrame, bank: str) -> list[str]:
    """The brief quotes the last published value, and a root mean square hardly feels one wrong value."""
    return [
        f"{capital(bank)}'s {label(row.series)} for {row.end} is {number(row.published_at_end)}, but ours is "
        f"{number(row.ours_at_end)}."
        for row in rows[rows["series"].isin(_STARS)].itertuples()
        if abs(row.ours_at_end - row.published_at_end) > _MAX_LAST_GAP
    ]


def _bank(evidence: ReviewInputs, model: str) -> str:
    return f"the {PUBLISHERS[evidence.config.comparisons[model].source].bank}"
