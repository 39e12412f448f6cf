"""Numbers as people and spreadsheets write them."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from statistics import median

from rstar.core.errors import InputError
from rstar.data.tables.files import Percent
from rstar.data.tables.grid import Grid, excerpt

_LARGEST_PERCENTAGE = 30
_MISSING = {
    *("", ".", "..", "...", "-", "--", "–", "—", ":"),
    *("na", "n/a", "n.a.", "n.a", "nd", "n/d", "n.d.", "n.d"),
    *("nan", "null", "none", "<na>", "\\n"),  # As programs write it.
    *("#n/a", "#na", "#nv", "#n/d", "#n/a n/a"),  # As spreadsheets do.
}
# A statistical office's remark on a value, such as p for provisional. The letters are Eurostat's.
_FLAG = re.compile(
    r"(?<=[\d:])(?: +[bcdefnprsuz]{1,3}| *\([bcdefnprsuz]{1,3}\)| *\*{1,3}|[pr])$", re.IGNORECASE
)


def _notation(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}([{thousands} '’])\d{{3}}(?:\1\d{{3}})*"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?")


_NOTATIONS = {".": _notation(".", ","), ",": _notation(",", ".")}
_SMALL = re.compile(r"-?\d{1,3}([.,])(?:\d\d?|\d{4,}) ?%?")


def is_number(value: object) -> bool:
    if isinstance(value, str):
        return bool(_marks(_tidy(value)))
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def is_missing(value: object) -> bool:
    return isinstance(value, str) and _FLAG.sub("", value).casefold() in _MISSING


def read_numbers(grid: Grid, cells: Sequence[tuple[int, int]], large: bool = False) -> list[float]:
    """The values of one series, with NaN where one is missing. All must use the same decimal mark.

    The comma in 15,501 is ambiguous. Unless another cell settles it, it is taken as a decimal mark. But if
    the series may be in the thousands (`large`), the other columns decide, or else it is an error.
    """
    values = [grid.cell(*cell) for cell in cells]
    texts: dict[int, str] = {}
    first_with_mark: dict[str, int] = {}
    for i, value in enumerate(values):
        if is_missing(value):
            values[i] = math.nan
        elif not is_number(value):
            raise not_a_number(grid, *cells[i])
        elif isinstance(value, str):
            texts[i] = _tidy(value)
            if len(marks := _marks(texts[i])) == 1:
                first_with_mark.setdefault(marks[0], i)

    if len(first_with_mark) == 2:
        first, second = sorted(first_with_mark.values())
        raise grid.fault(
            *cells[second],
            f"'{values[second]}' has another decimal mark than '{values[first]}' in "
            f"{grid.address(*cells[first])}. Use one throughout.",
        )
    has_marks = any("," in text or "." in text for text in texts.values())
    settled = set(first_with_mark) or (_marks_beside(grid, cells) if large and has_marks else set())
    mark = next(iter(settled), ".")
    with_comma = next((i for i, text in texts.items() if "," in text), None)
    if not settled and with_comma is not None:
        if large or any("." in text for text in texts.values()):
            raise grid.fault(
                *cells[with_comma],
                f"the comma in '{values[with_comma]}' may mark decimals or thousands. "
                "Save the file with decimal points and no thousands separators.",
            )
        mark = ","

    for i, text in texts.items():
        values[i] = re.sub(rf"[^-+\deE{mark}]", "", text).replace(",", ".")
    numbers = [float(str(value)) for value in values]
    for cell, number in zip(cells, numbers, strict=True):
        if math.isinf(number):
            raise grid.fault(*cell, "the number is infinite. Correct it or leave the cell empty.")
    return numbers


def read_percentages(grid: Grid, cells: Sequence[tuple[int, int]], what: str) -> list[float]:
    """The values of a rate or a gap, which must be small enough to be in percent. `what` names it."""
    values = read_numbers(grid, cells)
    for cell, value in zip(cells, values, strict=True):
        if abs(value) > _LARGEST_PERCENTAGE:
            raise grid.fault(*cell, f"{value:g} is not {what} in percent.")
    return values


def not_a_number(grid: Grid, row: int, column: int) -> InputError:
    cause = f"{excerpt(grid.cell(row, column))} is not a number. Correct it or leave the cell empty."
    return grid.fault(row, column, cause)


def shown_as_percent(values: Sequence[object]) -> list[bool]:
    """Which cells store 0.039 for 3.9 percent, judging by their own format or by their neighbours'."""
    formatted = [abs(value) for value in values if isinstance(value, Percent) and value]
    # 3.9 shown as 390% was a percentage already.
    if not formatted or median(formatted) > 1:
        return [False] * len(values)
    plain = {i: abs(value) for i, value in enumerate(values) if isinstance(value, int | float)}
    are_alike = max(plain.values()) < 10 * max(formatted)
    return [isinstance(value, Percent) or (are_alike and i in plain) for i, value in enumerate(values)]


def _marks_beside(grid: Grid, cells: Sequence[tuple[int, int]]) -> set[str]:
    """The decimal mark of the small numbers in these cells' rows, if they agree on one."""
    beside = (grid.cell(row, column) for row, _ in cells for column in range(len(grid.rows[row])))
    found = {match[1] for cell in beside if isinstance(cell, str) and (match := _SMALL.fullmatch(cell))}
    return found if len(found) == 1 else set()


@lru_cache(4096)
def _tidy(text: str) -> str:
    """Remove flags, and what a spreadsheet's number formats add. Rates are in percent, so 5.2% is 5.2."""
    text = _FLAG.sub("", text).replace("−", "-").replace("–", "-").replace("$", "").strip("€£¥ ")
    text = text.removesuffix("%").strip()
    if text.startswith("(") and text.endswith(")"):
        return "-" + text[1:-1].removesuffix("%")
    return "-" + text[:-1] if text.endswith("-") else text


@lru_cache(4096)
def _marks(text: str) -> tuple[str, ...]:
    """The decimal marks under which the text is a number."""
    return tuple(mark for mark, notation in _NOTATIONS.items() if notation.fullmatch(text))
