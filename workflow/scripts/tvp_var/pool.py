"""Summaries of all chains' draws."""

from pathlib import Path

from rstar.core.storage import read_table
from rstar.models.tvp_var.chain_store import chain_folders
from rstar.models.tvp_var.checkpoints import discarding_damaged
from rstar.models.tvp_var.path_draws import path_draws
from rstar.models.tvp_var.results import pool_terminal_draws, summarise
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job, discarding_damaged(map(Path, snakemake.input.chains)):
    chains = [Path(chain) for chain in snakemake.input.chains]
    if job.settings.sampler.target_mcse:  # One job has made them all.
        chains = chain_folders(chains[0], job.settings)
    sample = read_table(snakemake.input.sample)
    job.save(**summarise(sample, chains, job.settings), path_draws=path_draws(sample, chains, job.settings))
    job.save(**pool_terminal_draws(chains, job.settings))
