from pathlib import Path

from rstar.pipeline.jobs import job
from rstar.settings.tvp_var import TvpVarSettings
from rstar.tvp_var.problem import Problem
from rstar.tvp_var.record import read_arrays
from rstar.tvp_var.sampling import sample_chain

with job(snakemake):
    params, output = snakemake.params, Path(snakemake.output[0])
    problem = Problem.from_arrays(read_arrays(snakemake.input.problem))
    # Snakemake deletes the outputs of a killed job, so the chain takes its output's name only when done.
    checkpoint = output.with_suffix(".checkpoint")
    number = int(snakemake.wildcards.chain)
    sample_chain(problem, TvpVarSettings(**params.settings), params.seed, number, checkpoint, params.code)
    checkpoint.rename(output)
