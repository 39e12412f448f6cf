"""`rstar init`: a config for an economy, from its tables."""

import shlex
from pathlib import Path

import click

from rstar.cli import options
from rstar.core.errors import InputError


@click.command()
@click.argument("tables", nargs=-1, required=True, metavar="TABLE...", type=click.Path(path_type=Path))
@click.option(
    "--economy",
    required=True,
    metavar="CODE",
    help="The country's ISO code, such as SWE, or EA for the euro area.",
)
@click.option(
    "--name", default="", help="The economy's name in a sentence.  [default: it follows from the code]"
)
@click.option(
    "--inflation-target",
    type=click.FloatRange(0, 20),
    metavar="PERCENT",
    help="The central bank's inflation target, in percent a year.",
)
@options.sheet
@options.encoding
@options.columns
@options.forms
@click.option(
    "--vintage",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="The folder that the config's files are relative to.  [default: the folder of the tables]",
)
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, path_type=Path),
    default="economy.yaml",
    show_default=True,
    help="Write the config to this file.",
)
@click.option("--force", is_flag=True, help="Overwrite that file if it exists.")
def init(
    tables: tuple[Path, ...],
    *,
    economy: str,
    name: str,
    inflation_target: float | None,
    sheet: str | None,
    encoding: str | None,
    columns: dict[str, str],
    forms: dict[str, str],
    vintage: Path | None,
    output: Path,
    force: bool,
) -> None:
    """Write a config with which `rstar run` makes the brief and the report for your economy.

    Each TABLE is a file or a folder, and is read as `rstar estimate` reads it. The config names the columns
    and forms that were found, so check it before you run it. The command to run next is printed last.
    """
    from rstar.core.storage import write_text
    from rstar.own_data.first_config import MODEL, NewEconomy, first_config
    from rstar.own_data.one_table import EstimateRequest
    from rstar.settings.config import load_config

    described = NewEconomy(economy.upper(), name, inflation_target)
    given = {
        "--economy": economy,
        "--name": name,
        "--inflation-target": "" if inflation_target is None else f"{inflation_target:g}",
        "--vintage": vintage,
        "--output": output,
    }
    request = EstimateRequest(
        MODEL,
        tables[0],
        load_config(),
        sheet,
        columns,
        tell=lambda line: click.echo(line, err=True),
        forms=forms,
        options=options.as_words(given.items()) + ["--force"] * force,
        encoding=encoding,
        more_paths=tables[1:],
        command=("rstar", "init"),
    )
    if output.resolve() in {path.resolve() for path in request.files}:
        raise InputError(f"--output is the table {output}. Choose another name.")
    if output.exists() and not force:
        raise InputError(f"{output} already exists. Choose another name with --output, or add --force.")
    config = first_config(request, described, vintage)
    write_text(config.text, output)
    for warning in config.warnings:
        request.tell(f"Warning: {warning}")
    click.echo(f"Wrote {output}:\n\n{config.text}\nCheck it, and then run:")
    # The other models of a whole run for the United States need more series than a table has.
    models = [MODEL, "lubik_matthes"] * (described.in_words == "the United States")
    words = ["rstar", "run", *models, "--vintage", _as_typed(config.vintage), "--configfile", str(output)]
    click.echo(f"  {shlex.join(words)}")


def _as_typed(folder: Path) -> str:
    """A short path to the folder, which `--vintage` cannot mistake for a date or for `sample`."""
    if not folder.is_relative_to(Path.cwd()):
        return str(folder)
    path = str(folder.relative_to(Path.cwd()))
    return f"./{path}" if options.from_anywhere(path) == path else path
