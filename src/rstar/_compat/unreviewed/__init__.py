"""The brief and the report of a run without a review, which the workflow itself never makes."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from rstar.analysis import brief, comparisons, real_time, staleness
from rstar.analysis.headlines import headlines
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults
from rstar.core.findings import typed
from rstar.core.labels import listed, quoted
from rstar.publish.report.environment import template_environment
from rstar.publish.report.page import render_report, template_variables


class Brief(brief.Brief):
    @property
    def imprint(self) -> RunMetadata:
        """The released name of `metadata`."""
        return self.metadata

    @cached_property
    def warnings(self) -> list[str]:
        """The review's warnings or, without a review, those that bear on the headline r*."""
        if "findings" in self.parts:
            return super().warnings
        own = by_model(self.models)
        raised: dict[str, list[str]] = {}
        for model in (each.model for each in self.members):
            for warning in _bearing_on_rstar(model, own[model.name]):
                raised.setdefault(str(warning), []).append(model.mention)
        return [
            *self._misses(),
            *self.exclusions,
            *self._lacking(),
            *self.metadata.warnings,
            # The sample's banner says as much.
            *(() if self.metadata.is_sample else self.metadata.stand_ins),
            *(f"{listed(raisers)}: {warning}" for warning, raisers in raised.items()),
        ]

    def _lacking(self) -> list[str]:
        entries, left_out = self.provenance["config"].get("models", {}), self.provenance["left_out"]
        titles = [
            quoted(entries.get(name, {}).get("title") or name)
            for name in self.settings.models
            if name in left_out
        ]
        return [f"The vintage lacks the data for {listed(titles)}."] if titles else []

    def _misses(self) -> list[str]:
        """A replication that fails puts the code in doubt, whichever model it is of."""
        if (table := self.parts.get("comparisons")) is None:
            return []
        names = [each.model.name for each in self.members]
        is_relevant = table["model"].isin(names) & table["series"].str.startswith("rstar")
        return comparisons.misses(table[is_relevant | table["replication"].astype(bool)], self.models)


def render(
    folder: Path,
    models: Mapping[str, ModelResults],
    provenance: Mapping[str, Any],
    parts: Mapping[str, pd.DataFrame],
) -> str:
    """The page for the results in `folder`. `parts` has the optional sections' tables, and any findings."""
    contents = Brief(models, provenance, parts)
    if "findings" in parts:
        return render_report(contents, folder)
    variables = template_variables(contents, folder)
    replications = variables["compared"][variables["compared"]["replication"].astype(bool)]
    template = Path(__file__).with_name("report.html").read_text(encoding="utf-8")
    return (
        template_environment()
        .from_string(template)
        .render(
            variables,
            failed_replications=comparisons.misses(replications, models),
            warnings=collect(contents.metadata, models, parts, provenance["unread_settings"]),
        )
    )


def collect(
    imprint: RunMetadata,
    models: Mapping[str, ModelResults],
    parts: Mapping[str, pd.DataFrame],
    others: Iterable[str],
) -> dict[str, list[str]]:
    """Each sentence once, with the titles of the models that raise it. `parts` are the report's tables."""
    warnings: dict[str, list[str]] = {warning: [] for warning in (*imprint.warnings, *others)}
    for name, own in by_model(models).items():
        for warning in own:
            warnings.setdefault(str(warning), []).append(models[name].title)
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


def _bearing_on_rstar(model: ModelResults, warnings: list[str]) -> list[str]:
    """One line on imputed data replaces those on each series' gaps."""
    kept = [each for each in typed(warnings) if each.subject != "u*"]
    if not model.imputed:
        return list(kept)
    imputed = f"Some data for {listed(model.imputed)} are missing, and have been imputed."
    return [*(each for each in kept if each.code != "gap"), imputed]
