"""Each Greenbook's estimates."""

from rstar.frbus.model import Model
from rstar.inputs.frbus import build
from rstar.pipeline.jobs import recorded
from rstar.replay.estimation import estimate
from rstar.settings.bluebook import FrbusSettings
from rstar.sources.frbus import read_model
from rstar.storage import read_table

with recorded(snakemake, __file__) as job:
    tables = read_table(snakemake.input.histories), read_table(snakemake.input.forecasts)
    frbus = Model.parse(read_model(job.vintage.path("frbus_model"))), build(job.vintage, FrbusSettings())
    job.save_result(estimate(*tables, *frbus, job.config.bluebook_replay, job.config.seed))
