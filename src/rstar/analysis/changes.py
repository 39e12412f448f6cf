"""How each model's r* changed since a previous vintage, and how its inputs were revised."""

from dataclasses import dataclass, field, replace
from pkgutil import resolve_name

import numpy as np
import pandas as pd

from rstar.analysis.causes import ROUNDING_ERROR, Explanation, because
from rstar.analysis.decomposition import Decomposition
from rstar.analysis.headlines import Headline, headlines
from rstar.analysis.identity import changed_inputs, changed_settings
from rstar.analysis.results import ModelResults
from rstar.core.errors import RstarError
from rstar.core.labels import label, number, when
from rstar.data.inputs.transforms import growth

COLUMNS = (
    "model", "series", "old_date", "old_value", "new_date", "new_value", "change", "revision", "explanation",
    "cause",
)  # fmt: skip
REVISION_COLUMNS = ("model", "input", "new_periods", "revised_periods", "largest_revision", "at")
DRIVER_COLUMNS = ("model", "split", "part", "change", "total")
SURPRISE_COLUMNS = ("model", "date", "variable", "actual", "expected", "surprise", "sd", "effect")


@dataclass(frozen=True)
class EstimateChange:
    old: Headline
    new: Headline
    explanation: str
    parts: pd.Series | None = None
    """The change by cause, where it can be split."""
    cause: str = ""
    """The main cause, in a few words. It is empty if the cause is unknown or nothing moved."""
    drivers: Decomposition = field(default_factory=Decomposition)

    @property
    def is_unchanged(self) -> bool:
        """Whether r* is the same to two decimals at every date."""
        then, now = self.old.path["value"], self.new.path["value"]
        return then.index.equals(now.index) and bool((now - then).abs().max() < 0.005)

    def row(self) -> tuple:
        """A row of `COLUMNS`. The revision is the change at the last date that both vintages have."""
        old, new = self.old, self.new
        revisions = (new.path["value"] - old.path["value"]).dropna()
        revision = revisions.iloc[-1] if len(revisions) else np.nan
        values = str(old.date), old.value, str(new.date), new.value, new.value - old.value, revision
        return new.model.name, new.series, *values, self.explanation, self.cause


def explain(old: dict[str, ModelResults], new: dict[str, ModelResults]) -> list[EstimateChange]:
    """The change in each headline that both vintages have."""
    return [_explain(then, now) for then, now in _pairs(old, new)]


def restored(
    old: dict[str, ModelResults], new: dict[str, ModelResults], causes: pd.DataFrame, drivers: pd.DataFrame
) -> list[EstimateChange]:
    """Rebuild the changes, without their sentences, from `summarise_parts` and `summarise_drivers`."""
    changes = []
    for then, now in _pairs(old, new):
        parts = causes[(causes["model"] == now.model.name) & (causes["series"] == now.series)]
        by_split = drivers[drivers["model"] == now.model.name].groupby("split", sort=False)
        splits = {name: rows.set_index("part")["change"] for name, rows in by_split}
        by_cause = parts.set_index("cause")["change"] if len(parts) else None
        changes.append(EstimateChange(then, now, "", by_cause, drivers=Decomposition(splits)))
    return changes


def input_revisions(old: ModelResults, new: ModelResults) -> pd.DataFrame:
    """New minus old inputs at their common dates. GDP is in growth rates, as rebasing moves its level."""
    then, now = (_comparable(model.inputs) for model in (old, new))
    columns = now.columns.intersection(then.columns)
    return (now[columns] - then[columns]).dropna(how="all")


def summarise(changes: list[EstimateChange], previous: str, created: str | None = None) -> pd.DataFrame:
    """`created` is when the previous vintage's edition was made, if it has one."""
    table = pd.DataFrame([change.row() for change in changes], columns=COLUMNS)
    table.attrs = {"previous": previous, "created": created}
    return table


def summarise_revisions(changes: list[EstimateChange]) -> pd.DataFrame:
    rows = []
    pairs = {change.new.model.name: (change.old.model, change.new.model) for change in changes}
    for old, new in pairs.values():
        if not old.has("inputs"):
            continue
        then, now = _comparable(old.inputs), _comparable(new.inputs)
        for column, revision in input_revisions(old, new).dropna(axis="columns", how="all").items():
            added = (now[column].dropna().index > then[column].last_valid_index()).sum()
            revised, at = (revision.abs() > ROUNDING_ERROR).sum(), revision.abs().idxmax()
            largest = (revision[at], str(at)) if revised else (0.0, "")
            rows.append((new.name, column, added, revised, *largest))
    return pd.DataFrame(rows, columns=REVISION_COLUMNS)


