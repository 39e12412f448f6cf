"""provenance.json, from the records: its checksums and versions are those of the computing."""

from rstar.core.findings import status
from rstar.core.storage import read_table, write_json
from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import data_behind, unread_settings_of
from rstar.pipeline.provenance import record

with recorded(snakemake, __file__) as job:
    run, behind = snakemake.params.run, job.store.checked(job.inputs)
    records = {path: each for path, each in behind.items() if path.is_relative_to(job.folder)}
    content = record(job.vintage, (), run["config"], run["left_out"]) | run
    job.also_reads(*records, *(job.vintage.folder / name for name in content["inputs"]))
    content["inputs"] = dict(
        sorted((content["inputs"] | data_behind(records, run["previous_edition"])).items())
    )
    content["unread_settings"] = unread_settings_of(content["models"], records, job.store.config)
    content["status"] = status(read_table(snakemake.input.findings))
    content["steps"] = {}
    for path, each in records.items():
        content["packages"] |= each.libraries
        step = {"made": each.made, "version": each.version, "code": each.code}
        content["steps"][str(path.relative_to(job.folder))] = step
    write_json(content, snakemake.output.provenance)
