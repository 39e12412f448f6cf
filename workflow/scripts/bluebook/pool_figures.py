from rstar.pipeline.jobs import job
from rstar.publish.figures.bluebook import pool_charts
from rstar.publish.figures.style import Stamp, save_charts
from rstar.storage import read_table

with job(snakemake):
    estimates, points = read_table(snakemake.input.estimates), read_table(snakemake.input.points)
    titles = {name: title for name, _, title in snakemake.params.members}
    drawn = pool_charts(estimates, points, titles, snakemake.params.title)
    save_charts(drawn, snakemake.output[0], Stamp(**snakemake.params.stamp))
