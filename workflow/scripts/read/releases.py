"""From the New York Fed's real-time workbook to parquet."""

from rstar.data.sources.loading import nyfed_releases_table
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    job.save(table=nyfed_releases_table(job.vintage))
