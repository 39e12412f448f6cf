"""provenance.json, from the records: its checksums and versions are those of the computing."""

from rstar.pipeline.jobs import recorded
from rstar.pipeline.products import unread_settings_of
from rstar.pipeline.records import IN_VINTAGE
from rstar.publish.provenance import record
from rstar.storage import write_json

with recorded(snakemake, __file__) as job:
    run, records = snakemake.params.run, job.ledger.checked(job.inputs)
    content = record(job.vintage, (), run["config"], run["left_out"]) | run
    job.also_reads(*records, *(job.vintage.folder / name for name in content["inputs"]))
    for each in records.values():
        content["packages"] |= each.libraries
        for name, digest in (each.inputs | each.also_read).items():
            if name.startswith((IN_VINTAGE, "/")):
                content["inputs"][name.removeprefix(IN_VINTAGE)] = digest
    content["inputs"] = dict(sorted(content["inputs"].items()))
    content["unread_settings"] = unread_settings_of(content["models"], records, job.ledger.config)
    content["steps"] = {
        str(path.relative_to(job.folder)): {"made": each.made, "version": each.version, "code": each.code}
        for path, each in records.items()
    }
    write_json(content, snakemake.output.provenance)
