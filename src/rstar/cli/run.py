"""`rstar run` and `rstar repeat`: the workflow."""

import json
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

import click

from rstar.cli import options
from rstar.errors import InputError
from rstar.paths import ROOT


@click.command()
@click.argument("arguments", nargs=-1, metavar="[TARGET] [-- SNAKEMAKE OPTIONS]")
@click.option("--vintage", help="sample, today, a date such as 2026-06-30, or a folder.")
@click.option("--previous", help="The vintage to explain changes from, or none.")
@click.option("--quick", is_flag=True, help="Fewer draws: for a trial, not for publishing.")
@click.option("--slurm", is_flag=True, help="Submit the jobs to a SLURM cluster.")
@options.cores
@options.configfile
@options.directory
def run(
    arguments: tuple[str, ...],
    vintage: str | None,
    previous: str | None,
    quick: bool,
    slurm: bool,
    cores: str,
    configfiles: tuple[Path, ...],
    directory: Path,
) -> None:
    """Run the workflow. TARGET is all (the default), report, real_time or a model's name."""
    from rstar.settings.config import TARGETS, load_config

    files = [ROOT / "config" / "quick.yaml"] * quick + [*configfiles]
    targets = [*TARGETS, *load_config(files).models]
    if (
        arguments
        and not arguments[0].startswith("-")
        and "/" not in arguments[0]
        and arguments[0] not in targets
    ):
        raise InputError(f"There is no target {arguments[0]}. The targets are {', '.join(targets)}.")
    vintages = {"vintage": vintage, "previous": previous}
    # Snakemake reads each value as YAML, in which a path needs quotes. It strips those at the very ends.
    settings = [
        f"{key}= {json.dumps(_from_anywhere(value), ensure_ascii=False)} "
        for key, value in vintages.items()
        if value is not None
    ]
    profile = ["--profile", str(ROOT / "workflow" / "profiles" / "slurm")] * slurm
    _snakemake([*arguments, *profile], files, settings, cores, directory)


@click.command()
@click.argument("provenance", type=options.FILE)
@click.option("--vintage", help="The vintage's folder, if it is no longer where the run found it.")
@options.cores
@options.directory
def repeat(provenance: Path, vintage: str | None, cores: str, directory: Path) -> None:
    """Repeat the run that PROVENANCE (a provenance.json) records, after checking its data."""
    from rstar.pipeline.repeat import config_to_repeat

    _snakemake([], [config_to_repeat(provenance, vintage, directory)], [], cores, directory)


def _from_anywhere(vintage: str) -> str:
    """A folder's full path, since Snakemake moves to the working folder first."""
    is_word = re.fullmatch(r"sample|today|latest|none|null|\d{4}-\d\d-\d\d", vintage)
    return vintage if is_word else str(Path(vintage).expanduser().resolve())


def _snakemake(
    arguments: Sequence[str], files: Sequence[Path], settings: Sequence[str], cores: str, directory: Path
) -> NoReturn:
    """Become Snakemake, so that signals and the exit status are its own."""
    arguments = _join(arguments, ("--config", "-C"), settings)
    arguments = _join(arguments, ("--configfile", "--configfiles"), list(map(str, files)))
    ours = ["--snakefile", str(ROOT / "Snakefile"), "--directory", str(directory), "--cores", cores]
    # Listing each job's files would bury the models' own messages. A dry run has nothing else to show.
    if not {"-n", "--dry-run", "--dryrun", "--verbose"} & set(arguments):
        ours = ["--quiet", "rules", "host", *ours]
    os.execv(sys.executable, [sys.executable, "-m", "snakemake", *ours, *arguments])


def _join(arguments: Sequence[str], flags: tuple[str, ...], values: Sequence[str]) -> list[str]:
    """Add values to an option of Snakemake's. It keeps only an option's last use, so ours join the user's."""
    for place, argument in reversed(list(enumerate(arguments))):
        flag, _, attached = argument.partition("=")
        if flag in flags:
            return [*arguments[:place], flag, *values, *filter(None, [attached]), *arguments[place + 1 :]]
    return [*arguments, flags[0], *values] if values else list(arguments)
