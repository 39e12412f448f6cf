"""`rstar run` and `rstar repeat`: the workflow."""

import json
import logging
import os
import signal
import sys
import threading
from collections.abc import Sequence
from contextlib import chdir
from pathlib import Path

import click

from rstar.cli import options
from rstar.core.errors import InputError
from rstar.core.paths import QUICK_CONFIG, ROOT
from rstar.core.text import listed
from rstar.pipeline import HELD_STATUS, ONE_THREAD, QUIET, SUMMARISED

# This is Snakemake's own limit of 100 jobs a second, over a longer span. For each job that has finished,
# Snakemake looks at all the waiting jobs once in every span, which would take most of a large grid's time.
_RATE_LIMIT = ("--max-jobs-per-timespan", "360000/1h")
# With these the user has asked for Snakemake's own messages, or for none.
_SHOW_SNAKEMAKE = {"-n", "-np", "-pn", "--dry-run", "--dryrun", "--verbose", "--logger", "--quiet", "-q"}


@click.command()
@click.argument("arguments", nargs=-1, metavar="[TARGET] [-- SNAKEMAKE OPTIONS]")
@click.option(
    "--vintage",
    help="The data to use: sample, today, a date such as 2026-06-30, or a folder of source files.  "
    "[default: the config's, which is sample unless you change it]",
)
@click.option(
    "--previous", help="The earlier vintage or edition to compare with. Give none to compare with nothing."
)
@options.quick
@click.option("--draft", is_flag=True, help="Mark the results as a draft, and keep no edition.")
@click.option("--strict", is_flag=True, help="End with exit status 3 if the review holds the run.")
@options.slurm
@options.cores
@options.configfile
@options.directory
@options.verbose
def run(
    arguments: tuple[str, ...],
    vintage: str | None,
    previous: str | None,
    quick: bool,
    draft: bool,
    strict: bool,
    slurm: bool,
    cores: str,
    configfiles: tuple[Path, ...],
    directory: Path,
    verbose: bool,
) -> None:
    """Estimate the models, and make the brief and the report.

    Without a TARGET, this makes everything, which is the target all. The name of a model or a grid as TARGET
    estimates only that. The other targets are report, real_time, bluebook_replay, track_record and economies.

    Results that are still up to date are not computed again. Any options after -- are passed to Snakemake.
    """
    from rstar.settings.config import TARGETS, load_config
    from rstar.settings.economies import ECONOMIES

    files = [QUICK_CONFIG] * quick + [*configfiles]
    config = load_config(files)
    targets = [*TARGETS, *config.models, *config.grids, *[ECONOMIES] * bool(config.economies.tables)]
    target = arguments[0] if arguments and not arguments[0].startswith("-") else "all"
    if target == ECONOMIES and ECONOMIES not in targets:
        raise InputError("Set economies.tables in a config file, or run: rstar economies MODEL TABLES")
    if target not in targets and "/" not in target:
        raise InputError(f"There is no target {target}. The targets are {', '.join(targets)}.")
    if strict and target not in ("all", "report"):
        raise InputError(
            "--strict needs a whole run, because a run of only some targets is not reviewed. Leave out "
            f"{target}."
        )
    vintages = {"vintage": vintage, "previous": previous}
    # Snakemake reads each value as YAML, in which a path needs quotes. It strips those at the very ends.
    settings = [
        f"{key}= {json.dumps(options.from_anywhere(value), ensure_ascii=False)} "
        for key, value in vintages.items()
        if value is not None
    ]
    settings += ["draft=true"] * (draft or quick)
    run_workflow([*arguments, *options.profile(slurm)], files, settings, cores, directory, verbose, strict)


@click.command()
@click.argument("provenance", type=options.FILE)
@click.option("--vintage", help="The vintage's folder, if it is no longer where the run found it.")
@options.cores
@options.directory
@options.verbose
def repeat(provenance: Path, vintage: str | None, cores: str, directory: Path, verbose: bool) -> None:
    """Repeat an earlier run, and compare the results.

    PROVENANCE is the provenance.json of the earlier run. If the working folder already has results or
    editions, the repeat goes into a new folder under repeats/.
    """
    from rstar.pipeline.repeat import config_to_repeat, folder_for_repeat, largest_difference

    folder = folder_for_repeat(directory)
    run_workflow([], [config_to_repeat(provenance, vintage, folder)], [], cores, folder, verbose)
    (results,) = folder.glob("results/[!.]*")
    click.echo(largest_difference(provenance.parent, results))


