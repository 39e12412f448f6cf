"""Each source as a table: from the publisher's file, or from the parquet file that a run has made of it."""

import pandas as pd

from rstar.core.storage import read_table
from rstar.data.sources.catalog import source
from rstar.data.sources.readers import frbus, nyfed, oxcgrt, philadelphia
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage


def load_source(vintage: Vintage, reading: str) -> pd.DataFrame:
    """`reading` is a source's name. After a dot may follow the economy, where the file holds several."""
    if reading in vintage.stored:
        return read_table(vintage.stored[reading])
    name, _, economy = reading.partition(".")
    path = vintage.path(name)
    match name:
        case "oxcgrt":
            return oxcgrt.read_stringency(path, economy or "USA").to_frame()
        case "nyfed_lw":
            return nyfed.read_inputs(path)
        case "nyfed_hlw":
            return nyfed.read_inputs(path, f"{economy} input data")
        case "frbus_data":
            return frbus.read_database(path)
        case "realtime_gdp" | "realtime_core_prices" | "realtime_prices":
            return philadelphia.read_real_time(path, source(name).column).rename(columns=str)
    series = read_series(vintage, name)
    table = series.to_frame(name)
    table.attrs = series.attrs
    return table
