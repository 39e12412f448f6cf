"""The steps of the time-varying VARs that run the sampler."""

import shutil

from rstar.pipeline.fingerprints import code_digest
from rstar.pipeline.jobs import Job
from rstar.storage import write_text
from rstar.tvp_var import chain as sampler
from rstar.tvp_var.imputation import prepare
from rstar.tvp_var.problem import Problem
from rstar.tvp_var.record import read_arrays, write_arrays
from rstar.tvp_var.sampling import sample_chain


def compile_kernels(job: Job) -> None:
    """All but two small kernels serve any number of lags."""
    sampler.compile_kernels(int(job.task.wildcards["variables"]), lags=2)
    write_text("The kernels are in numba's cache.\n", job.task.outputs[0])


def priors(job: Job) -> None:
    problem, sample, imputations = prepare(job.table("inputs"), job.settings, job.config.seed)
    write_arrays(problem.to_arrays(), job.output("problem.npz"))
    job.save(sample=sample, imputations=imputations)


def chain(job: Job) -> None:
    problem, (output,) = Problem.from_arrays(read_arrays(job.input("problem.npz"))), job.task.outputs
    # Snakemake deletes the outputs of a killed job, so the chain takes its output's name only when done.
    checkpoint, number = output.with_suffix(".checkpoint"), int(job.task.wildcards["chain"])
    sample_chain(problem, job.settings, job.config.seed, number, checkpoint, code_digest(job.task.action))
    shutil.rmtree(output, ignore_errors=True)
    checkpoint.rename(output)
