"""Why did it move? Each model's change from a previous vintage, and the revisions to its inputs."""

from dataclasses import dataclass
from pkgutil import resolve_name

import numpy as np
import pandas as pd

from rstar.errors import RstarError
from rstar.inputs.transforms import growth
from rstar.publish.headlines import Headline, headlines
from rstar.publish.results import ModelResults

COLUMNS = (
    "model", "series", "old_date", "old_value", "new_date", "new_value", "change", "revision", "explanation"
)  # fmt: skip
REVISION_COLUMNS = ("model", "input", "new_periods", "revised_periods", "largest_revision", "at")
_UNREVISED = 1e-7


@dataclass(frozen=True)
class Change:
    old: Headline
    new: Headline
    explanation: str
    parts: pd.Series | None = None
    """For the LW family, the change by cause."""

    def row(self) -> tuple:
        """A row of `COLUMNS`. The revision is the change at the last date that both vintages have."""
        old, new = self.old, self.new
        revisions = (new.path["value"] - old.path["value"]).dropna()
        revision = revisions.iloc[-1] if len(revisions) else np.nan
        values = str(old.date), old.value, str(new.date), new.value, new.value - old.value, revision
        return new.model.name, new.series, *values, self.explanation


def explain(old: dict[str, ModelResults], new: dict[str, ModelResults]) -> list[Change]:
    """The change in each headline that both vintages have."""
    before = {(headline.model.name, headline.series): headline for headline in headlines(old.values())}
    pairs = ((before.get((now.model.name, now.series)), now) for now in headlines(new.values()))
    return [_explain(then, now) for then, now in pairs if then and then.date.freq == now.date.freq]


def input_revisions(old: ModelResults, new: ModelResults) -> pd.DataFrame:
    """New less old inputs, at the dates that both have. GDP is in growth, as rebasing moves its level."""
    then, now = (_comparable(model.inputs) for model in (old, new))
    columns = now.columns.intersection(then.columns)
    return (now[columns] - then[columns]).dropna(how="all")


def summarise(changes: list[Change], previous: str, created: str | None = None) -> pd.DataFrame:
    """`created` is when the previous vintage's edition was made, if it has one."""
    table = pd.DataFrame([change.row() for change in changes], columns=COLUMNS)
    table.attrs = {"previous": previous, "created": created}
    return table


def summarise_revisions(changes: list[Change]) -> pd.DataFrame:
    rows = []
    pairs = {change.new.model.name: (change.old.model, change.new.model) for change in changes}
    for old, new in (pair for pair in pairs.values() if pair[0].has("inputs")):
        then, now = _comparable(old.inputs), _comparable(new.inputs)
        for column, revision in input_revisions(old, new).dropna(axis="columns", how="all").items():
            added = (now[column].dropna().index > then[column].last_valid_index()).sum()
            revised, at = (revision.abs() > _UNREVISED).sum(), revision.abs().idxmax()
            largest = (revision[at], str(at)) if revised else (0.0, "")
            rows.append((new.name, column, added, revised, *largest))
    return pd.DataFrame(rows, columns=REVISION_COLUMNS)


def summarise_parts(changes: list[Change]) -> pd.DataFrame:
    rows = [
        (change.new.model.name, cause, part)
        for change in changes
        if change.parts is not None
        for cause, part in change.parts.items()
    ]
    return pd.DataFrame(rows, columns=["model", "cause", "change"])


def _comparable(inputs: pd.DataFrame) -> pd.DataFrame:
    inputs = inputs.select_dtypes("float")
    if "log_gdp" in inputs:
        inputs = inputs.assign(log_gdp=growth(np.exp(inputs["log_gdp"])))
    return inputs.rename(columns={"log_gdp": "gdp_growth"})


def _explain(old: Headline, new: Headline) -> Change:
    change, parts = new.value - old.value, None
    verb = "rose" if change > 0 else "fell"
    moved = f"{verb} by {abs(change):.2f}" if round(change, 2) else "is unchanged to two decimals"
    sentences = [f"r* {moved}, from {old.value:.2f} in {old.date} to {new.value:.2f} in {new.date}."]
    if not old.model.has("inputs"):
        sentences.append("The change cannot be split by cause: the earlier run's tables were written over.")
    elif new.model.declaration.explain and old.model.family == new.model.family:
        try:
            sentence, parts = resolve_name(new.model.declaration.explain)(old, new)
            sentences.append(sentence)
        except RstarError as error:
            sentences.append(f"The change cannot be split by cause. {error}")
    then, now = (headline.model.settings.model_dump(exclude={"title"}) for headline in (old, new))
    if differing := [key for key in now if then.get(key) != now[key]]:
        sentences.append(f"These settings have changed too: {', '.join(differing)}.")
    return Change(old, new, " ".join(sentences), parts)
