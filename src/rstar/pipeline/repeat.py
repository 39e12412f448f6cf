"""From a run's provenance back to a config that repeats it."""

import datetime
import logging
from pathlib import Path

from rstar.errors import InputError
from rstar.pipeline.plan import Plan
from rstar.publish.provenance import check_inputs, code_version, package_versions, read_provenance
from rstar.settings.config import parse_config
from rstar.sources import locate
from rstar.sources.vintage import DESCRIPTION_FILE, Vintage
from rstar.storage import write_json

log = logging.getLogger(__name__)


def config_to_repeat(path: Path, vintage: str | None, directory: Path) -> Path:
    """Check the data against the recorded checksums, say what else differs, and write the config."""
    provenance = read_provenance(path)
    config = provenance["config"]
    setting = vintage or config["vintage"]
    folder = locate.folder_of(setting, datetime.date.today())
    try:
        check_inputs(provenance["inputs"], folder)
    except InputError as error:
        raise InputError(f"{error} Name the run's own vintage with --vintage.") from error
    for model in filter(None, config["models"].values()):
        if model.get("baseline"):
            model["baseline"] = str(Path(provenance["directory"], model["baseline"]))
    plan = Plan(Vintage.open(folder), parse_config(config).models)
    used = {file for name in plan.feeds for file in plan.files(name)} | set(folder.glob(DESCRIPTION_FILE))
    if added := used - {folder / name for name in provenance["inputs"]}:
        raise InputError(f"{min(added)} was not there for the run, and would change it. Move it away.")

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