def summarise_parts(changes: list[EstimateChange]) -> pd.DataFrame:
    rows = [
        (change.new.model.name, cause, part, change.new.series)
        for change in changes
        if change.parts is not None
        for cause, part in change.parts.items()
    ]
    return pd.DataFrame(rows, columns=["model", "cause", "change", "series"])


def summarise_drivers(changes: list[EstimateChange]) -> pd.DataFrame:
    """The parts of each `split` sum to its `total`: the whole change, or the new quarters' part of it."""
    rows = [
        (change.new.model.name, name, part, size, split.sum())
        for change in changes
        for name, split in change.drivers.splits.items()
        for part, size in split.items()
    ]
    return pd.DataFrame(rows, columns=DRIVER_COLUMNS)


def summarise_surprises(changes: list[EstimateChange]) -> pd.DataFrame:
    rows = [
        row | {"model": change.new.model.name, "date": str(row["date"])}
        for change in changes
        for row in change.drivers.surprises.to_dict("records")
    ]
    return pd.DataFrame(rows, columns=SURPRISE_COLUMNS)


def _pairs(old: dict[str, ModelResults], new: dict[str, ModelResults]) -> list[tuple[Headline, Headline]]:
    before = {(headline.model.name, headline.series): headline for headline in headlines(old.values())}
    pairs = ((before.get((now.model.name, now.series)), now) for now in headlines(new.values()))
    return [(then, now) for then, now in pairs if then and then.date.freq == now.date.freq]


def _comparable(inputs: pd.DataFrame) -> pd.DataFrame:
    inputs = inputs.select_dtypes("float")
    if "log_gdp" in inputs:
        inputs = inputs.assign(log_gdp=growth(np.exp(inputs["log_gdp"])))
    return inputs.rename(columns={"log_gdp": "gdp_growth"})


def _explain(old: Headline, new: Headline) -> EstimateChange:
    settings = dict(changed_settings(old.model.settings, new.model.settings))
    inputs = changed_inputs(old.model, new.model)
    if inputs or any(key.startswith("inputs.") for key in settings):
        # The split would pass these off as revised data.
        sentence, cause, parts = Explanation("So the change cannot be split by cause.")
        drivers = Decomposition()
    else:
        (sentence, cause, parts), drivers = _causes(old, new)
    cause = drivers.refined(cause, new.value - old.value)
    if (change := EstimateChange(old, new, "", parts, drivers=drivers)).is_unchanged:
        return replace(change, explanation=f"r* is unchanged, at {number(new.value)} in {when(new.date)}.")
    sentences = [sentence, *drivers.sentences()]
    if differences := [*settings.values(), *inputs]:
        sentences.insert(0, f"The model has changed: {'; '.join(differences)}.")
        cause = _changed_model(bool(settings), cause, parts)
    sentences.insert(0, _movement(old, new, cause))
    return EstimateChange(old, new, " ".join(filter(None, sentences)), parts, cause, drivers)


def _changed_model(has_new_settings: bool, cause: str, parts: pd.Series | None) -> str:
    """Name a changed model as the cause. The data are named too if the split shows that they did more."""
    changed = f"a change in the model's {'settings' if has_new_settings else 'inputs'}"
    is_data = parts is not None and "parameters" in parts and cause != label("parameters")
    return f"{changed} or {cause}" if is_data else changed


def _movement(old: Headline, new: Headline, cause: str) -> str:
    then, now, rose = number(old.value), number(new.value), new.value > old.value
    if old.date == new.date:
        if then == now:
            return f"r* for {when(new.date)} stays at {now}."
        way = "up" if rose else "down"
        return f"r* for {when(new.date)} is revised {way}, from {then} to {now}{because(cause)}."
    if then == now:
        return f"r* is {now} in {when(new.date)}, as it was in {when(old.date)}."
    dates = f"from {then} in {when(old.date)} to {now} in {when(new.date)}"
    return f"r* {'rose' if rose else 'fell'} {dates}{because(cause)}."


def _causes(old: Headline, new: Headline) -> tuple[Explanation, Decomposition]:
    explain = new.model.declaration.explain or "rstar.analysis.causes:by_date"
    try:
        if not old.model.has("inputs"):
            raise RstarError("The earlier run's tables were overwritten.")
        if (old.model.family, old.model.economy) != (new.model.family, new.model.economy):
            raise RstarError("The earlier run had a different model under this name.")
        return resolve_name(explain)(old, new), _decompose(old, new)
    except RstarError as error:
        return Explanation(f"The change cannot be split by cause. {error}"), Decomposition()


def _decompose(old: Headline, new: Headline) -> Decomposition:
    try:
        return resolve_name(name)(old, new) if (name := new.model.declaration.decompose) else Decomposition()
    except RstarError as error:
        return Decomposition(remark=f"The surprises in the new data cannot be measured. {error}")
