"""`rstar economies`: some models on the tables of several economies."""

from __future__ import annotations

import hashlib
import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from itertools import takewhile
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rstar.cli import options
from rstar.cli.run import run_workflow
from rstar.core.errors import InputError, RstarError
from rstar.core.paths import QUICK_CONFIG

if TYPE_CHECKING:
    from rstar.own_data.economies.economy import Economy
    from rstar.own_data.one_table import EstimateRequest

_TRIED = 4
"""This many economies are read before `rstar economies` is suggested."""
_by_role = partial(click.option, multiple=True, callback=options.by_role)


@click.command()
@click.argument("arguments", nargs=-1, metavar="MODEL... TABLES [-- SNAKEMAKE OPTIONS]")
@click.option(
    "--by", metavar="HEADING", help="The heading of a long table's country column.  [default: it is detected]"
)
@click.option(
    "--sheet",
    metavar="NAME",
    help="The sheet to read from each workbook in a folder, or the sheet that has the long table.",
)
@options.encoding
@_by_role("--column", "columns", metavar="ROLE=HEADING", help="The column to use for a role, in every table.")
@_by_role("--form", "forms", metavar="ROLE=FORM", help="The units of a role's column, in every table.")
@options.seasonally_adjust
@options.quick
@options.slurm
@options.cores
@options.configfile
@options.directory
@options.verbose
def economies(
    arguments: tuple[str, ...],
    quick: bool,
    slurm: bool,
    cores: str,
    configfiles: tuple[Path, ...],
    directory: Path,
    verbose: bool,
    **choices: Any,
) -> None:
    """Estimate several economies from your own tables.

    Each MODEL is fitted to each economy in TABLES. TABLES is a folder of tables, a workbook with a sheet
    for each economy, or a long table with a country column. If you name no model, the config's
    economies.models are used, and their default is hlw_anchored.

    One table of all the estimates and one web page are written to results/economies. The exit status is 4
    if any economy could not be estimated.
    """
    from rstar.settings.config import load_config
    from rstar.settings.economies import ECONOMIES

    files = [QUICK_CONFIG] * quick + [*configfiles]
    config = load_config(files)
    models = list(takewhile(lambda word: not word.startswith("-"), arguments))
    for_snakemake = arguments[len(models) :]
    if models and (models[-1] not in config.models or Path(models[-1]).exists()):
        choices["tables"] = _relative_path(directory, Path(models.pop()).expanduser())
    elif not config.economies.tables:
        raise InputError("Name the tables, as in: rstar economies hlw_anchored FOLDER")
    if paths := [word for word in models if word not in config.models and Path(word).exists()]:
        raise InputError(f"{paths[0]} is not a model. Give the models first, and then one folder or file.")
    given = {key: value for key, value in (choices | {"models": models}).items() if value}
    files.append(_as_file({ECONOMIES: given}, directory))
    run_workflow([ECONOMIES, *for_snakemake, *options.profile(slurm)], files, [], cores, directory, verbose)


@contextmanager
def suggesting_economies(request: EstimateRequest, configfiles: Sequence[Path]) -> Iterator[None]:
    """If `rstar estimate` cannot read a file because it has several economies, give the right command."""
    try:
        yield
    except InputError as error:
        if not (several := _economies_in(request)):
            raise
        words = ["rstar", "economies", *request.file_arguments, *request.column_arguments]
        words += options.as_words(("--configfile", path) for path in configfiles)
        raise InputError(f"{error}\n{several} To estimate each, run:\n  {shlex.join(words)}") from error


def _economies_in(request: EstimateRequest) -> str:
    """A sentence on the economies in the file or folder. It is empty unless several can be read alone."""
    from rstar.data.tables.column import quoted_list
    from rstar.own_data.economies.discovery import find_economies, table_of
    from rstar.own_data.one_table import find_columns
    from rstar.settings.economies import Economies

    def can_be_read(economy: Economy) -> bool:
        with suppress(RstarError):
            table: Any = table_of(economy, request.encoding)
            sheet = None if economy.by else economy.sheet or request.sheet
            return bool(find_columns(replace(request, path=table, sheet=sheet, tell=lambda line: None)))
        return False

    with suppress(RstarError):
        settings = Economies(tables=str(request.path), sheet=request.sheet, encoding=request.encoding)
        found = [] if request.more_paths else find_economies(settings).economies
        if sum(map(can_be_read, found[:_TRIED])) > 1:
            return f"It contains tables for several economies: {quoted_list([each.name for each in found])}."
    return ""


def _relative_path(directory: Path, tables: Path) -> str:
    """The tables' path, relative to the working folder if they are inside it, so that it can be moved."""
    if not tables.exists():
        raise InputError(f"There is no file or folder {tables}.")
    path = tables.parent.resolve() / tables.name if tables.is_file() else tables.resolve()
    return str(path.relative_to(directory) if path.is_relative_to(directory) else path)


def _as_file(settings: dict[str, Any], directory: Path) -> Path:
    """Write the settings to a file, because a shell could garble a heading passed with --config."""
    import yaml

    from rstar.core.storage import write_text

    text = yaml.safe_dump(settings)
    path = directory / ".snakemake" / f"economies-{hashlib.sha256(text.encode()).hexdigest()[:12]}.yaml"
    write_text(text, path)
    return path
