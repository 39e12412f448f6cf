from rstar.pipeline.jobs import job
from rstar.publish.figures.lw import charts
from rstar.publish.figures.style import Stamp, save_charts
from rstar.storage import read_table

with job(snakemake):
    drawn = charts(read_table(snakemake.input[0]), snakemake.params.title, snakemake.params.economy == "US")
    save_charts(drawn, snakemake.output[0], Stamp(**snakemake.params.stamp))
