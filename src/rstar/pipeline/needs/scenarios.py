"""What the scenarios need."""

from pathlib import Path
from typing import Any

from rstar.core.errors import InputError
from rstar.pipeline.needs.base import BaseNeeds, in_results, per_job, usable
from rstar.settings.families import FAMILIES


class ScenarioNeeds(BaseNeeds):
    @per_job
    def followers(self, job: Any) -> list[str]:
        """The models that can follow a scenario."""
        return [
            name for name in self.models()(job) if FAMILIES[self.config.models[name].family].scenario_model
        ]

    @per_job
    def followers_files(self, job: Any) -> list[str]:
        """What they read besides their results."""
        families = {name: FAMILIES[self.config.models[name].family] for name in self.followers()(job)}
        return [
            file
            for name, each in families.items()
            for file in in_results(job.vintage, [name], each.scenario_files)
        ]

    @per_job
    def scenario_files(self, job: Any) -> list[Path]:
        paths = {
            name: Path(each.file).absolute() for name, each in self.config.scenarios.items() if each.file
        }
        for name, path in paths.items():
            if not path.is_file():
                raise InputError(f"scenarios.{name}.file: there is no file {path}.")
        return usable(dict.fromkeys(paths.values()))
