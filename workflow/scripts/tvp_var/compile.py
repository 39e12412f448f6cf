from rstar.pipeline.jobs import job
from rstar.tvp_var.chain import compile_kernels

with job(snakemake):
    compile_kernels(int(snakemake.wildcards.variables), int(snakemake.wildcards.lags))
