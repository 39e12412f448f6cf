"""`rstar accept`: record that a person has accepted a hold."""

import os
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import click

from rstar.cli import options
from rstar.cli.run import run_workflow
from rstar.core.errors import InputError
from rstar.pipeline import OFFLINE


@click.command()
@click.argument("vintage")
@click.argument("code")
@click.option("--by", required=True, metavar="NAME", help="The name of the person who takes responsibility.")
@click.option(
    "--reason", required=True, metavar="TEXT", help="Why the results are right. The brief prints this reason."
)
@options.cores
@options.directory
@options.verbose
def accept(vintage: str, code: str, by: str, reason: str, cores: str, directory: Path, verbose: bool) -> None:
    """Accept a hold, so that a held run can be published.

    This accepts every hold with the given CODE in the last whole run of VINTAGE, and makes a new edition.
    VINTAGE is the vintage's name, date or folder. Nothing is downloaded or estimated again. The acceptance
    lapses if the data or a headline model's settings change.
    """
    from rstar.core.storage import read_table, write_json
    from rstar.pipeline.acceptances import Acceptance

    name = options.name_of(vintage)
    results = Path("results", name)
    if not all((directory / results / file).is_file() for file in ("provenance.json", "findings.parquet")):
        raise InputError(
            f"{directory / results} has no reviewed run. Run all the models on that vintage first, or name "
            "its working folder with --directory."
        )
    with chdir(directory):
        config = _config_of(results)
        Acceptance.of(read_table(results / "findings.parquet"), code, by, reason).save(name)
    os.environ[OFFLINE] = "1"
    with TemporaryDirectory() as scratch:
        write_json(config, path := Path(scratch, "accepted.json"))
        run_workflow([], [path], [], cores, directory, verbose)


def _config_of(results: Path) -> dict[str, Any]:
    """The run's config, provided that its results are still what they were when it was reviewed."""
    from rstar.pipeline.provenance import is_draft, read_provenance
    from rstar.pipeline.records import RecordStore
    from rstar.settings.config import parse_config

    provenance = read_provenance(results / "provenance.json")
    if is_draft(provenance):
        raise InputError(f"The last run of {results.name} was a draft, and a draft is never held.")
    config = provenance["config"] | {"previous": provenance.get("previous_setting")}
    try:
        RecordStore(parse_config(config)).checked([results / "provenance.json"])
    except InputError as error:
        raise InputError(f"Only the run that was reviewed can be accepted. {error}") from error
    return config
