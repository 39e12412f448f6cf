"""All that the workflow takes from Snakemake beyond its manual. pyproject.toml caps its version for this."""

import datetime as dt
import gc
import inspect
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from snakemake.io import is_flagged
from snakemake.iocontainers import Snakemake

from rstar.errors import InputError
from rstar.paths import ROOT
from rstar.pipeline.logs import FAILURE
from rstar.pipeline.stamps import UNREAD

START_UP = 3
"""The seconds that a new process spends on imports."""
# Logging, warnings and matplotlib keep their state for the whole process.
_TURN = threading.Lock()


class JobError(Exception):
    """A job has failed, and its log says why."""


@dataclass(frozen=True)
class Task:
    """One job, as its rule now describes it."""

    script: Path
    inputs: list[Path]
    outputs: dict[Path, bool]
    """Each with whether it is temporary."""
    params: dict[str, Any]
    log: Path
    seconds: int


class Host:
    """The Snakemake that is reading the workflow."""

    def __init__(self, workflow: Any, rules: Any) -> None:
        self._workflow, self._rules = workflow, rules
        self.is_main: bool = workflow.is_main_process
        """False in a cluster job, which reads the workflow again."""
        self.is_dry: bool = workflow.output_settings.dryrun
        now = f"{dt.datetime.now():%Y-%m-%d_%H%M%S_%f}"
        self.started = vars(workflow).setdefault("rstar_started", now)
        """The same for each time that one Snakefile takes ours as a module."""
        self.root = Path(workflow.modifier.modify_path("logs")).parent
        """A module's prefix."""
        if Path(workflow.modifier.modify_path("results/x")) != self.root / "results/x":
            raise InputError("rstar keeps results/ and logs/ together. Use `prefix`, not `replace_prefix`.")

    @property
    def is_local(self) -> bool:
        return self._workflow.local_exec

    @property
    def only_touches(self) -> bool:
        return self._workflow.touch

    def has_rule(self, name: str) -> bool:
        return self._rules.has(name)

    def task(self, name: str, wildcards: Any, check: Callable[..., Any]) -> Task:
        """`check` is the input function that is asking."""
        rule = getattr(self._rules, name).rule
        if _function(rule.input.get("check")) is not check or not rule.script or not rule.log:
            raise InputError(f'check=recheck("{name}") belongs in the rule {name}, with a log and a script.')

        def files(items: Iterable[Any]) -> Iterable[Path]:
            for item in items:
                if not (function := _function(item)):
                    yield Path(item.apply_wildcards(wildcards))
                    continue
                found = function(wildcards)
                for file in [found] if isinstance(found, str | Path) else found:
                    yield self.root / str(file).format_map(wildcards)

        def value(item: Any) -> Any:
            return (
                item(wildcards)
                if callable(item)
                else item.format_map(wildcards)
                if isinstance(item, str)
                else item
            )

        unread = [rule.input.get(key) for key in UNREAD]
        seconds = rule.resources["seconds"].evaluate(wildcards).value if "seconds" in rule.resources else 0
        return Task(
            script=Path(str(rule.basedir), rule.script),
            inputs=list(files(item for item in rule.input if not any(item is each for each in unread))),
            outputs=dict(
                zip(files(rule.output), (is_flagged(each, "temp") for each in rule.output), strict=True)
            ),
            params={key: value(item) for key, item in rule.params.items()},
            log=next(iter(files(rule.log))),
            seconds=seconds,
        )


def short_jobs_in_process(script: Callable[..., None]) -> Callable[..., None]:
    """From the function behind `script:`, one that runs our short scripts here, beside their imports."""

    def run(*arguments: Any) -> None:
        job = inspect.signature(script).bind(*arguments).arguments
        path = Path(str(job["basedir"]), job["path"]).resolve()
        if (
            not path.is_relative_to(ROOT.resolve() / "workflow/scripts")
            or path.suffix != ".py"
            or not job["log"]
        ):
            return script(*arguments)
        try:
            if job["resources"].get("seconds", 0) > START_UP or job["conda_env"] or job["shadow_dir"]:
                return script(*arguments)
            return _execute(path, job)
        except (SystemExit, subprocess.CalledProcessError) as error:
            if (status := getattr(error, "returncode", 1)) not in (1, -2, 130):
                with Path(job["log"][0]).open("a", encoding="utf-8") as log:
                    print(
                        f"{FAILURE}{job['rulename']} was killed (status {status}). Out of memory?", file=log
                    )
            raise JobError(f"{job['rulename']} failed: see {job['log'][0]}") from None

    return run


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


def _function(item: Any) -> Callable[..., Any] | None:
    inner = getattr(item, "_file", item)
    return inner if inspect.isfunction(inner) else getattr(inner, "callable", None)
