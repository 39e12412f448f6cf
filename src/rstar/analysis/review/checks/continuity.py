"""Check that the headline has the previous edition's models and target, and that r* has not jumped."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from rstar.analysis.changes import input_revisions
from rstar.analysis.headlines import Headline, headlines
from rstar.analysis.identity import changed_inputs, changed_settings, fallbacks
from rstar.analysis.results import ModelResults
from rstar.analysis.review.holds import LAST_PERIOD, HeldData
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.analysis.review.scaling import scale_factors
from rstar.core.findings import Finding
from rstar.core.labels import label, listed, number, quoted, when
from rstar.settings.config import Config
from rstar.settings.publish import HeadlineSettings
from rstar.settings.review import ReviewSettings
from rstar.settings.tracing import lookup

_UNDO = "Undo the change, or accept it if it is meant."
_TARGET = "headline.inflation_target"
_USUAL_TARGETS = 1, 3


def membership(evidence: ReviewInputs) -> Iterator[Finding]:
    config, previous = evidence.config, evidence.previous or {}
    for name, lack in evidence.left_out.items():
        is_headline = name in config.headline.models
        remedy = "Supply the data, or take the model out of headline.models." if is_headline else ""
        message = f"The model is left out because it lacks {lack.rstrip('.')}."
        yield graded("absent", quoted(config.title(name)), message, remedy, in_headline=is_headline)
    for name in config.headline.models:
        if name in previous and name not in config.models:
            message = f"The model was in {evidence.baseline}, but models.{name} is not in the config."
            data = _held_config(evidence, f"models.{name}")
            yield graded("absent", previous[name].mention, message, _UNDO, data=data)
    then, now = evidence.previous_headline, config.headline.models
    if then and set(then) != set(now):
        message = f"headline.models names {listed(now)}, but {evidence.baseline} had {listed(then)}."
        data = _held_config(evidence, "headline.models")
        yield graded("identity", "headline.models", message, _UNDO, data=data)
    for line in evidence.brief.exclusions:
        yield graded("not_in_range", "", line)


def inflation_target(evidence: ReviewInputs) -> Iterator[Finding]:
    """Report a target that is not the previous edition's or, without one, the Federal Reserve's."""
    now, usual = evidence.config.headline.inflation_target, HeadlineSettings().inflation_target
    then = lookup(evidence.previous_config, _TARGET)
    is_in_stance, economy = evidence.brief.target is not None, evidence.config.economy
    if not economy.is_us and economy.inflation_target is None and now == usual:
        message = f"No inflation target was given for {economy.in_words}, so {usual:g} percent is assumed."
        yield graded("doubtful_data", "", message, "Set economy.inflation_target.")
    against_the_fed = f"{_TARGET} is {now:g}, but the Federal Reserve's target is {usual:g} percent."
    if then is None:
        change = against_the_fed if now != usual and evidence.brief.economy == "US" else ""
    else:
        change = f"{_TARGET} is {now:g}, but it was {then:g} in {evidence.baseline}." if now != then else ""
    if change and is_in_stance:
        yield graded("identity", _TARGET, change, _UNDO, data=_held_config(evidence, _TARGET))
    elif change:
        yield graded("own_settings", _TARGET, change)
    elif now != usual and is_in_stance and economy.is_us:
        is_unusual = not _USUAL_TARGETS[0] <= now <= _USUAL_TARGETS[1]
        yield graded("own_settings", _TARGET, against_the_fed, in_headline=is_unusual)


def identity(evidence: ReviewInputs) -> Iterator[Finding]:
    for model in evidence.models.values():
        if (old := evidence.before(model)) and (phrases := _differences(old, model)):
            message = f"The model differs from that of {evidence.baseline}: {'; '.join(phrases)}."
            is_headline = model.name in evidence.headline
            values = {key: model_property(model, key) for key in _changed_keys(old, model)}
            data = evidence.held_settings(model.name, values, old.estimates.index[-1])
            remedy = _UNDO if is_headline else ""
            yield graded("identity", model.mention, message, remedy, in_headline=is_headline, data=data)


def movements(evidence: ReviewInputs) -> Iterator[Finding]:
    for new in headlines(evidence.headline.values()):
        for old in headlines(filter(None, [evidence.before(new.model)])):
            if (old.series, old.date.freq) == (new.series, new.date.freq):
                yield from _movement(old, new, evidence)


def config_property(config: Config, key: str) -> Any:
    """The value of a key that `membership` or `inflation_target` holds a run for."""
    if key.startswith("models."):
        name = key.removeprefix("models.")
        return "absent" if name in config.headline.models and name not in config.models else None
    return sorted(config.headline.models) if key == "headline.models" else config.headline.inflation_target


def model_property(model: ModelResults, key: str) -> Any:
    """The value of a dotted key of the model's settings, or of a property of its sample."""
    if key == "input columns":
        return sorted(model.inputs.dropna(axis="columns", how="all"))
    if key == "lost inputs":
        return sorted({each.code for each in fallbacks(model)})
    if key == "first period":
        return str(model.estimates.index[0])
    if key == LAST_PERIOD:
        return str(model.estimates.index[-1])
    return lookup(model.settings.model_dump(mode="json"), key)


