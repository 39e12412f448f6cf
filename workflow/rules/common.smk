# The run, and the few words between it and Snakemake. What they decide is in src/rstar/pipeline.

import os
import sys
from pathlib import Path

from rstar.pipeline import ONE_THREAD, messages
from rstar.pipeline.messages import clear_errors
from rstar.pipeline.run import STARTED, Run
from rstar.settings.config import parse_config
from rstar.sources.catalog import SITES

os.environ.update(ONE_THREAD)
with clear_errors():
    RUN = Run(
        parse_config(config),
        workflow.is_main_process,
        lambda: checkpoints.seal_vintage.get(vintage=RUN.name, run=RUN.started),
    )
    if workflow.is_main_process and not workflow.output_settings.dryrun:
        RUN.begin()


envvars:
    STARTED,


def target(name):
    return clear_errors()(lambda wildcards: RUN.targets(name))


def inputs(step):
    return clear_errors()(lambda wildcards: RUN.inputs(step.rule, dict(wildcards.items()), settled))


def settled(path):
    """A forced job reruns all that follows it, which it would not through an ancient file."""
    return path if workflow.dag_settings.forcerun else ancient(path)


def flagged(step, path):
    """Figures, the workbook and the report are also for `snakemake --report`."""
    if "figures" in Path(path).parts:
        section = "{model}" if "{model}" in path else Path(path).name
        return report(
            directory(path),
            patterns=["{name}.png"],
            caption="../report/figure.rst",
            category=RUN.graph.section(step),
            subcategory=section,
            labels={"vintage": "{vintage}", "figure": "{name}"},
        )
    if caption := {".xlsx": "workbook", ".html": "report"}.get(Path(path).suffix):
        return report(path, caption=f"../report/{caption}.rst", category="Summary")
    if step.is_temporary:
        return temp(directory(path))
    return directory(path) if path.endswith("layouts") else path
