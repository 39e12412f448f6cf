from rstar.lw.fit import Fit, Ratio
from rstar.lw.results import assemble
from rstar.lw.sample import prepare
from rstar.pipeline.jobs import job
from rstar.pipeline.outputs import save
from rstar.settings.lw import Lw
from rstar.storage import read_table

with job(snakemake):
    tables = {name: read_table(path) for name, path in snakemake.input.items() if path}
    result = assemble(
        prepare(tables["data"], Lw(**snakemake.params.settings)),
        {stage: Fit.from_frame(tables[f"stage{stage}"]) for stage in (1, 2, 3) if f"stage{stage}" in tables},
        Ratio.from_frame(tables["lambda_g"]),
        Ratio.from_frame(tables["lambda_z"]),
        tables["standard_errors"],
    )
    save(result, snakemake.output)
