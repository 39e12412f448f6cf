"""Processes that run one script after another, and so import their libraries and load their kernels once."""

import atexit
import gc
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple, dataclass
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class JobResult:
    """How a script ended."""

    status: int
    """As a process's: 0 is success, and a negative one is the signal that killed it."""
    cpu_seconds: float = 0
    peak_mb: float | None = None
    """Of the process, and so the most of all the scripts that it has run. Only Linux tells."""


def execute(path: Path, given: Mapping[str, Any]) -> JobResult:
    """Run a script here, with these names defined."""
    began, status, names = time.thread_time(), 0, {"__name__": "__main__", "__file__": str(path), **given}
    try:
        exec(compile(path.read_bytes(), path, "exec"), names)
    except SystemExit as end:
        status = int(bool(end.code))
    names.clear()
    # Searching the libraries' objects for cycles, again and again, would take a fifth of a short job.
    gc.collect()
    gc.freeze()
    return JobResult(status, time.thread_time() - began, _peak_mb())


def _peak_mb() -> float | None:
    """getrusage would count the memory of the process that started this one."""
    with suppress(OSError, IndexError):
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024
    return None


class Worker:
    def __init__(self) -> None:
        self._pipe, theirs = Pipe()
        # An import can swallow Ctrl-C, so the new process gets it only once `_serve` is ready for it.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(theirs.fileno())],
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
            )
        finally:
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
            theirs.close()

    def execute(self, path: Path, given: Mapping[str, Any]) -> JobResult:
        try:
            self._pipe.send((path, given))
            return JobResult(*self._pipe.recv())
        except (EOFError, OSError):
            return JobResult(self.process.wait() or 1)

    def dismiss(self) -> None:
        self._pipe.close()


class Workers:
    """As many as are ever busy at once. They end with the run, even one that is killed."""

    def __init__(self) -> None:
        self._hired: list[Worker] = []
        self._idle: list[Worker] = []
        self._lock = threading.Lock()
        atexit.register(self.dismiss)

    def __len__(self) -> int:
        return len(self._hired)

    @property
    def any_idle(self) -> bool:
        return bool(self._idle)

    def execute(self, path: Path, given: Mapping[str, Any]) -> JobResult:
        """In the worker that last had a job, since that has most libraries loaded, or else in a new one."""
        with self._lock:
            self._idle = [worker for worker in self._idle if worker.process.poll() is None]
            if not self._idle:
                self._idle.append(Worker())
                self._hired += self._idle
            worker = self._idle.pop()
        ending = worker.execute(path, given)
        with self._lock:
            self._idle.append(worker)
        return ending

    def dismiss(self) -> None:
        """Wait for them too, so that `time` counts their work as the run's."""
        hired, self._hired, self._idle = self._hired, [], []
        for worker in hired:
            worker.dismiss()
        for worker in hired:
            worker.process.wait()


WORKERS = Workers()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C then leaves no traceback.
    signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(astuple(execute(*pipe.recv())))


if __name__ == "__main__":
    _serve(Connection(int(sys.argv[1])))
