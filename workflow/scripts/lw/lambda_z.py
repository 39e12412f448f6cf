from rstar.lw.fit import Fit
from rstar.lw.sample import prepare
from rstar.lw.signal_to_noise import fixed_ratio, lambda_z
from rstar.pipeline.jobs import job
from rstar.settings.lw import Lw
from rstar.storage import read_table, write_table

with job(snakemake) as log:
    if snakemake.input.stage2:
        sample = prepare(read_table(snakemake.input.data), Lw(**snakemake.params.settings))
        ratio = lambda_z(sample, Fit.from_frame(read_table(snakemake.input.stage2)))
    else:
        ratio = fixed_ratio(snakemake.params.settings["lambda_z"])
    log.info("λz = %.7f", ratio.value)
    write_table(ratio.to_frame(), snakemake.output[0])
