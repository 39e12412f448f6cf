"""Dates as people, spreadsheets and data vendors write them.

One cell is often not enough: 19611 is Haver's 1961Q1 or an Excel serial, and 01/04/1961 is in January or
April. So each cell is read in every notation that fits it, and the column as a whole chooses among them.
"""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import pairwise

import pandas as pd

from rstar.sources.grid import Grid, excerpt

Cells = Sequence[tuple[int, int]]

_FIRST_YEAR, _LAST_YEAR = 1800, 2199
# Two-digit years run from 1945, when the earliest source starts, to 2044.
_CENTURY_PIVOT = 45
_EXCEL_EPOCH = dt.date(1899, 12, 30)
_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:n]: i for i, name in enumerate(_MONTH_NAMES.split(), 1) for n in (3, 4, len(name))}
_TIME = re.compile(r"(?:t|,? +)(\d\d?):(\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(z|utc|gmt|[-+]\d\d:?\d*)?$")


def _year(text: str) -> int:
    year = int(text)
    return year if len(text) == 4 else year + (1900 if year >= _CENTURY_PIVOT else 2000)


def _day(year: str, month: str, day: str = "1") -> dt.date:
    return dt.date(_year(year), int(month) if month.isdigit() else _MONTHS.get(month, 0), int(day))


def _quarter(year: str, quarter: str) -> dt.date:
    return dt.date(_year(year), 3 * int(quarter) - 2, 1)


def _decimal_year(year: str, fraction: str | None) -> dt.date:
    months = 12 * float(f"0.{fraction or 0}")
    return dt.date(int(year), round(months) + 1 if abs(months - round(months)) < 0.07 else 0, 1)


_Y, _YY, _N, _SEP = r"(\d{4})", r"(\d{4}|\d\d)", r"(\d\d?)", r"[-/.:,_' ]*"
_NAME, _DAY = r"([a-z]{3,9})", r"(\d\d?)(?:st|nd|rd|th)?"
_PLAIN = "plain"
# Notation, pattern, and the date that the pattern's groups give.
_NOTATIONS: list[tuple[str, str, Callable[..., dt.date]]] = [
    (_PLAIN, rf"{_Y}[-/.年] ?{_N}[-/.月] ?{_N}[日.]?", _day),
    (_PLAIN, rf"{_Y}(\d\d)(\d\d)", _day),
    (_PLAIN, rf"{_YY}{_SEP}q ?0?([1-4])", _quarter),
    (_PLAIN, rf"q([1-4]){_SEP}{_YY}", lambda q, y: _quarter(y, q)),
    (_PLAIN, rf"([1-4])q{_SEP}{_YY}", lambda q, y: _quarter(y, q)),
    (_PLAIN, rf"{_Y}{_SEP}m{_N}", _day),
    (_PLAIN, rf"{_Y}{_SEP}{_NAME}", _day),
    (_PLAIN, rf"{_Y}{_SEP}{_NAME}{_SEP}{_N}", _day),
    (_PLAIN, rf"{_NAME}{_SEP}{_YY}", lambda m, y: _day(y, m)),
    (_PLAIN, rf"(?:[a-z]+,? )?{_DAY}{_SEP}{_NAME}{_SEP}{_YY}", lambda d, m, y: _day(y, m, d)),
    (_PLAIN, rf"(?:[a-z]+,? )?{_NAME}{_SEP}{_DAY}[-/, ]+{_YY}", lambda m, d, y: _day(y, m, d)),
    (_PLAIN, rf"{_N}[-/.]{_Y}", lambda m, y: _day(y, m)),
    ("month first", rf"{_N}[-/.] ?{_N}[-/.] ?{_YY}", lambda m, d, y: _day(y, m, d)),
    ("day first", rf"{_N}[-/.] ?{_N}[-/.] ?{_YY}", lambda d, m, y: _day(y, m, d)),
    ("year and quarter", rf"{_Y}(?:[.,:]?0|[-/.,: ])?([1-4])", _quarter),
    ("year and month", rf"{_Y}(?:[-/.: ]|(?=\d\d)){_N}", _day),
    ("decimal year", rf"{_Y}(?:[.,](\d+))?", _decimal_year),
    ("Excel serial", r"(\d{5})(?:[.,]\d+)?", lambda days: _EXCEL_EPOCH + dt.timedelta(int(days))),
]
_PATTERNS = [(notation, re.compile(pattern), build) for notation, pattern, build in _NOTATIONS]


