"""Access to the running Snakemake: its mode, its targets, a module's prefix and each job's files."""

import datetime as dt
import glob
import inspect
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from snakemake.io import is_flagged
from snakemake.persistence import ParamsChange

from rstar.core.errors import InputError
from rstar.pipeline.adapter.scripts import is_our_script
from rstar.pipeline.stamps import SCHEDULING_INPUTS

# Without this patch, `--list-changes params` also lists the files whose params have not changed.
ParamsChange.__iter__ = lambda change: iter(change.files if change else ())


@dataclass(frozen=True)
class JobSpec:
    """One job, as its rule now describes it."""

    rule: str
    script: Path
    inputs: list[Path]
    outputs: dict[Path, bool]
    """For each output, whether it is temporary."""
    params: dict[str, Any]
    log: Path
    seconds: int


class SnakemakeAdapter:
    """Wraps the objects `workflow` and `rules` that Snakemake gives to a Snakefile."""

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
        """When the run began. It is the same each time that one Snakefile loads ours as a module."""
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

    def may_ask_for(self, files: Collection[Path]) -> bool:
        """Whether the targets include one of these outputs or logs, or a user's rule that may need one."""
        workflow, settings = self._workflow, self._workflow.dag_settings
        rules = {rule.name: rule for rule in workflow.rules}
        targets = {*(settings.targets or [workflow.default_target]), *settings.forcerun, *settings.until}
        target_files = targets - rules.keys()
        logs = [log for name in targets & rules.keys() for log in rules[name].log]
        patterns = [glob.escape(str(file)) for file in (*target_files, *logs)]
        users_rules = [
            rule for rule in rules.values() if not (rule.script and is_our_script(rule.basedir, rule.script))
        ]
        if any(rule.name in targets or any(map(rule.is_producer, target_files)) for rule in users_rules):
            # An input function or a wildcard may turn out to be anything.
            inputs = [item for rule in users_rules for item in rule.input]
            patterns += [
                "*" if _function(item) else re.sub(r"{.*?}", "*", glob.escape(item)) for item in inputs
            ]
        here = Path(glob.escape(str(Path.cwd())))
        return any(fnmatch(str(file.absolute()), str(here / each)) for file in files for each in patterns)

    def job_spec(self, function: Callable[..., Any], wildcards: Any) -> JobSpec:
        """The job of the rule that has this function as its input `stale`."""
        rules = (rule for rule in self._workflow.rules if _function(rule.input.get("stale")) is function)
        if not ((rule := next(rules, None)) and rule.script and rule.log):
            raise InputError("rerun_if_stale() must be the input `stale` of a rule with a log and a script.")

        def files(items: Iterable[Any]) -> Iterable[Path]:
            for item in items:
                if not (lookup := _function(item)):
                    yield Path(item.apply_wildcards(wildcards))
                    continue
                found = lookup(wildcards)
                for file in [found] if isinstance(found, str | Path) else found:
                    yield self.root / str(file).format_map(wildcards)

        def value(item: Any) -> Any:
            if callable(item):
                return item(wildcards)
            return item.format_map(wildcards) if isinstance(item, str) else item

        unread = [rule.input.get(key) for key in SCHEDULING_INPUTS]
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
    """The input function behind one of a rule's inputs. None if that is a plain file."""
    inner = getattr(item, "_file", item)
    return inner if inspect.isfunction(inner) else getattr(inner, "callable", None)
