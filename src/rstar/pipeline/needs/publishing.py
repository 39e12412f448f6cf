"""What the review and the products need."""

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from rstar.analysis.metadata import RunMetadata
from rstar.pipeline import acceptances
from rstar.pipeline.editions import CONTENTS
from rstar.pipeline.needs.base import RESULTS, BaseNeeds, in_results, per_job, usable
from rstar.pipeline.previous import PassedOver
from rstar.settings.config import resolved
from rstar.settings.families import FAMILIES
from rstar.settings.lw_inputs import NYFED_ECONOMIES


class PublishingNeeds(BaseNeeds):
    @per_job
    def whole_run(self, job: Any, products: Iterable[str]) -> list[str]:
        """These files of the run's vintage, and its edition unless it is a draft."""
        self.run.plan(self.run.name)
        self.run.make_whole()
        edition = [] if self.run.store.is_draft(self.run.name) else [CONTENTS]
        return [f"results/{self.run.name}/{file}" for file in (*products, *edition)]

    @per_job
    def every_models_figures(self, job: Any) -> list[str]:
        self.run.make_whole()
        return self.results(files=["figures"])(job)

    @per_job
    def verdict(self, job: Any) -> list[str]:
        """The findings, in a run that they can hold: a whole one that is no draft."""
        self.run.plan(job.vintage)
        can_be_held = (
            self.run.is_whole and job.vintage == self.run.name and not self.run.store.is_draft(job.vintage)
        )
        return [f"results/{job.vintage}/findings.parquet"] * can_be_held

    @per_job
    def acceptances(self, job: Any) -> list[Path]:
        return [path.relative_to(self.run.root) for path in acceptances.files(job.vintage, self.run.root)]

    @per_job
    def absences(self, job: Any) -> dict[str, str]:
        return self.run.plan(job.vintage).vintage.absences()

    @per_job
    def passed_over(self, job: Any) -> str:
        self.run.plan(job.vintage)
        return self.run.baseline.why if isinstance(self.run.baseline, PassedOver) else ""

    @per_job
    def compared_models(self, job: Any) -> list[str]:
        """A published model that the user has pointed at another economy has nothing to be compared with."""
        plan, compared = self.run.plan(job.vintage), []
        for model, rule in self.config.comparisons.items():
            settings = self.config.models[model]
            covered = NYFED_ECONOMIES if rule.source == "nyfed_hlw" else ["US"]
            is_covered = FAMILIES[settings.family].economy(settings) in covered
            if is_covered and model in plan.feeds and plan.vintage.has(rule.source):
                compared.append(model)
        return compared

    @per_job
    def comparisons(self, job: Any) -> dict[str, Any]:
        rules = self.config.comparisons
        return {model: rules[model].model_dump(mode="json") for model in self.compared_models()(job)}

    @per_job
    def published_series(self, job: Any) -> list[Path]:
        names = dict.fromkeys(rule["source"] for rule in self.comparisons()(job).values())
        return usable(map(self.run.plan(job.vintage).vintage.path, names))

    @per_job
    def has_previous(self, job: Any) -> bool:
        self.run.plan(job.vintage)
        return bool(self.run.previous)

    @per_job
    def previous(self, job: Any) -> dict[str, Any] | None:
        """Where the previous results are, and the settings of their models."""
        now = self.models()(job)
        if not (previous := self.run.previous):
            return None
        if edition := previous.edition:
            entries = {
                name: edition.provenance["config"]["models"][name] for name in edition.provenance["models"]
            }
            settings = {name: entry for name, entry in entries.items() if entry["family"] in FAMILIES}
        else:
            both = filter(now.__contains__, self.run.plan(previous.name).feeds)
            settings = {name: self.config.models[name].model_dump(mode="json") for name in both}
        return {
            "name": previous.name,
            "edition": edition and str(edition.folder),
            "created": edition and edition.provenance["created"],
            "models": settings,
            "headline": edition.provenance["config"].get("headline", {}).get("models", []) if edition else [],
        }

    @per_job
    def previous_results(self, job: Any) -> list[str]:
        """Those of a previous vintage with no edition, which are estimated in this run."""
        previous = self.previous()(job)
        return (
            in_results(previous["name"], previous["models"], RESULTS)
            if previous and not previous["edition"]
            else []
        )

    @per_job
    def description(self, job: Any) -> dict[str, Any]:
        """What provenance.json says of the run. `today` and `latest` are replaced by what they stand for."""
        run, plan = self.run, self.run.plan(job.vintage)
        vintage = str(run.day or ("sample" if self.config.vintage == "sample" else run.folder))
        previous = run.previous
        return {
            "config": resolved(self.config)
            | {"vintage": vintage, "previous": previous and str(previous.folder)},
            "vintage": asdict(RunMetadata.of(plan.vintage, run.store.is_draft(job.vintage))),
            "left_out": plan.left_out,
            "previous_setting": self.config.previous,
            "previous_edition": previous and previous.edition and str(previous.edition.folder),
        }
