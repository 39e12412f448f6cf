"""The pool's figures."""

from rstar.core.palette import colour_of
from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.bluebook import pool_charts

with recorded(snakemake, __file__) as job:
    estimates, points = read_table(snakemake.input.estimates), read_table(snakemake.input.points)
    titles = {name: job.title(name) for name in points}
    save_figures(job, pool_charts(estimates, points, titles, job.title(), colour_of(job.model)))
