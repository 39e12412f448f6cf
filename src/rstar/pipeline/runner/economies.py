"""How a run of several economies ends: what it says, its exit status, and its page if a job was lost."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rstar.analysis.metadata import DRAFT
from rstar.pipeline import FAILED_STATUS
from rstar.pipeline.records import RecordStore
from rstar.pipeline.rule_inputs.economies import economy_listing
from rstar.pipeline.runner.failed_run import FailedRun
from rstar.pipeline.runner.run import Run, say
from rstar.settings.economies import ECONOMIES

if TYPE_CHECKING:
    from rstar.publish.report.economies import EconomiesReport, EconomyEstimate

_RECORD = "records/economies.json"


def is_done(run: Run) -> bool:
    """Whether the target's check has passed in this run."""
    log = run.root / "logs" / ECONOMIES / "publish" / "target.log"
    return bool(run.config.economies.tables) and log.exists() and run.stamp.name in log.read_text("utf-8")


def summarise(run: Run) -> int:
    """Print the table of the economies, and return the exit status."""
    record = RecordStore(run.config, run.root).load(_folder(run) / _RECORD)
    assert record
    report = _report(run, record.params["listing"])
    print("\n".join(_summary(report, run)), flush=True)
    return FAILED_STATUS if report.failed else 0


def publish_what_finished(run: Run) -> None:
    """Write the page after an economy's job has failed, if this run was to make it.

    The page's rule cannot run without that economy, and the last run's page would stay.
    """
    if not run.includes(_folder(run) / _RECORD):
        return
    failed_run, listing, unfinished = FailedRun(run), economy_listing(run, None), {}
    for fit in listing["fits"]:
        folder = run.root / fit["folder"]
        if not failed_run.is_current(folder):
            log = run.root / "logs" / ECONOMIES / fit["model"] / f"{folder.name}.log"
            unfinished[fit["folder"]] = failed_run.reason(log)
    report = _report(run, listing, unfinished)
    report.write(_folder(run))
    if failed_run.causes:  # With none, the user has stopped the run.
        say("\n".join(_summary(report, run)))


def _folder(run: Run) -> Path:
    return run.root / "results" / ECONOMIES


def _report(run: Run, listing: dict[str, Any], unfinished: dict[str, str] | None = None) -> EconomiesReport:
    from rstar.publish.report.economies import EconomiesReport

    config = run.config
    return EconomiesReport.of(
        listing, run.root, config.models.__getitem__, config.seed, config.draft, unfinished
    )


def _summary(report: EconomiesReport, run: Run) -> Iterator[str]:
    from tabulate import tabulate

    yield f"r* in percent a year, from {report.listing['origin']}\n"
    headings = "economy", "model", "r*", "band", "real rate", "sample", "status"
    alignment = ["left"] * 2 + ["right"] * 3 + ["left"] * 2
    yield tabulate(map(_row, report.fits), headings, colalign=alignment, disable_numparse=True) + "\n"
    yield from (f"Passed over: {name} ({why})." for name, why in report.listing["passed_over"].items())
    yield from (f"Warning: {warning}" for warning in report.listing["warnings"])
    warned: dict[str, list[str]] = {}
    for fit in report.fits:
        for warning in fit.warnings:
            warned.setdefault(warning, []).append(_name(fit, report))
    yield from (f"Warning: {', '.join(names)}: {warning}" for warning, names in warned.items())
    yield from (f"\nFailed: {_name(fit, report)}: {fit.failure}" for fit in report.failed)
    if report.failed:
        yield (
            f"\n{len(report.failed)} of {len(report.fits)} estimates failed. "
            "An option or a setting for one economy alone goes under economies.each in a config file."
        )
    if report.is_draft:
        yield DRAFT
    yield f"The long table is {(_folder(run) / 'economies.csv').resolve()}"
    yield f"The page is {(_folder(run) / 'economies.html').resolve()}"


def _name(fit: EconomyEstimate, report: EconomiesReport) -> str:
    return f"{fit.economy} ({fit.results.name})" if len(report.by_model) > 1 else fit.economy


def _row(fit: EconomyEstimate) -> list[str]:
    last = fit.latest
    if fit.failure:
        return [fit.economy, fit.results.name, "", "", "", "", "FAILED"]
    band = "" if last["lower"] is None else f"{last['lower']:z.1f} to {last['upper']:z.1f}"
    rate = "" if last["real_rate"] is None else f"{last['real_rate']:z.2f}"
    sample, status = f"{last['start']} to {last['date']}", "warning" if fit.warnings else "ok"
    return [fit.economy, fit.results.name, f"{last['rstar']:z.2f}", band, rate, sample, status]