def _held_config(evidence: ReviewInputs, key: str) -> HeldData:
    return evidence.held_settings("", {key: config_property(evidence.config, key)})


def _changed_keys(old: ModelResults, new: ModelResults) -> list[str]:
    """The keys of `model_property` behind the phrases of `_differences`."""
    keys = [key for key, _ in changed_settings(old.settings, new.settings)]
    if changed_inputs(old, new):
        known = ["first period", "input columns"] if old.has("inputs") else ["first period"]
        changed = [key for key in known if model_property(old, key) != model_property(new, key)]
        keys += changed or ["lost inputs"]
    if new.estimates.index[-1].end_time < old.estimates.index[-1].end_time:
        keys.append(LAST_PERIOD)
    return keys


def _differences(old: ModelResults, new: ModelResults) -> list[str]:
    phrases = [words for _, words in changed_settings(old.settings, new.settings)] + changed_inputs(old, new)
    then, now = old.estimates.index[-1], new.estimates.index[-1]
    if now.end_time < then.end_time:
        phrases.append(f"it ends in {when(now)}, not {when(then)}")
    return phrases


def _movement(old: Headline, new: Headline, evidence: ReviewInputs) -> Iterator[Finding]:
    settings, model = evidence.config.review, new.model
    again, then = new.path["value"].get(old.date, old.value), f"{number(old.value)} in {evidence.baseline}"
    # Later data rightly move a two-sided estimate of the past, and so does a change of model.
    should_stand = new.series.endswith("one_sided") and not _differences(old.model, model)
    scale = _scale(new, evidence)
    restated, moved = scale * (settings.restated or np.inf), scale * (settings.moved or np.inf)
    if should_stand and abs(again - old.value) > restated:
        message = (
            f"r* for {when(old.date)} is now {number(again)}, but it was {then}. The limit is a move of "
            f"{restated:.3g}.{_most_revised(old.model, model)}"
        )
        sizes, remedy = {old.date: again - old.value}, "See “The changes in detail” in the report."
        data = HeldData.of_periods("restated", model.name, new.path["value"], sizes, new.series)
        yield graded("restated", model.mention, message, remedy, data=data)
    elif abs(new.value - old.value) > moved:
        message = (
            f"r* is {number(new.value)} in {when(new.date)}, and it was {then}. It seldom moves by more "
            f"than {moved:.3g}."
        )
        yield graded("moved", model.mention, message, "Check the newest data.")


def _scale(headline: Headline, evidence: ReviewInputs) -> float:
    """The factor by which the thresholds on a move in r* are raised, where it moves more than in the US."""
    if not evidence.is_scaled(headline.model.economy):
        return 1
    return scale_factors(headline.path["value"].diff(), ReviewSettings().moved or 1).iloc[-1]


def _most_revised(old: ModelResults, new: ModelResults) -> str:
    """A sentence on the input that was revised most, relative to its standard deviation."""
    if not old.has("inputs"):
        return ""
    revised = input_revisions(old, new).abs()
    spread = new.inputs.assign(gdp_growth=400 * new.inputs["log_gdp"].diff()).std()
    shares = (revised.max() / spread).dropna()
    if not shares.max() > 0.01:
        return ""
    column = shares.idxmax()
    return f" The input revised most is {label(column)}, in {when(revised[column].idxmax())}."
