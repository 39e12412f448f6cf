"""Options that several commands share."""

from pathlib import Path

import click

FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)
configfile = click.option(
    "--configfile", "configfiles", type=FILE, multiple=True, help="Settings to lay over the published ones."
)
cores = click.option("--cores", "-c", default="all", show_default=True, help="Cores to use.")
directory = click.option(
    "--directory",
    "-d",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    default=".",
    help="Where results/, logs/ and downloads go.  [default: here]",
)
