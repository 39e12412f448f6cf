"""The paths along each scenario."""

from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import results
from rstar.publish.figures.scenarios import scenario_charts

with recorded(snakemake, __file__) as job:
    save_figures(job, scenario_charts(read_table(snakemake.input.scenarios), results(job)))
