"""For bluebook.smk."""

from pathlib import Path

from rstar.pipeline.rule_inputs.common import Wildcards, required_file
from rstar.pipeline.runner.run import Run


def baseline_file(run: Run, wildcards: Wildcards) -> list[Path]:
    """The user's own forecast, for a Greenbook model."""
    return required_file(f"models.{wildcards.model}.baseline", run.config.models[wildcards.model].baseline)
