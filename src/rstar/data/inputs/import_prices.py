"""Laubach-Williams' oil and import prices: the New York Fed's, continued past the end of its sheet.

No public series reproduces the New York Fed's history, and replacing it moves r* by most of a point.
"""

from collections.abc import Iterator

import pandas as pd

from rstar.core.findings import warning
from rstar.data.inputs.reader import Reader
from rstar.data.inputs.splice import Segment, mismatch, splice
from rstar.data.inputs.transforms import growth
from rstar.data.sources.loading import load_source

COLUMNS = {"oil_inflation": ("oil_import_prices", "pmp"), "import_inflation": ("nonoil_import_prices", "pmo")}
"""BEA's series for each, and FRB/US's."""
_MOST_QUARTERS_OF_CORE = 4
# The median and the largest change in the latest r*, by the quarters continued: see docs/methods/inputs.md.
_COST = {1: (0.002, 0.018), 2: (0.004, 0.017), 4: (0.009, 0.029), 12: (0.024, 0.068)}
_COST_OF_CORE = {1: (0.018, 0.132), 2: (0.030, 0.121), 4: (0.064, 0.514)}
_NOTABLE_COST = 0.05


def import_prices(reader: Reader, column: str, inflation: pd.Series, last: pd.Period) -> list[Segment]:
    """The segments of one of `COLUMNS`, up to `last` if possible. Empty without the sheet or BEA's series."""
    parts: list[Segment] = []
    for part in _published(reader, column):
        if not parts and part.source == "frbus_data":
            break
        longer = splice([*parts, part])
        if parts and len(longer) > len(parts):
            reader.warnings += mismatch(column, parts[0], part, parts[-1].end + 1)
        if (parts := longer) and parts[-1].end >= last:
            break
    if not parts:
        return []
    source, end = parts[-1].source, parts[-1].end
    if column == "import_inflation" and parts[0].source != "nyfed_lw":
        reader.warnings.append(
            warning(
                "lost_input",
                "Import prices are BEA's throughout, since the vintage lacks the New York Fed's "
                "sheet. They rise more slowly than the Fed's series, which can move r* by about a "
                "point.",
                f"Supply {reader.vintage.file('nyfed_lw')}.",
            )
        )
    if end + _MOST_QUARTERS_OF_CORE < last:
        remedy = (
            f"Oil or import prices stop in {end}, and core inflation may stand in for only "
            f"{_MOST_QUARTERS_OF_CORE} quarters. Supply a newer {reader.vintage.file('nyfed_lw')}, "
            f"{reader.vintage.file(COLUMNS[column][0])} or {reader.vintage.file('frbus_data')}."
        )
        reader.limit(end + _MOST_QUARTERS_OF_CORE, source, remedy=remedy)
    # The model takes these prices relative to core inflation, so this switches their term off.
    return splice(
        [*parts, Segment(inflation.loc[: min(last, end + _MOST_QUARTERS_OF_CORE)], "core inflation")]
    )


def waived(reader: Reader) -> list[str]:
    """The columns whose source, by the vintage's own description, has nothing in its place."""
    stand_ins = reader.vintage.stand_ins
    return [column for column, (bea, _) in COLUMNS.items() if bea in stand_ins and not stand_ins[bea].file]


def state_continuation(reader: Reader, columns: dict[str, list[Segment]], last: pd.Period) -> None:
    """Say which quarters up to `last` are not from a column's first source, and the likely cost."""
    sentences, quarters, of_core = [], 0, 0
    for column, (first, *later) in columns.items():
        spans = [(part, dates) for part in later if len(dates := part.values.loc[:last].index)]
        if spans:
            listed = ", then ".join(f"{part.origin} for {_span(dates)}" for part, dates in spans)
            sentences.append(f"After {first.end}, {column} is continued with {listed}.")
            quarters = max(quarters, sum(len(dates) for part, dates in spans if part.source))
            of_core = max(of_core, sum(len(dates) for part, dates in spans if not part.source))
    if not sentences:
        return
    advice = f"A newer {reader.vintage.file('nyfed_lw')} would remove that error."
    if quarters > max(_COST):
        sentences.append("The effect on r* has not been measured for so many quarters.")
        reader.warnings.append(warning("continued", " ".join(sentences), advice))
        return
    usual, largest = map(sum, zip(_cost(_COST, quarters), _cost(_COST_OF_CORE, of_core), strict=True))
    sentences.append(
        f"Expect that to move the latest r* by {max(usual, 0.01):.2f}, or {largest:.2f} at worst."
    )
    if usual > _NOTABLE_COST:
        reader.warnings.append(warning("continued", " ".join(sentences), advice))
    else:
        reader.notes.append(" ".join(sentences))


def _published(reader: Reader, column: str) -> Iterator[Segment]:
    """In order of preference. A source is read only if those before it fall short."""
    vintage, (bea, frbus) = reader.vintage, COLUMNS[column]
    if vintage.has("nyfed_lw") and column in (sheet := load_source(vintage, "nyfed_lw")):
        yield Segment(sheet[column], vintage.label("nyfed_lw"), "nyfed_lw")
    if vintage.has(bea):
        yield Segment(growth(reader.quarterly(bea)), vintage.label(bea), bea)
    if vintage.has("frbus_data") and frbus in (data := load_source(vintage, "frbus_data")):
        history = data.loc[: data.attrs["history_end"], frbus]
        yield Segment(growth(history), f"{frbus.upper()} in {vintage.label('frbus_data')}", "frbus_data")


def _span(dates: pd.Index) -> str:
    return str(dates[0]) if len(dates) == 1 else f"{dates[0]} to {dates[-1]}"


def _cost(trials: dict[int, tuple[float, float]], quarters: int) -> tuple[float, float]:
    return next(cost for tried, cost in trials.items() if tried >= quarters) if quarters else (0.0, 0.0)
