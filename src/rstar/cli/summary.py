"""What `rstar run` says as it ends: the latest r*, the warnings, and where the results are."""

from pathlib import Path

import click
import pandas as pd
from tabulate import tabulate

from rstar.analysis.brief import Brief
from rstar.analysis.headlines import Headline, distinct, headlines
from rstar.analysis.metadata import DRAFT, RunMetadata
from rstar.analysis.results import ModelResults, run_tables
from rstar.analysis.review.inputs import ReviewInputs
from rstar.analysis.review.table import review
from rstar.cli.replay import replay_summary
from rstar.core.findings import holds
from rstar.core.storage import read_json, read_table
from rstar.pipeline import editions
from rstar.pipeline.products import unread_settings_of
from rstar.pipeline.provenance import read_provenance
from rstar.pipeline.records import RecordStore
from rstar.pipeline.runner import messages
from rstar.pipeline.runner.run import Run
from rstar.publish.brief import main_text
from rstar.settings.replay import NAME as REPLAY


def summarise(run: Run, targets: set[str]) -> bool:
    """Print the summary, and return whether the run is held."""
    plan, folder = run.plan(run.name), Path("results", run.name)
    is_whole = bool({"all", "report"} & targets)
    names = [
        name for name in run.config.models if name in targets or (is_whole and name in plan.dependencies)
    ]
    models = {name: ModelResults(name, run.config.models[name], folder / name).checked() for name in names}
    metadata = RunMetadata.of(plan.vintage, run.store.is_draft(run.name))
    findings = read_table(folder / "findings.parquet") if is_whole else _model_findings(run, models, targets)
    if models:
        click.echo(f"r* in percent a year ({'HELD, ' * bool(holds(findings))}{metadata.label})\n")
        rows = map(_row, distinct(headlines(models.values()), run.config.headline.models))
        headings, alignment = ["model", "concept", "r*", "band", "date"], ["left"] * 2 + ["right"] * 3
        click.echo(tabulate(rows, headings, colalign=alignment, disable_numparse=True) + "\n")
    if is_whole:
        tables = run_tables(read_json(folder / "records/brief.json")["inputs"], folder)
        brief = Brief(models, read_provenance(folder / "provenance.json"), tables)
        level, *others = main_text.sentences(brief)
        for paragraph in (f"{level} {main_text.caveat(brief)}", *others):
            click.echo(click.wrap_text(paragraph, 100) + "\n")
    if is_replay := REPLAY in targets - run.config.models.keys():
        click.echo("\n".join(replay_summary(run)))
    if models or not is_replay:
        click.echo("\n".join(messages.warnings(findings)))
    if is_whole and plan.left_out:
        click.echo(f"Left out: {', '.join(plan.left_out)}. `rstar models` says what each lacks.")
    messages.say_if_unfinished(run)
    if metadata.is_draft:
        click.echo(DRAFT + " The sample's numbers are not the published estimates." * metadata.is_sample)
    elif not is_whole:
        click.echo("Not reviewed: the checks on the data are made only in a whole run.")

    if not is_whole:
        click.echo(f"The results are in {(folder / names[0] if len(names) == 1 else folder).resolve()}")
        return False
    click.echo(f"The brief is {(folder / 'brief.pdf').resolve()}")
    click.echo(f"The report is {(folder / 'report.html').resolve()}")
    if not metadata.is_draft:
        click.echo(f"The edition is {Path(read_json(folder / editions.CONTENTS)['kept_in']).resolve()}")
    if lines := messages.closing_lines(findings, run):
        click.echo("\n" + "\n".join(lines))
    return bool(holds(findings))


def _model_findings(run: Run, models: dict[str, ModelResults], targets: set[str]) -> pd.DataFrame:
    """The models' own findings, for a run of some models, which has no review and no report."""
    records = RecordStore(run.config).checked(model.folder / "figures" for model in models.values())
    evidence = ReviewInputs(
        models=models,
        vintage=run.plan(run.name).vintage,
        config=run.config,
        parts={name: read_table(f"results/{run.name}/{name}.parquet") for name in targets & {"real_time"}},
        unread_settings=unread_settings_of(models, records, run.config),
        is_whole=False,
    )
    return review(evidence)


def _row(headline: Headline) -> list[str]:
    band = "{:.1f} to {:.1f}".format(*headline.band) if headline.band else ""
    return [
        headline.model.name,
        headline.concept.title.lower() + ", rough" * headline.is_rough,
        f"{headline.value:.2f}",
        band,
        str(headline.date),
    ]
