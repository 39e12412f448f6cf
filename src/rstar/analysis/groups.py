"""The estimates of a run, sorted into groups that can share a table and a chart."""

from dataclasses import dataclass

from rstar.analysis.brief import Brief
from rstar.analysis.headlines import Headline, RealRate, real_rate
from rstar.core.labels import capital, economy_name

HEADLINE = "Headline"
_MEANINGS = {
    HEADLINE: "The models in the brief.",
    "Replications": "The New York Fed's models on its own inputs, which end where its workbooks do.",
    "Variants": "Other specifications, samples and settings. They are not in the headline range.",
    "rstar's own estimators": "No central bank publishes these, and they are not in the headline range.",
}


@dataclass(frozen=True)
class EstimateGroup:
    title: str
    meaning: str
    members: list[Headline]
    real_rate: RealRate | None
    """The real rate of the members' economy."""


def groups(brief: Brief) -> list[EstimateGroup]:
    """In order: the headline, its economy's other models, other economies, and short- and medium-run r*."""
    found: dict[tuple[str, str], list[Headline]] = {(HEADLINE, brief.economy): brief.members}
    found |= {(title, brief.home.model_code): [] for title in _MEANINGS if title != HEADLINE}
    for each in sorted(brief.estimates, key=lambda each: not each.concept.is_lasting):
        if each not in brief.members:
            found.setdefault((_title(each, brief), each.model.economy), []).append(each)
    return [
        EstimateGroup(
            title,
            _MEANINGS.get(title, members[0].concept.meaning),
            members,
            brief.real_rate if economy == brief.economy else real_rate(brief.models.values(), economy),
        )
        for (title, economy), members in found.items()
        if members
    ]


def _title(headline: Headline, brief: Brief) -> str:
    model, title = headline.model, headline.concept.title
    is_home = model.economy == brief.home.model_code
    if not headline.concept.is_lasting:
        return title if is_home else f"{title}, {economy_name(model.economy)}"
    if not is_home:
        return capital(economy_name(model.economy).removeprefix("the "))
    if model.declaration.is_own:
        return "rstar's own estimators"
    return "Replications" if model.takes_workbook and brief.published(headline) else "Variants"
