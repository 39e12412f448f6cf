"""The report."""

from rstar.pipeline.jobs import Job
from rstar.publish.provenance import read_provenance
from rstar.publish.report import render
from rstar.steps.tables import results
from rstar.storage import write_text


def report(job: Job) -> None:
    parts = {part: job.table(part) for part in job.facts["parts"]}
    page, provenance = job.output("report.html"), read_provenance(job.input("provenance.json"))
    write_text(render(page.parent, results(job), provenance, parts), page)
