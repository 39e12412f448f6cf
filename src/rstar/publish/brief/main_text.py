"""The text of the brief.

The sentences give one decimal, and do their sums on the rounded figures, so that a reader's sums agree.
"""

from datetime import date
from statistics import median
from typing import Any, NamedTuple

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.analysis.causes import NOISE
from rstar.analysis.headlines import Headline
from rstar.core.findings import Severity, in_full
from rstar.core.labels import capital, counted, economy_name, listed, number, span, spelt, when
from rstar.publish.brief import policy_text


class EstimateRow(NamedTuple):
    """A row of the brief's table."""

    headline: Headline
    value: str
    band: str
    date: str
    published: str
    published_date: str


def title(brief: Brief) -> str:
    return f"The natural rate of interest in {economy_name(brief.economy)}"


def subtitle(brief: Brief) -> str:
    day = date.fromisoformat(brief.provenance["created"][:10])
    data = "Sample data" if brief.imprint.is_sample else f"Data vintage {brief.imprint.name}"
    meaning = "r* is the real interest rate that neither spurs nor slows the economy"
    return f"{meaning}. {data}, estimated on {day.day} {day:%B %Y}."


def sentences(brief: Brief) -> list[str]:
    return list(filter(None, [_level(brief), policy_text.stance(brief), _change(brief)]))


def benchmark_sentences(brief: Brief) -> list[str]:
    """The sentences on outside measures and on policy rules."""
    return list(filter(None, [policy_text.outside(brief), policy_text.rules(brief)]))


def caveat(brief: Brief) -> str:
    bands = [each.band for each in brief.members if each.band]
    if len(brief.members) == 1:
        return "One model understates the uncertainty: other models give other answers."
    if not bands:
        return "A range across models understates the uncertainty, since each model is itself uncertain."
    reach = span(min(lower for lower, _ in bands), max(upper for _, upper in bands))
    return f"A range across models understates the uncertainty: their own bands reach from {reach} percent."


def chart_title(brief: Brief) -> str:
    return f"r* and the {brief.real_rate.name}" if brief.real_rate else "r*"


def rows(brief: Brief) -> list[EstimateRow]:
    found = []
    for each in brief.members:
        ours = number(each.value), span(*each.band) if each.band else "", when(each.date)
        if published := brief.published(each):
            found.append(
                EstimateRow(
                    each, *ours, number(published.published_latest), when(pd.Period(published.published_date))
                )
            )
        else:
            found.append(EstimateRow(each, *ours, "", ""))
    return found


def notes(brief: Brief) -> list[str]:
    """The small print under the table."""
    titles: dict[str, list[str]] = {}
    for each in brief.members:
        meaning = each.concept.meaning[0].lower() + each.concept.meaning[1:]
        band = f"; the band is {each.coverage}" if each.band else ""
        titles.setdefault(f"r* is {meaning.removesuffix('.')}{band}.", []).append(each.model.mention)
    lines = [f"In {listed(models)}, {definition}" for definition, models in titles.items()]
    if any(map(brief.published, brief.members)):
        lines.append("The Bank's r* is the latest from the Reserve Bank that runs the model.")
    about_rates = policy_text.about_the_stance(brief), brief.real_rate and brief.real_rate.definition
    return lines + [line for line in about_rates if line]


def holds(brief: Brief) -> list[str]:
    """Each hold that nobody has accepted, with its remedy and the code by which to accept it."""
    return [f"{in_full(row)} [{row.code}]" for row in brief.findings(Severity.HOLD) if not row.accepted_by]


def cautions(brief: Brief) -> list[str]:
    """What a reader must know before using the numbers, short of a hold."""
    choices = [in_full(row) for row in brief.noted("waived")]
    if loosened := brief.noted("check_off"):
        choices.append(" ".join(row.message for row in loosened))
    return [*brief.warnings, *choices]


def newest_data(brief: Brief) -> str:
    """List the newest data, because only a person with the press release can tell some errors from news."""
    observations = " ".join(row.message for row in brief.noted("newest"))
    return observations and f"Newest data, to compare with the press releases. {observations}"


def _level(brief: Brief) -> str:
    first, values = brief.members[0], [each.value for each in brief.members]
    low, middle, high = (round(value, 1) for value in (min(values), median(values), max(values)))
    subject = "r*" if first.concept.is_lasting else f"{first.concept.title.lower().replace(' ', '-')} r*"
    subject = f"US {subject}" if brief.economy == "US" else f"{subject} in {economy_name(brief.economy)}"
    if len(values) == 1:
        band = f", with a band of {span(*first.band)}" if first.band else ""
        estimate = f"{number(low, 1)} percent in {when(first.date, in_full=True)}{band}"
        level = f"One model, {first.model.mention}, puts {subject} at {estimate}"
    else:
        spread = (
            f"between {number(low, 1)} and {number(high, 1)} percent, with a median of {number(middle, 1)}"
        )
        spread = f"at {number(low, 1)} percent" if low == high else spread
        level = f"{capital(spelt(len(values)))} models put {subject} {spread}"
    return f"{level}."


def _change(brief: Brief) -> str:
    if "changes" not in brief.parts:
        return ""
    attrs = brief.parts["changes"].attrs
    since = f"the {attrs['previous']} edition" if attrs["created"] else f"vintage {attrs['previous']}"
    moves = {each: row for each in brief.members if (row := brief.change(each))}
    if len(moves) == len(brief.members):
        return f"Since {since}, {'the median' if len(moves) > 1 else 'the estimate'} {_movement(moves)}."
    if len(moves) > 1:
        return f"Since {since}, the median of the {spelt(len(moves))} models in both {_movement(moves)}."
    for each in moves:
        return f"Of these models, {since} has only {each.model.mention}, which {_movement(moves)}."
    lack = f"{capital(since)} has {'none of these models' if brief.members[1:] else 'no such estimate'}"
    for each in brief.estimates:
        if each.model.economy == brief.economy and brief.is_fit(each) and (row := brief.change(each)):
            return f"{lack}, but {each.model.mention} {_movement({each: row})}."
    return f"{lack}."


def _movement(moves: dict[Headline, Any]) -> str:
    """Describe how the median moved, from these models' rows of changes.parquet."""
    shift = median(row.new_value for row in moves.values()) - median(row.old_value for row in moves.values())
    moved = [row.change for row in moves.values() if round(row.change, 2)]
    if not round(shift, 2):
        return "is unchanged" + _though(len(moved), len(moves), "moved")
    leader = max(moves, key=lambda each: moves[each].change * shift)
    has_gone, went, opposite = ("risen", "rose", "fell") if shift > 0 else ("fallen", "fell", "rose")
    against = sum(change * shift < 0 for change in moved)
    words = f"has {has_gone} by {number(abs(shift))} points{_though(against, len(moves), opposite)}"
    if len(moves) > 1:
        most = " most," * (len(moved) - against > 1)
        words += f"; {leader.model.mention} {went}{most} by {number(abs(moves[leader].change))}"
    if (cause := moves[leader].cause) == NOISE:
        return f"{words}, which may be no more than {cause}"
    return f"{words}, mainly because of {cause}" if cause else words


def _though(count: int, models: int, verb: str) -> str:
    return f", though {spelt(count)} of the {counted(models, 'model')} {verb}" * bool(count)
