"""The track record of the four headline models, from an empty folder.

python benchmarks/track_record.py [FOLDER]

The results stay in FOLDER, if one is given, so that the figure can be looked at.
"""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
from common import command_seconds, real_vintage, show


def main(folder):
    results = folder / "results/2026-06/track_record"
    shutil.rmtree(results, ignore_errors=True)
    seconds = command_seconds(folder, "run", "track_record", "--vintage", real_vintage().folder, "--cores", 2)
    show("The track record", seconds, "CPU s", 300)
    print(pd.read_csv(results / "scores.csv", index_col="model").select_dtypes("number").round(2).to_string())


if sys.argv[1:]:
    main(Path(sys.argv[1]))
else:
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
