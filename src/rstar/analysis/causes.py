"""The ways of splitting a change in r* by cause that the modules in `families/` share."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from rstar.analysis.headlines import Headline
from rstar.core.errors import RstarError
from rstar.core.labels import label, signed, when

NOISE = "Monte Carlo error"
NEW_DATA = "new data"
ROUNDING_ERROR = 1e-7
"""An input that differs by no more than this has not been revised."""


class Explanation(NamedTuple):
    sentence: str
    cause: str = ""
    """The main cause, in a few words."""
    parts: pd.Series | None = None


def because(cause: str) -> str:
    """The clause that ends a sentence about a move, in every product."""
    if cause == NOISE:
        return f", which may be no more than {cause}"
    return f", mainly because of {cause}" if cause else ""


def by_date(old: Headline, new: Headline) -> Explanation:
    """Split a change into the revision at the last common date and the move since, without re-estimating."""
    then, now = (each.model.inputs.select_dtypes("float") for each in (old, new))
    has_revised_inputs = ((now - then).abs() > ROUNDING_ERROR).any(axis=None)
    revised = "revised data and re-estimation" if has_revised_inputs else "re-estimation"
    revisions = (new.path["value"] - old.path["value"]).dropna()
    if revisions.empty:
        raise RstarError("The two estimates have no date in common.")
    parts = pd.Series(
        {"revision": revisions.iloc[-1], "new_quarters": new.value - old.value - revisions.iloc[-1]}
    )
    if old.date == new.date:
        return Explanation("", revised, parts)
    sentence = (
        f"Of the change of {signed(parts.sum(), 3)}, the revision to {when(revisions.index[-1])} accounts "
        f"for {signed(parts['revision'], 3)}, and the move since for {signed(parts['new_quarters'], 3)}."
    )
    if not has_revised_inputs:
        return Explanation(f"{sentence} No input was revised.", NEW_DATA, parts)
    return Explanation(sentence, main_cause(parts.set_axis([revised, NEW_DATA])), parts)


def by_input(parts: pd.Series, news: str = "new quarters") -> Explanation:
    """Describe a split into new quarters, the revision to each input, and re-estimated parameters."""
    data = parts.drop(["new_quarters", "parameters"])
    notable = data[data.abs() >= 0.005].sort_values(key=abs, ascending=False)
    detail = ", ".join(f"{label(column)} {signed(part, 3)}" for column, part in notable.items())
    sentence = (
        f"Of the change of {signed(parts.sum(), 3)}, "
        f"{news} account for {signed(parts['new_quarters'], 3)}, "
        f"revised data for {signed(data.sum(), 3)}{f' ({detail})' if detail else ''} "
        f"and re-estimated parameters for {signed(parts['parameters'], 3)}."
    )
    kinds = {
        NEW_DATA: parts["new_quarters"],
        "revised data": data.sum(),
        label("parameters"): parts["parameters"],
    }
    return Explanation(sentence, main_cause(pd.Series(kinds)), parts)


def main_cause(parts: pd.Series) -> str:
    """The largest part in the direction of the whole."""
    return (parts * np.sign(parts.sum())).idxmax()
