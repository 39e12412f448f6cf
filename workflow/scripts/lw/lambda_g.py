"""λg, from stage 1 or the config."""

from rstar.core.storage import read_table
from rstar.models.lw import signal_to_noise
from rstar.models.lw.fit import Fit
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log

with recorded(snakemake, __file__) as job:
    if (fixed := job.settings.lambda_g) is None:
        ratio = signal_to_noise.lambda_g(Fit.from_frame(read_table(snakemake.input.stage1)))
    else:
        ratio = signal_to_noise.fixed_ratio(fixed)
    log.info("λg = %.7f", ratio.value)
    job.save(ratio=ratio.to_frame())
