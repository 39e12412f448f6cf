"""Finds the folder of the vintage that the config names: the sample, today, a date or a path."""

import datetime as dt
import re
from pathlib import Path

from rstar.core.errors import InputError
from rstar.core.paths import SAMPLE, SNAKEMAKE_SYNTAX
from rstar.data.sources.manifest import Manifest

STORE = Path("resources", "vintages")
"""Where dated vintages are downloaded to, below the working folder."""
_DATE = r"\d{4}-\d\d-\d\d"


def day_of(setting: str, today: dt.date) -> dt.date | None:
    """The day that a setting names. None for the sample and for a folder."""
    if setting == "today":
        return today
    if not re.fullmatch(_DATE, setting):
        return None
    try:
        day = dt.date.fromisoformat(setting)
    except ValueError as error:
        raise InputError(f"The vintage {setting} is not a date: {error}.") from error
    if day > today:
        raise InputError(f"The vintage {day} is in the future. Give today or an earlier date.")
    return day


def folder_of(setting: str, today: dt.date) -> Path:
    if setting == "sample":
        return SAMPLE
    day = day_of(setting, today)
    folder = STORE.resolve() / str(day) if day else Path(setting).expanduser().resolve()
    # The name becomes part of every rule's paths, and Snakemake also globs for the files of results/<name>.
    if bad := SNAKEMAKE_SYNTAX.search(folder.name) or re.search(r"[*?\[\]\\]", folder.name):
        raise InputError(
            f"The name of the vintage {folder} contains {bad[0]!r}. The results' folder gets that name, and "
            "Snakemake cannot take it, because it reads that part as a pattern or a variable. Rename the "
            "folder. Letters, digits, spaces, hyphens and round brackets are safe."
        )
    return folder


def latest_before(day: dt.date) -> Path | None:
    """The newest vintage of an earlier day whose download is finished."""
    earlier = sorted((name for name in dated(STORE) if name < str(day)), reverse=True)
    manifests = ((name, Manifest.load(STORE / name)) for name in earlier)
    return next(
        (STORE.resolve() / name for name, manifest in manifests if manifest and manifest.finished), None
    )


def dated(folder: Path) -> set[str]:
    return {path.name for path in folder.glob("*") if re.fullmatch(_DATE, path.name)}
