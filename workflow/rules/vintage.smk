"""Which folder each vintage is."""

from rstar.paths import SAMPLE
from rstar.sources.vintage import Vintage


def vintage_folder(setting):
    """The folder that the config's `vintage` or `previous` stands for. Its name is the vintage's name."""
    return SAMPLE if setting == "sample" else Path(setting).resolve()


FOLDER = vintage_folder(CONFIG.vintage)
VINTAGE = FOLDER.name
# The vintages that this run may make results for, by name. publish.smk adds the previous one.
FOLDERS = {VINTAGE: FOLDER}


def open_vintage(name):
    """Call it from input functions only: a vintage may have to be downloaded first."""
    return Vintage.open(FOLDERS[name])
