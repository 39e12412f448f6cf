from rstar.pipeline.jobs import job
from rstar.settings.tvp_var import TvpVarSettings
from rstar.storage import read_table, write_table
from rstar.tvp_var.imputation import prepare
from rstar.tvp_var.record import write_arrays

with job(snakemake):
    settings = TvpVarSettings(**snakemake.params.settings)
    problem, sample, imputations = prepare(read_table(snakemake.input.data), settings, snakemake.params.seed)
    write_arrays(problem.to_arrays(), snakemake.output.problem)
    write_table(sample, snakemake.output.sample)
    write_table(imputations, snakemake.output.imputations)
