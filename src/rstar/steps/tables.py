"""The long table, the workbook and the official layouts."""

from pathlib import Path

from rstar.pipeline.jobs import Job
from rstar.publish.brief import Brief
from rstar.publish.layouts import write_layouts
from rstar.publish.provenance import read_provenance
from rstar.publish.results import ModelResults
from rstar.publish.spreadsheet import write_workbook
from rstar.publish.tables import long_table, workbook_sheets
from rstar.storage import write_text


def results(job: Job) -> dict[str, ModelResults]:
    """The finished models that a publishing step takes."""
    folder = Path("results", job.task.wildcards["vintage"])
    return {name: ModelResults(name, job.settings_of(name), folder / name) for name in job.facts["models"]}


def brief_of(job: Job) -> Brief:
    parts = {part: job.table(part) for part in job.facts["parts"]}
    return Brief(results(job), read_provenance(job.input("provenance.json")), parts)


def tables(job: Job) -> None:
    brief = brief_of(job)
    models, imprint = brief.models.values(), brief.imprint
    table = long_table(models, imprint)
    job.save(estimates=table)
    write_text(table.to_csv(index=False), job.output("estimates.csv"))
    write_workbook(workbook_sheets(brief), job.output("estimates.xlsx"))
    write_layouts(models, imprint, job.output("layouts"))
