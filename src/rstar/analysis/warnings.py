"""Every reason to doubt a run's numbers, for the brief, the report and the terminal."""

from collections.abc import Iterable, Mapping

import pandas as pd

from rstar.analysis import real_time, staleness
from rstar.analysis.headlines import headlines
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults


def collect(
    imprint: RunMetadata,
    models: Mapping[str, ModelResults],
    parts: Mapping[str, pd.DataFrame],
    others: Iterable[str],
) -> dict[str, list[str]]:
    """Each warning once, with the titles of the models that raise it. `parts` are the report's tables."""
    warnings: dict[str, list[str]] = {warning: [] for warning in (*imprint.warnings, *others)}
    for name, own in by_model(models).items():
        for warning in own:
            warnings.setdefault(warning, []).append(models[name].title)
    later = parts["comparisons"].attrs["misses"] if "comparisons" in parts else []
    later = [*later, *(real_time.warnings(parts["real_time"]) if "real_time" in parts else [])]
    return warnings | {warning: [] for warning in later}


def by_model(models: Mapping[str, ModelResults]) -> dict[str, list[str]]:
    """Each model's own warnings, after one if it lags the others."""
    found = headlines(models.values())
    newest = staleness.newest_quarter(found) if found else None
    lags = {headline.model.name: staleness.warning(headline, newest) for headline in reversed(found)}
    return {
        name: list(filter(None, [lags.get(name), *model.diagnostics.warnings]))
        for name, model in models.items()
    }
