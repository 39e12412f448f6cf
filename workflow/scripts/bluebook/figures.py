from rstar.pipeline.jobs import job
from rstar.publish.figures.bluebook import CHARTS
from rstar.publish.figures.style import Stamp, save_charts
from rstar.storage import read_table

with job(snakemake):
    drawn = CHARTS[snakemake.params.family](read_table(snakemake.input.estimates), snakemake.params.title)
    save_charts(drawn, snakemake.output[0], Stamp(**snakemake.params.stamp))
