# Which folder each vintage is, and the one way to open it.

import datetime
import os

from rstar.sources import locate
from rstar.sources.manifest import Manifest
from rstar.sources.vintage import Vintage

# Cluster jobs read this file again, perhaps after midnight, so they inherit the day that the run began.
if workflow.is_main_process or "RSTAR_STARTED" not in os.environ:
    os.environ["RSTAR_STARTED"] = f"{datetime.datetime.now():%Y-%m-%d_%H%M%S}_{os.getpid()}"
STARTED = os.environ["RSTAR_STARTED"]
TODAY = datetime.date.fromisoformat(STARTED[:10])


envvars:
    "RSTAR_STARTED",


def vintage_folder(setting):
    """The folder that the config's `vintage` or `previous` stands for. Its name is the vintage's name."""
    with clear_errors():
        return locate.folder_of(setting, TODAY)


FOLDER = vintage_folder(CONFIG.vintage)
VINTAGE = FOLDER.name
# The vintages that this run may make results for, by name. publish.smk adds the previous one.
FOLDERS = {VINTAGE: FOLDER}
DAY = locate.day_of(CONFIG.vintage, TODAY)


def previous_folder():
    """The vintage to explain changes from, or None. It is never downloaded."""
    if CONFIG.previous in (None, "none", "null"):
        return None
    if CONFIG.previous == "latest":
        return locate.latest_before(DAY) if DAY else None
    return vintage_folder(CONFIG.previous)


@cache
def must_download():
    """Whether this run starts with a download. Its jobs never do: they come after it."""
    if not DAY or not workflow.is_main_process:
        return False
    manifest = Manifest.load(FOLDER)
    return not (manifest and manifest.finished)


def open_vintage(name):
    """Call it from input functions only: a vintage may have to be downloaded first."""
    with clear_errors():
        if name == VINTAGE and must_download():
            # Unforced, it would be skipped once the results that the unfinished vintage allows are made.
            workflow.dag.forcerules.add(checkpoints.download.rule)
            checkpoints.download.get(vintage=name, run=STARTED)
        vintage = Vintage.open(FOLDERS[name])
        vintage.verify()
        return vintage


def sources_named():
    """Param: every source that a model names, which may be a FRED series outside the table of sources."""
    return sorted({name for model in CONFIG.models.values() for name in (*model.needs(), *model.uses())})


def say_what_is_missing():
    vintage = Vintage.open(FOLDER)
    for warning in vintage.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    if vintage.manifest and not vintage.manifest.finished:
        print(
            f"The vintage {VINTAGE} is unfinished. Run again with vintage={VINTAGE} to fetch the rest, "
            "or list what you can do without under download.skip.",
            file=sys.stderr,
        )
