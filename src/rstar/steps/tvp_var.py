"""From the chains of a time-varying VAR to its estimates."""

from rstar.pipeline.jobs import Job
from rstar.tvp_var.results import SUMMARIES, conclude, summarise


def pool(job: Job) -> None:
    chains = [job.input(f"chains/{number + 1}") for number in range(job.settings.sampler.chains)]
    job.save(**summarise(job.table("sample"), chains, job.settings))


def estimates(job: Job) -> None:
    summaries = {name: job.table(name) for name in SUMMARIES}
    job.save_result(conclude(summaries, job.table("sample"), job.table("imputations"), job.settings))
