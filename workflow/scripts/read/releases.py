"""From the New York Fed's real-time workbook to parquet."""

from rstar.pipeline.jobs import recorded
from rstar.sources.releases import as_table

with recorded(snakemake, __file__) as job:
    job.save(table=as_table(job.vintage))
