"""The inputs of the review's checks, and the function that grades what they find."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import pandas as pd

from rstar.analysis.brief import Brief
from rstar.analysis.results import ModelResults
from rstar.analysis.review.holds import HeldData, Hold
from rstar.core.findings import CODES, Finding
from rstar.data.sources.vintage import Vintage
from rstar.settings.config import Config, standard_config


@dataclass(frozen=True, kw_only=True)
class ReviewInputs:
    models: Mapping[str, ModelResults]
    vintage: Vintage
    config: Config
    previous: Mapping[str, ModelResults] | None = None
    """The previous edition's models, with its settings. A model may have only its table of estimates."""
    previous_name: str | None = None
    previous_headline: Sequence[str] = ()
    """That edition's `headline.models`, if they are known."""
    left_out: Mapping[str, str] = field(default_factory=dict)
    """What each model that could not run lacks."""
    absences: Mapping[str, str] = field(default_factory=dict)
    """For each source that the download did not bring, the reason."""
    parts: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    """The tables `comparisons`, `changes` and `real_time`, and those on policy, where they exist."""
    unread_settings: Sequence[str] = ()
    is_draft: bool = False
    passed_over: str = ""
    """A sentence that says so if every previous edition was held, and none could be compared with."""
    is_whole: bool = True
    """Whether the run is of all the models. Otherwise only the models' own findings are reported."""
    previous_parts: Mapping[str, pd.DataFrame] = field(default_factory=dict)
    """The previous edition's `findings` and its tables on policy, where it has them."""
    previous_config: Mapping[str, Any] = field(default_factory=dict)
    """The previous edition's config, as its provenance records it."""
    brief_sources: Collection[str] = ()
    """The sources that were read for `parts`, according to the records of their jobs."""
    earlier_holds: Sequence[Hold] = ()
    """The holds of earlier reviews, which stand for as long as their data are unchanged."""
    accepted_holds: Sequence[Hold] = ()
    """The holds of earlier reviews that a person has accepted."""

    @cached_property
    def brief(self) -> Brief:
        """The brief, which chooses the headline models."""
        return Brief.unpublished(
            self.models, self.config.headline, self.parts, self.left_out, self.config.economy
        )

    @cached_property
    def headline(self) -> dict[str, ModelResults]:
        """The models that the brief quotes or is meant to. In a run of some models, all of them."""
        if not self.is_whole:
            return dict(self.models)
        names = [*self.config.headline.models, *(each.model.name for each in self.brief.members)]
        return {name: self.models[name] for name in names if name in self.models}

    @cached_property
    def headline_sources(self) -> set[str]:
        """The sources that a headline model reads, or would read if the vintage had them."""
        names = {*self.headline, *self.config.headline.models} & set(self.config.models)
        models = [self.config.models[name] for name in names]
        return {name for each in models for name in (*each.needs(), *each.needs_instead(), *each.uses())}

    @cached_property
    def standard(self) -> Config:
        """The published settings for this run's economy."""
        return standard_config(self.config.economy)

    def is_scaled(self, economy: str) -> bool:
        """Whether the thresholds on this economy's data are scaled to its own history."""
        return economy == self.config.economy.model_code != "US"

    @property
    def baseline(self) -> str:
        """The previous edition's name, for use in a sentence."""
        return f"the {self.previous_name or 'previous'} edition"

    def held_settings(self, name: str, values: Mapping[str, Any], baseline_end: object = "") -> HeldData:
        """The data of a hold on settings or properties. The same error in a later quarter is another hold."""
        return HeldData("settings", name, values, form=str(self.brief.newest), baseline_end=str(baseline_end))

    def before(self, model: ModelResults) -> ModelResults | None:
        """The model's previous results, if they can serve as a baseline.

        An unpublished vintage that ends at the same date cannot: the newest data would then go unchecked.
        """
        old = (self.previous or {}).get(model.name)
        is_twin = old and not self._has_edition and old.estimates.index[-1] == model.estimates.index[-1]
        return None if is_twin else old

    def was_published(self, model: ModelResults) -> bool:
        """Whether a previous edition has this model. A previous vintage without an edition does not count."""
        return self._has_edition and self.before(model) is not None

    @property
    def _has_edition(self) -> bool:
        return "changes" not in self.parts or bool(self.parts["changes"].attrs["created"])


def graded(
    code: str,
    subject: str,
    message: str,
    remedy: str = "",
    *,
    in_headline: bool = True,
    data: HeldData | None = None,
) -> Finding:
    """A finding with the severity that the table of codes gives it.

    A check that depends on the baseline must give the `data` that failed it, or its hold would be lost in a
    run with another baseline.
    """
    entry = CODES.get(code, CODES["other"])
    fields = entry.in_headline if in_headline else entry.elsewhere, code, subject, message, remedy
    return Hold(*fields, data=data) if data else Finding(*fields)
