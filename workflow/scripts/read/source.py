"""From a publisher's file to parquet."""

from dataclasses import replace
from datetime import date

from rstar.data.sources.loading import load_source
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    day = snakemake.params.get("as_of")
    # Without a date, the reader would look for one in the vintage's other files.
    vintage = replace(job.vintage, date=date.fromisoformat(day) if day else date.min)
    job.save(table=load_source(vintage, snakemake.wildcards.reading))
