"""From the New York Fed's real-time workbook to parquet."""

from rstar.data.sources.releases import as_table
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    job.save(table=as_table(job.vintage))
