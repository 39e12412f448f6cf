"""λz, from stage 2 or the config."""

from rstar.core.storage import read_table
from rstar.models.lw import signal_to_noise
from rstar.models.lw.fit import Fit
from rstar.models.lw.sample import prepare
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log

with recorded(snakemake, __file__) as job:
    if (fixed := job.settings.lambda_z) is None:
        sample = prepare(read_table(snakemake.input.data), job.settings)
        ratio = signal_to_noise.lambda_z(sample, Fit.from_frame(read_table(snakemake.input.stage2)))
    else:
        ratio = signal_to_noise.fixed_ratio(fixed)
    log.info("λz = %.7f", ratio.value)
    job.save(ratio=ratio.to_frame())
