"""Loads a source as a table: from the publisher's file, or from the parquet copy that a run has made."""

from functools import lru_cache
from pathlib import Path
from typing import TypeVar

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import read_table
from rstar.data.sources.catalog import source
from rstar.data.sources.manifest import sha256
from rstar.data.sources.readers import frbus, nyfed, oxcgrt, philadelphia
from rstar.data.sources.readers.series import read_series
from rstar.data.sources.vintage import Vintage

NYFED_RELEASES = "nyfed_lw_real_time"
Dated = TypeVar("Dated", pd.DataFrame, pd.Series)


def load_source(vintage: Vintage, reading: str) -> pd.DataFrame:
    """`reading` is a source's name. If the file has several economies, add one, as in `nyfed_hlw.CA`."""
    return until_last_quarter(vintage, _whole_source(vintage, reading))


def until_last_quarter(vintage: Vintage, data: Dated) -> Dated:
    """The rows that a model may see. They are all of them, unless the vintage has a `last_quarter`."""
    if not vintage.last_quarter:
        return data
    return data[data.index.to_timestamp() <= pd.Period(vintage.last_quarter).end_time]


def _whole_source(vintage: Vintage, reading: str) -> pd.DataFrame:
    if reading in vintage.stored:
        path = vintage.stored[reading]
        return _stored_table(path, sha256(path)).copy()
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


@lru_cache(maxsize=32)
def _stored_table(path: Path, digest: str) -> pd.DataFrame:
    """One process runs many jobs, which read the same few files. `digest` tells a changed file apart."""
    return read_table(path)


def nyfed_releases_table(vintage: Vintage) -> pd.DataFrame:
    """All of the New York Fed's LW releases, one below the other.

    A run can do without this file, so an error is not raised but stored in `attrs`.
    """
    try:
        found = nyfed.read_releases(vintage.path(NYFED_RELEASES))
    except InputError as error:
        table = pd.DataFrame()
        table.attrs["fault"] = str(error)
        return table
    return pd.concat(each.assign(release=str(quarter)) for quarter, each in found.items())


def load_nyfed_releases(vintage: Vintage) -> dict[pd.Period, pd.DataFrame]:
    """The New York Fed's LW releases, by the quarter in which each one's data end."""
    stored = vintage.stored.get(NYFED_RELEASES)
    table = read_table(stored) if stored else nyfed_releases_table(vintage)
    if fault := table.attrs.get("fault"):
        raise InputError(fault)
    return {pd.Period(end): each for end, each in table.groupby(table.pop("release"), sort=False)}
