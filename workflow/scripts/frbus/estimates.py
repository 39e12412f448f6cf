from rstar.frbus.estimation import estimate
from rstar.frbus.model import Model
from rstar.pipeline.jobs import job
from rstar.pipeline.outputs import save
from rstar.seeds import generator
from rstar.settings.bluebook import FrbusSettings
from rstar.sources.frbus import read_model
from rstar.sources.vintage import Vintage
from rstar.storage import read_table

with job(snakemake):
    model = Model.parse(read_model(Vintage.open(snakemake.params.vintage["folder"]).path("frbus_model")))
    settings = FrbusSettings(**snakemake.params.settings)
    rng = generator(snakemake.params.seed, snakemake.wildcards.model)
    save(estimate(model, read_table(snakemake.input.data), settings, rng), snakemake.output)
