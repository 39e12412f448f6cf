"""`rstar scenario`: a quick question to a finished run."""

from contextlib import chdir
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from rstar.cli import options
from rstar.core.errors import InputError

if TYPE_CHECKING:
    from rstar.analysis.results import ModelResults
    from rstar.pipeline.records import RecordStore

_NOT_REVIEWED = (
    "NOT REVIEWED, not for publication. The last review does not cover these estimates, data and settings. "
    "Run all the models of the vintage to review them."
)


def _numbers(context: click.Context, option: click.Parameter, text: str | None) -> float | list[float] | None:
    try:
        values = [float(part) for part in text.split(",")] if text is not None else []
    except ValueError:
        raise click.BadParameter(
            f"give a number such as 2.5, or a number for each quarter as in 3,2.5,2, not '{text}'"
        ) from None
    return values if values[1:] else next(iter(values), None)


def _variable(name: str, meaning: str) -> Any:
    return click.option(name, callback=_numbers, metavar="X[,X...]", help=meaning)


@click.command()
@click.argument("vintage", default="sample")
@_variable("--gdp-growth", "The growth of real GDP, in percent at an annual rate.")
@_variable("--inflation", "Inflation, in percent at an annual rate.")
@_variable("--policy-rate", "The policy rate as it is quoted, in percent.")
@_variable(
    "--unemployment", "The unemployment rate, for the VARs that include it.  [default: their forecast]"
)
@_variable("--oil-inflation", "The inflation of oil prices, for LW.  [default: inflation]")
@_variable("--import-inflation", "The inflation of other import prices, for LW.  [default: inflation]")
@click.option(
    "--quarters", type=int, help="The number of quarters.  [default: the length of the lists, or 8]"
)
@click.option("--start", metavar="QUARTER", help="The first quarter.  [default: the one after the data end]")
@click.option(
    "--file", type=options.FILE, help="A table to read the path from, in place of the options above."
)
@click.option("--sheet", help="The sheet to read from that file.")
@options.encoding
@click.option("--model", "models", multiple=True, help="Use only this model. You may give several.")
@click.option(
    "--output",
    "-o",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Also write the results to this CSV file.",
)
@options.directory
def scenario(vintage: str, file: Path | None, output: Path | None, directory: Path, **keys: Any) -> None:
    """Show what r* would be if the economy followed a given path.

    This uses the models of the last whole run of VINTAGE, which is the vintage's name, date or folder.
    Nothing is estimated again, and the run's results are not changed.

    Give growth, inflation and the policy rate. Each is one number, which applies in every quarter, or a
    list with a number for each quarter, as in --inflation 3,2.5,2.
    """
    from pydantic import ValidationError

    from rstar.analysis.scenarios.paths import paths
    from rstar.core.csv_text import csv_text
    from rstar.core.labels import number
    from rstar.core.storage import write_text
    from rstar.settings.scenarios import Scenario

    try:
        asked = Scenario(file=file and str(file), **keys)
    except ValidationError as error:
        raise InputError("\n  ".join(["The scenario is not valid.", *map(_fault, error.errors())])) from None
    name = options.name_of(vintage)
    if not (directory / "results" / name / "provenance.json").is_file():
        raise InputError(
            f"{directory / 'results' / name} has no whole run, so any estimates in it were not reviewed. "
            "Run all the models of that vintage, or give --directory."
        )
    with chdir(directory):
        models, headline, marks = _finished(Path("results", name))
        table = paths(models, {"asked": asked}, headline)
    wide = table.pivot(index="model", columns="date", values="rstar").loc[table["model"].unique()]
    wide.columns = wide.columns.to_period("Q").astype(str).rename(None)
    lines = [
        *marks.values(),
        table.attrs["states"]["asked"],
        "",
        wide.rename_axis(None).to_string(float_format=number, line_width=110),
        "",
        *table.attrs["notes"]["asked"],
        *(f"{section}: {words}" for section, words in table.attrs["assume"].items()),
    ]
    click.echo("\n".join(lines))
    if output:
        table = table.assign(status=", ".join(marks) or "reviewed")
        write_text(csv_text(table), output)


def _fault(fault: Any) -> str:
    cause = fault["msg"].removeprefix("Value error, ")
    if not fault["loc"]:
        return cause
    cause = "write a quarter, such as 2026Q2" if fault["type"] == "string_pattern_mismatch" else cause
    return f"--{fault['loc'][0].replace('_', '-')}: {cause}, not {fault['input']}"


def _finished(results: Path) -> tuple[dict[str, "ModelResults"], tuple[str, ...], dict[str, str]]:
    """The run's models if their records are valid, its headline, and a sentence for each of its marks."""
    from rstar.analysis.metadata import DRAFT, HELD
    from rstar.analysis.results import ModelResults
    from rstar.core.findings import holds
    from rstar.core.storage import read_table
    from rstar.pipeline.provenance import is_draft, read_provenance
    from rstar.pipeline.records import RecordStore
    from rstar.settings.config import parse_config

    provenance = read_provenance(results / "provenance.json")
    config = parse_config(provenance["config"])
    models = {name: ModelResults(name, config.models[name], results / name) for name in provenance["models"]}
    store, findings = RecordStore(config), results / "findings.parquet"
    store.checked(
        model.folder / file
        for model in models.values()
        for file in ("estimates.parquet", *model.declaration.scenario_files)
    )
    marks = {
        "SAMPLE": "SAMPLE DATA, with stand-in series." * provenance["vintage"]["is_sample"],
        "DRAFT": DRAFT * is_draft(provenance),
        "HELD": HELD * bool(findings.is_file() and holds(read_table(findings))),
        "NOT REVIEWED": _NOT_REVIEWED * (not _is_current(findings, store)),
    }
    return models, config.headline.models, {mark: sentence for mark, sentence in marks.items() if sentence}


def _is_current(findings: Path, store: "RecordStore") -> bool:
    """Whether the review saw these estimates. A run of some models replaces them without a review."""
    try:
        store.checked([findings])
    except InputError:
        return False
    return findings.is_file()
