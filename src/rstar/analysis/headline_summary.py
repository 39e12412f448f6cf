"""The content of headline.json: the brief's figures, for programs. See docs/reference/products.md."""

import math
from typing import Any

from rstar.analysis.brief import Brief
from rstar.analysis.headlines import Headline
from rstar.analysis.pooled import COVERAGE
from rstar.core.labels import capital
from rstar.core.storage import RESULTS_FORMAT


def headline_summary(brief: Brief) -> dict[str, Any]:
    """No figure is rounded. One that the run lacks is None."""
    pooled, stance, changes = brief.pooled, brief.stance, brief.parts.get("changes")
    lower, upper = pooled.band if pooled else (None, None)
    return {
        "vintage": brief.metadata.name,
        "status": brief.status,
        "economy": brief.home.code if brief.is_home and not brief.home.is_us else brief.economy,
        "economy_name": capital(brief.economy_name.removeprefix("the ")),
        **brief.range._asdict(),
        "pooled": {"median": pooled and pooled.median, "lower": lower, "upper": upper},
        "models": {each.model.name: _model(brief, each) for each in brief.members},
        "stance": [
            {
                "deflator": row.key,
                "inflation": row.deflator.value,
                "real_rate": row.real_rate,
                "probability_restrictive": row.probability_restrictive,
                "description": row.deflator.name,
                "date": row.deflator.date and str(row.deflator.date),
            }
            for row in brief.stance_rows
        ],
        "policy_rate": stance and {"date": str(stance.date), "value": stance.rate},
        "pooled_coverage": COVERAGE,
        "previous_vintage": None if changes is None else changes.attrs["previous"],
        "is_sample": brief.metadata.is_sample,
        "created": brief.provenance["created"],
        "format": RESULTS_FORMAT,
    }


def _model(brief: Brief, headline: Headline) -> dict[str, Any]:
    lower, upper = map(_finite, headline.band or (None, None))
    moves, comparison = brief.moves(headline), brief.comparison(headline)
    return {
        "date": str(headline.date),
        "rstar": headline.value,
        "lower": lower,
        "upper": upper,
        "title": headline.model.title,
        "remarks": brief.remarks(headline),
        "change": {
            "previous_edition": moves.previous_edition,
            "year_ago": moves.year_ago,
            "2019Q4": moves.before_pandemic,
            "cause": moves.cause or None,
        },
        "published": comparison
        and {
            "bank": comparison.bank,
            "date": str(comparison.date),
            "ours": comparison.ours,
            "theirs": comparison.theirs,
        },
    }


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None
