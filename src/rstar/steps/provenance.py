"""provenance.json, assembled from the records, and the edition that keeps a finished run."""

import logging
from pathlib import Path
from typing import Any

from rstar.errors import InputError
from rstar.pipeline import editions
from rstar.pipeline.fingerprints import digest
from rstar.pipeline.jobs import Job
from rstar.pipeline.records import IN_VINTAGE, Record
from rstar.publish.provenance import record
from rstar.settings.effect import unread_settings
from rstar.settings.tracing import lookup
from rstar.storage import write_json

log = logging.getLogger(__name__)


def provenance(job: Job) -> None:
    content = record(job.vintage, (), job.facts["config"], job.facts["left_out"])
    settings = job.whole_config.model_dump(mode="json")
    records = {
        path: _checked(path, settings) for path in job.task.inputs.values() if path.parent.name == "records"
    }
    read = {name: digest(path) for name, path in job.task.inputs.items()}
    libraries: dict[str, str] = {}
    for each in records.values():
        read |= each.inputs
        libraries |= each.libraries
    models = content["models"]
    # The comparisons read a model's settings too, but to no effect on it.
    keys = {key for path, each in records.items() if path.parts[2] in models for key in each.settings}
    output = job.output("provenance.json")
    content |= {
        "vintage": job.facts["imprint"],
        "inputs": {
            name.removeprefix(IN_VINTAGE): read[name]
            for name in sorted(read)
            if name.startswith((IN_VINTAGE, "/"))
        },
        "unread_settings": [
            line for name in models for line in unread_settings(name, job.whole_config, keys)
        ],
        "previous_edition": job.facts["previous_edition"],
        "packages": content["packages"] | libraries,
        "steps": {
            str(path.relative_to(output.parent)): {
                "made": each.made,
                "version": each.version,
                "code": each.code,
            }
            for path, each in records.items()
        },
    }
    write_json(content, output)


def keep_edition(job: Job) -> None:
    contents = job.output(editions.CONTENTS)
    working = editions.Edition.of(contents.parent, map(Path, job.facts["files"]))
    kept = editions.keep(working)
    log.info("The edition is kept in %s.", kept.folder)
    working.save_contents(contents, kept_in=str(kept.folder))


def _checked(path: Path, settings: dict[str, Any]) -> Record:
    """Snakemake can be told to run this step alone, on results that are out of date."""
    found = Record.load(path)
    if (
        found is None
        or any(lookup(settings, key) != value for key, value in found.settings.items())
        or any(digest(Path(output)) not in (made, None) for output, made in found.outputs.items())
    ):
        raise InputError(
            f"The results in {path.parents[1]} are not those of these settings. Run the whole workflow."
        )
    return found
