"""The Laubach-Williams procedure, a stage at a time."""

import logging

from rstar.lw import signal_to_noise
from rstar.lw import standard_errors as errors
from rstar.lw.fit import Fit, Ratio
from rstar.lw.results import assemble
from rstar.lw.sample import Sample, prepare
from rstar.lw.stages import fit_stage
from rstar.pipeline.jobs import Job

log = logging.getLogger(__name__)


def stage1(job: Job) -> None:
    job.save(stage1=fit_stage(_sample(job), 1).to_frame())


def lambda_g(job: Job) -> None:
    fixed = job.settings.lambda_g
    ratio = signal_to_noise.lambda_g(_fit(job, 1)) if fixed is None else signal_to_noise.fixed_ratio(fixed)
    log.info("λg = %.7f", ratio.value)
    job.save(lambda_g=ratio.to_frame())


def stage2(job: Job) -> None:
    job.save(stage2=fit_stage(_sample(job), 2, _ratio(job, "g").value).to_frame())


def lambda_z(job: Job) -> None:
    if (fixed := job.settings.lambda_z) is None:
        ratio = signal_to_noise.lambda_z(_sample(job), _fit(job, 2))
    else:
        ratio = signal_to_noise.fixed_ratio(fixed)
    log.info("λz = %.7f", ratio.value)
    job.save(lambda_z=ratio.to_frame())


def stage3(job: Job) -> None:
    job.save(stage3=fit_stage(_sample(job), 3, _ratio(job, "g").value, _ratio(job, "z").value).to_frame())


def standard_errors(job: Job) -> None:
    job.save(standard_errors=errors.standard_errors(_sample(job), _fit(job, 3), job.generator()))


def estimates(job: Job) -> None:
    stages = {stage: _fit(job, stage) for stage in (1, 2, 3) if job.has(f"stage{stage}")}
    ratios = _ratio(job, "g"), _ratio(job, "z")
    job.save_result(assemble(_sample(job), stages, *ratios, job.table("standard_errors")))


def _sample(job: Job) -> Sample:
    return prepare(job.table("inputs"), job.settings)


def _fit(job: Job, stage: int) -> Fit:
    return Fit.from_frame(job.table(f"stage{stage}"))


def _ratio(job: Job, of: str) -> Ratio:
    return Ratio.from_frame(job.table(f"lambda_{of}"))
