"""The report."""

from rstar.core.storage import write_text
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import brief_of, require_reviewed_figures
from rstar.publish.report.page import render

with recorded(snakemake, __file__) as job:
    require_reviewed_figures(job)
    brief = brief_of(job)
    write_text(render(job.folder, brief.models, brief.provenance, brief.parts), snakemake.output.page)
