"""The outside measures and the rules, in figures."""

from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import unpublished_brief
from rstar.publish.figures.policy import policy_charts

with recorded(snakemake, __file__) as job:
    save_figures(job, policy_charts(unpublished_brief(job)))
