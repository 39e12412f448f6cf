"""Keeps Snakemake's scheduler idle while a run with many waiting jobs has nothing new to start."""

import threading
from typing import Any

from snakemake.scheduling.job_scheduler import JobScheduler


def use_one_timer() -> None:
    """Let the scheduler wake up by one timer, and not by one for each job that has finished so far.

    After each round, Snakemake starts a timer for another round, in case its limit on the rate of jobs kept
    some back. It never cancels one, and every round looks at all the waiting jobs. Half way through a grid of
    100 cells, it would therefore make 50 rounds a second.
    """
    JobScheduler._schedule_reevalutation = _restart_timer  # type: ignore[method-assign, assignment]


def _restart_timer(scheduler: Any, delay: float) -> None:
    if earlier := vars(scheduler).get("rstar_timer"):
        earlier.cancel()
    scheduler.rstar_timer = threading.Timer(delay, scheduler._open_jobs.release)
    scheduler.rstar_timer.daemon = True  # A finished run need not wait for it.
    scheduler.rstar_timer.start()
