"""`rstar estimate`: one model on one table."""

import logging
from pathlib import Path

import click

from rstar.cli import options
from rstar.errors import InputError

log = logging.getLogger(__name__)


@click.command()
@click.argument("model")
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="Write the CSV here.")
@options.configfile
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
