"""One model on one prepared table, without the workflow."""

from __future__ import annotations

from pathlib import Path

from rstar import lw, tvp_var
from rstar.errors import InputError, RstarError
from rstar.lw.specification import SPECIFICATIONS
from rstar.settings.config import Config
from rstar.sources.prepared import read_prepared

# With these, a VAR can work out more of a period that lacks a release.
_VAR_EXTRAS = ("interest_rate", "price_level", "gdp_level")


def estimate_file(name: str, path: Path, config: Config) -> lw.Result | tvp_var.Result:
    settings = config.models.get(name)
    if settings is None or (settings.family != "lw" and settings.family != "tvp_var"):
        offered = [name for name, model in config.models.items() if model.family in ("lw", "tvp_var")]
        raise InputError(f"{name} is not a model that one table can feed. Choose from {', '.join(offered)}.")

    if settings.family == "lw":
        columns = SPECIFICATIONS[settings.specification]
        data = read_prepared(path, columns.columns, columns.optional_columns, settings.sheet, frequency="Q")
    else:
        frequency = settings.frequency[0].upper()
        data = read_prepared(path, settings.variables, _VAR_EXTRAS, frequency=frequency, allow_holes=True)
    try:
        if settings.family == "lw":
            return lw.estimate(data, settings, config.seed, name)
        return tvp_var.estimate(data, settings, config.seed)
    except RstarError as error:
        raise type(error)(f"{path}: {error}") from error
