"""The brief's text on the stance, the outside measures, the rules and past revisions."""

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.analysis.policy import benchmarks
from rstar.analysis.policy.stance import Deflator, Stance
from rstar.core.labels import counted, listed, number, span, spelt, when

NO_ADVICE = "A rule is arithmetic, not advice."
_MOST_LISTED = 4
_STANCES = {"above": "restrictive", "below": "accommodative"}


def stance(brief: Brief) -> str:
    if not (found := brief.stance) or not found.measured:
        return ""
    places = []
    if found.target:
        places.append(_place(found, found.target, f"the {found.target.value:g} percent inflation target"))
    if found.current:
        places.append(_place(found, found.current, f"current inflation of {number(found.current.value, 1)}"))
    reals = list(map(found.real, found.measured))
    real = f"Net of actual or expected inflation it is {span(min(reals), max(reals))} percent."
    is_split = len({found.side(each) for each in (found.target, found.current) if each}) > 1
    nominal = (", but " if is_split else ", and ").join(places)
    subject = f"The {found.name}" + ", as the model measures it," * bool(found.origin)
    rate = f"{subject} was {number(found.rate)} percent in {when(found.date, in_full=True)}"
    return f"{rate}{f', {nominal}' if nominal else ''}. {real} {_verdict(found)}"


def neutral(found: Stance, deflator: Deflator) -> str:
    return span(*found.neutral(deflator), 1 if round(deflator.value, 1) == deflator.value else 2)


def about_the_stance(brief: Brief) -> str:
    """The footnote on where the policy rate and inflation come from."""
    if not (found := brief.stance):
        return ""
    if found.origin:
        source = (
            f"The {found.name} is as in the inputs of {found.origin.mention}, and may not be the quoted one."
        )
    else:
        source = brief.parts["conditions"].attrs["prices"]
    if not found.current or not found.current.date:
        return source
    year = f"over the year to {when(found.current.date, in_full=True)}"
    return f"Current inflation is {year}; the other deflators are the models' own. {source}"


def outside(brief: Brief) -> str:
    quotes = [
        f"{each.title}, {number(each.value, 1)} in {when(each.date)}"
        + f" ({each.band_name} {band(each)})" * bool(each.band)
        for each in benchmarks.outside(brief)
        if not each.is_stale
    ]
    return f"Outside measures, in real terms and not in our range: {_some(quotes)}." if quotes else ""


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
    start = f"For {newest.date}, when the funds rate averaged {actual}, policy rules on our r* give"
    return f"{start}: {_some(quotes)}. {NO_ADVICE}"


def one_sided(brief: Brief) -> str:
    """The chart's note on which lines are one-sided, and how much such estimates get revised."""
    models = [each.model.mention for each in brief.members if each.series.endswith("_one_sided")]
    if not models:
        return ""
    names = listed(models) if len(models) <= _MOST_LISTED else counted(len(models), "model")
    lines = f"The lines of {names} are" if models[1:] else f"The line of {names} is"
    sentence = f"{lines} one-sided: each point is filtered from the data up to its date."
    table = brief.part("first_estimates")
    sizes = pd.Series() if table is None else table.set_index("horizon")["mean_absolute"]
    if brief.economy != "US" or "year" not in sizes:
        return sentence
    return (
        f"{sentence} The New York Fed's first LW estimates have moved, up or down, by "
        f"{number(sizes['year'], 1)} on average in a year and by {number(sizes['latest'], 1)} to date."
    )


def _place(found: Stance, deflator: Deflator, name: str) -> str:
    """The rate has two decimals and the range one, so it can look outside a range that it rounds into."""
    (low, high), side = found.neutral(deflator), found.side(deflator)
    if side != "within":
        place = f"{side} neutral"
    elif low == high:
        place = "about neutral"
    else:
        place = f"{'within' if low <= found.rate <= high else 'at the edge of'} the neutral range"
    return f"{place} at {name} ({neutral(found, deflator)})"


def _verdict(found: Stance) -> str:
    if not found.verdict:
        return "So the stance depends on the measure of inflation."
    if found.verdict == "within":
        return "On each measure, policy cannot be told apart from neutral."
    start, word = f"On each measure it is {found.verdict} r*", _STANCES[found.verdict]
    models = len(found.members)
    if inside := found.bands_reached:
        return f"{start} but reaches {_bands(inside, models)}, so it is not clear that policy is {word}."
    if not all(each.band for each in found.members):
        return f"{start}, but without a band for every model it is not clear that policy is {word}."
    return f"{start} and outside {_bands(models, models)}, which suggests that policy is {word}."


def _bands(count: int, models: int) -> str:
    if count == models:
        return "its band" if models == 1 else "every model's band"
    return f"the band{'s' * (count > 1)} of {spelt(count)} of the {counted(models, 'model')}"


def _some(quotes: list[str]) -> str:
    more = len(quotes[_MOST_LISTED:])
    return "; ".join(quotes[:_MOST_LISTED] + [f"{spelt(more)} more in the report"] * bool(more))
