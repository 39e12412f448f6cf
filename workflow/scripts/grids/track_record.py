"""The track record's tables and figure, from its cells."""

from rstar.analysis.grids.results import read_cells
from rstar.analysis.metadata import RunMetadata
from rstar.analysis.track_record import track_record
from rstar.data.inputs.realised_rate import realised_rate
from rstar.pipeline.jobs import recorded
from rstar.publish.grids import write_track_record

with recorded(snakemake, __file__) as job:
    cells = read_cells(snakemake.params.cells, job.store.root, job.settings_of)
    metadata = RunMetadata.of(job.store.vintage(job.vintage_name), job.is_draft, job.config.economy.is_us)
    record = track_record(cells, realised_rate(job.vintage, job.config.economy.inputs))
    write_track_record(record, metadata, job.folder / snakemake.wildcards.grid)
