"""What it costs to continue the New York Fed's oil and import prices: the table in docs/methods/inputs.md.

    python benchmarks/continuation.py VINTAGE

At each date, the workbook's inputs lose their last quarters of those two columns, which are continued in one
way. All three stages are estimated again, and the last r* is set against that from the full sheet.
"""

import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from pathlib import Path

import pandas as pd

from rstar.core.storage import write_table
from rstar.data.inputs.import_prices import COLUMNS, import_prices
from rstar.data.inputs.reader import Reader
from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import StandIn, Vintage
from rstar.models import lw
from rstar.settings.lw import Lw

BEA = ("oil_import_prices", "nonoil_import_prices")
WITHOUT = {"BEA": (), "FRB/US": BEA, "core inflation": (*BEA, "frbus_data")}
CUTS = (1, 2, 4, 12)


def trials(vintage: Vintage, scratch: Path) -> Iterator[tuple[str, int, pd.Period, float]]:
    sheet = load_source(vintage, "nyfed_lw")
    stored = {name: scratch / f"{name}.parquet" for name in ("nyfed_lw", "frbus_data")}
    write_table(load_source(vintage, "frbus_data").filter(["pmp", "pmo"]), stored["frbus_data"])
    for end in sheet.loc["2007":].index[::-3]:
        full = last_rstar(sheet, end)
        for (way, hidden), cut in product(WITHOUT.items(), CUTS):
            write_table(sheet.loc[: end - cut], stored["nyfed_lw"])
            stand_ins = vintage.stand_ins | dict.fromkeys(hidden, StandIn())
            reader = Reader(replace(vintage, stand_ins=stand_ins, stored=stored))
            parts = {column: import_prices(reader, column, sheet["inflation"], end) for column in COLUMNS}
            imports = parts["import_inflation"][-1]
            if imports.end >= end and (way != "BEA" or imports.source in BEA):
                columns = {column: pd.concat(part.values for part in parts[column]) for column in COLUMNS}
                yield way, cut, end, abs(last_rstar(sheet.assign(**columns), end) - full)


def last_rstar(data: pd.DataFrame, end: pd.Period) -> float:
    return lw.real_time(data, Lw(), [end])["rstar"].item()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        rows = list(trials(Vintage.open(sys.argv[1]), Path(folder)))
    errors = pd.DataFrame(rows, columns=["way", "quarters", "end", "error"]).set_index("end")
    summary = errors.groupby(["way", "quarters"])["error"].agg(["count", "median", "max", "idxmax"])
    print(summary.to_string(float_format="{:.3f}".format))
