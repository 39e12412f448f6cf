from rstar.lw.fit import Fit
from rstar.lw.sample import prepare
from rstar.lw.standard_errors import standard_errors
from rstar.pipeline.jobs import job
from rstar.seeds import generator
from rstar.settings.lw import Lw
from rstar.storage import read_table, write_table

with job(snakemake):
    sample = prepare(read_table(snakemake.input.data), Lw(**snakemake.params.settings))
    stage3 = Fit.from_frame(read_table(snakemake.input.stage3))
    rng = generator(snakemake.params.seed, snakemake.wildcards.model)
    write_table(standard_errors(sample, stage3, rng), snakemake.output[0])
