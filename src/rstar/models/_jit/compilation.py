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
        with _cached_outside_the_package(function):
            dispatcher = numba.njit(cache=True, **options)(function)
        if hasattr(dispatcher, "compile"):  # NUMBA_DISABLE_JIT leaves a plain function.
            # The lock must cover reading the cache. numba's only event that does so names no function.
            dispatcher.compile = _compiling(function)(dispatcher.compile)
        return dispatcher

    return decorate


def c_function(function: Callable[..., Any], signature: Any, **options: Any) -> Any:
    """`numba.cfunc`, cached and locked as a `kernel` is. It is compiled, or read from the cache, at once."""
    with _compiling(function), _cached_outside_the_package(function):
        return numba.cfunc(signature, cache=True, **options)(function)


@cache
def cache_folder() -> Path:
    """A folder for this kind of CPU in NUMBA_CACHE_DIR or the user's cache, or else a temporary folder."""
    cpu = llvmlite.binding.get_host_cpu_name() + llvmlite.binding.get_host_cpu_features().flatten()
    base = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("rstar"))
    folder = base / f"kernels-{hashlib.sha256(cpu.encode()).hexdigest()[:12]}"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
        return folder
    logging.getLogger(__name__).warning(
        "Cannot write to %s, so each job compiles its code again. Set NUMBA_CACHE_DIR to a writable folder.",
        base,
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


@contextmanager
def _cached_outside_the_package(function: Callable[..., Any]) -> Iterator[None]:
    """numba fixes a function's cache folder when the function is decorated."""
    config: Any = numba.config
    usual, config.CACHE_DIR = config.CACHE_DIR, str(cache_folder() / _helpers_digest(function))
    try:
        yield
    finally:
        config.CACHE_DIR = usual


@contextmanager
def _compiling(function: Callable[..., Any]) -> Iterator[None]:
    """Lock this function's cache, so that a second job waits and then loads what the first has compiled.

    Two jobs that compile at once could store different code under one name.
    """
    path = cache_folder() / f"{function.__module__}.{function.__qualname__}.lock"
    with path.open("a") as lock, _no_garbage_collection():
        with suppress(OSError):  # Some cluster file systems have no locks.
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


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
