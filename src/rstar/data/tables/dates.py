"""Dates as people, spreadsheets and data vendors write them.

One cell is often not enough: 19611 is Haver's 1961Q1 or an Excel serial, and 01/04/1961 is in January or
April. So each cell is read in every notation that fits it, and the column as a whole chooses among them.
"""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise

import pandas as pd

from rstar.data.tables.grid import Grid, excerpt, unaccented

Cells = Sequence[tuple[int, int]]

_FIRST_YEAR, _LAST_YEAR = 1800, 2199
# Two-digit years run from 1945, when the earliest source starts, to 2044.
_CENTURY_PIVOT = 45
_EXCEL_EPOCH = dt.date(1899, 12, 30)
# In English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages.
_MONTH_NAMES = (
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz mars marzo marco maart mrt marts",
    "april avril abril aprile",
    "may mai mayo maggio maio mei maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro desember",
)
# In Polish, Czech, Russian, Turkish, Indonesian and Finnish, as `unaccented` leaves them.
_MORE_MONTH_NAMES = (
    "styczen stycznia leden ledna январь января ocak tammikuu",
    "luty lutego unor unora февраль февраля subat helmikuu",
    "marzec marca brezen brezna март марта mart maret maaliskuu",
    "kwiecien kwietnia duben dubna апрель апреля nisan huhtikuu",
    "maja kveten kvetna маи мая mayis toukokuu",
    "czerwiec czerwca cerven cervna июнь июня haziran kesakuu",
    "lipiec lipca cervenec cervence июль июля temmuz heinakuu",
    "sierpien sierpnia srpen srpna август августа agustos agustus agt elokuu",
    "wrzesien wrzesnia zari сентябрь сентября eylul syyskuu",
    "pazdziernik rijen rijna октябрь октября ekim lokakuu",
    "listopad listopada ноябрь ноября kasim marraskuu",
    "grudzien grudnia prosinec prosince декабрь декабря aralik joulukuu",
)
_MONTHS = {
    name[:length]: month
    for languages in (_MORE_MONTH_NAMES, _MONTH_NAMES)
    for month, names in enumerate(languages, 1)
    for name in names.split()
    for length in (3, 4, len(name))
    if name[:length] not in ("jui", "cer", "cerv")  # June or July.
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "一": 1, "二": 2, "三": 3, "四": 4}
_FLAG = re.compile(r"(?<=\d)(?: *\*+| *\([a-z]\)| +[pre]|[pr]| +\[[^\[\]]*\])$")
_YEAR_MARK = re.compile(r"(?<=\d{4}) ?(?:г\.?|года?|r\.)$")
_TIME = re.compile(r"(?:t|,? +)(\d\d?):(\d\d)(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]m)? ?(z|utc|gmt|[-+]\d\d:?\d*)?$")


def _year(text: str) -> int:
    year = int(text)
    return year if len(text) == 4 else year + (1900 if year >= _CENTURY_PIVOT else 2000)


def _day(year: str, month: str, day: str = "1") -> dt.date:
    return dt.date(_year(year), int(month) if month.isdigit() else _MONTHS.get(month, 0), int(day))


def _quarter(year: str, quarter: str) -> dt.date:
    return dt.date(_year(year), 3 * (_ROMAN.get(quarter) or int(quarter)) - 2, 1)


def _three_months(first: str, last: str, year: str) -> dt.date:
    start = _day(year, first)
    if start.month % 3 != 1 or _day(year, last).month != start.month + 2:
        raise ValueError("not a quarter")
    return start


def _decimal_year(year: str, fraction: str | None) -> dt.date:
    months = 12 * float(f"0.{fraction or 0}")
    return dt.date(int(year), round(months) + 1 if abs(months - round(months)) < 0.07 else 0, 1)


