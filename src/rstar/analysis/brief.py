"""The facts behind the brief and the report's first screen: the figures that every product shares."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from statistics import median
from typing import Any, NamedTuple

import pandas as pd

from rstar.analysis import staleness
from rstar.analysis.headlines import Headline, RealRate, distinct, headlines, main_economy, real_rate
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.policy.stance import Stance, StanceRow
from rstar.analysis.pooled import PooledDistribution
from rstar.analysis.results import ModelResults
from rstar.core.findings import Severity, acceptances, holds, in_full, rows_of
from rstar.core.labels import economy_name, policy_rate_name, when
from rstar.settings.economy import EconomySettings
from rstar.settings.families.declaration import MEDIUM_RUN
from rstar.settings.publish import PUBLISHERS, BriefSettings, HeadlineSettings, Publisher

_MAX_LAG = 4
"""Quarters by which a model may lag the others and still count in the range."""
BEFORE_PANDEMIC = pd.Period("2019Q4")


class Range(NamedTuple):
    """The headline models' latest estimates."""

    low: float
    median: float
    high: float


class Moves(NamedTuple):
    """The changes in a model's r* up to its latest estimate, in points. One that is unknown is None."""

    previous_edition: float | None
    """From the latest estimate of the previous edition."""
    year_ago: float | None
    """From this vintage's estimate for a year earlier."""
    before_pandemic: float | None
    """From this vintage's estimate for `BEFORE_PANDEMIC`."""
    cause: str
    """The main cause of the first, in a few words. It is empty if it is unknown or nothing moved."""


class SameDateComparison(NamedTuple):
    """Our r* and the publishing bank's, at the last date that both have."""

    bank: str
    date: pd.Period
    ours: float
    theirs: float
    is_re_estimated: bool
    """Whether `ours` is from a second estimation, on the bank's shorter sample."""
    is_tuned: bool
    """Whether some of our settings were chosen for their fit to the bank's series."""


