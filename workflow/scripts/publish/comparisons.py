from rstar.pipeline.jobs import job
from rstar.publish.comparisons import compare, misses, summarise
from rstar.publish.figures.style import Stamp, save_charts
from rstar.publish.figures.summary import comparison_charts
from rstar.publish.results import load_results
from rstar.settings.publish import Comparison
from rstar.sources.vintage import Vintage
from rstar.storage import write_table

with job(snakemake) as log:
    params = snakemake.params
    models, vintage = (
        load_results(snakemake.wildcards.vintage, params.models),
        Vintage.open(params.vintage["folder"]),
    )
    matches = [compare(models[name], Comparison(**rule), vintage) for name, rule in params.rules.items()]
    table = summarise(matches)
    for miss in misses(table, models):
        log.warning(miss)
    write_table(table, snakemake.output.table)
    save_charts(comparison_charts(matches), snakemake.output.figures, Stamp(**params.stamp))
