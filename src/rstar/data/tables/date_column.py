"""Finds a table's dates: in one column, split into year and period, or beside each series."""

import re
from collections.abc import Collection
from typing import NamedTuple

from rstar.data.tables import dates
from rstar.data.tables.grid import Grid
from rstar.data.tables.numbers import is_number

YEAR_WORDS = "year jahr année annee año ano anno jaar år rok vuosi год yıl tahun 年 年份 年度 연도"
QUARTER_WORDS = """
    quarter qtr quartal kvartal kwartaal trimestre kwartał čtvrtletí квартал çeyrek triwulan kuartal 季度
    季 四半期 분기"""
MONTH_WORDS = "month monat mois mes mês mese maand månad måned miesiąc měsíc месяц ay bulan 月 月份 월"
DATE_WORDS = (
    "data дата период okres období tarih dönem tanggal 日期 时间 時間 期間 日付 年月 날짜 일자 시점 기간"
)

_STATA_QUARTERS, _STATA_MONTHS = ("qdate", "dateq", "yq", "tq"), ("mdate", "datem", "ym", "tm")
_QUARTERS = (*QUARTER_WORDS.split(), *_STATA_QUARTERS)
_MONTHS = (*MONTH_WORDS.split(), *_STATA_MONTHS)
YEAR_HEADINGS = tuple(YEAR_WORDS.split())
DATE_HEADINGS = (
    *("date", "dates", "observationdate", "sasdate", "refdate", "datum", "fecha", "timeperiod", "period"),
    *("période", "periode", "periodo", "período", *_QUARTERS, *_MONTHS, "time", "tid", "obs"),
    *DATE_WORDS.split(),
)
_FURTHER_DATES = re.compile(
    rf"(?!.*(releas|updat|publi|vintage|revis))(|.*date|date.*|{'|'.join(DATE_HEADINGS)})\d*"
)
# Stata's 360 is 2050Q1 or January 1990, so a count that reaches it is one of months.
_STATA_MONTHS_FROM = 360
_STATA_COUNTS = range(-400, 3 * _STATA_MONTHS_FROM)


class DateColumn(NamedTuple):
    column: int
    values: dict[int, object]
    """The cell of this column in each row below the header. Not all of them need be dates."""


def find_dates(grid: Grid, header: int, series: Collection[int], chosen: int | None = None) -> DateColumn:
    """The column of dates below the row `header`. The columns in `series` are not considered."""
    present = grid.headings(header)
    named = [present.index(heading) for heading in DATE_HEADINGS if heading in present]
    named = [column for column in named if column not in series]
    unnamed = [column for column in range(min(len(present), 5)) if column not in series]
    if chosen is not None:
        named, unnamed = [chosen], [column for column in unnamed if column == chosen - 1]

    for column in named:
        if _are_dates(found := _cells(grid, header, column)) and not _are_years(found):
            return found
    years = [present.index(heading) for heading in YEAR_HEADINGS if heading in present]
    if years and (parts := [column for column in named if column != years[0]]):
        return _joined(_cells(grid, header, years[0]), _cells(grid, header, parts[0]), present[parts[0]])
    for column in (*named, *unnamed):
        if column + 1 not in series and _are_years(found := _cells(grid, header, column)):
            joined = _joined(found, _cells(grid, header, column + 1), "")
            if _are_dates(joined) and not _are_years(joined):
                return joined
    if named:
        found = _cells(grid, header, named[0])
        return _from_stata(found, present[named[0]]) or found
    for column in unnamed:
        if _are_dates(found := _cells(grid, header, column)):
            return found
    # Further to the right, a number that could be a date is more likely to be data.
    for column in range(5, max(map(len, grid.rows[header:]))):
        found = _cells(grid, header, column)
        if column not in series and _are_dates(found) and not any(map(is_number, _sample(found))):
            return found
    raise grid.fault(header, 0, "no column of dates was found under this header. Give it the heading 'date'.")


def dates_of_each(
    grid: Grid, header: int, series: Collection[int], also: Collection[int] = ()
) -> dict[int, DateColumn]:
    """The dates of each column in `series` and `also`. Series pasted side by side each have their own."""
    main = find_dates(grid, header, series)
    found = {main.column: main}
    for column, heading in enumerate(grid.headings(header)):
        apart = any(min(column, main.column) < place < max(column, main.column) for place in series)
        may_be_dates = apart and column not in series and _FURTHER_DATES.fullmatch(heading)
        if may_be_dates and _are_dates(further := _cells(grid, header, column)):
            found[column] = further
    places = [place for place in dict.fromkeys([*series, *also]) if place not in found]
    if min(found) < min(series):
        return {place: found[max((c for c in found if c < place), default=min(found))] for place in places}
    return {place: found[min((c for c in found if c > place), default=max(found))] for place in places}


def _cells(grid: Grid, header: int, column: int) -> DateColumn:
    body = (row for row in range(header + 1, len(grid.rows)) if grid.rows[row])
    return DateColumn(column, {row: grid.cell(row, column) for row in body})


def _sample(found: DateColumn) -> list[object]:
    # Haver's rows of metadata start with a point.
    filled = [cell for cell in found.values.values() if str(cell)[:1] not in ("", ".")]
    return filled[:: len(filled) // 50 + 1]


def _are_dates(found: DateColumn) -> bool:
    sample = _sample(found)
    return 2 * sum(bool(dates.parse_date(cell)) for cell in sample) > len(sample)


def _are_years(found: DateColumn) -> bool:
    spans = {dates.months_spanned(cell) for cell in found.values.values() if dates.parse_date(cell)}
    return spans == {12}


def _text(cell: object) -> str:
    return str(cell).removesuffix(".0")


def _joined(years: DateColumn, parts: DateColumn, heading: str) -> DateColumn:
    """Join a column of years to one of quarters or months. A year may be written only in its first row."""
    texts = {row: _text(cell) for row, cell in parts.values.items()}
    is_monthly = heading in _MONTHS or (heading not in _QUARTERS and "12" in texts.values())
    values: dict[int, object] = {}
    year = ""
    for row, part in texts.items():
        year = _text(years.values[row]) or (year if part else "")
        mark = " " if not part.isdigit() else "M" if is_monthly else "Q"
        values[row] = f"{year}{mark}{part}".strip()
    return DateColumn(years.column, values)


def _from_stata(found: DateColumn, heading: str) -> DateColumn | None:
    texts = {row: _text(cell) for row, cell in found.values.items()}
    counts = {row: int(text) for row, text in texts.items() if re.fullmatch(r"-?\d{1,4}", text)}
    if (
        2 * len(counts) <= len(texts)
        or heading == "obs"
        or any(n not in _STATA_COUNTS for n in counts.values())
    ):
        return None
    # Counts that start at 0 or 1 may just be row numbers.
    if min(counts.values()) in (0, 1) and heading not in (*_STATA_QUARTERS, *_STATA_MONTHS):
        return None
    is_monthly = heading in _MONTHS or (
        heading not in _QUARTERS and max(counts.values()) >= _STATA_MONTHS_FROM
    )
    written = {row: dates.from_stata(count, is_monthly) for row, count in counts.items()}
    return DateColumn(found.column, found.values | written)
