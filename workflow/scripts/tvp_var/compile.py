"""Fill numba's cache. All but two small kernels serve any number of lags."""

from rstar.pipeline.logs import logged
from rstar.storage import write_text
from rstar.tvp_var.chain import compile_kernels

with logged(snakemake.log[0]):
    compile_kernels(int(snakemake.wildcards.variables), lags=2)
    write_text("The kernels are in numba's cache.\n", snakemake.output.marker)
