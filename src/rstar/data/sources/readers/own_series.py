"""Reads a series that the config names by its file or its address. The file may be a zip archive."""

import datetime as dt
import tempfile
from pathlib import Path, PurePosixPath

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.core.labels import when
from rstar.data.tables.column import NoSuchSeriesError, quoted_list, read_column
from rstar.data.tables.detect import forms
from rstar.data.tables.detect.sample_range import SampleRange
from rstar.data.tables.detect.user_table import Requirements, read_own_table
from rstar.data.tables.files import ZIP_MARK, open_zip, read_bytes
from rstar.data.tables.grid import Book
from rstar.settings.lw_inputs import OwnSeries

# The months after its last period by which a newer one is overdue, as for US prices and US GDP.
_STALE_AFTER = {"M": 4, "Q": 6}
_IN_EVERY_WORKBOOK = "[Content_Types].xml"
_NEEDS = {"real_gdp": ("log_gdp", "real_gdp"), "price_index": ("inflation", "price_index")}


def read_own_series(path: Path, series: OwnSeries, role: str) -> pd.Series:
    """The series in a file that is, or is about to become, part of a vintage.

    With a `form`, it is read, checked and converted by the code of `rstar estimate`. Its name then says what
    it has become: `role`, or else `log_gdp` or `inflation`.
    """
    archive = open_zip(path) if read_bytes(path, len(ZIP_MARK)) == ZIP_MARK else None
    if not archive or _IN_EVERY_WORKBOOK in archive.namelist():
        if series.member:
            raise InputError(f"{path} is not a zip archive, so it has no member {series.member}.")
        return _read(path, series, role)
    member = _choose_member(path, archive.namelist(), series.member)
    with tempfile.TemporaryDirectory() as folder:
        # The name matters, since it may be the only place where a single series is named.
        table = Path(folder, PurePosixPath(member).name[-60:].lstrip(".") or "table")
        table.write_bytes(archive.read(member))
        try:
            return _read(table, series, role)
        except InputError as error:
            raise InputError(str(error).replace(str(table), f"{member} in {path}")) from None


def staleness(last: pd.Period, role: str, series: OwnSeries, day: dt.date | None) -> list[str]:
    """A finding if a publisher has stopped adding to a series, as when it has replaced it by another."""
    if not (series.url and day):
        return []
    if (pd.Period(day, "M") - last.asfreq("M", "end")).n <= _STALE_AFTER[last.freqstr[0]]:
        return []
    column = f"{series.column} at " if series.column else ""
    # The brief prints a message only if it has no address or config key, so those are in the remedy.
    name = "Real GDP" if role == "real_gdp" else f"The {role.replace('_', ' ')}"
    return [
        warning(
            "stale",
            f"{name} has not been kept up to date: it ends in {when(last)}, in a vintage of {day:%B %Y}.",
            f"Ask the publisher of {column}{series.url} whether another series has replaced it, and give "
            f"that as {role}.",
        )
    ]


def _read(path: Path, series: OwnSeries, role: str) -> pd.Series:
    book = Book(path, encoding=series.encoding)
    if series.form:
        return _as_estimate_reads(book, series, role, series.form)
    try:
        return read_column(book, series.column, series.sheet)
    except NoSuchSeriesError:
        if ": " not in (series.column or ""):
            raise
    # The column is named with its country or its sheet.
    return _as_estimate_reads(book, series, role, forms.default_form(role))


def _as_estimate_reads(book: Book, series: OwnSeries, role: str, form: str) -> pd.Series:
    others = [need for name, need in _NEEDS.items() if name != role] + [("interest_rate",), ("policy_rate",)]
    wanted = Requirements(
        [_NEEDS.get(role, (role,))], allow_holes=True, limits=SampleRange(series.start), unread=others
    )
    columns = {role: series.column or str(read_column(book, None, series.sheet).name)}
    columns |= {"date": series.date_column} if series.date_column else {}
    try:
        found = read_own_table(book, wanted, series.sheet, columns, {role: form})
    except InputError as error:
        raise InputError(
            f"{error}\nIn the config, --column, --form and --sheet are the keys column, form and sheet "
            f"of {role}."
        ) from error
    (values,) = found.series.values()
    # The first note lists the file's other columns, which the config's other series may well use.
    values.attrs = {"notes": found.notes[bool(found.unused) :], "warnings": found.warnings}
    return values


def _choose_member(path: Path, names: list[str], member: str | None) -> str:
    files = [name for name in names if not name.endswith("/") and not name.startswith("__MACOSX/")]
    if member in files:
        return member
    if member:
        fitting = [name for name in files if name.endswith(f"/{member}")]
    else:
        fitting = [name for name in files if not any(word in name.lower() for word in ("metadata", "readme"))]
    if len(fitting) == 1:
        return fitting[0]
    cause = f"has no single member {member}" if member else "does not contain exactly one table"
    raise InputError(f"{path} {cause}. Give one of these as `member`: {quoted_list(files) or 'it is empty'}.")
