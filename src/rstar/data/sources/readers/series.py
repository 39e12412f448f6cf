"""Reads and checks one series of a vintage: a FRED series, BEA's import prices or CBO's surplus."""

import datetime as dt
import hashlib
import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.data.sources import catalog
from rstar.data.sources.catalog import Source
from rstar.data.sources.readers import bea
from rstar.data.sources.vintage import DESCRIPTION_FILE, Vintage
from rstar.data.tables import checks, files
from rstar.data.tables.grid import Book, key
from rstar.data.tables.table import Header, Table, choose_sheet, read_rows

# The most promptly published series, which date a vintage that does not state its date.
_PROMPT = ("FEDFUNDS", "UNRATE", "GDPC1")
_FROZEN_PERIODS = 4


def read_series(vintage: Vintage, name: str) -> pd.Series:
    """The series, from its first value to its last, with NaN in any hole.

    Wrong units or frequency, duplicate dates and implausible jumps are errors. Holes and staleness are
    findings in `attrs["warnings"]`.
    """
    path = vintage.path(name)
    series = read_checked(vintage, name, path)
    warnings = find_warnings(series, catalog.source(name), as_of(vintage))
    if bea.is_flat_file(path) and not vintage.has("bea_register"):
        warnings.append(
            warning(
                "doubtful_data",
                f"BEA's code for {name} is unconfirmed: the vintage lacks {vintage.file('bea_register')}.",
            )
        )
    series.attrs["warnings"] = warnings
    return series


def read_checked(vintage: Vintage, name: str, path: Path) -> pd.Series:
    """The series in a file that is, or is about to become, part of the vintage."""
    source, stand_in = catalog.source(name), vintage.stand_ins.get(name)
    table = _read(vintage, name, path)
    if source.frequency and not stand_in:
        remedy = f"If that is intended, name the file as a stand-in for {name} in {DESCRIPTION_FILE}."
        table.require_frequency(source.frequency, remedy)
    if source.plausible:
        checks.check_units(table, name, source.plausible, source.units)
        remedy = (
            f"If it is real, list the period for {name} under real_jumps in the vintage's {DESCRIPTION_FILE}."
        )
        checks.check_jumps(table, name, source.plausible, vintage.real_jumps.get(name, ()), remedy)
    return table.frame[name]


def _read(vintage: Vintage, name: str, path: Path) -> Table:
    source, stand_in = catalog.source(name), vintage.stand_ins.get(name)
    chosen = stand_in.column if stand_in else None
    if source.site == "bea" and bea.is_flat_file(path):
        if vintage.has("bea_register"):
            bea.check_code(vintage.path("bea_register"), name, chosen or source.column, by_label=not chosen)
        return bea.read_flat_file(path, name, chosen or source.column)
    return _read_table(path, hashlib.sha256(files.read_bytes(path)).digest(), name, bool(stand_in), chosen)


@lru_cache(maxsize=32)
def _read_table(path: Path, checksum: bytes, name: str, is_stand_in: bool, chosen: str | None) -> Table:
    """A run reads the same few files many times. `checksum` makes it read a changed file again."""
    source = catalog.source(name)
    usual = (source.column, name, *([path.stem] if is_stand_in else []), "value", "obs_value")
    headings = {name: (chosen,) if chosen else tuple(dict.fromkeys(usual))}
    header = choose_sheet(Book(path), headings, headings)
    if not header.columns and not chosen:
        header = replace(header, columns=_sole_column(header, name, any_heading=is_stand_in))
    header.require(headings, headings)
    if not is_stand_in:
        _check_stated_id(header, source.column)
    return read_rows(header, large=not source.plausible or source.plausible.low >= 100)


def _sole_column(header: Header, name: str, any_heading: bool) -> dict[str, int]:
    """The only column beside the dates, unless it is headed by what looks like another series' id."""
    others = {column: title for column, title in header.series_titles.items() if not title.startswith(".")}
    if len(others) != 1:
        return {}
    ((column, title),) = others.items()
    is_alfred = re.fullmatch(rf"{name}_\d{{8}}", title, re.IGNORECASE)
    is_words = re.search(r"[^\W\d]", title) and re.search(r"[ @]", title)
    return {name: column} if any_heading or is_alfred or is_words else {}


def _check_stated_id(header: Header, expected: str) -> None:
    """FRED's text layout heads every series VALUE, and gives its id further up."""
    for row in range(header.row):
        stated = "".join(header.grid.headings(row))
        if stated.startswith("seriesid") and stated != "seriesid" + key(expected):
            raise header.grid.fault(row, 0, f"the file contains a series other than {expected}.")


def as_of(vintage: Vintage) -> dt.date | None:
    """The day on which the series should be current: the vintage's date, or else its latest observation."""
    if vintage.is_sample:
        return None
    if vintage.date:
        return vintage.date
    ends = []
    for name in filter(vintage.has, _PROMPT):
        # A fault in that file is reported to the models that read it.
        with suppress(InputError):
            ends.append(_read(vintage, name, vintage.path(name)).frame.index[-1].end_time.date())
    return max(ends, default=None)


def find_warnings(series: pd.Series, source: Source, as_of: dt.date | None) -> list[str]:
    """Findings on holes, and on a series that has not been kept up to date."""
    found: list[str] = []
    subject = f"{source.name} ({source.title})"
    gaps = [str(period) for period in checks.holes(series) if period.year >= source.regular_from]
    if gaps:
        more = f" and {len(gaps) - 5} more periods" if len(gaps) > 5 else ""
        found.append(
            warning("gap", f"{subject} has no value for {', '.join(gaps[:5])}{more}.", subject=source.name)
        )
    if source.stale_after is None:
        return found
    last = series.index[-1]
    # Quarters that stand in for months come out later.
    allowed = source.stale_after + (2 if last.freqstr[0] != source.frequency == "M" else 0)
    if as_of and (pd.Period(as_of, "M") - last.asfreq("M", "end")).n > allowed:
        found.append(
            warning(
                "stale",
                f"{subject} is stale: it ends in {last}, in a vintage of {as_of:%B %Y}.",
                f"Supply a newer {source.path}.",
                subject=source.name,
            )
        )
    # Interest and unemployment rates do stand still. Output and prices do not.
    tail = series.iloc[-_FROZEN_PERIODS:]
    is_frozen = tail.count() == _FROZEN_PERIODS and tail.nunique() == 1
    if is_frozen and source.plausible and source.plausible.in_logs:
        found.append(
            warning(
                "stale",
                f"{subject} may be stale: it has had the same value since {tail.index[0]}.",
                f"Check the end of {source.path}.",
                subject=source.name,
            )
        )
    return found
