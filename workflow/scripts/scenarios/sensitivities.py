"""What one point more growth or inflation would do."""

from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import results
from rstar.scenarios.paths import sensitivities

with recorded(snakemake, __file__) as job:
    job.save(sensitivities=sensitivities(results(job)))
