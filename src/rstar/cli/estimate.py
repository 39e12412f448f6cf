"""`rstar estimate`: one model on one table."""

import os
from pathlib import Path

import click

from rstar.cli import options
from rstar.cli.economies import suggesting_economies
from rstar.core.csv_text import csv_text
from rstar.core.errors import InputError
from rstar.pipeline import ONE_THREAD

_NEW_FILE = click.Path(dir_okay=False, path_type=Path)


def _tell(line: str) -> None:
    click.echo(line, err=True)


@click.command()
@click.argument("model")
@click.argument("file", type=click.Path(path_type=Path))
@click.argument("more_files", nargs=-1, metavar="[FILE]...", type=click.Path(path_type=Path))
@options.sheet
@options.encoding
@options.columns
@options.forms
@click.option(
    "--list-columns",
    "only_lists",
    is_flag=True,
    help="List the columns and their likely roles, and estimate nothing.",
)
@options.seasonally_adjust
@click.option(
    "--output", "-o", type=_NEW_FILE, help="Write the estimates to this CSV file, and do not print them."
)
@click.option("--parameters", type=_NEW_FILE, help="Write the parameters to this CSV file.")
@click.option(
    "--figures", type=click.Path(file_okay=False, path_type=Path), help="Write figures to this folder."
)
@click.option(
    "--us-recessions/--no-us-recessions",
    default=None,
    help="Whether the figures shade US recessions.  [default: only if the data are recognised as US data]",
)
@options.configfile
def estimate(
    model: str,
    file: Path,
    output: Path | None,
    configfiles: tuple[Path, ...],
    *,
    sheet: str | None,
    columns: dict[str, str],
    forms: dict[str, str],
    only_lists: bool,
    seasonally_adjust: bool,
    parameters: Path | None,
    figures: Path | None,
    us_recessions: bool | None,
    encoding: str | None = None,
    more_files: tuple[Path, ...] = (),
) -> None:
    """Estimate one model from your own table.

    MODEL is the name of an LW, HLW or VAR model, such as hlw. The estimates are printed as CSV.

    FILE is a quarterly or monthly table in CSV, Excel, Stata or parquet format. It has dates, real GDP, a
    price index and a policy rate, or else the model's own inputs. It may also be a New York Fed workbook.
    If the series are in several files, give them all, or give their folder.
    """
    os.environ.update(ONE_THREAD)
    from rstar.analysis.metadata import DRAFT
    from rstar.core.storage import write_text
    from rstar.own_data.one_table import EstimateRequest, estimate_table, list_columns, write_figures
    from rstar.settings.config import load_config

    written = {"--output": output, "--parameters": parameters, "--figures": figures}
    rest = options.as_words([*(("--configfile", path) for path in configfiles), *written.items()])
    rest += ["--seasonally-adjust"] * seasonally_adjust
    rest += [] if us_recessions is None else ["--us-recessions" if us_recessions else "--no-us-recessions"]
    config = load_config(configfiles)
    request = EstimateRequest(
        model, file, config, sheet, columns, seasonally_adjust, _tell, forms, rest, encoding, more_files
    )
    _refuse_overwriting(written, request.files, configfiles)
    if only_lists:
        click.echo("\n".join(list_columns(request)))
        return
    with suggesting_economies(request, configfiles):
        outcome = estimate_table(request)
    result = outcome.result
    text = csv_text(result.estimates.to_timestamp(), index=True)
    if output:
        write_text(text, output)
    else:
        click.echo(text, nl=False)
    for note in result.diagnostics.notes:
        _tell(f"Note: {note}")
    for warning in result.diagnostics.warnings:
        _tell(f"Warning: {warning}")
    if parameters:
        write_text(csv_text(result.parameters, index=True), parameters)
    if figures:
        write_figures(request, outcome, figures, us_recessions)
    if config.draft:
        _tell(DRAFT)
    _tell(outcome.latest)


def _refuse_overwriting(
    written: dict[str, Path | None], tables: list[Path], configfiles: tuple[Path, ...]
) -> None:
    """Refuse an output path that is an input, or that another option writes too."""
    uses = {path.resolve(): "the input file" for path in tables} | dict.fromkeys(configfiles, "a config file")
    for option, path in written.items():
        if path:
            if use := uses.get(path.resolve()):
                raise InputError(f"{option} is {use}, {path}. Choose another name.")
            uses[path.resolve()] = f"also {option}"
