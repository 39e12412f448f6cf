# What all rule files share. docs/architecture.md explains `rerun_if_stale`, the records and how a script starts.

from functools import partial

from rstar.pipeline import STARTED
from rstar.pipeline.runner import messages
from rstar.pipeline.adapter import scripts
from rstar.pipeline.adapter.workflow import SnakemakeAdapter
from rstar.pipeline.needs import Needs
from rstar.pipeline.runner.run import Run

RESULTS = "results/{vintage}"
MODEL = "results/{vintage}/{model}"
LOGS = "logs/{vintage}/{model}"

with messages.clear_errors():
    RUN = Run(
        config,
        SnakemakeAdapter(workflow, rules),
        await_download=lambda: checkpoints.seal_vintage.get(vintage=RUN.name, run=RUN.stamp.name),
    )
# The inputs and params that depend on the config or the vintage: see src/rstar/runner/needs/.
needs = Needs(RUN)
# A new process would spend longer on its imports than most jobs take.
script = partial(scripts.script, lambda: RUN.host.is_main and RUN.is_whole)


envvars:
    STARTED,


wildcard_constraints:
    vintage="[^/]+",
    model="|".join(RUN.config.models),


def rerun_if_stale():
    """An input that is new, so that Snakemake reruns the job, if the job's record no longer holds."""

    @messages.clear_errors()
    def stamp(wildcards):
        return RUN.rerun_if_stale(stamp, wildcards)

    return stamp


def inherited(wildcards):
    """No environment of its own: a job has that of the run, whose libraries its record is held against."""
    return None


def figures(folder, category, subcategory="{model}"):
    """An output folder of figures, which `snakemake --report` shows too."""
    return report(
        directory(folder),
        patterns=["{name}.png"],
        caption="../report/figure.rst",
        category=category,
        subcategory=subcategory,
        labels={"vintage": "{vintage}", "figure": "{name}"},
    )
