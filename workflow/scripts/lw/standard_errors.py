"""The states' standard errors, by simulation."""

from rstar.core.storage import read_table
from rstar.models.lw.fit import Fit
from rstar.models.lw.sample import prepare
from rstar.models.lw.standard_errors import standard_errors
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    sample = prepare(read_table(snakemake.input.data), job.settings)
    fit = Fit.from_frame(read_table(snakemake.input.stage3))
    job.save(standard_errors=standard_errors(sample, fit, job.generator()))
