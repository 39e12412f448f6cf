"""For policy.smk."""

from pathlib import Path

from rstar.pipeline.rule_inputs.common import Wildcards, optional_sources, usable_as_inputs
from rstar.pipeline.runner.run import Run


def economy_sources(run: Run, wildcards: Wildcards, *roles: str) -> list[Path]:
    """The files that the vintage has of these series of the run's economy."""
    inputs = run.config.economy.inputs
    return optional_sources(run, wildcards, *dict.fromkeys(inputs.series(role).source for role in roles))


def own_measures(run: Run, wildcards: Wildcards) -> list[Path]:
    """The user's files of outside measures. The job warns of one that is absent, and goes on without it."""
    paths = (Path(measure.file).absolute() for measure in run.config.policy.outside.values() if measure)
    return usable_as_inputs(path for path in paths if path.is_file())


def own_measures_found(run: Run, wildcards: Wildcards) -> list[str]:
    """As a param, it makes the job run again when a file appears that cannot be one of its inputs."""
    return [name for name, each in run.config.policy.outside.items() if each and Path(each.file).is_file()]


def vintage_date(run: Run, wildcards: Wildcards) -> str:
    """As a param, it makes a job run again when the vintage is given another date."""
    return str(run.plan(wildcards.vintage).vintage.date)
