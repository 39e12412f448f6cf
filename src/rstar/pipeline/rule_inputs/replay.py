"""For replay.smk."""

from pathlib import Path
from types import SimpleNamespace
from typing import Any

from rstar.core.errors import InputError
from rstar.pipeline.rule_inputs.common import Wildcards, result_paths, runnable_models, source_files
from rstar.pipeline.rule_inputs.publish import previous_run
from rstar.pipeline.runner.run import Run
from rstar.settings.bluebook import GreenbookSettings
from rstar.settings.replay import NAME

PRINTED = "published_exhibits"


def why_no_replay(run: Run, wildcards: Wildcards) -> str:
    """Empty if the Bluebooks can be replayed."""
    if NAME in run.config.models:
        return f"A model is named {NAME}, but the replay needs that name for its folder. Rename it."
    vintage = run.plan(wildcards.vintage).vintage
    lacks = [vintage.file(name) for name in run.config.bluebook_replay.needs() if not vintage.has(name)]
    remedy = "Download a new vintage, or save the publishers' files in this one under those names."
    return f"The vintage lacks {', '.join(lacks)}. {remedy}" if lacks else ""


def replay_sources(run: Run, wildcards: Wildcards, *only: str) -> list[str | Path]:
    _require_replay(run, wildcards)
    names = only or [name for name in run.config.bluebook_replay.needs() if name != "frbus_model"]
    return source_files(run, wildcards, names)


def printed_table(run: Run, wildcards: Wildcards) -> str:
    """The path of the user's table of printed figures, within the vintage. Empty if there is none."""
    folder = run.plan(wildcards.vintage).vintage.folder
    paths = (path for pattern in ("*.*", "*/*.*") for path in folder.glob(pattern))
    files = sorted(str(path.relative_to(folder)) for path in paths if path.stem.lower() == PRINTED)
    if files[1:]:
        raise InputError(f"{folder} has the printed table twice, as {' and '.join(files)}. Keep one.")
    return "".join(files)


def replay_results(run: Run, wildcards: Wildcards, *files: str) -> list[str]:
    """Empty if the Bluebooks cannot be replayed."""
    return [] if why_no_replay(run, wildcards) else result_paths(wildcards.vintage, [NAME], files)


def replay_products(run: Run, wildcards: Wildcards) -> list[str]:
    wildcards = SimpleNamespace(vintage=run.name)  # A target's rule has no wildcards.
    _require_replay(run, wildcards)
    files = [f"{NAME}/{name}" for name in ("replay.parquet", *_meeting_exhibits(run))]
    if printed_table(run, wildcards):
        files += ["replay_comparison.parquet", "figures/replay"]
    return [f"results/{run.name}/{file}" for file in files]


def exhibits(run: Run, wildcards: Wildcards) -> list[str]:
    """The exhibits of a whole run: each pool's, and those of the meetings that the config asks for."""
    pools = [name for name in runnable_models(run, wildcards) if run.config.models[name].pools()]
    if meetings := _meeting_exhibits(run):
        _require_replay(run, wildcards)
    vintage = wildcards.vintage
    return result_paths(vintage, pools, ["exhibit.pdf"]) + result_paths(vintage, [NAME], meetings)


def greenbook_model(run: Run, wildcards: Wildcards) -> str | None:
    """The first Greenbook model that can run."""
    names = runnable_models(run, wildcards)
    return next((name for name in names if isinstance(run.config.models[name], GreenbookSettings)), None)


def exhibited_models(run: Run, wildcards: Wildcards) -> list[str]:
    """The pool, its members and the Greenbook model."""
    members = run.plan(wildcards.vintage).dependencies_of(wildcards.model).models
    return [wildcards.model, *members, *filter(None, [greenbook_model(run, wildcards)])]


def previous_exhibit(run: Run, wildcards: Wildcards) -> dict[str, Any] | None:
    """`previous_run`, with only the models of the exhibit."""
    if not (previous := previous_run(run, wildcards)):
        return None
    names = exhibited_models(run, wildcards)
    return previous | {"models": {name: each for name, each in previous["models"].items() if name in names}}


def _require_replay(run: Run, wildcards: Wildcards) -> None:
    if reason := why_no_replay(run, wildcards):
        raise InputError(f"{NAME} cannot run on {run.plan(wildcards.vintage).vintage.folder}. {reason}")


def _meeting_exhibits(run: Run) -> list[str]:
    return [f"exhibit_{day}.pdf" for day in dict.fromkeys(run.config.bluebook_replay.exhibits)]
