"""One model's figures."""

from rstar.core.palette import colour_of
from rstar.core.storage import read_table
from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.publish.figures.lw import charts, covid_chart

with recorded(snakemake, __file__) as job:
    title, is_us, colour = job.title(), job.settings.inputs.economy == "US", colour_of(job.model)
    drawn = list(charts(read_table(snakemake.input.estimates), title, is_us, colour))
    if snakemake.input.covid:
        drawn.append(covid_chart(read_table(snakemake.input.covid), title, colour))
    save_figures(job, drawn, is_us)
