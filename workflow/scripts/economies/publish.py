"""The economies side by side."""

from rstar.pipeline.jobs import recorded
from rstar.publish.report.economies import EconomiesReport

with recorded(snakemake, __file__) as job:
    listing = snakemake.params.listing
    report = EconomiesReport.of(listing, job.store.root, job.settings_of, job.config.seed, job.is_draft)
    report.write(job.folder)
