"""Each model's r* along each scenario."""

from pathlib import Path

from rstar.analysis.scenarios.paths import paths
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log
from rstar.pipeline.products import results

with recorded(snakemake, __file__) as job:
    scenarios = job.config.scenarios
    table = paths(results(job), scenarios, job.config.headline.models)
    job.also_reads(*(Path(each.file).absolute() for each in scenarios.values() if each.file))
    for name, notes in table.attrs["notes"].items():
        log.info("%s: %s", name, " ".join([table.attrs["states"][name], *notes]))
    job.save(scenarios=table)
