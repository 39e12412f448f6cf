from rstar.bluebook.pool import Member, estimate
from rstar.pipeline.jobs import job
from rstar.pipeline.outputs import save
from rstar.seeds import generator
from rstar.settings.bluebook import PoolSettings
from rstar.storage import read_table

with job(snakemake):
    files = zip(
        snakemake.params.members, snakemake.input.estimates, snakemake.input.standard_errors, strict=True
    )
    members = {
        name: Member(family, title, read_table(estimates), read_table(errors))
        for (name, family, title), estimates, errors in files
    }
    rng = generator(snakemake.params.seed, snakemake.wildcards.model)
    save(estimate(members, PoolSettings(**snakemake.params.settings), rng), snakemake.output)
