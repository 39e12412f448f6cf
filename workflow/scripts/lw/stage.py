"""One stage by maximum likelihood, given the λ among its inputs."""

from rstar.core.storage import read_table
from rstar.models.lw.fit import Ratio
from rstar.models.lw.sample import prepare
from rstar.models.lw.stages import fit_stage
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    sample = prepare(read_table(snakemake.input.data), job.settings)
    files = filter(None, map(snakemake.input.get, ("lambda_g", "lambda_z")))
    ratios = [Ratio.from_frame(read_table(file)).value for file in files]
    job.save(fit=fit_stage(sample, snakemake.params.stage, *ratios).to_frame())
