from rstar.pipeline.jobs import job
from rstar.settings.tvp_var import TvpVarSettings
from rstar.storage import read_table, write_table
from rstar.tvp_var.results import assemble

with job(snakemake) as log:
    sample, imputations = read_table(snakemake.input.sample), read_table(snakemake.input.imputations)
    result = assemble(
        sample, imputations, snakemake.input.chains, TvpVarSettings(**snakemake.params.settings)
    )
    for message in result.diagnostics.notes + result.diagnostics.warnings:
        log.info(message)
    for name in ("estimates", "parameters", "convergence", "volatility", "traces"):
        write_table(getattr(result, name), snakemake.output[name])
    result.diagnostics.save(snakemake.output.diagnostics)
