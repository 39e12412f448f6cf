from rstar.inputs.lw import build
from rstar.pipeline.jobs import job
from rstar.settings.lw import Lw
from rstar.sources.vintage import Vintage
from rstar.storage import write_table

with job(snakemake) as log:
    inputs = build(Vintage.open(snakemake.params.vintage["folder"]), Lw(**snakemake.params.settings))
    for message in inputs.attrs["notes"] + inputs.attrs["warnings"]:
        log.info(message)
    for column, origin in inputs.attrs["sources"].items():
        log.info("%s: %s", column, origin)
    write_table(inputs, snakemake.output[0])
