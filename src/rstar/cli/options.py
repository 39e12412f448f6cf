"""Options that several commands share."""

import datetime
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from rstar.core.paths import ROOT

_EXAMPLES = {"columns": "price_index=Core CPI", "forms": "price_index=100log"}
FILE = click.Path(exists=True, dir_okay=False, resolve_path=True, path_type=Path)


class _ConfigFile(click.Path):
    """`config/NAME.yaml` means the shipped file where there is no such file, as after `pip install`."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        path = Path(value)
        is_shipped = path.parent == Path("config") and not path.exists() and (ROOT / path).is_file()
        return FILE.convert(ROOT / path if is_shipped else value, param, ctx)


configfile = click.option(
    "--configfile",
    "configfiles",
    type=_ConfigFile(dir_okay=False),
    multiple=True,
    help="A YAML file of settings that override the published ones. You may give several.",
)
cores = click.option(
    "--cores", "-c", default="all", show_default=True, help="The number of processor cores to use."
)
quick = click.option("--quick", is_flag=True, help="Use fewer draws, and mark the results as a draft.")
slurm = click.option("--slurm", is_flag=True, help="Submit the jobs to a SLURM cluster.")
verbose = click.option(
    "--verbose",
    is_flag=True,
    help="Show every message of Snakemake and of the jobs, in place of the progress bar.",
)
directory = click.option(
    "--directory",
    "-d",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    default=".",
    help="The working folder, for results/, editions/, logs/ and downloads.  [default: the current one]",
)


def _known_encoding(_context: click.Context, _option: click.Parameter, name: str | None) -> str | None:
    from rstar.settings.base import check_encoding

    try:
        return name if name is None else check_encoding(name)
    except ValueError as error:
        raise click.BadParameter(f"{error}, not '{name}'.") from None


encoding = click.option(
    "--encoding",
    metavar="NAME",
    callback=_known_encoding,
    help="The encoding of text files, such as cp1252 or shift_jis.  [default: it is detected]",
)


def by_role(_context: click.Context, option: click.Parameter, choices: tuple[str, ...]) -> dict[str, str]:
    """The callback of --column and --form."""
    given: dict[str, str] = {}
    for choice in choices:
        role, _, value = (part.strip() for part in choice.partition("="))
        if not (role and value):
            example = _EXAMPLES[str(option.name)]
            raise click.BadParameter(f'write {option.metavar}, as in "{example}", not "{choice}".')
        if given.setdefault(role, value) != value:
            raise click.BadParameter(f"{role} is given twice.")
    return given


sheet = click.option("--sheet", metavar="NAME", help="The sheet to read from a workbook.")
columns = click.option(
    "--column",
    "columns",
    metavar="ROLE=HEADING",
    multiple=True,
    callback=by_role,
    help="The column to use for a role, as in 'price_index=Core CPI'. The roles are date, real_gdp, "
    "price_index, policy_rate and the model's own inputs. In place of the heading, or before it, you can "
    "name the column's file, sheet or country.",
)
forms = click.option(
    "--form",
    "forms",
    metavar="ROLE=FORM",
    multiple=True,
    callback=by_role,
    help="The units of a role's column, as in 'real_gdp=100log'. For an index or a level, the forms are "
    "level, log, log10, 100log and previous_100. For a rate in percent, they are per_year, per_quarter, "
    "per_month and on_the_year. For a rate as a fraction, they are fraction, fraction_per_quarter and "
    "so on.",
)
seasonally_adjust = click.option(
    "--seasonally-adjust",
    is_flag=True,
    help="Seasonally adjust prices, and also GDP if it has a seasonal pattern.",
)


def as_words(given: Iterable[tuple[str, object]]) -> list[str]:
    """Options with their values, as words of a command line. An option that has no value is left out."""
    return [word for option, value in given if value for word in (option, str(value))]


def profile(slurm: bool) -> list[str]:
    return ["--profile", str(ROOT / "workflow" / "profiles" / "slurm")] * slurm


def from_anywhere(vintage: str) -> str:
    """A vintage's name as it is, or its folder's full path, since Snakemake moves to the working folder."""
    is_word = re.fullmatch(r"sample|today|latest|none|null|\d{4}-\d\d-\d\d", vintage)
    return vintage if is_word else str(Path(vintage).expanduser().resolve())


def name_of(vintage: str) -> str:
    """The name of the vintage's folder under results/."""
    return str(datetime.date.today()) if vintage == "today" else Path(from_anywhere(vintage)).name
