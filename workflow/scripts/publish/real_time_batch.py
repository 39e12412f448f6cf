from rstar.lw.procedure import real_time
from rstar.lw.sample import prepare
from rstar.pipeline.jobs import job
from rstar.settings.lw import Lw
from rstar.storage import read_table, write_table

with job(snakemake):
    data, settings = read_table(snakemake.input[0]), Lw(**snakemake.params.settings)
    dates = prepare(data, settings).dates
    ends = dates[dates >= snakemake.params.start][int(snakemake.wildcards.batch) :: snakemake.params.batches]
    write_table(real_time(data, settings, ends), snakemake.output[0])
