"""How a run of several economies ends: what it says, its exit status, and its page if a job was lost."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.analysis.metadata import DRAFT
from rstar.pipeline import SUMMARISED
from rstar.pipeline.records import RecordStore
from rstar.pipeline.runner import messages
from rstar.pipeline.runner.failed_run import FailedRun
from rstar.pipeline.runner.run import Run, say
from rstar.settings.economies import ECONOMIES

if TYPE_CHECKING:
    from rstar.publish.report.economies import EconomiesReport, EconomyEstimate

FAILED_STATUS = 4
"""The exit status when every job has finished, and some economy has no estimate."""


def is_done(run: Run) -> bool:
    """Whether the target's check has passed in this run."""
    log = run.root / "logs" / ECONOMIES / "publish" / "target.log"
    return bool(run.config.economies.tables) and log.exists() and run.stamp.name in log.read_text("utf-8")


def summarise(run: Run) -> int:
    """Returns the exit status."""
    record = RecordStore(run.config, run.root).load(_folder(run) / "records" / "economies.json")
    assert record
    panorama = _panorama(run, record.params["listing"])
    print("\n".join(_summary(panorama, run)), flush=True)
    return FAILED_STATUS if panorama.failed else 0


def say_what_was_made(run: Run) -> None:
    """After plain Snakemake. Of the vintage it speaks only if that was asked for too."""
    if not is_done(run):
        return messages.say_what_was_made(run)
    status = 0 if SUMMARISED in os.environ else summarise(run)
    if run.targets_done():
        messages.say_what_was_made(run)
    return sys.exit(status) if status else None


def publish_what_finished(run: Run, listing: dict[str, Any]) -> None:
    """A job that was killed leaves the page's rule without an input, and the last run's page would stay."""
    ending, unfinished = FailedRun(run), {}
    for fit in listing["fits"]:
        folder = run.root / fit["folder"]
        if not ending.is_current(folder):
            log = run.root / "logs" / ECONOMIES / fit["model"] / f"{folder.name}.log"
            unfinished[fit["folder"]] = ending.reason(log)
    panorama = _panorama(run, listing, unfinished)
    panorama.write(_folder(run))
    if ending.causes:  # With none, the user has stopped the run.
        say("\n".join(_summary(panorama, run)))


def _folder(run: Run) -> Path:
    return run.root / "results" / ECONOMIES


def _panorama(run: Run, listing: dict[str, Any], unfinished: dict[str, str] | None = None) -> EconomiesReport:
    from rstar.publish.report.economies import EconomiesReport

    config = run.config
    return EconomiesReport.of(
        listing, run.root, config.models.__getitem__, config.seed, config.draft, unfinished
    )


def _summary(panorama: EconomiesReport, run: Run) -> Iterator[str]:
    from tabulate import tabulate

    yield f"r* in percent a year, from {panorama.listing['origin']}\n"
    headings = "economy", "model", "r*", "band", "real rate", "sample", "status"
    alignment = ["left"] * 2 + ["right"] * 3 + ["left"] * 2
    yield tabulate(map(_row, panorama.fits), headings, colalign=alignment, disable_numparse=True) + "\n"
    yield from (f"Passed over: {name} ({why})." for name, why in panorama.listing["passed_over"].items())
    yield from (f"Warning: {warning}" for warning in panorama.listing["warnings"])
    warned: dict[str, list[str]] = {}
    for fit in panorama.fits:
        for warning in fit.warnings:
            warned.setdefault(warning, []).append(_name(fit, panorama))
    yield from (f"Warning: {', '.join(names)}: {warning}" for warning, names in warned.items())
    yield from (f"\nFailed: {_name(fit, panorama)}: {fit.failure}" for fit in panorama.failed)
    if panorama.failed:
        yield (
            f"\n{len(panorama.failed)} of {len(panorama.fits)} estimates failed. "
            "An option or a setting for one economy alone goes under economies.each in a config file."
        )
    if panorama.is_draft:
        yield DRAFT
    yield f"The long table is {(_folder(run) / 'economies.csv').resolve()}"
    yield f"The page is {(_folder(run) / 'economies.html').resolve()}"


def _name(fit: EconomyEstimate, panorama: EconomiesReport) -> str:
    return f"{fit.economy} ({fit.results.name})" if len(panorama.by_model) > 1 else fit.economy


def _row(fit: EconomyEstimate) -> list[str]:
    last = fit.latest
    if fit.failure:
        return [fit.economy, fit.results.name, "", "", "", "", "FAILED"]
    band = "" if last["lower"] is None else f"{last['lower']:z.1f} to {last['upper']:z.1f}"
    rate = "" if last["real_rate"] is None else f"{last['real_rate']:z.2f}"
    sample, status = f"{last['start']} to {last['date']}", "warning" if fit.warnings else "ok"
    return [fit.economy, fit.results.name, f"{last['rstar']:z.2f}", band, rate, sample, status]
