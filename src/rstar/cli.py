"""The `rstar` command."""

import json
import logging
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NoReturn

import click

from rstar import __version__
from rstar.errors import InputError, RstarError
from rstar.paths import ROOT

log = logging.getLogger("rstar")

_FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)
_configfile = click.option(
    "--configfile", "configfiles", type=_FILE, multiple=True, help="Settings to lay over the published ones."
)
_cores = click.option("--cores", "-c", default="all", show_default=True, help="Cores to use.")
_directory = click.option(
    "--directory",
    "-d",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    default=".",
    help="Where results/, logs/ and downloads go.  [default: here]",
)


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except RstarError as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__)
def main() -> None:
    """Estimate the natural rate of interest, r*, with the Federal Reserve's models."""
    logging.basicConfig(format="%(message)s")
    log.setLevel(logging.INFO)


@main.command()
@click.argument("arguments", nargs=-1, metavar="[TARGET] [-- SNAKEMAKE OPTIONS]")
@click.option("--vintage", help="sample, today, a date such as 2026-06-30, or a folder.")
@click.option("--previous", help="The vintage to explain changes from, or none.")
@click.option("--quick", is_flag=True, help="Fewer draws: for a trial, not for publishing.")
@click.option("--slurm", is_flag=True, help="Submit the jobs to a SLURM cluster.")
@_cores
@_configfile
@_directory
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


@main.command()
@click.argument("provenance", type=_FILE)
@click.option("--vintage", help="The vintage's folder, if it is no longer where the run found it.")
@_cores
@_directory
def repeat(provenance: Path, vintage: str | None, cores: str, directory: Path) -> None:
    """Repeat the run that PROVENANCE (a provenance.json) records, after checking its data."""
    from rstar.pipeline.repeat import config_to_repeat

    _snakemake([], [config_to_repeat(provenance, vintage, directory)], [], cores, directory)


@main.command()
@click.argument("model")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="Write the CSV here.")
@_configfile
def estimate(model: str, file: Path, output: Path | None, configfiles: tuple[Path, ...]) -> None:
    """Fit one LW-family or TVP-VAR MODEL to the table in FILE, and print the estimates as CSV.

    FILE is a New York Fed workbook, or a CSV, xlsx or parquet table with dates and the model's inputs.
    """
    from rstar.pipeline.single import estimate_file
    from rstar.settings.config import load_config
    from rstar.storage import write_text

    if output and output.resolve() == file.resolve():
        raise InputError(f"--output is the input file, {file}. Choose another name.")
    result = estimate_file(model, file, load_config(configfiles))
    for note in result.diagnostics.notes:
        log.info("Note: %s", note)
    for warning in result.diagnostics.warnings:
        log.warning("Warning: %s", warning)
    text = result.estimates.to_timestamp().to_csv(lineterminator="\n")
    if output:
        write_text(text, output)
    else:
        click.echo(text, nl=False)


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
