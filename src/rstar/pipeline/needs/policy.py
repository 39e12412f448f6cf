"""What the tables on policy need."""

from pathlib import Path
from typing import Any

from rstar.pipeline.needs.base import BaseNeeds, per_job, usable


class PolicyNeeds(BaseNeeds):
    """A file that is absent or at fault is left to the job, which goes on without it."""

    @per_job
    def side_files(self, job: Any, *names: str) -> list[Path]:
        vintage = self.run.plan(job.vintage).vintage
        return usable(vintage.folder / vintage.file(name) for name in names if vintage.has(name))

    @per_job
    def own_measures(self, job: Any) -> list[Path]:
        paths = (Path(each.file).absolute() for each in self.config.policy.outside.values() if each)
        return usable(path for path in paths if path.is_file())

    @per_job
    def stated_date(self, job: Any) -> str:
        """As a param, it has a job run again when the vintage is given another date."""
        return str(self.run.plan(job.vintage).vintage.date)
