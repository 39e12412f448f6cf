"""What has changed in a model between two runs, other than the values of the data."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel

from rstar.analysis.results import ModelResults
from rstar.core.findings import Finding, typed
from rstar.core.labels import listed, when

_HARMLESS = {
    "title", "note", "checks", "band", "r_seed", "max_iterations", "looser",
    "draws", "chains", "burn_in", "stretch", "interweaving_moves", "target_acceptance",
    "draws_per_sweep", "target_mcse", "max_draws", "path_draws",
}  # fmt: skip
"""Keys that cannot move an estimate, beyond Monte Carlo error."""
_MAX_VALUE_LENGTH = 40


def changed_settings(old: BaseModel, new: BaseModel, prefix: str = "") -> Iterator[tuple[str, str]]:
    """Each dotted key that can move an estimate and differs, with its values in words."""
    if (family := getattr(new, "family", None)) != (earlier := getattr(old, "family", None)):
        yield "family", f"its family is {family}, not {earlier}"
        return
    for key, now in new:
        then = getattr(old, key, None)
        if key in _HARMLESS or then == now:
            continue
        if isinstance(now, BaseModel) and isinstance(then, BaseModel):
            yield from changed_settings(then, now, f"{prefix}{key}.")
        elif max(len(_as_yaml(then)), len(_as_yaml(now))) > _MAX_VALUE_LENGTH:
            yield prefix + key, f"{prefix}{key} differs"
        else:
            yield prefix + key, f"{prefix}{key} is {_as_yaml(now)}, not {_as_yaml(then)}"


def describe_changes(old: BaseModel, new: BaseModel) -> str:
    """The phrases of `changed_settings`, joined for a sentence. It is empty if nothing differs."""
    return "; ".join(words for _, words in changed_settings(old, new))


def changed_inputs(old: ModelResults, new: ModelResults) -> list[str]:
    """Describe the input columns that were gained or lost, and any change in the first date."""
    phrases = []
    if old.has("inputs"):
        then, now = (set(model.inputs.dropna(axis="columns", how="all")) for model in (old, new))
        for verb, columns in (("lost", then - now), ("gained", now - then)):
            if columns:
                phrases.append(f"it has {verb} {listed(sorted(columns))}")
        for verb, poorer, other in (("lost", new, old), ("regained", old, new)):
            if not phrases and _falls_back_alone(poorer, other):
                phrases.append(f"it has {verb} the usual source of an input")
    first_then, first_now = old.estimates.index[0], new.estimates.index[0]
    if first_then != first_now:
        phrases.append(f"it starts in {when(first_now)}, not {when(first_then)}")
    return phrases


def fallbacks(model: ModelResults) -> list[Finding]:
    """The findings which say that an input came from a poorer source than usual."""
    return [each for each in _input_findings(model) if each.code in ("lost_input", "fallback")]


def _falls_back_alone(model: ModelResults, other: ModelResults) -> bool:
    """Whether only `model` uses a fallback. The first releases' findings have no codes, only messages."""
    codes = {(each.code, each.subject) for each in fallbacks(other)}
    messages = {each.message for each in _input_findings(other)}
    return any(
        (each.code, each.subject) not in codes and each.message not in messages for each in fallbacks(model)
    )


def _input_findings(model: ModelResults) -> list[Finding]:
    return typed(model.inputs.attrs.get("warnings", ()), model.inputs.attrs.get("notes", ()))


def _as_yaml(value: Any) -> str:
    """The value as it is written in a config file."""
    if isinstance(value, tuple):
        return f"[{', '.join(map(_as_yaml, value))}]"
    return "null" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
