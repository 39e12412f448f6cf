"""Impute the missing releases, and set the prior from the training sample."""

from pathlib import Path

from rstar.pipeline.jobs import recorded
from rstar.storage import read_table
from rstar.tvp_var.imputation import prepare
from rstar.tvp_var.record import write_arrays

with recorded(snakemake, __file__) as job:
    problem, sample, imputations = prepare(read_table(snakemake.input.data), job.settings, job.config.seed)
    write_arrays(problem.to_arrays(), Path(snakemake.output.problem))
    job.save(sample=sample, imputations=imputations)
