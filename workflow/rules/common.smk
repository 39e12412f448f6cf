# What all rule files share. docs/architecture.md explains the records, and how a script is started.

from functools import partial

from rstar.pipeline import STARTED
from rstar.pipeline.adapter import scripts
from rstar.pipeline.adapter.workflow import SnakemakeAdapter
from rstar.pipeline.rule_inputs.common import job_resources, model_pattern
from rstar.pipeline.runner.messages import clear_errors
from rstar.pipeline.runner.run import Run

RESULTS = "results/{vintage}"
MODEL = "results/{vintage}/{model}"
LOGS = "logs/{vintage}/{model}"

with clear_errors():
    RUN = Run(
        config,
        SnakemakeAdapter(workflow, rules),
        await_download=lambda: checkpoints.seal_vintage.get(vintage=RUN.name, run=RUN.stamp.name),
    )
# This replaces the function behind `script:`. A new process would spend longer on imports than most jobs take.
script = partial(scripts.script, lambda: RUN.has_many_jobs)


envvars:
    STARTED,


wildcard_constraints:
    vintage="[^/]+",
    model="|".join(RUN.config.models),


def per_job(function, *arguments, **options):
    """An input or param that a function of src/rstar/pipeline/rule_inputs/ works out for each job."""

    @clear_errors()
    def for_job(wildcards):
        return function(RUN, wildcards, *arguments, **options)

    return for_job


def rerun_if_stale():
    """An input that is a new file if the job's record is out of date, so that Snakemake reruns the job."""

    @clear_errors()
    def stamp(wildcards):
        return RUN.rerun_if_stale(stamp, wildcards)

    return stamp


@clear_errors()
def models_of(*families):
    """A constraint on the wildcard `model`."""
    return model_pattern(RUN, *families)


def resources_for(seconds):
    """The resources of a job that may be long, from its seconds or a function of its model's settings."""
    return job_resources(RUN, seconds)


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
