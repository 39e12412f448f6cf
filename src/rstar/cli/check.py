"""`rstar check`: tests whether the sources can be fetched and read."""

from __future__ import annotations

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING

import click

from rstar.cli import options

if TYPE_CHECKING:
    from rstar.data.sources.download.availability import SourceStatus
    from rstar.settings.config import Config


@click.command()
@click.option(
    "--vintage", metavar="FOLDER", help="Check the files of this vintage, and contact no publisher."
)
@options.configfile
def check(vintage: str | None, configfiles: tuple[Path, ...]) -> None:
    """Test whether the data sources can be downloaded and read.

    This contacts each publisher once, and lists each source with its status and the models that need it.
    Nothing is stored. The exit status is 1 if a model could not run, or if a file cannot be read.
    """
    import datetime as dt

    from rstar.data.sources.download import availability
    from rstar.data.sources.download.selection import SeriesFile, sources_for
    from rstar.data.sources.vintage import Vintage
    from rstar.data.sources.vintage_folders import folder_of
    from rstar.settings.config import load_config

    config = load_config(configfiles)
    sources = sources_for(config)
    # The name of a downloaded series' file is too long for the table.
    labels = {each.name: each.title if isinstance(each, SeriesFile) else each.name for each in sources}
    if vintage:
        statuses = availability.read_folder(
            Vintage.open(folder_of(vintage, dt.date.today())), config.download.addresses, sources=sources
        )
    else:
        click.echo("Asking each publisher once. This takes up to a minute.", err=True)
        statuses = availability.ask_publishers(config.download, sources=sources)

    _print_table(config, statuses, labels)
    for advice in dict.fromkeys(each.advice for each in statuses.values() if each.advice):
        click.echo(
            f"\n{', '.join(labels[name] for name in statuses if statuses[name].advice == advice)}: {advice}"
        )
    stopped = _models_that_cannot_run(config, statuses)
    click.echo("\nCannot run:" if stopped else "\nEvery model can run.")
    for name, lacking in stopped.items():
        click.echo(f"  {name}, without {', '.join(labels.get(each, each) for each in lacking)}")
    if stopped or any(each.status == availability.UNREADABLE for each in statuses.values()):
        raise click.exceptions.Exit(1)


def _print_table(config: Config, statuses: dict[str, SourceStatus], labels: dict[str, str]) -> None:
    rows = [("Source", "Status", "Last date", "Needed by")]
    rows += [
        (labels[name], each.status, each.last_date, _needed_by(config, name))
        for name, each in statuses.items()
    ]
    widths = [max(len(row[column]) for row in rows) + 2 for column in range(3)]
    for *cells, users in rows:
        start = "".join(map(str.ljust, cells, widths))
        width = max(110, len(start) + 35)
        click.echo(
            textwrap.fill(users or "-", width, initial_indent=start, subsequent_indent=" " * len(start))
        )


def _needed_by(config: Config, source: str) -> str:
    from rstar.data.sources import catalog

    models = config.whole_run.items()
    needing = [name for name, model in models if source in model.needs()]
    using = [
        name for name, model in models if source in (*model.uses(), *model.may_read(), *model.needs_instead())
    ]
    groups = {
        "": needing,
        "optional for ": [name for name in using if name not in needing],
        "comparison of ": [name for name, rule in config.comparisons.items() if rule.source == source],
    }
    listed = "; ".join(label + ", ".join(names) for label, names in groups.items() if names)
    return listed or catalog.source(source).only_for


def _models_that_cannot_run(config: Config, statuses: dict[str, SourceStatus]) -> dict[str, list[str]]:
    """The models that cannot run, each with the sources and models that it lacks."""
    usable = {name for name, each in statuses.items() if each.is_usable}

    def lacking(name: str) -> list[str]:
        model = config.models[name]
        is_replaced = model.needs_instead() and usable.issuperset(model.needs_instead())
        sources = [] if is_replaced else [source for source in model.needs() if source not in usable]
        others = [other for other in model.depends_on() if is_stopped(other)]
        if all(map(is_stopped, model.pools())):
            others += model.pools()
        return sources + [f"the model {other}" for other in others]

    def is_stopped(name: str) -> bool:
        return name not in config.models or bool(lacking(name))

    return {name: lacking(name) for name in config.whole_run if lacking(name)}
