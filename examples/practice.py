"""Make the folder practice/, in which the guides rehearse a quarterly refresh without a network.

A run on the sample is always a draft, so it is never held and leaves no edition. This script cuts two
ordinary vintages from the sample, and writes a config with one model, so that a whole run takes seconds.
The vintages have the sample's stand-in series and its revised data: do not quote their estimates.
"""

import shutil
import sys
from pathlib import Path

import pandas as pd
import yaml

from rstar.core.paths import SAMPLE
from rstar.settings.config import load_config

FOLDER = Path("practice")
MODEL = "hlw"
QUARTERLY_SERIES = ("GDPC1", "GDPDEF")


def write_vintage(month: pd.Period) -> None:
    """The sample up to the last quarter and the last month that had ended before `month`."""
    folder = shutil.copytree(SAMPLE, FOLDER / str(month), ignore=shutil.ignore_patterns("README.md"))
    for path in folder.glob("fred/*.csv"):
        end = month.asfreq("Q") if path.stem in QUARTERLY_SERIES else month
        series = pd.read_csv(path, index_col=0, parse_dates=True, dtype=str)
        series[series.index < end.start_time].to_csv(path)
    description = yaml.safe_load((SAMPLE / "vintage.yaml").read_bytes())
    description |= {"sample": False, "description": "For practice only. It was cut from the sample."}
    (folder / "vintage.yaml").write_text(yaml.safe_dump(description), encoding="utf-8")


def write_config() -> None:
    config = {
        "headline": {"models": [MODEL]},
        "models": {name: None for name in load_config().models if name != MODEL},
        "real_time": {"in_report": False},
    }
    (FOLDER / "practice.yaml").write_text(yaml.safe_dump(config), encoding="utf-8")


if __name__ == "__main__":
    if FOLDER.exists():
        sys.exit(f"{FOLDER}/ exists already. Remove it to start again: rm -rf {FOLDER}")
    write_vintage(pd.Period("2025-03"))
    write_vintage(pd.Period("2025-06"))
    write_config()
    print(f"{FOLDER}/ has the vintages 2025-03 and 2025-06, and the config practice.yaml.")
