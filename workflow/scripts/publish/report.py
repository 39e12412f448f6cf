from pathlib import Path

from rstar.pipeline.jobs import job
from rstar.publish.provenance import read_provenance
from rstar.publish.report import render
from rstar.publish.results import load_results
from rstar.storage import read_table, write_text

with job(snakemake):
    models = load_results(snakemake.wildcards.vintage, snakemake.params.models)
    parts = {
        name: read_table(path)
        for name, path in snakemake.input.items()
        if name not in ("results", "figures", "provenance")
    }
    folder = Path(snakemake.output[0]).parent
    write_text(
        render(folder, models, read_provenance(snakemake.input.provenance), parts), snakemake.output[0]
    )
