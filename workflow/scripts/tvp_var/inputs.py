from rstar.inputs.tvp_var import build
from rstar.pipeline.jobs import job
from rstar.settings.tvp_var import TvpVarSettings
from rstar.sources.vintage import Vintage
from rstar.storage import write_table

with job(snakemake):
    vintage = Vintage.open(snakemake.params.vintage["folder"])
    write_table(build(vintage, TvpVarSettings(**snakemake.params.settings)), snakemake.output[0])
