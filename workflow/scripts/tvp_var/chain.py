"""One chain of the Gibbs sampler."""

import gc
from pathlib import Path

from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import read_arrays
from rstar.models.tvp_var.checkpoints import checkpoint_for
from rstar.models.tvp_var.sampling import sample_chain
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job, checkpoint_for(Path(snakemake.output.draws)) as checkpoint:
    problem = ChainInputs.from_arrays(read_arrays(snakemake.input.problem))
    sample_chain(problem, job.settings, job.config.seed, int(snakemake.wildcards.chain), checkpoint, job.code)
gc.freeze()  # Or Python would search all of numba for cycles as it exits.
