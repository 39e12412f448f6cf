"""`rstar latest`: find the newest edition that may be used."""

import json
from pathlib import Path

import click

from rstar.cli import options


@click.command()
@click.option("--vintage", metavar="NAME", help="Look only at the editions of this vintage.")
@click.option(
    "--json", "as_json", is_flag=True, help="Print the edition's headline.json in place of its folder."
)
@options.directory
def latest(vintage: str | None, as_json: bool, directory: Path) -> None:
    """Print the folder of the newest edition that is not held.

    An edition is the read-only copy of a finished run. The exit status is 1 if there is no such edition.
    """
    from rstar.pipeline.latest import headline_of, latest_edition

    folder = latest_edition(directory, vintage and options.name_of(vintage))
    click.echo(json.dumps(headline_of(folder), indent=1) if as_json else folder)
