"""The long table, the workbook and the official layouts."""

from pathlib import Path

from rstar.pipeline.jobs import Job
from rstar.publish.layouts import write_layouts
from rstar.publish.provenance import Imprint, read_provenance
from rstar.publish.results import ModelResults
from rstar.publish.spreadsheet import write_workbook
from rstar.publish.tables import estimate_sheets, long_table
from rstar.storage import write_text


def results(job: Job) -> dict[str, ModelResults]:
    """The finished models that a publishing step takes."""
    folder = Path("results", job.task.wildcards["vintage"])
    return {name: ModelResults(name, job.settings_of(name), folder / name) for name in job.facts["models"]}


def tables(job: Job) -> None:
    models = results(job).values()
    imprint = Imprint(**read_provenance(job.input("provenance.json"))["vintage"])
    table = long_table(models, imprint)
    job.save(estimates=table)
    write_text(table.to_csv(index=False), job.output("estimates.csv"))
    write_workbook(estimate_sheets(models, imprint), job.output("estimates.xlsx"))
    write_layouts(models, imprint, job.output("layouts"))
