"""All the chains, until r* has the Monte Carlo error that was asked for."""

import shutil
from pathlib import Path

from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import read_arrays
from rstar.models.tvp_var.stopping_rule import sample_to_target
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    problem, draws = (
        ChainInputs.from_arrays(read_arrays(snakemake.input.problem)),
        Path(snakemake.output.draws),
    )
    checkpoint = draws.with_suffix(".checkpoint")
    sample_to_target(problem, job.settings, job.config.seed, checkpoint, job.code, snakemake.threads)
    shutil.rmtree(draws, ignore_errors=True)
    checkpoint.rename(draws)
