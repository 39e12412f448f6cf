"""Parts of the text of release 0.3's brief that no product shows."""

from typing import NamedTuple

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.analysis.headlines import Headline
from rstar.analysis.policy.stance import Deflator, Stance
from rstar.core.labels import number, span, when


class EstimateRow(NamedTuple):
    """A row of the brief's table."""

    headline: Headline
    value: str
    band: str
    date: str
    published: str
    published_date: str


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


def neutral(found: Stance, deflator: Deflator) -> str:
    return span(*found.neutral(deflator))
