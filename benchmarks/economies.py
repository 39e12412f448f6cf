"""Twenty economies in one command, at the published settings, and the same command after one correction.

python benchmarks/economies.py [FOLDER]

The results stay in FOLDER, if one is given, so that the page can be looked at.
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from common import SHARED, command_seconds, show

TABLES = SHARED / "cases" / "economies"


def cpu_seconds(folder, *options):
    return command_seconds(folder, "economies", "hlw_anchored", "tables", *options)


def main(folder):
    shutil.rmtree(folder / "results" / "economies", ignore_errors=True)
    tables = shutil.copytree(TABLES, folder / "tables", copy_function=shutil.copyfile, dirs_exist_ok=True)
    seconds = cpu_seconds(folder, "--cores", "1")
    latest = pd.read_csv(folder / "results/economies/latest.csv")
    statuses = ", ".join(f"{count} {status}" for status, count in latest["status"].value_counts().items())
    show(f"{len(latest)} economies with hlw_anchored", seconds, "CPU s", 300, statuses)
    show("The same again", cpu_seconds(folder), "CPU s")
    pd.read_csv(tables / "SE.csv").iloc[:-1].to_csv(tables / "SE.csv", index=False)
    show("After a change to one table", cpu_seconds(folder), "CPU s")


if not TABLES.is_dir():
    print(f"economies.py: skipped, since there is no {TABLES}")
elif sys.argv[1:]:
    main(Path(sys.argv[1]))
else:
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
