"""From a run's provenance back to a config that repeats it."""

import datetime
import logging
from pathlib import Path

from rstar.errors import InputError
from rstar.publish.provenance import code_version, package_versions, read_provenance
from rstar.sources import locate
from rstar.storage import file_digest, write_json

log = logging.getLogger(__name__)


def config_to_repeat(path: Path, vintage: str | None, directory: Path) -> Path:
    """Check the data against the recorded checksums, say what else differs, and write the config."""
    provenance = read_provenance(path)
    config = provenance["config"]
    setting = vintage or config["vintage"]
    folder = locate.folder_of(setting, datetime.date.today())
    for name, recorded in provenance["inputs"].items():
        if not (folder / name).is_file():
            raise InputError(f"The run read {folder / name}, which is gone. Name its vintage with --vintage.")
        if file_digest(folder / name) != recorded:
            raise InputError(f"{folder / name} is not the file that the run read: its checksum differs.")

    now = {"rstar's code": code_version()["sha256"], **package_versions()}
    for name, then in {"rstar's code": provenance["code"]["sha256"], **provenance["packages"]}.items():
        if now.get(name) != then:
            log.warning(
                "Warning: %s was %.12s and is now %.12s, so results may differ.", name, then, now.get(name)
            )

    # The comparison with a previous vintage changes no estimate, and needs data that are not recorded here.
    target = directory / "repeat.json"
    write_json(
        config | {"vintage": "sample" if setting == "sample" else str(folder), "previous": None}, target
    )
    return target