def readings(value: object) -> dict[str, dt.date]:
    """The date that a cell is in each notation that fits it. Empty if it is not a date."""
    if isinstance(value, dt.date):
        return {_PLAIN: dt.date(value.year, value.month, value.day)}
    text = _TIME.sub("", str(value)[:80].casefold()).removesuffix(".0")
    found = {}
    for notation, pattern, build in _PATTERNS:
        if match := pattern.fullmatch(text):
            with suppress(ValueError):
                if _FIRST_YEAR <= (date := build(*match.groups())).year <= _LAST_YEAR:
                    found[notation] = date
                    if notation == _PLAIN:
                        break
    return found


def read_days(grid: Grid, cells: Cells, values: Sequence[object] | None = None) -> list[dt.date]:
    """The dates in the cells, or in `values` put together from them. No date may come twice."""
    values = [grid.cell(*cell) for cell in cells] if values is None else values
    options = [readings(value) for value in values]
    fitting = list(dict.fromkeys(notation for notation, _, _ in _NOTATIONS))
    for cell, value, option in zip(cells, values, options, strict=True):
        if not option:
            raise grid.fault(*cell, f"{excerpt(value)} is not a date. Write it like 1961Q1 or 1961-01-31.")
        if _shifted(value, next(iter(option.values()))):
            raise grid.fault(*cell, f"a time zone may have moved '{value}' back a day. Give the date alone.")
        if _PLAIN not in option:
            fitting = [notation for notation in fitting if notation in option]
            if not fitting:
                raise grid.fault(*cell, f"'{value}' is not written like the dates before it. Use one form.")

    columns = {name: [option.get(_PLAIN) or option[name] for option in options] for name in fitting}
    scores = {name: _regularity(days) for name, days in columns.items()}
    best = [name for name in fitting if scores[name] == max(scores.values())]
    days = columns[best[0]]
    for rival in best[1:]:
        for cell, value, one, other in zip(cells, values, days, columns[rival], strict=True):
            if one != other:
                cause = f"'{value}' is ambiguous: {one} ({best[0]}) or {other} ({rival})."
                raise grid.fault(*cell, f"{cause} Write dates like 1961Q1 or 1961-01-31.")
    _refuse_repeats(grid, cells, days)
    return days


def to_periods(grid: Grid, cells: Cells, days: Sequence[dt.date]) -> pd.PeriodIndex:
    """The months or quarters that the days fall in. Any day of a period stands for it."""
    steps = _steps(days)
    step = min(steps, key=lambda step: (-steps[step], step), default=None)
    if step not in (1, 3):
        spacing = {None: "there is only one date", 0: "the dates are daily or weekly"}.get(
            step, f"the dates are {step} months apart"
        )
        raise grid.fault(*cells[min(1, len(cells) - 1)], f"{spacing}. Give monthly or quarterly data.")
    ordinals = [(_month(day) - 12 * 1970) // step for day in days]
    periods = pd.PeriodIndex.from_ordinals(ordinals, freq="M" if step == 1 else "Q", name="date")
    _refuse_repeats(grid, cells, list(periods))
    return periods


def _month(day: dt.date) -> int:
    return 12 * day.year + day.month - 1


def _steps(days: Sequence[dt.date]) -> Counter[int]:
    """How often each number of months separates neighbours."""
    return Counter(later - earlier for earlier, later in pairwise(sorted(map(_month, days))))


def _regularity(days: Sequence[dt.date]) -> int:
    """How many neighbours are a month, or else a quarter, apart. The wrong notation scatters them."""
    steps = _steps(days)
    return max(steps[1], steps[3])


def _shifted(value: object, day: dt.date) -> bool:
    """Whether this looks like midnight on the first of a month, converted to a zone further west."""
    time = _TIME.search(str(value).casefold())
    is_month_end = (day + dt.timedelta(1)).day == 1
    return bool(time and time[3] and is_month_end and int(time[1]) >= 12 and time[2] != "59")


def _refuse_repeats(grid: Grid, cells: Cells, dates: Sequence[object]) -> None:
    first: dict[object, tuple[int, int]] = {}
    for cell, date in zip(cells, dates, strict=True):
        if first.setdefault(date, cell) != cell:
            raise grid.fault(
                *cell, f"duplicate date: {date} is also in {grid.address(*first[date])}. Keep one."
            )
