"""Where a script runs: in a process that has imported its libraries already, and not in a new one."""

import atexit
import inspect
import os
import shutil
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from snakemake.iocontainers import Snakemake
from snakemake.script import script as in_new_process

from rstar.core.paths import ROOT
from rstar.pipeline.logs import FAILURE
from rstar.pipeline.runner.workers import WORKERS, JobResult, run_script

START_UP = 3
"""The seconds that a new process spends on imports."""
# More would cost memory and save no time.
_WORKERS_FOR_SHORT_JOBS = threading.Semaphore(min(8, (os.cpu_count() or 1) - 1))
_ENVIRONMENTS = "conda_env", "container_img", "env_modules", "shadow_dir"
_SCRIPT_FIELDS = "input", "output", "params", "wildcards", "threads", "resources", "log", "config", "rulename"
# One script runs in it at a time, since logging, warnings and matplotlib keep global state.
_MAIN_PROCESS = threading.Lock()


class JobError(Exception):
    """A job has failed, and its log says why."""


def is_our_script(basedir: Any, script: str) -> bool:
    path = Path(str(basedir), script).resolve()
    return path.suffix == ".py" and path.is_relative_to(ROOT.resolve() / "workflow/scripts")


def script(has_many_jobs: Callable[[], bool], *arguments: Any) -> None:
    """Takes the place of the function behind `script:`. Scripts that are not ours are passed on to that."""
    job = inspect.signature(in_new_process).bind(*arguments).arguments
    if not (is_our_script(job["basedir"], job["path"]) and job["log"]) or any(map(job.get, _ENVIRONMENTS)):
        return in_new_process(*arguments)
    path = Path(str(job["basedir"]), job["path"]).resolve()
    snakemake = Snakemake(*map(job.get, _SCRIPT_FIELDS), job["bench_iteration"], path.parent)
    began, is_long = time.monotonic(), job["resources"].get("seconds", 0) > START_UP
    result = _run(path, {"snakemake": snakemake}, is_long, has_many_jobs())
    if job["bench_record"]:
        _fill_benchmark(job["bench_record"], time.monotonic() - began, result)
    if result.was_killed:  # A script logs its other failures itself.
        with Path(job["log"][0]).open("a", encoding="utf-8") as log:
            print(f"{FAILURE}{job['rulename']} was killed. It may have run out of memory.", file=log)
    if not result.succeeded:
        raise JobError(f"{job['rulename']} failed: see {job['log'][0]}")
    return None


def _run(path: Path, variables: dict[str, Any], is_long: bool, has_many_jobs: bool) -> JobResult:
    """A short job runs in the main process or an idle worker. Only many of them are worth a new worker."""
    if is_long:
        return WORKERS.run_script(path, variables)
    if not _MAIN_PROCESS.acquire(blocking=False):
        if (WORKERS.any_idle or has_many_jobs) and _WORKERS_FOR_SHORT_JOBS.acquire(blocking=False):
            try:
                return WORKERS.run_script(path, variables)
            finally:
                _WORKERS_FOR_SHORT_JOBS.release()
        _MAIN_PROCESS.acquire()
    try:
        return run_script(path, variables)
    finally:
        _MAIN_PROCESS.release()


def _fill_benchmark(benchmark: Any, seconds: float, result: JobResult) -> None:
    """Snakemake measures a job by watching its process from start to end, and ours have none of their own."""
    benchmark.running_time, benchmark.data_collected = seconds, True
    benchmark.cpu_time, benchmark.cpu_usage = round(result.cpu_seconds, 2), 100 * result.cpu_seconds
    benchmark.max_rss = result.peak_mb


def avoid_spaces_in_python() -> None:
    """Snakemake hands the interpreter's path to a shell, unquoted. So it gets a plainly named link."""
    scratch = tempfile.mkdtemp(prefix="rstar-")
    atexit.register(shutil.rmtree, scratch)
    link = Path(scratch, "python")
    link.symlink_to(Path(sys.executable).parents[1])
    sys.executable = str(link.joinpath(*Path(sys.executable).parts[-2:]))
