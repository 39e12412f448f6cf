"""How a grid or the track record ends: what it says, its exit status, and its tables if a job was lost."""

import math
import os
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import SimpleNamespace

from rstar.analysis.metadata import RunMetadata
from rstar.core.errors import RstarError
from rstar.core.storage import read_table
from rstar.pipeline import SUMMARISED
from rstar.pipeline.rule_inputs.grids import cell_listing
from rstar.pipeline.runner.economies import FAILED_STATUS
from rstar.pipeline.runner.failed_run import FailedRun
from rstar.pipeline.runner.run import Run, say
from rstar.settings.grids import as_text, described
from rstar.settings.track_record import TRACK_RECORD, is_available

_MOST_ROWS, _MOST_REASONS = 30, 5


def names(run: Run) -> set[str]:
    """The targets that this module reports on."""
    return {*run.config.grids, *[TRACK_RECORD] * is_available(run.config.models)}


def summarise(run: Run) -> int:
    """Print each grid that has finished. The exit status is 0 unless one has no estimate at all."""
    status = 0
    for name in sorted(run.targets_done() & names(run)):
        print("\n".join(_summary(run, name)), flush=True)
        table = read_table(_cell_table(run, name))
        cells = table[table["kind"] == "model"] if name == TRACK_RECORD else table
        if (cells["status"] == "failed").all():
            status = FAILED_STATUS
    return status


def say_what_was_made(run: Run) -> int:
    """After plain Snakemake. Returns the exit status."""
    return 0 if SUMMARISED in os.environ else summarise(run)


def publish_what_finished(run: Run) -> None:
    """A lost job leaves the summary's rule without an input, and the last run's tables would stay."""
    included = [
        name for name in sorted(names(run)) if run.includes(_folder(run, name) / "records/summary.json")
    ]
    if not included:
        return
    ending = FailedRun(run)
    for name in included:
        if not ending.is_current(_cell_table(run, name)):
            with suppress(RstarError):  # On a full disk, the run must still say why it failed.
                _publish(run, name, ending)
                if ending.causes:
                    say("\n".join(_summary(run, name)))


def _publish(run: Run, name: str, ending: FailedRun) -> None:
    from rstar.analysis.grids.results import GridResults, read_cells
    from rstar.analysis.track_record import track_record
    from rstar.data.inputs.realised_rate import realised_rate
    from rstar.publish.grids import write_grid, write_track_record

    listing = cell_listing(run, SimpleNamespace(vintage=run.name, grid=name))
    unfinished = {
        folder: ending.reason(run.root / "logs" / run.name / name / f"{Path(folder).name}.log")
        for folder in filter(None, (cell["folder"] for cell in listing))
        if not ending.is_current(run.root / folder)
    }
    cells = read_cells(listing, run.root, run.config.models.__getitem__, unfinished)
    if name == TRACK_RECORD:
        record = track_record(cells, realised_rate(run.plan(run.name).vintage))
        write_track_record(record, _metadata(run), _folder(run, name))
    else:
        write_grid(GridResults(name, cells), _metadata(run), _folder(run, name))


def _cell_table(run: Run, name: str) -> Path:
    """The table that has each cell's status."""
    return _folder(run, name) / ("first_estimates.parquet" if name == TRACK_RECORD else "summary.parquet")


def _folder(run: Run, name: str) -> Path:
    return run.root / "results" / run.name / name


def _metadata(run: Run) -> RunMetadata:
    return RunMetadata.of(run.plan(run.name).vintage, run.store.is_draft(run.name))


def _summary(run: Run, name: str) -> Iterator[str]:
    return _track_record_summary(run) if name == TRACK_RECORD else _grid_summary(run, name)


def _track_record_summary(run: Run) -> Iterator[str]:
    from tabulate import tabulate

    from rstar.publish.track_record import sentences, shown_scores

    folder = _folder(run, TRACK_RECORD)
    scores, table = read_table(folder / "scores.parquet"), read_table(_cell_table(run, TRACK_RECORD))
    origins, shown = " to ".join(table["origin"].iloc[[0, -1]]), shown_scores(scores)
    yield f"The track record in percentage points, for origins from {origins} ({_metadata(run).label})\n"
    alignment = ["left"] + ["right"] * len(shown.columns)
    yield tabulate(shown.itertuples(), ["", *shown], colalign=alignment, disable_numparse=True) + "\n"
    yield textwrap.fill(" ".join(sentences(scores)), 100)
    models, failed = table[table["kind"] == "model"], dict[str, list[str]]()
    for row in models[models["status"] == "failed"].itertuples():
        failed.setdefault(str(row.message), []).append(f"{row.model} to {row.origin}")
    yield from _problems((models["status"] == "warning").sum(), failed, "first_estimates.csv")
    yield f"The scores are in {(folder / 'scores.csv').resolve()}\n"


def _problems(warned: int, failed: dict[str, list[str]], file: str) -> Iterator[str]:
    """`failed` has the cells that failed for each reason."""
    if warned:
        yield f"Estimates with a warning: {warned:,}. The column `message` of {file} has the warnings."
    for reason, (first, *others) in list(failed.items())[:_MOST_REASONS]:
        yield f"Failed: {first}{f' (and {len(others):,} more)' * bool(others)}: {reason}"
    if len(failed) > _MOST_REASONS:
        yield f"{file} has the reasons for the other failures."


def _grid_summary(run: Run, name: str) -> Iterator[str]:
    from tabulate import tabulate

    table, grid = read_table(_folder(run, name) / "summary.parquet"), run.config.grids[name]
    listing = cell_listing(run, SimpleNamespace(vintage=run.name, grid=name))
    rows, failed = [], dict[str, list[str]]()
    for cell, row in zip(listing, table.to_dict("records"), strict=True):
        values, status = dict(cell["values"]), row["status"]
        if status == "failed":
            failed.setdefault(row["message"], []).append(described(values))
            rows.append([*map(as_text, values.values()), "", "", "", "FAILED"])
            continue
        band = "" if math.isnan(row["lower"]) else f"{row['lower']:z.1f} to {row['upper']:z.1f}"
        numbers = f"{row['rstar']:z.2f}", band, row["date"]
        rows.append([*map(as_text, values.values()), *numbers, "warning" * (status == "warning")])

    yield f"r* of {grid.extends} in percent a year, in the grid {name} ({_metadata(run).label})\n"
    if len(rows) <= _MOST_ROWS:
        headings, alignment = (
            [*grid.vary, "r*", "band", "date", ""],
            ["left"] * len(grid.vary) + ["right"] * 3,
        )
        yield tabulate(rows, headings, colalign=[*alignment, "left"], disable_numparse=True) + "\n"
    rstar, warned = table["rstar"].dropna(), (table["status"] == "warning").sum()
    yield f"Cells with an estimate: {len(rstar):,} of {len(rows):,}." + (
        f" Their latest r* runs from {rstar.min():z.2f} to {rstar.max():z.2f}." if len(rstar) > 1 else ""
    )
    yield from _problems(warned, failed, "summary.csv")
    yield f"The summary is {(_folder(run, name) / 'summary.csv').resolve()}\n"
