from rstar.pipeline.jobs import job
from rstar.publish.figures.style import Stamp, save_charts
from rstar.publish.figures.summary import overview
from rstar.publish.headlines import headlines, real_funds_rate
from rstar.publish.results import load_results

with job(snakemake):
    models = load_results(snakemake.wildcards.vintage, snakemake.params.models).values()
    chart = overview(headlines(models), real_funds_rate(models))
    save_charts([chart], snakemake.output[0], Stamp(**snakemake.params.stamp))
