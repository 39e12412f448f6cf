"""One cell of a grid or of the track record."""

from pathlib import Path

from rstar.analysis.grids.estimation import estimate_cell
from rstar.analysis.results import ModelResults
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log

with recorded(snakemake, __file__) as job:
    folders = [Path(file).parent for file in snakemake.input.get("upstream", ())]
    upstream = {each.name: ModelResults(each.name, job.settings_of(each.name), each) for each in folders}
    if baseline := snakemake.params.cell["settings"].get("baseline"):
        job.also_reads(Path(baseline).absolute())
    folder = Path(snakemake.output.results)
    if failure := estimate_cell(snakemake.params.cell, job.vintage, job.config.seed, upstream, folder):
        log.info("No estimate: %s", failure)
