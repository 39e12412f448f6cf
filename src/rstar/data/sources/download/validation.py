"""Validates a downloaded file by reading it as a model will. Each source's reader is listed here."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

import pandas as pd

from rstar.core.errors import InputError
from rstar.data.sources.catalog import BY_DAY, SOURCES, Source
from rstar.data.sources.download.selection import SeriesFile
from rstar.data.sources.download.transport import opening
from rstar.data.sources.readers import bea, frbus, measures, nyfed, oxcgrt, philadelphia, var_estimates
from rstar.data.sources.readers.own_series import read_own_series
from rstar.data.sources.readers.series import read_checked
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.files import XLS_MARK, ZIP_MARK, open_zip
from rstar.settings.lw_inputs import OwnSeries

_FIRST_GREENBOOK_GAP = date(1996, 3, 21)

_READERS: dict[str, Callable[[Path], Any]] = {
    "bea_register": bea.read_register,
    "oxcgrt": oxcgrt.read_stringency,
    "nyfed_lw": nyfed.read_inputs,
    "nyfed_lw_real_time": nyfed.read_real_time,
    "nyfed_hlw": partial(nyfed.read_inputs, sheet="US input data"),
    "frbus_data": frbus.read_database,
    "frbus_model": frbus.read_model,
    "greenbook_gap": philadelphia.read_gaps,
    "greenbook_projections": lambda path: philadelphia.read_projections(path, "gPPCEX"),
    "greenbook_rates": lambda path: philadelphia.read_funds_rates(path, since=_FIRST_GREENBOOK_GAP),
    **{
        name: partial(philadelphia.read_real_time, variable=SOURCES[name].column)
        for name in ("realtime_gdp", "realtime_core_prices", "realtime_prices")
    },
    "kansas_city": var_estimates.read_kansas_city,
    "richmond": var_estimates.read_richmond,
    **{name: partial(measures.read_measure, column=SOURCES[name].column) for name in BY_DAY},
}
# Parts of a file that only a comparison reads. A fault in one must not cost the models their inputs.
_COMPARED: dict[str, Callable[[Path], Any]] = {
    "nyfed_lw": nyfed.read_estimates,
    "nyfed_hlw": partial(nyfed.read_estimates, economy="US"),
}


def store(source: Source, content: bytes, path: Path) -> None:
    """Write the reply, or the member wanted from it, unless it is of the wrong kind."""
    if isinstance(source, SeriesFile):
        # Its reader tells the kind from the content, and its publisher need not end the last line.
        path.write_bytes(content)
        return
    start = opening(content)
    if source.member or Path(source.path).suffix in (".zip", ".xlsx", ".xls"):
        if not content.startswith((ZIP_MARK, XLS_MARK)):
            raise InputError(f"{path} is not a workbook or archive, but {start}.")
    elif content.lstrip().startswith((b"<", b"{")):
        raise InputError(f"{path} is a web page or a service's message, not data: {start}.")
    # Kansas City quotes every cell, so a cut shows without this rule.
    elif not content.endswith((b"\n", b'"')):
        raise InputError(f"{path} is cut short: its last line is not ended.")
    path.write_bytes(content)
    # An archive that does not open was cut short, which is no fault of its layout.
    archive = open_zip(path) if source.member or content.startswith(ZIP_MARK) else None
    if archive and source.member:
        members = [name for name in archive.namelist() if f"/{name}".endswith(f"/{source.member}")]
        if len(members) != 1:
            raise InputError(f"{path} should hold one {source.member}, and holds {len(members)}.")
        path.write_bytes(archive.read(members[0]))


def check(vintage: Vintage, source: Source, path: Path) -> str:
    """Read the source from a file, with all the checks of its reader, and give its last date, if any."""
    if isinstance(source, SeriesFile):
        return str(min(last_periods(source, path).values(), key=lambda last: last.end_time))
    if reader := _READERS.get(source.name):
        return _last_date(source, _read(reader, path))
    if bea.is_flat_file(path) and not vintage.has("bea_register"):
        raise InputError(f"The codes in {path} cannot be confirmed without BEA's register, which is missing.")
    return _last_date(source, read_checked(vintage, source.name, path))


def last_periods(source: SeriesFile, path: Path) -> dict[tuple[str, OwnSeries], pd.Period]:
    """Read each series of the file, and give the period in which it ends."""
    return {
        (role, series): _read(partial(read_own_series, series=series, role=role), path).last_valid_index()
        for role, series in source.series
    }


def comparison_error(source: Source, path: Path) -> str:
    """Why the part of a usable file that only a comparison reads cannot be read, or ''."""
    try:
        if reader := _COMPARED.get(source.name):
            _read(reader, path)
    except InputError as error:
        return f"{error} The models can use the file, but cannot be compared with its estimates."
    return ""


def is_series(source: Source) -> bool:
    return source.name not in _READERS


def _read(reader: Callable[[Path], Any], path: Path) -> Any:
    try:
        return reader(path)
    except (ValueError, LookupError, TypeError) as error:
        # One publisher's new layout must not stop the other downloads.
        raise InputError(f"{path} is not laid out as expected ({error!r}).") from error


def _last_date(source: Source, content: Any) -> str:
    """The last date with data or, for forecasts, the date on which the last one was made."""
    if not isinstance(getattr(content, "index", None), pd.PeriodIndex):
        return ""
    if source.name.startswith("greenbook"):
        return str(content.columns[-1])
    return str(content.attrs.get("history_end") or content.last_valid_index())
