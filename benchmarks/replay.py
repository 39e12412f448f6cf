"""CPU time for `rstar run bluebook_replay` from nothing, its gaps from the printed figures, and the test of
the Greenbook formula with the staff's own real rates."""

import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from common import SHARED, real_vintage, show

from rstar.core.storage import read_table
from rstar.data.inputs.frbus import build
from rstar.data.inputs.greenbook import forecast_row
from rstar.data.sources.readers.bluebook_estimates import read_printed
from rstar.data.sources.readers.frbus import read_model
from rstar.data.sources.readers.philadelphia import read_gaps
from rstar.models.bluebook.greenbook import consistent_rate
from rstar.models.frbus import Frbus, Model
from rstar.models.replay.comparison import band_gaps, compare, gaps
from rstar.settings.bluebook import FrbusSettings
from rstar.settings.replay import EDGES, MEASURES, ReplaySettings

TARGET = 30
REFERENCE = SHARED / "reference" / "bluebook"

vintage = real_vintage()
with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch, vintage.name)
    for path in (*vintage.folder.glob("*/*"), *SHARED.glob("user-files/philadelphia_fed/*QvQd.xlsx")):
        (folder / path.parent.name).mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, folder / path.parent.name / path.name)
    command = ["run", "bluebook_replay", "--vintage", folder, "--directory", scratch, "--cores", "1"]
    subprocess.run([Path(sys.executable).with_name("rstar"), *command], check=True, capture_output=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    replay, forecasts = (
        read_table(Path(scratch, "results", vintage.name, "bluebook_replay", f"{name}.parquet"))
        for name in ("replay", "staff_forecasts")
    )
show(f"The replay of {len(replay)} Greenbooks", used.ru_utime + used.ru_stime, "CPU s", TARGET)
printed = read_printed(REFERENCE / "published_exhibits.csv", [*MEASURES, *EDGES])
compared = compare(replay, printed, ReplaySettings())
print(gaps(compared).to_string(), band_gaps(compared).to_string(), sep="\n")

staff = pd.read_csv(REFERENCE / "published_staff_real_rates.csv", index_col=0, parse_dates=True)
days = [forecasts.loc[: f"{meeting:%Y-%m-%d}"].index[-1] for meeting in staff.index]
frbus = Frbus(
    Model.parse(read_model(vintage.path("frbus_model"))), build(vintage, FrbusSettings()), FrbusSettings()
)
quarters = pd.PeriodIndex([day.asfreq("Q") for day in days]).unique()
own = frbus.responses("centred", frbus.rstar({"centred": quarters})[0]["centred"])
usual = frbus.responses(
    "tracking", frbus.rstar({"tracking": pd.PeriodIndex(["2004Q4"], freq="Q")})[0]["tracking"]
)
staff_gaps, misses = read_gaps(vintage.path("greenbook_gap")), {}
for day, (rstar, mean_rate) in zip(days, staff.to_numpy(), strict=True):
    gap, quarter = staff_gaps[day.start_time.date()], day.asfreq("Q")
    for rates, rate in (("a flat rate", forecasts.at[day, "real_rate_1"]), ("the staff's rate", mean_rate)):
        for formula, extend, response in (
            ("Partial closure, 2004's response", False, usual.iloc[0]),
            ("Extended forecast, 2004's response", True, usual.iloc[0]),
            ("Extended forecast, its own response", True, own.loc[quarter]),
        ):
            row = forecast_row(gap, None, 0 * gap + rate, quarter, extend)
            path = np.full(row["horizon"], rate)
            ours = consistent_rate(row["initial_gap"], row["final_gap"], path, response.to_numpy())
            misses.setdefault(f"{formula}, {rates}", []).append(ours - rstar)
for name, values in sorted(misses.items()):
    show(f"{name}, {len(values)} meetings", np.sqrt(np.mean(np.square(values))), "RMS")
