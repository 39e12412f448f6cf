from rstar.pipeline.jobs import job
from rstar.publish import hindsight
from rstar.publish.figures.style import Stamp, save_charts
from rstar.publish.figures.summary import hindsight_chart
from rstar.sources.nyfed import read_real_time
from rstar.storage import read_table, write_table

with job(snakemake) as log:
    record = read_real_time(snakemake.input.record[0]) if snakemake.input.record else None
    table = hindsight.combine(
        map(read_table, snakemake.input.batches), read_table(snakemake.input.today), record
    )
    for message in (hindsight.describe(table), *hindsight.warnings(table)):
        log.info(message)
    write_table(table, snakemake.output.table)
    save_charts(
        [hindsight_chart(table, snakemake.params.title)] if len(table) else [],
        snakemake.output.figures,
        Stamp(**snakemake.params.stamp),
    )
