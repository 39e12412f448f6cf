"""Each Greenbook's estimates."""

from rstar.core.storage import read_table
from rstar.data.inputs.frbus import build
from rstar.data.sources.readers.frbus import read_model
from rstar.models.frbus.model import Model
from rstar.models.replay.estimation import estimate
from rstar.pipeline.jobs import recorded
from rstar.settings.bluebook import FrbusSettings

with recorded(snakemake, __file__) as job:
    tables = read_table(snakemake.input.histories), read_table(snakemake.input.forecasts)
    frbus = Model.parse(read_model(job.vintage.path("frbus_model"))), build(job.vintage, FrbusSettings())
    job.save_result(estimate(*tables, *frbus, job.config.bluebook_replay, job.config.seed))
