from pathlib import Path

from rstar.pipeline.jobs import job
from rstar.publish.layouts import write_layouts
from rstar.publish.provenance import Edition, read_provenance
from rstar.publish.results import load_results
from rstar.publish.spreadsheet import write_workbook
from rstar.publish.tables import estimate_sheets, long_table
from rstar.storage import write_table, write_text

with job(snakemake):
    models = load_results(snakemake.wildcards.vintage, snakemake.params.models).values()
    edition = Edition(**read_provenance(snakemake.input.provenance)["vintage"])
    table = long_table(models, edition)
    write_table(table, snakemake.output.parquet)
    write_text(table.to_csv(index=False), snakemake.output.csv)
    write_workbook(estimate_sheets(models, edition), snakemake.output.xlsx)
    write_layouts(models, edition, Path(snakemake.output.layouts))