_Y, _YY, _N, _SEP = r"(\d{4})", r"(\d{4}|\d\d)", r"(\d\d?)", r"[-/.:,_' ]*"
_NAME, _DAY = r"([a-zа-я]{3,11})", r"(\d\d?)(?:st|nd|rd|th)?"
_Q = (
    r"(?:q|qtr|qrt|quarter|quartal|t|tr|trim|trimestre|k|kv|kvartal(?:et)?|kw|kwartaa?l|vj|vierteljahr"
    r"|c|ceyrek|ctvrtleti|кв|квартал|tw|triwulan|kuartal)"
)
_NTH, _I = r"(?:0?(?=\d))?([1-4]|i{1,3}|iv)(?:st|nd|rd|th|er|e|eme|o|°|:a|:e)?", r"(i{1,3}|iv)"
_PLAIN, _QUARTER, _PADDED = "plain", "quarter", "year and two-digit quarter"
# Notation, pattern, and the date that the pattern's groups give.
_NOTATIONS: list[tuple[str, str, Callable[..., dt.date]]] = [
    # Korea's 1961.2/4 and Japan's 1961/ 4- 6. would pass for days.
    (_QUARTER, rf"{_Y}(?:\. ?| )([1-4])/4", _quarter),
    (_QUARTER, rf"{_Y}/ ?{_N}- ?{_N}\.?", lambda y, first, last: _three_months(first, last, y)),
    (_PLAIN, rf"{_Y}[-/.年년] ?{_N}[-/.月월] ?{_N}[日일.]?", _day),
    (_PLAIN, rf"{_Y}(\d\d)(\d\d)", _day),
    (_QUARTER, rf"{_YY}{_SEP}{_Q}{_SEP}{_NTH}", _quarter),
    (_QUARTER, rf"{_Y}{_SEP}{_NTH}{_SEP}{_Q}\.?", _quarter),
    (_QUARTER, rf"{_Q}{_SEP}{_NTH}{_SEP}{_YY}", lambda q, y: _quarter(y, q)),
    (_QUARTER, rf"{_NTH}{_SEP}{_Q}{_SEP}(?:de |of )?{_YY}", lambda q, y: _quarter(y, q)),
    (_QUARTER, rf"{_Y}{_SEP}{_I}\.?", _quarter),
    (_QUARTER, rf"{_I}{_SEP}{_YY}", lambda q, y: _quarter(y, q)),
    (_QUARTER, rf"{_Y}[年년]? ?第?([1-4一二三四])(?:季度?|四半期|(?:/4)? ?분기)", _quarter),
    (_QUARTER, rf"{_NAME} ?[-–] ?{_NAME}{_SEP}{_YY}", _three_months),
    (_QUARTER, rf"{_Y}{_SEP}{_NAME} ?[-–] ?{_NAME}", lambda y, first, last: _three_months(first, last, y)),
    (_QUARTER, rf"{_Y}年 ?{_N}月?[-~〜]{_N}月期?", lambda y, first, last: _three_months(first, last, y)),
    (_PLAIN, rf"{_Y}{_SEP}(?:mm?|[年년] ?){_N}(?:月份?|월)?", _day),
    (_PLAIN, rf"{_Y}{_SEP}{_NAME}\.?", _day),
    (_PLAIN, rf"{_Y}{_SEP}{_NAME}{_SEP}{_N}", _day),
    (_PLAIN, rf"{_NAME}{_SEP}{_YY}", lambda m, y: _day(y, m)),
    (_PLAIN, rf"(?:[a-z]+,? )?{_DAY}{_SEP}{_NAME}{_SEP}{_YY}", lambda d, m, y: _day(y, m, d)),
    (_PLAIN, rf"(?:[a-z]+,? )?{_NAME}{_SEP}{_DAY}[-/, ]+{_YY}", lambda m, d, y: _day(y, m, d)),
    (_PLAIN, rf"{_N}[-/.]{_Y}", lambda m, y: _day(y, m)),
    ("month first", rf"{_N}[-/.] ?{_N}[-/.] ?{_YY}", lambda m, d, y: _day(y, m, d)),
    ("day first", rf"{_N}[-/.] ?{_N}[-/.] ?{_YY}", lambda d, m, y: _day(y, m, d)),
    ("year and quarter", rf"{_Y}(?:[.,:]?0|[-/.,: ])?([1-4])", _quarter),
    ("year and month", rf"{_Y}(?:[-/.: ]|(?=\d\d)){_N}", _day),
    (_PADDED, rf"{_Y}[-/ ]0([1-4])", _quarter),
    ("decimal year", rf"{_Y}(?:[.,](\d+))?", _decimal_year),
    ("Excel serial", r"(\d{5})(?:[.,]\d+)?", lambda days: _EXCEL_EPOCH + dt.timedelta(int(days))),
]
_PATTERNS = [(notation, re.compile(pattern), build) for notation, pattern, build in _NOTATIONS]
_NAMES = list(dict.fromkeys(notation for notation, _, _ in _NOTATIONS))


def parse_date(value: object) -> dict[str, dt.date]:
    """The cell's date in each notation that fits it. The result is empty if the cell is not a date."""
    if isinstance(value, dt.date):
        return {_PLAIN: dt.date(value.year, value.month, value.day)}
    return dict(_parse_text(str(value)[:80]))


# The same dates are parsed again for each column of a table.
@lru_cache(4096)
def _parse_text(text: str) -> dict[str, dt.date]:
    text = _FLAG.sub("", _TIME.sub("", _YEAR_MARK.sub("", unaccented(text)))).removesuffix(".0")
    found = {}
    for notation, pattern, build in _PATTERNS:
        if match := pattern.fullmatch(text):
            with suppress(ValueError):
                if _FIRST_YEAR <= (date := build(*match.groups())).year <= _LAST_YEAR:
                    found[notation] = date
                    if notation in (_PLAIN, _QUARTER):
                        return found | {_PLAIN: date}
    return found


def months_spanned(value: object) -> int:
    """12 for a bare year, 3 for what is written as a quarter, 1 for a month or a day, and 0 if unclear."""
    found = parse_date(value)
    if _PLAIN in found or re.fullmatch(r"\d{4}[-/]\d\d", str(value)):
        return 3 if _QUARTER in found else 1
    return 12 if found and re.fullmatch(r"\d{4}(\.0)?", str(value)) else 0


