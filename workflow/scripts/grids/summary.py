"""A grid's tables and figure, from its cells."""

from rstar.analysis.grids.results import RobustnessGridResults, read_cells
from rstar.analysis.metadata import RunMetadata
from rstar.pipeline.jobs import recorded
from rstar.publish.grids import write_grid

with recorded(snakemake, __file__) as job:
    name = snakemake.wildcards.grid
    cells = read_cells(snakemake.params.cells, job.store.root, job.settings_of)
    metadata = RunMetadata.of(job.store.vintage(job.vintage_name), job.is_draft)
    write_grid(RobustnessGridResults(name, cells), metadata, job.folder / name)
