"""What one point more growth or inflation would do."""

from rstar.analysis.scenarios.paths import sensitivities
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import results

with recorded(snakemake, __file__) as job:
    job.save(sensitivities=sensitivities(results(job), job.config.headline.models))
