"""Whether a downloaded file is what it claims to be: each is read as a model will read it."""

from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path

from rstar.errors import InputError
from rstar.sources import bea, frbus, nyfed, oxcgrt, philadelphia, published
from rstar.sources.catalog import SOURCES, Source
from rstar.sources.grid import excerpt
from rstar.sources.limits import XLS_MARK, ZIP_MARK, open_zip
from rstar.sources.series import read_checked
from rstar.sources.vintage import Vintage

_FIRST_GREENBOOK_GAP = date(1996, 3, 21)
_READERS: dict[str, Callable[[Path], object]] = {
    "bea_register": bea.read_register,
    "oxcgrt": oxcgrt.read_stringency,
    "nyfed_lw": lambda path: (nyfed.read_inputs(path), nyfed.read_estimates(path)),
    "nyfed_lw_real_time": nyfed.read_real_time,
    "nyfed_hlw": lambda path: (nyfed.read_inputs(path, "US input data"), nyfed.read_estimates(path, "US")),
    "frbus_data": frbus.read_database,
    "frbus_model": frbus.read_model,
    "greenbook_gap": philadelphia.read_gaps,
    "greenbook_projections": lambda path: philadelphia.read_projections(path, "gPPCEX"),
    "greenbook_rates": lambda path: philadelphia.read_funds_rates(path, since=_FIRST_GREENBOOK_GAP),
    **{
        name: partial(philadelphia.read_real_time, variable=SOURCES[name].column)
        for name in ("realtime_gdp", "realtime_core_prices", "realtime_prices")
    },
    "kansas_city": published.read_kansas_city,
    "richmond": published.read_richmond,
}


def store(source: Source, content: bytes, path: Path) -> None:
    """Write the reply, or the member wanted from it, unless it is of the wrong kind."""
    start = excerpt(content[:5000].decode(errors="replace"))
    if source.member or Path(source.path).suffix in (".zip", ".xlsx", ".xls"):
        if not content.startswith((ZIP_MARK, XLS_MARK)):
            raise InputError(f"{path} is not a workbook or archive, but {start}.")
    elif content.lstrip().startswith((b"<", b"{")):
        raise InputError(f"{path} is a web page or a service's message, not data: {start}.")
    # Kansas City quotes every cell, so a cut shows without this rule.
    elif not content.endswith((b"\n", b'"')):
        raise InputError(f"{path} is cut short: its last line is not ended.")
    path.write_bytes(content)
    if source.member:
        archive = open_zip(path)
        members = [name for name in archive.namelist() if f"/{name}".endswith(f"/{source.member}")]
        if len(members) != 1:
            raise InputError(f"{path} should hold one {source.member}, and holds {len(members)}.")
        path.write_bytes(archive.read(members[0]))


def check(vintage: Vintage, source: Source, path: Path) -> None:
    """Read the source from a file, with all the checks of its reader."""
    if reader := _READERS.get(source.name):
        try:
            reader(path)
        except (ValueError, LookupError, TypeError) as error:
            # One publisher's new layout must not stop the other downloads.
            raise InputError(f"{path} is not laid out as expected ({error!r}).") from error
        return
    if bea.is_flat_file(path) and not vintage.has("bea_register"):
        raise InputError(f"The codes in {path} cannot be confirmed without BEA's register, which is missing.")
    read_checked(vintage, source.name, path)
