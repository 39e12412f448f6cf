"""CPU time for each FRB/US r* over the whole history, with imports, reading and set-up."""

import json
import os
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import pandas as pd
from common import SHARED, real_vintage

from rstar.data.sources.readers.frbus import read_database, read_model
from rstar.models.frbus import Frbus, Model
from rstar.settings.bluebook import FRBUS_COLUMNS, FrbusSettings

FOLDER = real_vintage().folder / "frbus"
TARGET = 0.05

model, data = Model.parse(read_model(FOLDER / "model.xml")), read_database(FOLDER / "data_only_package.zip")
dates = pd.period_range("1980Q1", pd.Period(data.attrs["history_end"]) + 1)
rstar, failures = Frbus(model, data, FrbusSettings()).rstar(dict.fromkeys(FRBUS_COLUMNS, dates))
seconds = time.process_time()

peer = json.loads((SHARED / "reference" / "bluebook" / "frbus_pyfrbus_cpu_seconds.json").read_text())
print(f"FRB/US: {rstar.size} estimates ({len(failures)} failed) in {seconds:.1f} CPU s")
print(
    f"  {seconds / rstar.size:.4f} CPU s each (target {TARGET}; pyfrbus, on another machine: "
    f"{peer['solve_12q_median'] * peer['solves_per_rstar']:.2f})"
)
