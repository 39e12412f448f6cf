"""Our series beside the published ones."""

from rstar.analysis.comparisons import restored
from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import compared
from rstar.publish.figures.summary import comparison_charts

with recorded(snakemake, __file__) as job:
    series = read_table(snakemake.input.series)
    save_figures(job, comparison_charts([restored(model, rule, series) for model, rule in compared(job)]))
