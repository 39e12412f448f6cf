"""The brief's text on the stance, the outside measures, the rules and past revisions."""

import math

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.analysis.policy import benchmarks
from rstar.analysis.policy.stance import Stance, StanceRow
from rstar.core.labels import counted, listed, number, span, spelt, when

NO_ADVICE = "A rule is arithmetic, not advice."
_MAX_LISTED = 4
_VERDICTS = {
    10: "very likely accommodative",
    35: "probably not restrictive",
    60: "about neutral",
    85: "probably restrictive",
    100: "very likely restrictive",
}
"""The words for a rounded chance of restrictive policy, up to each key."""
_SIDES = {"above": "above every estimate of", "below": "below every estimate of", "within": "in the range of"}


def stance(brief: Brief) -> str:
    """The policy rate, and the conclusion."""
    if not (found := brief.stance) or not found.measured:
        return ""
    subject = f"The {found.name}" + ", as the model measures it," * bool(found.origin)
    rate = f"{subject} was {number(found.rate)} percent in {when(found.date, in_full=True)}."
    if not brief.pooled:
        return f"{rate} {_without_probability(found)}"
    return f"{rate} {_conclusion(brief.stance_rows)} This is an estimate, not advice."


def chance(probability: float) -> str:
    """In percent, to the nearest five, since dropping one model moves it by as much. It is never certain."""
    return {0: "under 5", 100: "over 95"}.get(rounded := _nearest_five(probability), str(rounded))


def verdict(probability: float) -> str:
    """The stance in words, from the probability that policy is restrictive."""
    return next(words for most, words in _VERDICTS.items() if _nearest_five(probability) <= most)


def about_the_stance(brief: Brief) -> str:
    """The footnote on where the policy rate and inflation come from."""
    if not (found := brief.stance):
        return ""
    if not found.origin:
        return brief.parts["conditions"].attrs["prices"]
    return f"The {found.name} is as in the inputs of {found.origin.mention}, and may not be the quoted one."


def outside(brief: Brief) -> str:
    quotes = [
        f"{each.title}, {number(each.value, 1)} in {when(each.date)}"
        + f" ({each.band_name} {band(each)})" * bool(each.band)
        for each in benchmarks.outside(brief)
        if not each.is_stale
    ]
    return f"Other measures of r*, which are not in our range: {_some(quotes)}." if quotes else ""


def band(measure: benchmarks.OutsideMeasure) -> str:
    if not measure.band or not measure.band_date:
        return ""
    return span(*measure.band) + f" in {when(measure.band_date)}" * (measure.band_date != measure.date)


def rules(brief: Brief) -> str:
    if not (found := benchmarks.prescribed(brief)):
        return ""
    newest = max(found, key=lambda each: each.date)
    quotes = [
        f"{each.about['title']}, {span(*each.ends)}" + f" for {each.date}" * (each.date != newest.date)
        for each in found
    ]
    actual = number(newest.inputs["policy_rate"].iloc[-1])
    start = f"In {newest.date} the {brief.rate_name} averaged {actual}."
    return f"{start} With our r*, policy rules would have set: {_some(quotes)}. {NO_ADVICE}"


def one_sided(brief: Brief) -> str:
    """The chart's note on which lines are one-sided, and how much such estimates get revised."""
    models = [each.model.mention for each in brief.members if each.series.endswith("_one_sided")]
    if not models:
        return ""
    names = listed(models) if len(models) <= _MAX_LISTED else counted(len(models), "model")
    sentence = f"For {names}, each point is estimated from the data up to its date."
    table = brief.part("first_estimates")
    sizes = pd.Series() if table is None else table.set_index("horizon")["mean_absolute"]
    if brief.economy != "US" or "year" not in sizes:
        return sentence
    return (
        f"{sentence} On average, the New York Fed has revised its first Laubach-Williams estimate for a "
        f"quarter by {number(sizes['year'], 1)} points after a year, and by {number(sizes['latest'], 1)} "
        "points by its latest release."
    )


def _nearest_five(probability: float) -> int:
    return 5 * math.floor(20 * probability + 0.5)


def _conclusion(rows: list[StanceRow]) -> str:
    """The stance at current inflation, then at the target, then any measure that says the opposite."""
    chances = {row.key: row.probability_restrictive or 0.0 for row in rows}
    target = next((row.deflator.value for row in rows if row.key == "target"), None)
    first = next(row for row in rows if row.key != "target")
    now, measure = chances[first.key], "current" if first.key == "current" else "expected"
    sentence = f"Policy is {verdict(now)} at {measure} inflation ({_odds(now)})"
    if target is not None:
        then = chances["target"]
        condition = "stays at" if round(first.deflator.value, 1) == round(target, 1) else "returns to"
        link = "but" if _lean(now) * _lean(then) < 0 else "and"
        words = "also" if verdict(then) == verdict(now) else verdict(then)
        sentence += f", {link} {words} if inflation {condition} {target:g} percent"
    expected = [value for key, value in chances.items() if key not in ("target", "current")]
    if {-1, 1} <= {*map(_lean, [now, *expected])}:
        return f"{sentence}. The stance is unclear, because measures of expected inflation give both answers."
    return f"{sentence}."


def _lean(probability: float) -> int:
    """One if policy is probably restrictive, minus one if it is probably not, and zero if about neutral."""
    return 0 if verdict(probability) == verdict(0.5) else 1 if probability > 0.5 else -1


def _odds(probability: float) -> str:
    """The chance in words. It follows the verdict, so it says "restrictive" only if the verdict does not."""
    bound, _, percent = chance(probability).rpartition(" ")
    odds = f"{bound} {'an' if percent.startswith('8') else 'a'} {percent} percent chance".lstrip()
    return odds if _lean(probability) > 0 else f"{odds} that it is restrictive"


def _without_probability(found: Stance) -> str:
    place = "Whether it is above neutral depends on the measure of inflation."
    if found.verdict:
        place = f"On each measure of inflation, the real rate is {_SIDES[found.verdict]} r*."
    return f"{place} Not every model has a band, so we cannot say how likely policy is to be restrictive."


def _some(quotes: list[str]) -> str:
    """List the first few, and count the rest."""
    first, more = quotes[:_MAX_LISTED], len(quotes[_MAX_LISTED:])
    return "; ".join([*first, f"{spelt(more)} more in the report"] if more else first)
