from rstar.pipeline.jobs import job
from rstar.publish.provenance import record
from rstar.sources.vintage import Vintage
from rstar.storage import write_json

with job(snakemake):
    params = snakemake.params
    vintage = Vintage.open(params.vintage["folder"])
    write_json(record(vintage, snakemake.input.sources, params.config, params.left_out), snakemake.output[0])
