"""Processes that run one script after another, and so import their libraries and load their kernels once."""

import gc
import os
import signal
import threading
import time
from collections.abc import Mapping
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from dataclasses import dataclass
from multiprocessing import resource_tracker
from pathlib import Path
from types import FrameType
from typing import Any

from loky import ProcessPoolExecutor

_VARIABLES = {
    # A file in the working folder must not hide a library.
    "PYTHONSAFEPATH": "1",
    # By default loky takes growth of 300 MB for a leak and starts a new process, but the libraries need more.
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e9",
}


@dataclass(frozen=True)
class JobResult:
    succeeded: bool
    was_killed: bool = False
    """Whether its process was killed from outside, so that the script could not log the cause."""
    cpu_seconds: float = 0
    peak_mb: float | None = None
    """The peak memory of the process, over all the scripts that it has run. Only Linux reports it."""


def run_script(path: Path, variables: Mapping[str, Any]) -> JobResult:
    """Run a script in this process, with these variables defined."""
    began, succeeded = time.thread_time(), True
    namespace = {"__name__": "__main__", "__file__": str(path), **variables}
    try:
        exec(compile(path.read_bytes(), path, "exec"), namespace)
    except SystemExit as end:
        succeeded = not end.code
    namespace.clear()
    # Searching the libraries' objects for cycles, again and again, would take a fifth of a short job.
    gc.collect()
    gc.freeze()
    return JobResult(succeeded, cpu_seconds=time.thread_time() - began, peak_mb=_peak_mb())


def _peak_mb() -> float | None:
    """getrusage would count the memory of the process that started this one."""
    with suppress(OSError, IndexError):
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024
    return None


class WorkerPool:
    """As many workers as are ever busy at once. They stop when the main process dies or is interrupted.

    Each worker is an executor of its own, because an executor fails all its jobs when one process is killed.
    """

    def __init__(self) -> None:
        self._workers: list[ProcessPoolExecutor] = []
        self._idle: list[ProcessPoolExecutor] = []
        self._lock = threading.RLock()
        self._is_interrupted = False
        self._other_handler: Any = None

    def __len__(self) -> int:
        return len(self._workers)

    @property
    def any_idle(self) -> bool:
        return bool(self._idle)

    def run_script(self, path: Path, variables: Mapping[str, Any]) -> JobResult:
        """Run it in the idle worker that was used last, which has most libraries loaded, or in a new one."""
        with self._lock:
            if self._is_interrupted:
                return JobResult(False)
            worker = self._idle_worker() or self._new_worker()
        try:
            result = worker.submit(run_script, path, variables).result()
        except Exception as error:
            if not (self._is_interrupted or isinstance(error, BrokenExecutor)):
                self._idle.append(worker)
                raise
            return JobResult(False, was_killed=not self._is_interrupted)
        self._idle.append(worker)
        return result

    def stop_on_interrupt(self) -> None:
        """Have Ctrl-C kill the workers first. Snakemake would wait for their jobs to finish."""
        handler = signal.getsignal(signal.SIGINT)
        is_main_thread = threading.current_thread() is threading.main_thread()
        if is_main_thread and callable(handler) and handler != self._interrupt:
            self._other_handler = signal.signal(signal.SIGINT, self._interrupt)

    def shutdown(self) -> None:
        """Wait for the workers to end. The pool can then be used again."""
        for worker in self._workers:
            worker.shutdown()
        self._workers, self._idle, self._is_interrupted = [], [], False

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        with self._lock:
            self._is_interrupted = True
            for worker in self._workers:
                worker.shutdown(wait=False, kill_workers=True)
        self._other_handler(number, frame)

    def _idle_worker(self) -> ProcessPoolExecutor | None:
        while self._idle:
            # An idle worker may have been killed too, and that is no job's failure.
            with suppress(BrokenExecutor):
                (worker := self._idle.pop()).submit(os.getpid).result()
                return worker
        return None

    def _new_worker(self) -> ProcessPoolExecutor:
        worker = ProcessPoolExecutor(1, initializer=_start_worker, initargs=[os.getpid()], env=_VARIABLES)
        # The first task starts the process. It inherits the blocked Ctrl-C, and so prints no traceback.
        resource_tracker.ensure_running()  # Starting this later would unblock the signal.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            worker.submit(os.getpid)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        self._workers.append(worker)
        return worker


WORKERS = WorkerPool()


def _start_worker(parent: int) -> None:
    # By default, Python would spend a fifth of the imports' time on searching them for garbage.
    gc.set_threshold(50_000)
    threading.Thread(target=_exit_with_parent, args=[parent], daemon=True).start()


def _exit_with_parent(parent: int) -> None:
    """A worker that outlived a killed run would write to the same files as the next run."""
    while os.getppid() == parent:
        time.sleep(0.1)
    os._exit(1)
