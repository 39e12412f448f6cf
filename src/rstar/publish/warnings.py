"""Every reason to doubt a run's numbers, for the report and the terminal."""

from collections.abc import Iterable, Mapping

import pandas as pd

from rstar.publish import hindsight
from rstar.publish.provenance import Imprint
from rstar.publish.results import ModelResults


def collect(
    imprint: Imprint,
    models: Mapping[str, ModelResults],
    parts: Mapping[str, pd.DataFrame],
    others: Iterable[str],
) -> dict[str, list[str]]:
    """Each warning once, with the titles of the models that raise it. `parts` are the report's tables."""
    warnings: dict[str, list[str]] = {warning: [] for warning in (*imprint.warnings, *others)}
    for model in models.values():
        for warning in model.diagnostics.warnings:
            warnings.setdefault(warning, []).append(model.title)
    later = parts["comparisons"].attrs["misses"] if "comparisons" in parts else []
    later = [*later, *(hindsight.warnings(parts["real_time"]) if "real_time" in parts else [])]
    return warnings | {warning: [] for warning in later}
