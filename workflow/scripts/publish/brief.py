"""The one-page brief."""

from pathlib import Path

from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import brief_of
from rstar.publish.brief.pdf import save_brief

with recorded(snakemake, __file__) as job:
    save_brief(brief_of(job), Path(snakemake.output.brief))
