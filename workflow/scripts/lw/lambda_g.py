from rstar.lw.fit import Fit
from rstar.lw.signal_to_noise import fixed_ratio, lambda_g
from rstar.pipeline.jobs import job
from rstar.storage import read_table, write_table

with job(snakemake) as log:
    if snakemake.input.stage1:
        ratio = lambda_g(Fit.from_frame(read_table(snakemake.input.stage1)))
    else:
        ratio = fixed_ratio(snakemake.params.settings["lambda_g"])
    log.info("λg = %.7f", ratio.value)
    write_table(ratio.to_frame(), snakemake.output[0])
