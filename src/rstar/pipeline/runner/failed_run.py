"""After a run in which some job failed: which results are current, and why the others are not."""

from pathlib import Path

from rstar.core.errors import InputError
from rstar.pipeline.logs import failures
from rstar.pipeline.records import RecordStore
from rstar.pipeline.runner.cluster import RESUME
from rstar.pipeline.runner.run import Run


class FailedRun:
    def __init__(self, run: Run) -> None:
        # The run's own store has the records as they were before the jobs ran.
        self._store, self._stamp = RecordStore(run.config, run.root), run.stamp
        self.causes = failures(run.root / "logs", run.stamp.path.stat().st_mtime)
        """Empty if the user has stopped the run."""

    def is_current(self, result: Path) -> bool:
        """Whether the result exists, and neither it nor anything that it was made from is out of date."""
        try:
            self._stamp.require_remade(self._store.checked([result]))
        except InputError:
            return False
        return result.exists()

    def reason(self, log: Path) -> str:
        """Why the job with this log left no result. If it never started, the cause is in an earlier job."""
        subject = f" of {log.parent.name}, {log.stem} "  # This is how a cluster job is named.
        own = [each for each in self.causes if str(log) in each or subject in each]
        earlier = [each for each in self.causes if f"{log.parent}/" not in each and "/.slurm/" not in each]
        # The cause of a lost cluster job ends with the same advice.
        causes = [each.replace(RESUME, "").rstrip() for each in own or earlier]
        return " ".join(["Its job did not finish.", *causes, "Run the same command again."])
