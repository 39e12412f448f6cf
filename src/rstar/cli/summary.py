"""What `rstar run` says as it ends: the latest r*, the warnings, and where the results are."""

from pathlib import Path

import click
from tabulate import tabulate

from rstar.pipeline import editions, messages
from rstar.pipeline.products import unread_settings_of
from rstar.pipeline.records import Ledger
from rstar.pipeline.run import Run
from rstar.publish import wording
from rstar.publish.brief import Brief
from rstar.publish.headlines import Headline, distinct, headlines
from rstar.publish.provenance import DRAFT, Imprint, read_provenance
from rstar.publish.results import ModelResults
from rstar.publish.warnings import collect
from rstar.storage import read_json, read_table

_WARNINGS_SHOWN = 6


def summarise(run: Run, targets: set[str]) -> None:
    plan, folder = run.plan(run.name), Path("results", run.name)
    is_whole = bool({"all", "report"} & targets)
    names = [name for name in plan.feeds if is_whole or name in targets]
    models = {name: ModelResults(name, run.config.models[name], folder / name).checked() for name in names}
    imprint = Imprint.of(plan.vintage, run.ledger.is_draft(run.name))
    if models:
        click.echo(f"r* in percent a year ({imprint.label})\n")
        rows = map(_row, distinct(headlines(models.values()), run.config.headline.models))
        headings, alignment = ["model", "concept", "r*", "band", "date"], ["left"] * 2 + ["right"] * 3
        click.echo(tabulate(rows, headings, colalign=alignment, disable_numparse=True) + "\n")
    if is_whole:
        _say_the_answer(run, models, imprint)
    else:
        _say_the_warnings(run, models, imprint, targets)
    messages.say_if_unfinished(run)
    if imprint.is_draft:
        click.echo(DRAFT + " The sample's numbers are not the published estimates." * imprint.is_sample)

    if not is_whole:
        click.echo(f"The results are in {(folder / names[0] if len(names) == 1 else folder).resolve()}")
        return
    click.echo(f"The brief is {(folder / 'brief.pdf').resolve()}")
    click.echo(f"The report is {(folder / 'report.html').resolve()}")
    if not imprint.is_draft:
        click.echo(f"The edition is {Path(read_json(folder / editions.CONTENTS)['kept_in']).resolve()}")


def _say_the_answer(run: Run, models: dict[str, ModelResults], imprint: Imprint) -> None:
    folder = Path("results", run.name)
    provenance = read_provenance(folder / "provenance.json")
    inputs = map(Path, read_json(folder / "records/brief.json")["inputs"])
    parts = {path.stem: read_table(path) for path in inputs if path.match("results/*/*.parquet")}
    click.echo(click.wrap_text(" ".join(wording.sentences(Brief(models, provenance, parts))), 100) + "\n")
    count = len(collect(imprint, models, parts, provenance["unread_settings"]))
    click.echo(f"{_counted(count)}{', listed in the report' if count else ''}.")
    if left_out := run.plan(run.name).left_out:
        click.echo(f"Left out: {', '.join(left_out)}. `rstar models` says what each lacks.")


def _say_the_warnings(run: Run, models: dict[str, ModelResults], imprint: Imprint, targets: set[str]) -> None:
    """A run of some models makes no report that would list them."""
    records = Ledger(run.config).checked(model.folder / "figures" for model in models.values())
    unread = unread_settings_of(models, records, run.config)
    parts = {name: read_table(f"results/{run.name}/{name}.parquet") for name in targets & {"real_time"}}
    warnings = list(collect(imprint, models, parts, unread))
    click.echo(_counted(len(warnings)) + (":" if warnings else "."))
    for warning in warnings[:_WARNINGS_SHOWN]:
        click.echo(f"- {warning}")
    if len(warnings) > _WARNINGS_SHOWN:
        click.echo("The others are in each model's diagnostics.json.")


def _row(headline: Headline) -> list[str]:
    band = "{:.1f} to {:.1f}".format(*headline.band) if headline.band else ""
    return [
        headline.model.name,
        headline.concept.title.lower(),
        f"{headline.value:.2f}",
        band,
        str(headline.date),
    ]


def _counted(warnings: int) -> str:
    return f"{warnings or 'No'} warning{'s' * (warnings != 1)}"
