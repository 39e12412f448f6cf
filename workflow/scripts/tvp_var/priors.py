"""Impute the missing releases, and set the prior from the training sample."""

from pathlib import Path

from rstar.core.storage import read_table
from rstar.models.tvp_var.chain_store import write_arrays
from rstar.models.tvp_var.imputation import prepare
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    problem, sample, imputations = prepare(read_table(snakemake.input.data), job.settings, job.config.seed)
    write_arrays(problem.to_arrays(), Path(snakemake.output.problem))
    job.save(sample=sample, imputations=imputations)
