"""numba with a cache that suits read-only installations, concurrent jobs and clusters of unlike CPUs."""

import atexit
import fcntl
import gc
import hashlib
import inspect
import logging
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite.binding
import numba
from platformdirs import user_cache_path


def kernel(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """`numba.njit(cache=True, **options)`, cached outside the package and compiled by one job at a time."""

    def decorate(function: Callable[..., Any]) -> Any:
        folder, usual = cache_folder(), numba.config.CACHE_DIR  # type: ignore[attr-defined]
        numba.config.CACHE_DIR = str(folder / _helpers_digest(function))  # type: ignore[attr-defined]
        try:
            dispatcher = numba.njit(cache=True, **options)(function)
        finally:
            numba.config.CACHE_DIR = usual  # type: ignore[attr-defined]
        if hasattr(dispatcher, "compile"):  # NUMBA_DISABLE_JIT leaves a plain function.
            lock = folder / f"{function.__module__}.{function.__qualname__}.lock"
            dispatcher.compile = _under_lock(dispatcher.compile, lock)
        return dispatcher

    return decorate


@cache
def cache_folder() -> Path:
    """A folder for this kind of CPU, under NUMBA_CACHE_DIR or the user's cache. Else a temporary one."""
    cpu = llvmlite.binding.get_host_cpu_name() + llvmlite.binding.get_host_cpu_features().flatten()
    base = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("rstar"))
    folder = base / f"kernels-{hashlib.sha256(cpu.encode()).hexdigest()[:12]}"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return folder
    logging.getLogger(__name__).warning(
        "Cannot write to %s, so each job compiles. Set NUMBA_CACHE_DIR.", base
    )
    scratch = tempfile.mkdtemp(prefix="rstar-")
    atexit.register(shutil.rmtree, scratch, ignore_errors=True)
    return Path(scratch)


def _helpers_digest(function: Callable[..., Any]) -> str:
    """numba notices an edit to a kernel's own file, but not to a module whose code it compiles in."""
    found, waiting = {function.__module__}, [function.__globals__]
    while waiting:
        modules = {getattr(value, "__module__", None) or "" for value in waiting.pop().values()}
        ours = {name for name in modules - found if name.startswith("rstar.")}
        found |= ours
        waiting += [vars(sys.modules[name]) for name in ours]
    files = [Path(inspect.getfile(sys.modules[name])) for name in sorted(found - {function.__module__})]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:12]


def _under_lock(compile_: Callable[..., Any], path: Path) -> Callable[..., Any]:
    """Two jobs that compile at once can file different code under one name. With a lock, the second loads."""

    def locked(signature: Any) -> Any:
        with path.open("a") as lock, _no_garbage_collection():
            with suppress(OSError):  # Some cluster file systems have no locks.
                fcntl.flock(lock, fcntl.LOCK_EX)
            return compile_(signature)

    return locked


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """The compiler makes millions of objects. Searching them for garbage adds a tenth to its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
