"""FRB/US's short-run r* at every date."""

from rstar.core.storage import read_table
from rstar.data.sources.readers.frbus import read_model
from rstar.models.frbus.estimation import estimate
from rstar.models.frbus.model import Model
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    model = Model.parse(read_model(job.vintage.path("frbus_model")))
    job.save_result(estimate(model, read_table(snakemake.input.data), job.settings, job.generator()))
