from rstar.pipeline.jobs import job
from rstar.publish.figures.style import Stamp, save_charts
from rstar.publish.figures.tvp_var import charts
from rstar.settings.tvp_var import TvpVarSettings
from rstar.storage import read_table

with job(snakemake):
    tables = {name: read_table(path) for name, path in snakemake.input.items()}
    drawn = charts(
        **tables, settings=TvpVarSettings(**snakemake.params.settings), title=snakemake.params.title
    )
    save_charts(drawn, snakemake.output[0], Stamp(**snakemake.params.stamp))
