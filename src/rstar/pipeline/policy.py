"""The inputs and params of the rules on policy that depend on the config or the vintage."""

from pathlib import Path
from typing import Any

from rstar.pipeline.needs import Needs, _per_job, _usable


class PolicyNeeds(Needs):
    """A file that is absent or at fault is left to the job, which goes on without it."""

    @_per_job
    def side_files(self, job: Any, *names: str) -> list[Path]:
        vintage = self.run.plan(job.vintage).vintage
        return _usable(vintage.folder / vintage.file(name) for name in names if vintage.has(name))

    @_per_job
    def own_measures(self, job: Any) -> list[Path]:
        paths = (Path(each.file).absolute() for each in self.config.policy.outside.values() if each)
        return _usable(path for path in paths if path.is_file())

    @_per_job
    def stated_date(self, job: Any) -> str:
        """As a param, it has a job run again when the vintage is given another date."""
        return str(self.run.plan(job.vintage).vintage.date)
