"""What the replay of the Bluebooks and the exhibits need."""

import re
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from rstar.core.errors import InputError
from rstar.pipeline.needs.base import RESULTS, in_results, per_job, usable
from rstar.pipeline.needs.models import READINGS
from rstar.pipeline.needs.publishing import PublishingNeeds
from rstar.settings.bluebook import GreenbookSettings
from rstar.settings.replay import NAME

PRINTED = "published_exhibits"


class ReplayNeeds(PublishingNeeds):
    @per_job
    def replay_obstacle(self, job: Any) -> str:
        """Why there can be no replay. Empty if there can."""
        if NAME in self.config.models:
            return f"A model is named {NAME}, and has the replay's folder. Rename it."
        vintage = self.run.plan(job.vintage).vintage
        lacks = [vintage.file(name) for name in self.config.bluebook_replay.needs() if not vintage.has(name)]
        remedy = "A new download brings them, or save the publishers' files there under those names."
        return f"The vintage lacks {', '.join(lacks)}. {remedy}" if lacks else ""

    @per_job
    def replay_sources(self, job: Any, *only: str) -> list[str | Path]:
        if obstacle := self.replay_obstacle()(job):
            raise InputError(f"{NAME} cannot run on {self.run.plan(job.vintage).vintage.folder}. {obstacle}")
        vintage = self.run.plan(job.vintage).vintage
        names = only or [name for name in self.config.bluebook_replay.needs() if name != "frbus_model"]
        stored = [name for name in names if re.fullmatch("|".join(READINGS.values()), name)]
        raw = usable(vintage.path(name) for name in names if name not in stored)
        return [*in_results(job.vintage, ["series"], [f"{name}.parquet" for name in stored]), *raw]

    @per_job
    def printed_table(self, job: Any) -> str:
        """Its path in the vintage, at the top or in a folder. Empty if there is none."""
        folder = self.run.plan(job.vintage).vintage.folder
        paths = (path for pattern in ("*.*", "*/*.*") for path in folder.glob(pattern))
        files = sorted(str(path.relative_to(folder)) for path in paths if path.stem.lower() == PRINTED)
        if files[1:]:
            raise InputError(f"{folder} holds the printed table twice, as {' and '.join(files)}. Keep one.")
        return "".join(files)

    @per_job
    def replay_results(self, job: Any, *files: str) -> list[str]:
        """None if there can be no replay."""
        return [] if self.replay_obstacle()(job) else in_results(job.vintage, [NAME], files)

    @per_job
    def replay_products(self, job: Any) -> list[str]:
        """Of the target, which has no wildcards."""
        job = SimpleNamespace(vintage=self.run.name)
        self.replay_sources()(job)
        files = [f"{NAME}/{name}" for name in ("replay.parquet", *self._exhibits())]
        files += ["replay_comparison.parquet", "figures/replay"] * bool(self.printed_table()(job))
        return [f"results/{job.vintage}/{file}" for file in files]

    @per_job
    def exhibits(self, job: Any) -> list[str]:
        """Those of a whole run: each pool's, and those of the meetings that the config asks for."""
        pools = [name for name in self.models()(job) if self.config.models[name].pools()]
        if meetings := self._exhibits():
            self.replay_sources()(job)
        return in_results(job.vintage, pools, ["exhibit.pdf"]) + in_results(job.vintage, [NAME], meetings)

    @per_job
    def greenbook_model(self, job: Any) -> str | None:
        """The first that can run."""
        names = self.models()(job)
        return next((name for name in names if isinstance(self.config.models[name], GreenbookSettings)), None)

    @per_job
    def exhibited(self, job: Any) -> list[str]:
        """The pool, its members and the Greenbook model."""
        members = self.run.plan(job.vintage).feed(job.model).models
        return [job.model, *members, *filter(None, [self.greenbook_model()(job)])]

    @per_job
    def exhibited_before(self, job: Any) -> dict[str, Any] | None:
        """`previous`, with only those models."""
        if not (previous := self.previous()(job)):
            return None
        names = self.exhibited()(job)
        return previous | {
            "models": {name: each for name, each in previous["models"].items() if name in names}
        }

    @per_job
    def exhibited_results_before(self, job: Any) -> list[str]:
        """Those of a previous vintage with no edition, which are estimated in this run."""
        previous = self.exhibited_before()(job)
        if not previous or previous["edition"]:
            return []
        return in_results(previous["name"], previous["models"], RESULTS)

    def _exhibits(self) -> list[str]:
        return [f"exhibit_{day}.pdf" for day in dict.fromkeys(self.config.bluebook_replay.exhibits)]
