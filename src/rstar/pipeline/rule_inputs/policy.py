"""For policy.smk."""

from pathlib import Path

from rstar.pipeline.rule_inputs.common import (
    Wildcards,
    not_future_dated,
)
from rstar.pipeline.runner.run import Run


def own_measures(run: Run, wildcards: Wildcards) -> list[Path]:
    """The user's files of outside measures. The job warns of one that is absent, and goes on without it."""
    paths = (Path(measure.file).absolute() for measure in run.config.policy.outside.values() if measure)
    return not_future_dated(path for path in paths if path.is_file())


def vintage_date(run: Run, wildcards: Wildcards) -> str:
    """As a param, it makes a job run again when the vintage is given another date."""
    return str(run.plan(wildcards.vintage).vintage.date)
