from rstar.pipeline.jobs import job
from rstar.settings.tvp_var import TvpVarSettings
from rstar.tvp_var.chain import compile_kernels

with job(snakemake):
    for settings in snakemake.params.shapes:
        compile_kernels(TvpVarSettings(**settings))
