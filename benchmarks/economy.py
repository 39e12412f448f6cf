"""One economy's whole run, at the default settings, with the compiled code already stored.

python benchmarks/economy.py [FOLDER]

The results stay in FOLDER, if one is given, so that the briefs can be looked at.
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml
from common import SHARED, command_seconds, show

TABLES = SHARED / "cases" / "economies"
COLUMNS = {"real_gdp": "Real GDP", "price_index": "CPI", "policy_rate": "Policy rate"}
TARGETS = {"SE": 2, "JP": 2, "CL": 3}


def whole_run(folder, code, *options):
    (folder / "2020-03").mkdir(parents=True)
    shutil.copyfile(TABLES / f"{code}.csv", folder / "2020-03/table.csv")
    series = {role: {"file": "table.csv", "column": column} for role, column in COLUMNS.items()}
    config = {"economy": {"code": code, "inflation_target": TARGETS[code], **series}}
    (folder / "economy.yaml").write_text(yaml.safe_dump(config))
    return command_seconds(folder, "run", "--vintage", "2020-03", "--configfile", "economy.yaml", *options)


def main(folder):
    whole_run(folder / "compile", "SE", "--quick")
    for code in TARGETS:
        show(f"The whole run for {code}", whole_run(folder / code, code), "CPU s", 60)


if not TABLES.is_dir():
    print(f"economy.py: skipped, since there is no {TABLES}")
elif sys.argv[1:]:
    main(Path(sys.argv[1]).resolve())
else:
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
