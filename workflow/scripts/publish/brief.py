"""The one-page brief, and its figures as JSON."""

from pathlib import Path

from rstar.analysis.headline_summary import headline_summary
from rstar.core.storage import write_json
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import brief_of
from rstar.publish.brief.pdf import save_brief

with recorded(snakemake, __file__) as job:
    brief = brief_of(job)
    save_brief(brief, Path(snakemake.output.brief))
    write_json(headline_summary(brief), snakemake.output.headline)
