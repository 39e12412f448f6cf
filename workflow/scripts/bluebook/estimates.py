from rstar.bluebook.estimation import estimate
from rstar.pipeline.jobs import job
from rstar.pipeline.outputs import save
from rstar.seeds import generator
from rstar.settings.bluebook import gap_model_settings
from rstar.storage import read_table

with job(snakemake):
    rng = generator(snakemake.params.seed, snakemake.wildcards.model)
    result = estimate(read_table(snakemake.input.data), gap_model_settings(snakemake.params.settings), rng)
    save(result, snakemake.output)
