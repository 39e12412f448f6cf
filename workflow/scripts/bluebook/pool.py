"""The models' mean, and bands across them."""

from pathlib import Path

from rstar.core.storage import read_table
from rstar.models.bluebook.pool import Member, estimate
from rstar.pipeline.jobs import recorded

with recorded(snakemake, __file__) as job:
    members = {}
    for estimates, errors in zip(snakemake.input.estimates, snakemake.input.standard_errors, strict=True):
        name = Path(estimates).parent.name
        members[name] = Member(
            job.settings_of(name).family, job.title(name), read_table(estimates), read_table(errors)
        )
    result = estimate(members, job.settings, job.generator())
    job.save_result(result, inputs=result.points)
