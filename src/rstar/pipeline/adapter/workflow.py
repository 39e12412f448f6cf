"""What the Snakemake that is reading the workflow knows: its mode, its prefix and its rules."""

import datetime as dt
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from snakemake.io import is_flagged
from snakemake.persistence import ParamsChange

from rstar.core.errors import InputError
from rstar.pipeline.stamps import UNREAD

# In any workflow, `--list-changes params` would list the files whose params have not changed too.
ParamsChange.__iter__ = lambda change: iter(change.files if change else ())


@dataclass(frozen=True)
class JobSpec:
    """One job, as its rule now describes it."""

    rule: str
    script: Path
    inputs: list[Path]
    outputs: dict[Path, bool]
    """Each with whether it is temporary."""
    params: dict[str, Any]
    log: Path
    seconds: int


class SnakemakeAdapter:
    """The Snakemake that is reading the workflow."""

    def __init__(self, workflow: Any, rules: Any) -> None:
        self._workflow, self._rules = workflow, rules
        self.is_main: bool = workflow.is_main_process
        """False in a cluster job, which reads the workflow again."""
        self.is_dry: bool = workflow.output_settings.dryrun
        self.is_module: bool = not workflow.modifier.is_main_snakefile()
        self.root = Path(workflow.modifier.modify_path("logs")).parent
        """A module's prefix."""
        if Path(workflow.modifier.modify_path("results/x")) != self.root / "results/x":
            raise InputError("rstar keeps results/ and logs/ together. Use `prefix`, not `replace_prefix`.")

    @property
    def started(self) -> str:
        """The same for each time that one Snakefile takes ours as a module."""
        return vars(self._workflow).setdefault("rstar_started", f"{dt.datetime.now():%Y-%m-%d_%H%M%S_%f}")

    @property
    def is_local(self) -> bool:
        return self._workflow.local_exec

    @property
    def only_touches(self) -> bool:
        return self._workflow.touch

    def log_of(self, rule: str) -> str | None:
        """None if the workflow has no rule of that name."""
        return str(getattr(self._rules, rule).log) if self._rules.has(rule) else None

    def task(self, check: Callable[..., Any], wildcards: Any) -> JobSpec:
        """Of the rule that has this input function as its `check`."""
        rules = (rule for rule in self._workflow.rules if _function(rule.input.get("stale")) is check)
        if not ((rule := next(rules, None)) and rule.script and rule.log):
            raise InputError("rerun_if_stale() must be the input `stale` of a rule with a log and a script.")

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
        return JobSpec(
            rule=rule.name,
            script=Path(str(rule.basedir), rule.script),
            inputs=list(files(item for item in rule.input if not any(item is each for each in unread))),
            outputs=dict(
                zip(files(rule.output), (is_flagged(each, "temp") for each in rule.output), strict=True)
            ),
            params={key: value(item) for key, item in rule.params.items()},
            log=next(iter(files(rule.log))),
            seconds=seconds,
        )


def _function(item: Any) -> Callable[..., Any] | None:
    inner = getattr(item, "_file", item)
    return inner if inspect.isfunction(inner) else getattr(inner, "callable", None)