def run_workflow(
    arguments: Sequence[str],
    files: Sequence[Path],
    settings: Sequence[str],
    cores: str,
    directory: Path,
    verbose: bool,
    strict: bool = False,
) -> None:
    """Run Snakemake in this process, and say how it went. Ends the program unless it went well."""
    arguments = _join(arguments, ("--config", "-C"), settings)
    arguments = _join(arguments, ("--configfile", "--configfiles"), list(map(str, files)))
    ours = ["--snakefile", str(ROOT / "Snakefile"), "--directory", str(directory), "--cores", cores]
    arguments = _with_default_profile(arguments)
    is_plain = verbose or bool(_SHOW_SNAKEMAKE & set(arguments))
    if not is_plain:
        ours = ["--logger", "rstar", *ours]
    status, interrupts = None, []

    def interrupt(*_: object) -> None:
        interrupts.append(True)
        raise KeyboardInterrupt

    # Snakemake catches the interrupt itself, and then looks like any run that failed.
    signal.signal(signal.SIGINT, interrupt)
    logging.getLogger("snakemake").propagate = False
    os.environ.update(ONE_THREAD | {SUMMARISED: "1"} | ({} if is_plain else {QUIET: "1"}))
    try:
        from snakemake.cli import main

        main([*_RATE_LIMIT, *ours, *arguments])
    except SystemExit as end:
        status = end.code
    except KeyboardInterrupt:
        pass
    finally:
        _cancel_timers()
    if interrupts:
        click.echo("\nStopped. Run the same command to resume. The finished results are kept.", err=True)
        sys.exit(130)
    with chdir(directory if directory.is_dir() else "."):
        ending = _say_what_finished(strict, has_failed=bool(status))
    if status or ending:
        sys.exit(status or ending)


def _cancel_timers() -> None:
    """Python would not exit until the timers for Snakemake's rate limit had run out."""
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()


def _say_what_finished(strict: bool, has_failed: bool) -> int:
    """Print the results of the targets that finished, even if others failed, and return their exit status."""
    from rstar.pipeline.runner import cells, economies
    from rstar.pipeline.runner.run import Run

    if not (run := Run.current):
        return 0
    targets = run.targets_done()
    if has_failed and targets:
        click.echo(f"\nOf the targets, only {listed(sorted(targets))} finished.\n")
    status = economies.summarise(run) if not has_failed and economies.is_done(run) else 0
    status = cells.summarise(run) or status
    if others := targets - cells.targets(run).keys():
        from rstar.cli.summary import summarise

        if summarise(run, others) and (strict or run.config.review.strict):
            status = HELD_STATUS
    return status


def _with_default_profile(arguments: Sequence[str]) -> list[str]:
    """Add the default profile's settings as options, since Snakemake announces a profile past any logger.

    Resources that the user gives are added to the profile's, which Snakemake alone would drop.
    """
    import yaml

    flags = []
    for key, value in yaml.safe_load((ROOT / "profiles/default/config.yaml").read_bytes()).items():
        if "resources" in key and any(each.partition("=")[0] == f"--{key}" for each in arguments):
            arguments = _join(arguments, (f"--{key}",), value)
        else:
            flags += [f"--{key}", *(value if isinstance(value, list) else [] if value is True else [value])]
    return [*flags, "--workflow-profile", "none", *arguments]


def _join(arguments: Sequence[str], flags: tuple[str, ...], values: Sequence[str]) -> list[str]:
    """Add values to an option of Snakemake's. It keeps only an option's last use, so ours join the user's."""
    for place, argument in reversed(list(enumerate(arguments))):
        flag, _, attached = argument.partition("=")
        if flag in flags:
            return [*arguments[:place], flag, *values, *filter(None, [attached]), *arguments[place + 1 :]]
    return [*arguments, flags[0], *values] if values else list(arguments)
