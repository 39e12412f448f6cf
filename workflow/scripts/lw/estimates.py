from rstar.lw.fit import Fit, Ratio
from rstar.lw.results import assemble
from rstar.lw.sample import prepare
from rstar.pipeline.jobs import job
from rstar.settings.lw import Lw
from rstar.storage import read_table, write_table

with job(snakemake) as log:
    tables = {name: read_table(path) for name, path in snakemake.input.items() if path}
    result = assemble(
        prepare(tables["data"], Lw(**snakemake.params.settings)),
        {stage: Fit.from_frame(tables[f"stage{stage}"]) for stage in (1, 2, 3) if f"stage{stage}" in tables},
        Ratio.from_frame(tables["lambda_g"]),
        Ratio.from_frame(tables["lambda_z"]),
        tables["standard_errors"],
    )
    for message in result.diagnostics.notes + result.diagnostics.warnings:
        log.info(message)
    write_table(result.estimates, snakemake.output.estimates)
    write_table(result.parameters, snakemake.output.parameters)
    result.diagnostics.save(snakemake.output.diagnostics)
