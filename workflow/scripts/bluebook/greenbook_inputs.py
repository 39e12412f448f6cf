from rstar.inputs.greenbook import build
from rstar.pipeline.jobs import job
from rstar.settings.bluebook import GreenbookSettings
from rstar.sources.vintage import Vintage
from rstar.storage import write_table

with job(snakemake):
    vintage = Vintage.open(snakemake.params.vintage["folder"])
    write_table(build(vintage, GreenbookSettings(**snakemake.params.settings)), snakemake.output[0])
