"""The brief and the report."""

from rstar.pipeline.jobs import Job
from rstar.publish.figures.brief import save_brief
from rstar.publish.report import render
from rstar.steps.tables import brief_of
from rstar.storage import write_text


def brief(job: Job) -> None:
    save_brief(brief_of(job), job.output("brief.pdf"))


def report(job: Job) -> None:
    page, content = job.output("report.html"), brief_of(job)
    write_text(render(page.parent, content.models, content.provenance, content.parts), page)
