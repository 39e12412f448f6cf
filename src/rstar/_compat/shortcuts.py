"""Released shortcuts for calls that the project now makes directly."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from rstar.settings.bluebook import SimpleSettings, SmallSettings
from rstar.settings.config import Config


def gap_model_settings(entry: Mapping[str, Any]) -> SimpleSettings | SmallSettings:
    return (SmallSettings if entry["family"] == "bluebook_small" else SimpleSettings)(**entry)


def estimate_file(name: str, path: Path, config: Config) -> Any:
    """The result of the model `name` on the table in `path`."""
    from rstar.own_data.one_table import EstimateRequest, estimate_table

    return estimate_table(EstimateRequest(name, path, config)).result
