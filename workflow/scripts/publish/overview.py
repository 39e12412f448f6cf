"""Every r* in one figure."""

from rstar.analysis.headlines import distinct, headlines, main_economy, real_rate
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import results
from rstar.publish.figures.summary import overview

with recorded(snakemake, __file__) as job:
    shown = distinct(headlines(results(job).values()), job.config.headline.models)
    home = job.config.economy
    rate = real_rate((each.model for each in shown), main_economy(shown, home.model_code))
    save_figures(job, [overview(shown, rate.path if rate else None, home)])
