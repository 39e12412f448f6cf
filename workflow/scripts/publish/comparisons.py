"""Do we match the Reserve Banks?"""

from rstar.analysis.comparisons import compare, side_by_side, summarise
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log
from rstar.pipeline.products import compared

with recorded(snakemake, __file__) as job:
    matches = [compare(model, rule, job.vintage) for model, rule in compared(job)]
    table = summarise(matches)
    for miss in table.attrs["misses"]:
        log.warning(miss)
    job.save(comparisons=table, series=side_by_side(matches))
