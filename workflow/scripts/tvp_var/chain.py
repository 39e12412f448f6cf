"""One chain of the Gibbs sampler."""

import gc
import shutil
from pathlib import Path

from rstar.models.tvp_var.chain_inputs import ChainInputs
from rstar.models.tvp_var.chain_store import read_arrays
from rstar.models.tvp_var.sampling import sample_chain
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    problem, draws = (
        ChainInputs.from_arrays(read_arrays(Path(snakemake.input.problem))),
        Path(snakemake.output.draws),
    )
    # Snakemake deletes the outputs of a killed job, so the chain takes its output's name only when done.
    checkpoint = draws.with_suffix(".checkpoint")
    sample_chain(problem, job.settings, job.config.seed, int(snakemake.wildcards.chain), checkpoint, job.code)
    shutil.rmtree(draws, ignore_errors=True)
    checkpoint.rename(draws)
gc.freeze()  # Or Python would search all of numba for cycles as it exits.
