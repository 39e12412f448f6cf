"""From a run's provenance back to a config that repeats it, and how far the repeat is from the original."""

import datetime
import logging
import shutil
from pathlib import Path

from rstar.core.errors import InputError
from rstar.core.storage import read_table, write_json
from rstar.data.sources import vintage_folders
from rstar.data.sources.vintage import DESCRIPTION_FILE, Vintage
from rstar.pipeline import acceptances, editions, holds
from rstar.pipeline.plan import Plan
from rstar.pipeline.provenance import check_inputs, code_version, is_draft, package_versions, read_provenance
from rstar.settings.config import parse_config, resolved

log = logging.getLogger(__name__)


def folder_for_repeat(directory: Path) -> Path:
    """`directory`, or a new folder in it if it has results to reuse, or editions to add to."""
    if not any((directory / name).exists() for name in ("results", editions.STORE)):
        return directory
    return directory / "repeats" / f"{datetime.datetime.now():%Y-%m-%d_%H%M%S_%f}"[:-3]


def config_to_repeat(path: Path, vintage: str | None, directory: Path) -> Path:
    """Check the data against the recorded checksums, say what else differs, and write the config."""
    provenance = read_provenance(path)
    recorded = provenance["config"]
    setting = vintage or recorded["vintage"]
    folder = vintage_folders.folder_of(setting, datetime.date.today())
    if not (vintage or folder.is_dir()):
        folder = Path(provenance["directory"], vintage_folders.STORE, folder.name)
    try:
        check_inputs(provenance["inputs"], folder)
    except InputError as error:
        raise InputError(f"{error} Name the run's own vintage with --vintage.") from error
    own_files = {
        "baseline": recorded["models"].values(),
        "logo": [recorded.get("brief")],
        "file": [
            *recorded.get("scenarios", {}).values(),
            *recorded.get("policy", {}).get("outside", {}).values(),
        ],
    }
    for key, entries in own_files.items():
        for entry in entries:
            if entry and entry.get(key):
                entry[key] = str(Path(provenance["directory"], entry[key]))
    # A hold may rest on the previous edition, which a repeat does not see, so it could come out clear.
    is_held = provenance.get("status") == "held"
    # Parsed alone, so that no model or setting that has been published since can slip in.
    config = parse_config(recorded | {"draft": is_draft(provenance) or is_held})
    plan = Plan(Vintage.open(folder), config.whole_run)
    used = {file for name in plan.dependencies for file in plan.files(name)}
    used.update(folder.glob(DESCRIPTION_FILE))
    added = used - {folder / name for name in provenance["inputs"]}
    # A later rstar may read more of the same vintage.
    if added and provenance["code"]["sha256"] == code_version()["sha256"]:
        raise InputError(
            f"{min(added)} did not exist when the original run was made, and would change the results. Move "
            "it away."
        )
    for file in sorted(added):
        log.warning(
            "Warning: the original run did not read %s, but this one does, so results may differ.", file
        )

    now = {"rstar's code": code_version()["sha256"], **package_versions()}
    for name, then in {"rstar's code": provenance["code"]["sha256"], **provenance["packages"]}.items():
        if now.get(name, then) != then:
            log.warning(
                "Warning: %s was %.12s and is now %.12s, so results may differ.", name, then, now[name]
            )

    _copy_holds(path, directory)
    # The comparison with a previous vintage changes no estimate, and needs data that are not recorded here.
    target = directory / "repeat.json"
    write_json(
        resolved(config) | {"vintage": "sample" if setting == "sample" else str(folder), "previous": None},
        target,
    )
    return target


def _copy_holds(provenance: Path, directory: Path) -> None:
    """Give the repeat the holds and acceptances of the working folder, which may be later than the run."""
    stores = [each for each in provenance.resolve().parents if each.name in ("results", editions.STORE.name)]
    if not stores:
        return
    root = stores[0].parent
    for pattern in (holds.FILE, acceptances.PATTERN):
        for file in (root / editions.STORE).glob(f"*/{pattern}"):
            if not (copy := directory / file.relative_to(root)).exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(file, copy)


def largest_difference(original: Path, repeat: Path) -> str:
    """A sentence on the largest difference between the estimates in two folders of results."""
    if not (original / "estimates.parquet").is_file():
        return f"The repeat cannot be compared with the original: {original} has no estimates.parquet."
    then, now = (
        read_table(folder / "estimates.parquet")
        .set_index(["model", "series", "date"])[["value", "lower", "upper"]]
        .stack()
        .dropna()
        for folder in (original, repeat)
    )
    gaps = (now - then).abs()
    sentence = f"The largest difference from the original is {gaps.max():.3g}"
    if gaps.max() > 0:
        model, series, date, _ = gaps.idxmax()
        sentence += f", in {model}'s {series} for {date:%Y-%m-%d}"
    sentence += f", over {gaps.count():,} numbers."
    if unshared := gaps.isna().sum():
        sentence += f" Another {unshared:,} are in only one of the two runs."
    return sentence
