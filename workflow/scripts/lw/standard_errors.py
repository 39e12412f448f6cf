"""The states' standard errors, by simulation."""

from rstar.lw.fit import Fit
from rstar.lw.sample import prepare
from rstar.lw.standard_errors import standard_errors
from rstar.pipeline.jobs import recorded
from rstar.storage import read_table

with recorded(snakemake, __file__) as job:
    sample = prepare(read_table(snakemake.input.data), job.settings)
    fit = Fit.from_frame(read_table(snakemake.input.stage3))
    job.save(standard_errors=standard_errors(sample, fit, job.generator()))
