"""Which check covers each source and setting that reaches the brief other than through a model.

The records of a run say what was read for the brief. A source that is not listed here gives a warning, and
a test fails for a setting that is not listed.
"""

from collections.abc import Iterator
from itertools import chain

from rstar.analysis.policy import conditions
from rstar.analysis.review.checks.outside import SERIES_OF
from rstar.analysis.review.inputs import ReviewInputs, graded
from rstar.analysis.review.series import KINDS
from rstar.core.findings import Finding

CHECKED_SOURCES = {
    **dict.fromkeys(conditions.SOURCES, "new_data"),
    **dict.fromkeys(("GDPC1", "GDPPOT", "UNRATE", "NROU"), "rules"),
    **dict.fromkeys((*chain(*SERIES_OF.values()), "nyfed_lw_real_time"), "outside"),
    **dict.fromkeys(("nyfed_lw", "nyfed_hlw", "kansas_city", "richmond"), "published"),
}
"""For each source, the module that checks it."""
CHECKED_SETTINGS = {
    "economy": "continuity, since it is part of each model's settings",
    "models": "continuity",
    "headline.models": "continuity",
    "headline.inflation_target": "continuity",
    "policy.rules": "rules",
    "policy.outside": "outside",
    "brief": "none, since a name, a logo, colours and commentary are not numbers",
}
"""The same for the keys of the config. A check covers every key below the one that is listed."""


def unchecked_sources(evidence: ReviewInputs) -> Iterator[Finding]:
    own = evidence.config.economy.inputs.sources_of(KINDS)
    for name in sorted(set(evidence.brief_sources) - {*CHECKED_SOURCES, *own}):
        if evidence.vintage.has(name):
            message = "The brief uses this source, but the review has no check for it."
            yield graded("not_checked", name, message, "Compare it with its publisher's release.")
