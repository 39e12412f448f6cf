"""Options that several commands share."""

import re
from pathlib import Path

import click

FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)
configfile = click.option(
    "--configfile", "configfiles", type=FILE, multiple=True, help="Settings to lay over the published ones."
)
cores = click.option("--cores", "-c", default="all", show_default=True, help="Cores to use.")
verbose = click.option(
    "--verbose", is_flag=True, help="Show the scheduler's and the jobs' messages, and no bar."
)
directory = click.option(
    "--directory",
    "-d",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    default=".",
    help="Where results/, editions/, logs/ and downloads go.  [default: here]",
)


def from_anywhere(vintage: str) -> str:
    """A folder's full path, since Snakemake moves to the working folder first."""
    is_word = re.fullmatch(r"sample|today|latest|none|null|\d{4}-\d\d-\d\d", vintage)
    return vintage if is_word else str(Path(vintage).expanduser().resolve())
