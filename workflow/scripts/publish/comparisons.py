"""Do we match the Reserve Banks?"""

from rstar.pipeline.figures import save_figures
from rstar.pipeline.jobs import recorded
from rstar.pipeline.logs import log
from rstar.pipeline.products import results
from rstar.publish.comparisons import compare, summarise
from rstar.publish.figures.summary import comparison_charts
from rstar.settings.publish import Comparison

with recorded(snakemake, __file__) as job:
    rules = {name: Comparison(**rule) for name, rule in snakemake.params.rules.items()}
    matches = [compare(model, rules[name], job.vintage) for name, model in results(job).items()]
    table = summarise(matches)
    for miss in table.attrs["misses"]:
        log.warning(miss)
    job.save(comparisons=table)
    save_figures(job, comparison_charts(matches))
