"""What the jobs of several economies need."""

from __future__ import annotations

from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.core.errors import InputError
from rstar.pipeline.adapter.scripts import START_UP
from rstar.pipeline.needs.base import BaseNeeds, per_job
from rstar.pipeline.runner.economies import publish_what_finished
from rstar.settings.config import with_overrides
from rstar.settings.economies import ECONOMIES
from rstar.settings.families import FAMILIES, hlw_bayes, tvp_var
from rstar.settings.hlw_bayes import BayesSettings
from rstar.settings.tvp_var import TvpVarSettings

if TYPE_CHECKING:
    from rstar.own_data.economies.discovery import FoundEconomies
    from rstar.own_data.economies.economy import Economy


class EconomyNeeds(BaseNeeds):
    _has_listed = False

    @cached_property
    def survey(self) -> FoundEconomies:
        """The tables are read only in a run that asks for an economy."""
        from rstar.own_data.economies.discovery import find_economies

        self._check_models()
        return find_economies(self.config.economies)

    @per_job
    def economy(self, job: Any) -> dict[str, Any]:
        return asdict(self._economy(job.economy))

    @per_job
    def choices(self, job: Any) -> dict[str, Any]:
        """How its table is read, and its own settings of this one model."""
        own = self.config.economies.of(self._economy(job.economy).name).model_dump(mode="json")
        return own | {"models": {name: each for name, each in own["models"].items() if name == job.model}}

    @per_job
    def every_economy(self, job: Any) -> list[str]:
        return [each["folder"] for each in self.listing()(job)["fits"]]

    @per_job
    def listing(self, job: Any) -> dict[str, Any]:
        """What the survey found, and the folder of each economy's results with each model."""
        found, self._has_listed = self.survey, True
        fits = [
            {"economy": economy.name, "model": model, "folder": f"results/{ECONOMIES}/{model}/{economy.slug}"}
            for model in dict.fromkeys(self.config.economies.models)
            for economy in found.economies
        ]
        about = {"origin": found.origin, "passed_over": found.passed_over, "warnings": found.warnings}
        return about | {"name": Path(self.config.economies.tables or "").absolute().name, "fits": fits}

    def publish_what_finished(self) -> None:
        """After a failed job, if this run was to make the page."""
        if self._has_listed:
            publish_what_finished(self.run, self.listing()(None))

    @staticmethod
    def seconds_for_a_table(settings: Any) -> float:
        """From reading to bands, in one job."""
        if isinstance(settings, TvpVarSettings):
            chains = settings.sampler.chains * tvp_var.chain_seconds(settings)
            return tvp_var.prior_seconds(settings) + chains + tvp_var.pool_seconds(settings)
        return hlw_bayes.seconds(settings) if isinstance(settings, BayesSettings) else START_UP

    def _economy(self, slug: str) -> Economy:
        for economy in self.survey.economies:
            if economy.slug == slug:
                return economy
        slugs = ", ".join(economy.slug for economy in self.survey.economies)
        raise InputError(f"There is no economy {slug}. Their folders are {slugs}.")

    def _check_models(self) -> None:
        config, settings = self.config, self.config.economies
        able = [name for name, model in config.models.items() if FAMILIES[model.family].estimate_table]
        for name in (*settings.models, *(name for own in settings.each.values() for name in own.models)):
            if name not in able:
                raise InputError(f"{name} cannot be estimated from one table. Choose from {', '.join(able)}.")
        for name, own in settings.each.items():
            try:
                own.models and with_overrides(config, {"models": own.models})
            except InputError as error:
                raise InputError(f"economies.each.{name}: {error}") from None
