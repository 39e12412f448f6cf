"""For read.smk."""

from pathlib import Path

from rstar.data.sources.catalog import source
from rstar.pipeline.rule_inputs.common import Wildcards, usable_as_inputs
from rstar.pipeline.runner.run import Run


def publishers_file(run: Run, wildcards: Wildcards) -> list[Path]:
    vintage, name = run.plan(wildcards.vintage).vintage, wildcards.reading.partition(".")[0]
    register = ["bea_register"] if source(name).site == "bea" and vintage.has("bea_register") else []
    return usable_as_inputs(map(vintage.path, [name, *register]))


def as_of_date(run: Run, wildcards: Wildcards) -> str | None:
    """The day on which the series should be current."""
    vintage = run.plan(wildcards.vintage).vintage
    if vintage.is_sample or source(wildcards.reading).stale_after is None:
        return None
    return str(vintage.date or run.latest_observation(wildcards.vintage) or "") or None
