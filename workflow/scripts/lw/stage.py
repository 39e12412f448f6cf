from rstar.lw.fit import Ratio
from rstar.lw.sample import prepare
from rstar.lw.stages import fit_stage
from rstar.pipeline.jobs import job
from rstar.settings.lw import Lw
from rstar.storage import read_table, write_table

with job(snakemake):
    tables = {name: read_table(path) for name, path in snakemake.input.items()}
    sample = prepare(tables.pop("data"), Lw(**snakemake.params.settings))
    ratios = {name: Ratio.from_frame(table).value for name, table in tables.items()}
    write_table(fit_stage(sample, snakemake.params.stage, **ratios).to_frame(), snakemake.output[0])