@dataclass(frozen=True)
class Brief:
    models: Mapping[str, ModelResults]
    provenance: Mapping[str, Any]
    parts: Mapping[str, pd.DataFrame]
    """The tables of the report's optional sections, and the review's `findings`."""

    @classmethod
    def unpublished(
        cls,
        models: Mapping[str, ModelResults],
        headline: HeadlineSettings,
        parts: Mapping[str, pd.DataFrame] | None = None,
        left_out: Mapping[str, str] | None = None,
        economy: EconomySettings | None = None,
    ) -> Brief:
        """A brief that can choose the headline models before the run has a provenance record."""
        config = {"headline": headline.model_dump(), "economy": economy.model_dump() if economy else {}}
        return cls(models, {"config": config, "left_out": left_out or {}}, parts or {})

    def part(self, name: str) -> pd.DataFrame | None:
        """The table of that name, or None if it is absent or empty."""
        return self.parts[name] if len(self.parts.get(name, ())) else None

    @cached_property
    def metadata(self) -> RunMetadata:
        """The run's vintage and status, with the review's holds and acceptances."""
        metadata = RunMetadata(**self.provenance["vintage"])
        if (table := self.parts.get("findings")) is None:
            return metadata
        return replace(metadata, held=holds(table), accepted=acceptances(table))

    @cached_property
    def settings(self) -> HeadlineSettings:
        return HeadlineSettings(**self.provenance["config"].get("headline", {}))

    @cached_property
    def home(self) -> EconomySettings:
        """The economy that the config says the run is about."""
        return EconomySettings(**self.provenance["config"].get("economy", {}))

    @property
    def is_home(self) -> bool:
        """Whether the brief is about that economy. It is not if only another economy's models could run."""
        return self.economy == self.home.model_code

    @cached_property
    def branding(self) -> BriefSettings:
        """The user's own name, logo, colours and commentary."""
        return BriefSettings(**self.provenance["config"].get("brief", {}))

    @property
    def status(self) -> str:
        """`draft`, or else the review's verdict: `held`, `accepted` or `clear`."""
        if self.metadata.is_draft or self.metadata.is_sample:
            return "draft"
        return "held" if self.metadata.held else "accepted" if self.metadata.accepted else "clear"

    @cached_property
    def estimates(self) -> list[Headline]:
        """Every r* of the run. Models whose estimates coincide appear once."""
        return distinct(headlines(self.models.values()), self.settings.models)

    @cached_property
    def members(self) -> list[Headline]:
        """The estimates in the headline range. If none qualifies, the most suitable other estimate."""
        return self._eligible or [min(self.estimates, key=self._rank)]

    @property
    def economy(self) -> str:
        return self.members[0].model.economy

    @property
    def economy_name(self) -> str:
        return self.home.in_words if self.is_home else economy_name(self.economy)

    @property
    def rate_name(self) -> str:
        """What the economy's policy rate is called."""
        return policy_rate_name(self.economy)

    @property
    def range(self) -> Range:
        values = [each.value for each in self.members]
        return Range(min(values), median(values), max(values))

    @cached_property
    def pooled(self) -> PooledDistribution | None:
        """The headline models' distributions, pooled. It is None if a model has no band."""
        return PooledDistribution.of(self.members)

    @cached_property
    def real_rate(self) -> RealRate | None:
        """The real rate for the charts. It ends at the stance's real rate at current inflation."""
        if self.stance and self.stance.real_path is not None and len(self.stance.real_path):
            return RealRate(self.members[0].model, self.stance.real_path, "inflation over the past year")
        return self._model_real_rate

    @cached_property
    def _model_real_rate(self) -> RealRate | None:
        """From a headline model if possible, because a variant may use other prices."""
        of_members = real_rate((each.model for each in self.members), self.economy)
        return of_members or real_rate(self.models.values(), self.economy)

    @property
    def target(self) -> float | None:
        """The inflation target. It applies only to the config's economy, and not to a short-run r*."""
        applies = self.is_home and self.members[0].concept.is_lasting
        return self.settings.inflation_target if applies else None

    @cached_property
    def stance(self) -> Stance | None:
        conditions = self.part("conditions") if self.is_home else None
        rate = self._model_real_rate
        return Stance.of(self.members, rate.model if rate else None, conditions, self.target)

    @cached_property
    def stance_rows(self) -> list[StanceRow]:
        """The real rate and the probability that it is restrictive, under each measure of inflation."""
        return self.stance.rows(self.pooled) if self.stance else []

    @cached_property
    def newest(self) -> pd.Period:
        return staleness.newest_quarter(self.estimates)

    def is_stale(self, headline: Headline) -> bool:
        return staleness.quarters_behind(headline, self.newest) > 0

    def is_fit(self, headline: Headline) -> bool:
        """Whether the estimate is eligible for the headline range."""
        return not self._why_ineligible(headline)

    def remarks(self, headline: Headline) -> list[str]:
        return ["stale", *headline.remarks] if self.is_stale(headline) else headline.remarks

    def change(self, headline: Headline) -> Any:
        """The estimate's row of changes.parquet, if it has one."""
        return self._row("changes", headline.model, headline.series)

    def published(self, headline: Headline) -> Any:
        """The estimate's row of comparisons.parquet, or the row of a model with the same estimates."""
        rows = (
            self._row("comparisons", model, headline.series) for model in (headline.model, *headline.twins)
        )
        return next(filter(None, rows), None)

    def moves(self, headline: Headline) -> Moves:
        row, year_ago = self.change(headline), headline.date.asfreq("M", "end") - 12
        return Moves(
            float(row.change) if row else None,
            headline.change_since(year_ago),
            headline.change_since(BEFORE_PANDEMIC),
            row.cause if row else "",
        )

    def bank(self, headline: Headline) -> str:
        """The bank that publishes the model, such as "Richmond Fed". It is empty for a variant."""
        publisher = self._publisher(headline)
        return publisher.bank if publisher else ""

    def comparison(self, headline: Headline) -> SameDateComparison | None:
        """None if the vintage has no published series for the model."""
        if not (row := self.published(headline)):
            return None
        bank, is_tuned = self._publisher(headline) or ("", False)
        values = float(row.ours_at_end), float(row.published_at_end)
        return SameDateComparison(bank, pd.Period(row.end), *values, bool(row.re_estimated), is_tuned)

    @cached_property
    def publishers(self) -> dict[str, Publisher]:
        """By model, the publisher of the series that the config compares it with."""
        rules = self.provenance["config"].get("comparisons", {})
        return {name: PUBLISHERS[rule["source"]] for name, rule in rules.items() if rule}

    def _publisher(self, headline: Headline) -> Publisher | None:
        names = (model.name for model in (headline.model, *headline.twins))
        return next(filter(None, map(self.publishers.get, names)), None)

    def findings(self, severity: str) -> list[Any]:
        """The review's rows of that severity. The list is empty if there was no review."""
        return rows_of(self.parts["findings"], Severity(severity)) if "findings" in self.parts else []

    def noted(self, *codes: str) -> list[Any]:
        return [row for row in self.findings(Severity.NOTE) if row.code in codes]

    @cached_property
    def warnings(self) -> list[str]:
        """The review's warnings, the gravest first."""
        return [in_full(row) for row in self.findings(Severity.WARNING)]

    @cached_property
    def _eligible(self) -> list[Headline]:
        """The estimates of `headline.models` that may be in the range, all for one economy."""
        names = dict.fromkeys(self.settings.models)
        named = [each for name in names for each in self.estimates if each.model.name == name]
        if not (eligible := [each for each in named if self.is_fit(each)]):
            return []
        # A medium-run r* looks far enough ahead to stand beside the others.
        eligible += [each for each in named if each.concept == MEDIUM_RUN and not self._is_old(each)]
        economy = main_economy(eligible, self.home.model_code)
        return [each for each in eligible if each.model.economy == economy]

    def _is_old(self, headline: Headline) -> bool:
        return staleness.quarters_behind(headline, self.newest) > _MAX_LAG

    def _why_ineligible(self, headline: Headline) -> str:
        if headline.model.declaration.is_own and headline.model.name not in self.settings.models:
            return "no Reserve Bank uses this estimator"
        if not headline.concept.is_lasting:
            return "its r* moves with the business cycle"
        if self._is_old(headline):
            return f"it ends in {when(headline.date)}"
        return ""

    def _rank(self, headline: Headline) -> tuple:
        """Sort a current estimate first, then one of the config's economy, an eligible one and the newest."""
        is_foreign = headline.model.economy != self.home.model_code
        behind = staleness.quarters_behind(headline, self.newest)
        return self._is_old(headline), is_foreign, not self.is_fit(headline), behind

    @property
    def exclusions(self) -> list[str]:
        """Why a headline model is not in the range, other than for lack of data."""
        shown = {model.name for each in self.members for model in (each.model, *each.twins)}
        absent = [name for name in self.settings.models if name not in shown]
        lines = []
        if not self._eligible:
            lines.append(
                f"No headline model has a current estimate, so this shows {self.members[0].model.mention}."
            )
        for name in absent:
            if found := headlines([self.models[name]] if name in self.models else []):
                reason = self._why_ineligible(found[0]) or "it is of another economy"
                lines.append(f"{self.models[name].mention} is not in the range: {reason}.")
            elif name not in (*self.provenance["left_out"], *HeadlineSettings().models):
                lines.append(f"headline.models names {name}, which is not in the config.")
        return lines

    def _row(self, part: str, model: ModelResults, series: str) -> Any:
        rows = self.parts[part].itertuples() if part in self.parts else ()
        return next((row for row in rows if (row.model, row.series) == (model.name, series)), None)
