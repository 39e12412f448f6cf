"""Do we match the Reserve Banks?"""

from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log
from rstar.pipeline.products import matches
from rstar.publish.comparisons import summarise

with recorded(snakemake, __file__) as job:
    table = summarise(matches(job))
    for miss in table.attrs["misses"]:
        log.warning(miss)
    job.save(comparisons=table)
