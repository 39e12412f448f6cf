"""Finds the economies in a folder of tables, a workbook with a sheet for each, or a long table."""

import os
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

from rstar.core.errors import InputError
from rstar.core.text import listed
from rstar.data.tables.column import quoted_list, titles
from rstar.data.tables.folder import has_data, is_named_as_notes, tables_in
from rstar.data.tables.grid import Book, Grid, key, unaccented
from rstar.data.tables.panel import UNNAMED, Panel, find_panel, panel_by_values
from rstar.data.tables.prepared import has_input_sheet
from rstar.own_data.economies.economy import Economy, PartialBook, of_file
from rstar.settings.economies import Economies

_NYFED_RESULT_SHEETS = "hlwestimates", "data", "parameters"


@dataclass
class FoundEconomies:
    origin: str
    """Where the economies are, in words."""
    economies: list[Economy] = field(default_factory=list)
    passed_over: dict[str, str] = field(default_factory=dict)
    """Each file, sheet or economy that is not estimated, with the reason."""
    warnings: list[str] = field(default_factory=list)


def find_economies(settings: Economies) -> FoundEconomies:
    path = Path(settings.tables or "").expanduser()
    if path.is_dir():
        found = _of_folder(path, settings)
    else:
        found = _of_file(Book(path, encoding=settings.encoding), settings)
    names = [economy.name for economy in found.economies]
    for setting, given in {"leave_out": settings.leave_out, "each": settings.each}.items():
        found.warnings += [
            f"economies.{setting} names {name}, which is not in {path}. It has {quoted_list(names)}."
            for name in given
            if name not in names
        ]
    found.passed_over |= {
        name: "economies.leave_out names it" for name in names if name in settings.leave_out
    }
    found.economies = [economy for economy in found.economies if economy.name not in settings.leave_out]
    if not found.economies:
        others = "".join(f"\n  {name}: {why}" for name, why in found.passed_over.items())
        raise InputError(f"{path} contains no economy's table.{others and ' Passed over:'}{others}")
    found.warnings += _similar_name_warnings(found.economies)
    return found


def table_of(economy: Economy, encoding: str | None = None) -> Book | Path:
    """Read the economy's own part of its file."""
    if not (economy.by or economy.sheet):
        return Path(economy.file)
    whole = Book(economy.file, encoding=encoding)
    if not economy.by:
        return PartialBook.of_sheet(whole, economy.sheet or "")
    if not (panel := find_panel(whole.sheet(economy.sheet or ""), economy.by)):
        raise InputError(f"{whole} no longer has the column '{economy.by}'. Run again.")
    return PartialBook(whole, panel.table_of(economy.name))


def _of_folder(folder: Path, settings: Economies) -> FoundEconomies:
    if settings.by:
        raise InputError(f"{folder} is a folder, and --by is for one long table. Give that table's file.")
    files, others = tables_in(folder)
    passed_over = {_legible(path.name): why for path, why in others.items()}
    found = FoundEconomies(f"the files in {folder}", passed_over=passed_over)
    stems = Counter(_legible(path.stem) for path in files)
    for path in files:
        name = _legible(path.stem if stems[_legible(path.stem)] == 1 else path.name)
        if re.search("[\udc80-\udcff]", str(path)):
            fault = f"The name of {_legible(str(path))} is not in UTF-8. Rename the file."
            found.economies.append(Economy(name, _legible(str(path)), fault=fault))
        else:
            found.economies.append(of_file(name, str(path)))
    found.warnings += [
        f"{count} files are named {stem}, so each is an economy of its own. Remove any that is out of date."
        for stem, count in stems.items()
        if count > 1
    ]
    return found


def _of_file(book: Book, settings: Economies) -> FoundEconomies:
    if settings.sheet and not book.names:
        raise InputError(f"{book} is not a workbook, so it has no sheet '{settings.sheet}'.")
    grids = [book.sheet(settings.sheet)] if settings.sheet else _data_sheets(book)
    panels = [panel for grid in grids if (panel := find_panel(grid, settings.by))]
    if len(grids) > 1:  # One economy's sheet may name it in a column too.
        panels = [panel for panel in panels if panel.size > 1]
    elif grids and not (panels or settings.by):
        panels = list(filter(None, [panel_by_values(grids[0])]))
    if len(panels) > 1:
        names = quoted_list([panel.grid.sheet for panel in panels])
        raise InputError(f"{book} has a long table on several sheets: {names}. Choose one with --sheet NAME.")
    if panels:
        found, grids = _of_panel(book, panels[0]), [panels[0].grid]
    elif book.names and not (settings.by or settings.sheet):
        found = FoundEconomies(f"the sheets of {book}", [_of_sheet(book, grid.sheet) for grid in grids])
    else:
        raise InputError(_no_country_column(book, grids, settings.by))
    taken, why = {grid.sheet for grid in grids}, "not the long table" if panels else "no economy's data"
    found.passed_over = {f"sheet '{name}'": why for name in book.names if name not in taken}
    return found


def _data_sheets(book: Book) -> list[Grid]:
    if not book.names:
        return list(book)
    is_nyfed = has_input_sheet(book.names)
    names = (name for name in book.names if not (is_nyfed and key(name) in _NYFED_RESULT_SHEETS))
    return [grid for grid in map(book.sheet, names) if not is_named_as_notes(grid.sheet) and has_data(grid)]


def _of_sheet(book: Book, sheet: str) -> Economy:
    return Economy(sheet, str(book), sheet, digest=PartialBook.of_sheet(book, sheet).digest)


def _of_panel(book: Book, panel: Panel) -> FoundEconomies:
    grid, found = panel.grid, FoundEconomies(f"{panel.grid.origin}, by its column '{panel.heading}'")
    for name, rows in panel.rows.items():
        economy = Economy(name, str(book), grid.sheet or None, panel.heading)
        if name == UNNAMED:
            cause = "a row of data names no economy, so it is not used. Fill in the name, or delete the row."
            economy = replace(economy, fault=str(grid.fault(rows[0], panel.column, cause)))
        found.economies.append(replace(economy, digest=PartialBook(book, panel.table_of(name)).digest))
    return found


def _no_country_column(book: Book, grids: list[Grid], by: str | None) -> str:
    header = max((words for grid in grids for words in titles(grid).values()), key=len, default={})
    lack = f"no column '{by}'" if by else "no column that is known to name several economies"
    return (
        f"{book} has {lack}. Its headings are {quoted_list(list(header.values())) or 'missing'}. "
        "Name the country column with --by HEADING. For one economy, use rstar estimate."
    )


def _similar_name_warnings(economies: list[Economy]) -> list[str]:
    alike: dict[str, list[str]] = {}
    for economy in economies:
        alike.setdefault(re.sub(r"\W", "", unaccented(economy.name)), []).append(f"'{economy.name}'")
    return [
        f"{listed(names)} are estimated as different economies. If they are one, spell them alike."
        for names in alike.values()
        if len(names) > 1
    ]


def _legible(name: str) -> str:
    """A file's name as it is typed. macOS stores an accent separately from its letter."""
    return unicodedata.normalize("NFC", os.fsencode(name).decode(errors="backslashreplace"))
