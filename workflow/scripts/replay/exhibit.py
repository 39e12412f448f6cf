"""The exhibit of one replayed meeting."""

from rstar.analysis.exhibit import of_meeting
from rstar.core.storage import read_table
from rstar.pipeline.figures import source_note
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.exhibit import save_exhibit

with recorded(snakemake, __file__) as job:
    tables = read_table(snakemake.input.replay), read_table(snakemake.input.paths)
    exhibit = of_meeting(snakemake.wildcards.day, *tables, job.vintage_name, job.config.seed)
    save_exhibit(exhibit, snakemake.output.exhibit, source_note(job))
