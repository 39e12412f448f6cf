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
@click.option("--sheet", metavar="NAME", help="The sheet to read from a workbook.")
@options.encoding
@click.option(
    "--column",
    "columns",
    metavar="ROLE=HEADING",
    multiple=True,
    callback=options.by_role,
    help="The column for a role: date, real_gdp, price_index, policy_rate, or one of the model's own inputs. "
    "In place of a heading, or before it, you can name the column's file, sheet or country.",
)
@click.option(
    "--form",
    "forms",
    metavar="ROLE=FORM",
    multiple=True,
    callback=options.by_role,
    help="How a role's column is given: level, log, log10, 100log, previous_100; in percent per_year, "
    "per_quarter, per_month or on_the_year; or as a fraction, fraction_per_quarter and so on.",
)
@click.option(
    "--list-columns", "only_lists", is_flag=True, help="Show each column and its likely roles, and stop."
)
@click.option(
    "--seasonally-adjust", is_flag=True, help="Remove the seasonal pattern from prices, and any from GDP."
)
@click.option("--output", "-o", type=_NEW_FILE, help="Write the CSV here.")
@click.option("--parameters", type=_NEW_FILE, help="Write the parameters here, as CSV.")
@click.option(
    "--figures", type=click.Path(file_okay=False, path_type=Path), help="Write figures to this folder."
)
@click.option(
    "--us-recessions/--no-us-recessions",
    default=None,
    help="Shade them in the figures.  [default: if the file shows that its data are the US's]",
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
    """Fit one LW, HLW or TVP-VAR MODEL to the table in FILE, and print the estimates as CSV.

    FILE is a CSV, Excel, Stata or parquet table, quarterly or monthly, with dates, real GDP, a price index
    and a policy rate, or with the model's own inputs. It may also be a New York Fed workbook. If the series
    are in several files, give them all, or give their folder.
    """
    os.environ.update(ONE_THREAD)
    from rstar.core.storage import write_text
    from rstar.own_data.one_table import EstimateRequest, estimate_table, list_columns, write_figures
    from rstar.settings.config import load_config

    written = {"--output": output, "--parameters": parameters, "--figures": figures}
    paths = [*(("--configfile", path) for path in configfiles), *written.items()]
    rest = [word for option, path in paths if path for word in (option, str(path))]
    rest += ["--seasonally-adjust"] * seasonally_adjust
    rest += [] if us_recessions is None else ["--us-recessions" if us_recessions else "--no-us-recessions"]
    config = load_config(configfiles)
    request = EstimateRequest(
        model, file, config, sheet, columns, seasonally_adjust, _tell, forms, rest, encoding, more_files
    )
    taken = {path.resolve(): "the input file" for path in request.files} | dict.fromkeys(
        configfiles, "a config file"
    )
    for option, path in written.items():
        if path and (use := taken.setdefault(path.resolve(), f"also {option}")) != f"also {option}":
            raise InputError(f"{option} is {use}, {path}. Choose another name.")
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
    _tell(outcome.latest)
