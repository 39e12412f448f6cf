"""Numbers as people and spreadsheets write them."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal

from rstar.sources.grid import Grid, excerpt

_MISSING = {
    "",
    ".",
    "..",
    "...",
    "-",
    "--",
    "–",
    "—",
    "na",
    "n/a",
    "n.a.",
    "nd",
    "nan",
    "null",
    "none",
    "<na>",
}
_MISSING |= {"#n/a", "#na", "#nv", "#n/d", "#n/a n/a", "\\n"}


def _notation(decimal: str, thousands: str) -> re.Pattern[str]:
    whole = rf"\d+|[1-9]\d{{0,2}}([{thousands} '’])\d{{3}}(?:\1\d{{3}})*"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+)(?:[eE][-+]?\d+)?")


_NOTATIONS = {".": _notation(".", ","), ",": _notation(",", ".")}


def is_number(value: object) -> bool:
    if isinstance(value, str):
        return bool(_marks(_tidy(value)))
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def read_numbers(grid: Grid, cells: Sequence[tuple[int, int]], large: bool = False) -> list[float]:
    """The values of one series, with NaN for the missing. They must agree on the decimal mark.

    15,501 reads either way. Unless another cell settles it, the mark is a decimal one, except that a comma
    is refused in a series that may be `large`, which means in the thousands.
    """
    values = [grid.cell(*cell) for cell in cells]
    texts: dict[int, str] = {}
    witness: dict[str, int] = {}
    for i, value in enumerate(values):
        if isinstance(value, str) and value.casefold() in _MISSING:
            values[i] = math.nan
        elif not is_number(value):
            raise grid.fault(
                *cells[i], f"{excerpt(value)} is not a number. Correct it or leave the cell empty."
            )
        elif isinstance(value, str):
            texts[i] = _tidy(value)
            if len(marks := _marks(texts[i])) == 1:
                witness.setdefault(marks[0], i)

    if len(witness) == 2:
        first, second = sorted(witness.values())
        raise grid.fault(
            *cells[second],
            f"'{values[second]}' has another decimal mark than '{values[first]}' in "
            f"{grid.address(*cells[first])}. Use one throughout.",
        )
    mark = next(iter(witness), ".")
    with_comma = next((i for i, text in texts.items() if "," in text), None)
    if not witness and with_comma is not None:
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


def _tidy(text: str) -> str:
    """Remove what a spreadsheet's number formats add. Rates are in percent, so 5.2% is 5.2."""
    text = text.replace("−", "-").replace("–", "-").replace("$", "").removesuffix("%").strip()
    if text.startswith("(") and text.endswith(")"):
        return "-" + text[1:-1].removesuffix("%")
    return "-" + text[:-1] if text.endswith("-") else text


def _marks(text: str) -> list[str]:
    """The decimal marks under which the text is a number."""
    return [mark for mark, notation in _NOTATIONS.items() if notation.fullmatch(text)]
