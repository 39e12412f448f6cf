"""The outside measures and the rules, in figures."""

from rstar.analysis.brief import Brief
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import parts, results
from rstar.publish.figures.policy import policy_charts

with recorded(snakemake, __file__) as job:
    save_figures(job, policy_charts(Brief.unpublished(results(job), job.config.headline, parts(job))))
