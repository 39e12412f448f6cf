"""The estimates, parameters and diagnostics, from the stages."""

from rstar.core.storage import read_table
from rstar.models.lw.fit import Fit, Ratio
from rstar.models.lw.path_draws import path_draws
from rstar.models.lw.results import assemble
from rstar.models.lw.sample import prepare
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    given = snakemake.input
    sample = prepare(read_table(given.data), job.settings)
    stages = {n: Fit.from_frame(read_table(file)) for n in (1, 2, 3) if (file := given[f"stage{n}"])}
    ratios = (Ratio.from_frame(read_table(file)) for file in (given.lambda_g, given.lambda_z))
    result = assemble(sample, stages, *ratios, read_table(given.standard_errors))
    job.save_result(result, path_draws=path_draws(sample, stages[3], job.config.seed, job.model))
