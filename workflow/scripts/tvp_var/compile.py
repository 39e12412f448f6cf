"""Fill numba's cache with the kernels that serve any number of lags, which is most of them."""

from rstar.core.storage import write_text
from rstar.models.tvp_var.chain import compile_kernels
from rstar.pipeline.logs import logged

with logged(snakemake.log[0]):
    compile_kernels(int(snakemake.wildcards.variables))
    write_text("The kernels are in numba's cache.\n", snakemake.output.marker)
