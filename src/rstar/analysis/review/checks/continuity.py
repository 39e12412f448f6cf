"""Check that the headline has the same models as the previous edition, and that r* has not jumped."""

from collections.abc import Iterator

from rstar.analysis.changes import input_revisions
from rstar.analysis.headlines import Headline, headlines
from rstar.analysis.identity import changed_inputs, changed_settings
from rstar.analysis.results import ModelResults
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.core.findings import Finding
from rstar.core.labels import label, listed, number, quoted, when

_UNDO = "Undo the change, or accept it if it is meant."


def membership(evidence: ReviewInputs) -> Iterator[Finding]:
    config, previous = evidence.config, evidence.previous or {}
    for name, lack in evidence.left_out.items():
        is_headline = name in config.headline.models
        remedy = "Supply the data, or take the model out of headline.models." * is_headline
        message = f"It is left out, for it lacks {lack.rstrip('.')}."
        yield graded("absent", quoted(config.title(name)), message, remedy, in_headline=is_headline)
    for name in config.headline.models:
        if name in previous and name not in config.models:
            message = f"It was in {evidence.baseline}, but models.{name} is not in the config."
            yield graded("absent", previous[name].mention, message, _UNDO)
    then, now = evidence.previous_headline, config.headline.models
    if then and set(then) != set(now):
        message = f"It names {listed(now)}, where {evidence.baseline} had {listed(then)}."
        yield graded("identity", "headline.models", message, _UNDO)
    for line in evidence.brief.exclusions:
        yield graded("not_in_range", "", line)


def identity(evidence: ReviewInputs) -> Iterator[Finding]:
    for model in evidence.models.values():
        if (old := evidence.before(model)) and (phrases := _differences(old, model)):
            message = f"The model is not that of {evidence.baseline}: {'; '.join(phrases)}."
            is_headline = model.name in evidence.headline
            yield graded("identity", model.mention, message, _UNDO * is_headline, in_headline=is_headline)


def movements(evidence: ReviewInputs) -> Iterator[Finding]:
    for new in headlines(evidence.headline.values()):
        for old in headlines(filter(None, [evidence.before(new.model)])):
            if (old.series, old.date.freq) == (new.series, new.date.freq):
                yield from _movement(old, new, evidence)


def _differences(old: ModelResults, new: ModelResults) -> list[str]:
    then, now = old.estimates.index[-1], new.estimates.index[-1]
    return [
        *(words for _, words in changed_settings(old.settings, new.settings)),
        *changed_inputs(old, new),
        *[f"it ends in {when(now)}, not {when(then)}"] * (now.end_time < then.end_time),
    ]


def _movement(old: Headline, new: Headline, evidence: ReviewInputs) -> Iterator[Finding]:
    settings, model = evidence.config.review, new.model
    again, then = new.path["value"].get(old.date, old.value), f"{number(old.value)} in {evidence.baseline}"
    # Later data rightly move a two-sided estimate of the past, and so does a change of model.
    should_stand = new.series.endswith("one_sided") and not _differences(old.model, model)
    if settings.restated and should_stand and abs(again - old.value) > settings.restated:
        message = (
            f"r* for {when(old.date)} is now {number(again)}, and was {then}. The limit is a move of "
            f"{settings.restated:g}.{_most_revised(old.model, model)}"
        )
        yield graded("restated", model.mention, message, "See “The changes in detail” in the report.")
    elif settings.moved and abs(new.value - old.value) > settings.moved:
        message = (
            f"r* is {number(new.value)} in {when(new.date)}, after {then}. It seldom moves by over "
            f"{settings.moved:g}."
        )
        yield graded("moved", model.mention, message, "Check the newest data.")


def _most_revised(old: ModelResults, new: ModelResults) -> str:
    """A sentence on the input that was revised most, relative to its standard deviation."""
    if not old.has("inputs"):
        return ""
    revised = input_revisions(old, new).abs()
    spread = new.inputs.assign(gdp_growth=400 * new.inputs["log_gdp"].diff()).std()
    shares = (revised.max() / spread).dropna()
    if not shares.max() > 0.01:
        return ""
    return (
        f" The input revised most is {label(shares.idxmax())}, in {when(revised[shares.idxmax()].idxmax())}."
    )
