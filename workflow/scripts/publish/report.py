"""The report."""

from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import brief_of
from rstar.publish.report import render
from rstar.storage import write_text

with recorded(snakemake, __file__) as job:
    brief = brief_of(job)
    write_text(render(job.folder, brief.models, brief.provenance, brief.parts), snakemake.output.page)
