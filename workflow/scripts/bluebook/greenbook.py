from rstar.bluebook.greenbook import estimate
from rstar.pipeline.jobs import job
from rstar.pipeline.outputs import save
from rstar.settings.bluebook import GreenbookSettings
from rstar.storage import read_table

with job(snakemake):
    forecasts, responses = read_table(snakemake.input.data), read_table(snakemake.input.responses[0])
    save(estimate(forecasts, responses, GreenbookSettings(**snakemake.params.settings)), snakemake.output)
