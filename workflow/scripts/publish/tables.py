"""The long table, the workbook and the Reserve Banks' layouts."""

from pathlib import Path

from rstar.analysis.long_table import long_table
from rstar.core.csv_text import csv_text
from rstar.core.storage import write_text
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import brief_of
from rstar.publish.workbooks.estimates import workbook_sheets
from rstar.publish.workbooks.fed_layouts import write_layouts
from rstar.publish.workbooks.xlsx import write_workbook

with recorded(snakemake, __file__) as job:
    brief = brief_of(job)
    table = long_table(brief.models.values(), brief.metadata)
    job.save(parquet=table)
    write_text(csv_text(table), snakemake.output.csv)
    write_workbook(workbook_sheets(brief), Path(snakemake.output.workbook))
    write_layouts(brief.models.values(), brief.metadata, Path(snakemake.output.layouts))
