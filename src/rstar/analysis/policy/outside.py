"""Outside measures of the neutral real rate. They are other concepts, so they are not in our range."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from rstar.analysis.policy.optional_sources import OptionalSources
from rstar.core.errors import InputError
from rstar.core.findings import note
from rstar.data.sources.catalog import source
from rstar.data.sources.readers.measures import read_measure
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.grid import Book
from rstar.settings.policy import OwnMeasure

_COLUMNS = {"measure": str, "date": "datetime64[ns]", "value": float, "lower": float, "upper": float}
_TENDENCY = {"lower": "FEDTARCTLLR", "upper": "FEDTARCTHLR"}
_RECENT_VALUES = 400


class _Measure(NamedTuple):
    title: str
    meaning: str
    sources: tuple[str, ...]
    build: Callable[[OptionalSources, float], pd.DataFrame]
    band: str = "band"


def outside_measures(
    vintage: Vintage, own: Mapping[str, OwnMeasure | None], target: float, is_us: bool = True
) -> pd.DataFrame:
    """Columns: measure, date, value, lower and upper, in real terms. `attrs["measures"]` describes each.

    `own` contains the user's measures, which are the only ones for an economy other than the US. For the
    review, `attrs["recent"]` has the last values of each source as they were published, and
    `attrs["tips_slope"]` the mean of the ten-year less the five-year TIPS yield, with its number of days.
    """
    optional, pieces, about = OptionalSources(vintage), [], {}
    users = {
        name: _Measure(each.title or name, f"From {Path(each.file).name}.", (), partial(_from_file, each))
        for name, each in own.items()
        if each
    }
    for name, measure in ((_US_MEASURES if is_us else {}) | users).items():
        if not optional.has(*measure.sources):
            continue
        with optional.attempt(measure.title):
            values = measure.build(optional, target).dropna(subset="value")
            if values.empty:
                message = "It has no value up to the vintage's date."
                optional.notes.append(note("remark", message, subject=measure.title))
                continue
            pieces.append(values.assign(measure=name, date=values.index.start_time))
            title = measure.title + " (stand-in)" * any(each in vintage.stand_ins for each in measure.sources)
            about[name] = {"title": title, "meaning": measure.meaning, "band": measure.band}
    table = pd.concat(pieces, ignore_index=True) if pieces else pd.DataFrame()
    table = table.reindex(columns=list(_COLUMNS)).astype(_COLUMNS)
    return optional.finished(table, measures=about, **_for_the_review(optional.by_day))


def _for_the_review(by_day: Mapping[str, pd.Series]) -> dict[str, object]:
    """The daily files are slow to read, so the review does not read them again."""
    recent = {
        name: values.tail(_RECENT_VALUES).rename(index=str).to_dict() for name, values in by_day.items()
    }
    if not {"DFII5", "DFII10"} <= by_day.keys():
        return {"recent": recent}
    slope = (by_day["DFII10"] - by_day["DFII5"]).dropna()
    return {"recent": recent, "tips_slope": [float(slope.mean()) if len(slope) else 0.0, len(slope)]}


def _series(optional: OptionalSources, name: str) -> pd.Series:
    stand_in = optional.vintage.stand_ins.get(name)
    column = stand_in.column if stand_in else source(name).column
    optional.by_day[name] = optional.known(read_measure(optional.vintage.path(name), column)["value"])
    return optional.by_day[name]


def _means(values: pd.Series, frequency: str) -> pd.DataFrame:
    return values.groupby(values.index.asfreq(frequency)).mean().to_frame("value")


def _fomc(optional: OptionalSources, target: float) -> pd.DataFrame:
    table = _series(optional, "FEDTARMDLR").to_frame()
    if optional.has(*_TENDENCY.values()):
        with optional.attempt("The FOMC's central tendency"):
            ends = {end: _series(optional, name) for end, name in _TENDENCY.items()}
            table = table.join(pd.DataFrame(ends))
    return table - target


def _tips(optional: OptionalSources, target: float) -> pd.DataFrame:
    return _means(2 * _series(optional, "DFII10") - _series(optional, "DFII5"), "Q")


def _dkw(optional: OptionalSources, target: float) -> pd.DataFrame:
    return _means(_series(optional, "dkw"), "M")


def _from_file(given: OwnMeasure, optional: OptionalSources, target: float) -> pd.DataFrame:
    if not (path := Path(given.file).absolute()).is_file():
        raise InputError(f"There is no file {path}, which policy.outside names.")
    book = Book(path, encoding=given.encoding)
    table = read_measure(book, given.column, given.lower, given.upper, given.sheet, given.under)
    return optional.known(table) - target * given.nominal


_US_MEASURES = {
    "fomc": _Measure(
        "FOMC longer-run median",
        "The participants' longer-run funds rate, less the inflation target.",
        ("FEDTARMDLR",),
        _fomc,
        "central tendency",
    ),
    "tips": _Measure(
        "TIPS forward with its premiums",
        "The five-year real yield that starts in five years, in quarterly means. It includes term and "
        "liquidity premiums.",
        ("DFII5", "DFII10"),
        _tips,
    ),
    "dkw": _Measure(
        "D'Amico-Kim-Wei",
        "The real short rate that markets expect five to ten years ahead, net of premiums, in monthly means.",
        ("dkw",),
        _dkw,
    ),
}
