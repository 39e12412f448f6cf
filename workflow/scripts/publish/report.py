"""The report."""

from rstar.core.storage import write_text
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import brief_of, require_reviewed_figures
from rstar.publish.report.page import render_report

with recorded(snakemake, __file__) as job:
    require_reviewed_figures(job)
    has_track_record = bool(snakemake.params.track_record)
    write_text(render_report(brief_of(job), job.folder, has_track_record), snakemake.output.page)