def are_consecutive(values: Sequence[object]) -> bool:
    """Whether these are months or quarters in a row, in some notation."""
    options = [parse_date(value) for value in values]
    notations = set.intersection(*map(set, options))
    return any(_regularity([option[name] for option in options]) == len(values) - 1 for name in notations)


def from_stata(count: int, is_monthly: bool) -> str:
    """Stata counts months or quarters from the start of 1960."""
    years, rest = divmod(count, 12 if is_monthly else 4)
    return f"{1960 + years}{'M' if is_monthly else 'Q'}{rest + 1}"


def read_days(grid: Grid, cells: Cells, values: Sequence[object] | None = None) -> list[dt.date]:
    """Parse the cells, or `values` if given, in the notation that fits them all. No date may repeat."""
    values = [grid.cell(*cell) for cell in cells] if values is None else values
    options = [parse_date(value) for value in values]
    fitting = [name for name in _NAMES if any(name in option for option in options)] or [_PLAIN]
    for cell, value, option in zip(cells, values, options, strict=True):
        if not option:
            raise grid.fault(*cell, f"{excerpt(value)} is not a date. Write it like 1961Q1 or 1961-01-31.")
        if _shifted(value, next(iter(option.values()))):
            raise grid.fault(*cell, f"a time zone may have moved '{value}' back a day. Give the date alone.")
        if _PLAIN not in option:
            fitting = [notation for notation in fitting if notation in option]
            if not fitting:
                raise grid.fault(
                    *cell, f"'{value}' is not written like the dates before it. Write all dates alike."
                )

    columns = {name: [option.get(_PLAIN) or option[name] for option in options] for name in fitting}
    scores = {name: _regularity(days) for name, days in columns.items()}
    best = [name for name in fitting if scores[name] == max(scores.values())]
    days = columns[best[0]]
    # 2001-02 is a quarter only if years pass with no month after the fourth.
    for rival in (name for name in best[1:] if name != _PADDED):
        for cell, value, one, other in zip(cells, values, days, columns[rival], strict=True):
            if one != other:
                cause = f"'{value}' is ambiguous: {one} ({best[0]}) or {other} ({rival})."
                raise grid.fault(*cell, f"{cause} Write dates like 1961Q1 or 1961-01-31.")
    _refuse_repeats(grid, cells, days)
    return days


def swap_day_and_month(days: Sequence[dt.date]) -> list[dt.date] | None:
    """The corrected dates if a spreadsheet has swapped day and month, and otherwise None."""
    swapped = [dt.date(day.year, day.day, day.month) if day.day <= 12 else day for day in days]
    if len({day.year for day in days}) < 2:
        return None
    is_regular = _regularity(swapped) > max(2 * _regularity(days), 0.8 * len(days))
    return (
        swapped if is_regular or (_in_order(swapped) and not _in_order(days) and are_daily(swapped)) else None
    )


def _in_order(days: Sequence[dt.date]) -> bool:
    return list(days) in (sorted(days), sorted(days, reverse=True))


def are_daily(days: Sequence[dt.date]) -> bool:
    """Whether nearly all neighbours are a week apart at most."""
    gaps = [(later - earlier).days for earlier, later in pairwise(sorted(days))]
    return sum(gap <= 7 for gap in gaps) > 0.9 * len(gaps)


def to_periods(grid: Grid, cells: Cells, days: Sequence[dt.date]) -> pd.PeriodIndex:
    """The months or quarters that the days fall in. Any day of a period stands for it."""
    if swap_day_and_month(days):
        raise grid.fault(*cells[1], "day and month are swapped in these dates. Write them like 1961Q1.")
    steps = _steps(days)
    step = min(steps, key=lambda step: (-steps[step], step), default=None)
    if step == 0 and not are_daily(days):
        raise grid.fault(*cells[0], "the dates are irregular. Give a value for every month or quarter.")
    if step not in (1, 3):
        spacing = {None: "there is only one date", 0: "the dates are daily or weekly"}.get(
            step, f"the dates are {step} months apart"
        )
        raise grid.fault(*cells[min(1, len(cells) - 1)], f"{spacing}. Give monthly or quarterly data.")
    ordinals = [(_month(day) - 12 * 1970) // step for day in days]
    periods = pd.PeriodIndex.from_ordinals(ordinals, freq="M" if step == 1 else "Q", name="date")
    if periods.has_duplicates:
        _refuse_repeats(grid, cells, list(periods))
    return periods


def _month(day: dt.date) -> int:
    return 12 * day.year + day.month - 1


def _steps(days: Sequence[dt.date]) -> Counter[int]:
    """Count how often each number of months separates two neighbouring dates."""
    return Counter(later - earlier for earlier, later in pairwise(sorted(map(_month, days))))


def _regularity(days: Sequence[dt.date]) -> int:
    """The number of neighbouring dates that are a month or a quarter apart. A wrong notation has few."""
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
