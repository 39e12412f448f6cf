"""How a script starts: in Snakemake's process if its job is short, and otherwise in one of its own."""

import gc
import inspect
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from snakemake.iocontainers import Snakemake
from snakemake.script import script as in_new_process

from rstar.paths import ROOT
from rstar.pipeline.logs import FAILURE

START_UP = 3
"""The seconds that a new process spends on imports."""
# Logging, warnings and matplotlib keep their state for the whole process.
_TURN = threading.Lock()


class JobError(Exception):
    """A job has failed, and its log says why."""


def script(*arguments: Any) -> None:
    """In place of the function behind `script:`. It runs our short scripts here, beside their imports."""
    job = inspect.signature(in_new_process).bind(*arguments).arguments
    path = Path(str(job["basedir"]), job["path"]).resolve()
    if not (path.is_relative_to(ROOT.resolve() / "workflow/scripts") and path.suffix == ".py" and job["log"]):
        return in_new_process(*arguments)
    try:
        if job["conda_env"] or job["shadow_dir"]:
            return in_new_process(*arguments)
        if job["resources"].get("seconds", 0) > START_UP:
            # An import can swallow Ctrl-C, so the new process gets it only once `logged` is ready for it.
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            return in_new_process(*arguments)
        return _execute(path, job)
    except (SystemExit, subprocess.CalledProcessError) as error:
        # A script logs its own failures, and Ctrl-C is none.
        if (status := getattr(error, "returncode", 1)) not in (1, -signal.SIGINT, 128 + signal.SIGINT):
            with Path(job["log"][0]).open("a", encoding="utf-8") as log:
                print(f"{FAILURE}{job['rulename']} was killed (status {status}). Out of memory?", file=log)
        raise JobError(f"{job['rulename']} failed: see {job['log'][0]}") from None
    finally:
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])


def avoid_spaces_in_python(scratch: Path) -> None:
    """Snakemake hands the interpreter's path to a shell, unquoted. So it gets a plainly named link."""
    (link := scratch / "python").symlink_to(Path(sys.executable).parents[1])
    sys.executable = str(link.joinpath(*Path(sys.executable).parts[-2:]))


def _execute(path: Path, job: Mapping[str, Any]) -> None:
    given = "input", "output", "params", "wildcards", "threads", "resources", "log", "config", "rulename"
    snakemake = Snakemake(*(job[name] for name in given), job["bench_iteration"], path.parent)
    with _TURN:
        began, names = (
            time.monotonic(),
            {"__name__": "__main__", "__file__": str(path), "snakemake": snakemake},
        )
        exec(compile(path.read_bytes(), path, "exec"), names)
        names.clear()
        # Searching the libraries' objects for cycles, again and again, would take a fifth of a short job.
        gc.collect()
        gc.freeze()
        if benchmark := job["bench_record"]:
            # The memory and CPU time of this process are not the job's.
            benchmark.running_time, benchmark.process_gone = time.monotonic() - began, True
