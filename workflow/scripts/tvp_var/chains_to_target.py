"""All the chains, until r* has the Monte Carlo error that was asked for."""

from pathlib import Path

from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import read_arrays
from rstar.models.tvp_var.checkpoints import checkpoint_for
from rstar.models.tvp_var.stopping_rule import sample_to_target
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job, checkpoint_for(Path(snakemake.output.draws)) as checkpoint:
    problem = ChainInputs.from_arrays(read_arrays(snakemake.input.problem))
    sample_to_target(problem, job.settings, job.config.seed, checkpoint, job.code, snakemake.threads)
