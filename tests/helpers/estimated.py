"""An estimated model of the Laubach-Williams family, stored as a run stores it."""

from rstar.analysis.metadata import RunMetadata
from rstar.analysis.results import ModelResults
from rstar.core.storage import write_json, write_table
from rstar.models import lw
from rstar.settings.config import load_config

CONFIG = load_config()
METADATA = RunMetadata("test", "", False, [], [])
LW = "Laubach_Williams_current_estimates.xlsx"


def estimated(name, data, folder, **changes):
    settings = CONFIG.models[name].model_copy(update=changes)
    result = lw.estimate(data, settings)
    for table, frame in {
        "inputs": data,
        "estimates": result.estimates,
        "parameters": result.parameters,
    }.items():
        write_table(frame, folder / name / f"{table}.parquet")
    result.diagnostics.save(folder / name / "diagnostics.json")
    write_json({}, folder / name / "figures/captions.json")
    return ModelResults(name, settings, folder / name)
