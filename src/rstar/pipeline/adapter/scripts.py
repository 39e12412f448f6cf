"""Where a script runs: in a process that has imported its libraries already, and not in a new one."""

import inspect
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from snakemake.iocontainers import Snakemake
from snakemake.script import script as in_new_process

from rstar.core.paths import ROOT
from rstar.pipeline.logs import FAILURE
from rstar.pipeline.runner.workers import WORKERS, JobResult, execute

START_UP = 3
"""The seconds that a new process spends on imports."""
# More would cost memory and save no time.
_WORKERS_FOR_SHORT_JOBS = threading.Semaphore(min(8, (os.cpu_count() or 1) - 1))
_SURROUNDINGS = "conda_env", "container_img", "env_modules", "shadow_dir"
_GIVEN = "input", "output", "params", "wildcards", "threads", "resources", "log", "config", "rulename"
# Logging, warnings and matplotlib keep their state for the whole process.
_TURN = threading.Lock()


class JobError(Exception):
    """A job has failed, and its log says why."""


def script(has_many_jobs: Callable[[], bool], *arguments: Any) -> None:
    """In place of the function behind `script:`, for our own scripts."""
    job = inspect.signature(in_new_process).bind(*arguments).arguments
    path = Path(str(job["basedir"]), job["path"]).resolve()
    is_ours = path.is_relative_to(ROOT.resolve() / "workflow/scripts") and path.suffix == ".py" and job["log"]
    if not is_ours or any(map(job.get, _SURROUNDINGS)):
        return in_new_process(*arguments)
    snakemake = Snakemake(*map(job.get, _GIVEN), job["bench_iteration"], path.parent)
    began, is_long = time.monotonic(), job["resources"].get("seconds", 0) > START_UP
    ending = _run(path, {"snakemake": snakemake}, is_long, has_many_jobs())
    if job["bench_record"]:
        _measure(job["bench_record"], time.monotonic() - began, ending)
    # A script logs its own failures, and Ctrl-C is none.
    if ending.status not in (0, 1, -signal.SIGINT):
        with Path(job["log"][0]).open("a", encoding="utf-8") as log:
            print(f"{FAILURE}{job['rulename']} was killed (status {ending.status}). Out of memory?", file=log)
    if ending.status:
        raise JobError(f"{job['rulename']} failed: see {job['log'][0]}")
    return None


def _run(path: Path, given: dict[str, Any], is_long: bool, has_many_jobs: bool) -> JobResult:
    """A short job takes Snakemake's process, or else an idle worker. Only many are worth a new one."""
    if is_long:
        return WORKERS.execute(path, given)
    if not _TURN.acquire(blocking=False):
        if (WORKERS.any_idle or has_many_jobs) and _WORKERS_FOR_SHORT_JOBS.acquire(blocking=False):
            try:
                return WORKERS.execute(path, given)
            finally:
                _WORKERS_FOR_SHORT_JOBS.release()
        _TURN.acquire()
    try:
        return execute(path, given)
    finally:
        _TURN.release()


def _measure(benchmark: Any, seconds: float, ending: JobResult) -> None:
    """Snakemake would watch a process from its start to its end."""
    benchmark.running_time, benchmark.data_collected = seconds, True
    benchmark.cpu_time, benchmark.cpu_usage = round(ending.cpu_seconds, 2), 100 * ending.cpu_seconds
    benchmark.max_rss = ending.peak_mb


def avoid_spaces_in_python(scratch: Path) -> None:
    """Snakemake hands the interpreter's path to a shell, unquoted. So it gets a plainly named link."""
    (link := scratch / "python").symlink_to(Path(sys.executable).parents[1])
    sys.executable = str(link.joinpath(*Path(sys.executable).parts[-2:]))
