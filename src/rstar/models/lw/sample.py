"""The estimation sample: the input table, checked, cut to its dates and lagged."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import Finding, note, warning
from rstar.models.lw.specification import SPECIFICATIONS, Specification
from rstar.models.lw.windows import PANDEMIC, choose_windows
from rstar.settings.lw import KappaWindow, Lw
from rstar.settings.lw_inputs import US_SERIES

OFFICIAL_START = pd.Period("1961Q1")
SHORTEST = 40
PRESAMPLE = 4
"""Quarters of GDP before the sample, from which the trend starts."""

REGRESSORS = ("y1", "y2", "real_rate", "pi1", "pi2_4", "pi5_8", "oil", "imports", "one", "d0", "d1", "d2")
_TERMS = {
    "oil_inflation": ("b4", "oil-price"),
    "import_inflation": ("b5", "import-price"),
    "covid": ("phi", "COVID"),
}
_IMPORT_PRICES = ["oil_inflation", "import_inflation"]
_SOURCE_SERIES = {"log_gdp": "GDPC1", "interest_rate": "INTDSRUSM193N or FEDFUNDS"}


@dataclass(frozen=True)
class Sample:
    settings: Lw
    dates: pd.PeriodIndex
    observed: np.ndarray
    """100 log GDP and inflation, a row a quarter."""
    regressors: np.ndarray
    """The columns `REGRESSORS`. An absent one is zero."""
    output: np.ndarray
    """100 log GDP, with the pre-sample."""
    windows: tuple[KappaWindow, ...]
    regime: np.ndarray
    """0 in ordinary quarters, i + 1 in `windows[i]`."""
    dropped: frozenset[str]
    """Parameters whose regressor is absent."""
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    """The warnings and the notes include those in the input table's `attrs`."""

    @property
    def specification(self) -> Specification:
        return SPECIFICATIONS[self.settings.specification]

    @cached_property
    def x(self) -> dict[str, np.ndarray]:
        return dict(zip(REGRESSORS, self.regressors.T, strict=True))


def prepare(data: pd.DataFrame, settings: Lw) -> Sample:
    """Check a quarterly input table and arrange it for the filter.

    Without `sample_start`, it starts in 1961Q1 or, if `attrs["own_start"]` says so, as early as it can.
    """
    specification = SPECIFICATIONS[settings.specification]
    table, waived = _usable_columns(data, specification), data.attrs.get("waived", [])
    if _waives_import_prices(settings):
        table, waived = table.drop(columns=_IMPORT_PRICES, errors="ignore"), _IMPORT_PRICES
    dates, notes = _dates(table, settings, specification, data.attrs)
    _check_complete(table, dates, specification)
    if "covid" in table and not table["covid"].loc[dates].any():
        table = table.drop(columns="covid")

    warnings = list(data.attrs.get("warnings", []))
    dropped = {"b2"} if specification.inflation_lags == 4 else set()
    dropped |= {parameter for column, (parameter, _) in _TERMS.items() if column not in table}
    absent = [
        column
        for column in _IMPORT_PRICES
        if column in specification.optional_columns and column not in table
    ]
    if intended := [column for column in absent if column in waived]:
        notes.append(
            note("waived", f"{_dropped(intended)} The config or the vintage says that there are none.")
        )
    if lost := [column for column in absent if column not in waived]:
        remedy = (
            "Supply them: for the US they are in the New York Fed's Laubach-Williams workbook. If you have "
            "none, set inputs.import_prices: false."
        )
        warnings.append(warning("lost_input", f"{_dropped(lost)} That can move r* by a point.", remedy))
    if "covid" in specification.optional_columns and "covid" not in table:
        if dates[-1] < PANDEMIC:
            notes.append(_dropped(["covid"]))
        elif settings.inputs.covid.source == "none":
            notes.append(f"{_dropped(['covid'])} The config says that there is no indicator.")
        else:
            remedy = "Supply the COVID indicator or OxCGRT's stringency index, or set covid.source: none."
            warnings.append(warning("lost_input", _dropped(["covid"]), remedy))
    windows: tuple[KappaWindow, ...] = ()
    if specification.covid_terms:
        windows = choose_windows(settings, data.attrs.get("kappa_windows"), dates, notes, warnings)
    elif dates[-1] >= PANDEMIC:
        warnings.append(
            warning("fragile", "The sample includes the pandemic, but this model makes no allowance for it.")
        )

    output = 100 * table["log_gdp"]
    return Sample(
        settings=settings,
        dates=dates,
        observed=np.column_stack([output.loc[dates], table["inflation"].loc[dates]]),
        regressors=_regressors(table, dates, specification),
        output=output.loc[dates[0] - PRESAMPLE : dates[-1]].to_numpy(),
        windows=windows,
        regime=_regimes(dates, windows),
        dropped=frozenset(dropped),
        notes=(*data.attrs.get("notes", []), *notes),
        warnings=tuple(warnings),
    )


def widest_sample(data: pd.DataFrame, settings: Lw) -> tuple[pd.Period, pd.Period]:
    """The first and last quarter that a table allows, whatever `sample_start` and `sample_end` say."""
    specification = SPECIFICATIONS[settings.specification]
    table = _usable_columns(data, specification)
    columns = [name for name in table if not (name in _IMPORT_PRICES and _waives_import_prices(settings))]
    start = max(table[name].first_valid_index() + lags_of(specification)[name] for name in columns)
    return start, min(table[name].last_valid_index() for name in columns)


def _waives_import_prices(settings: Lw) -> bool:
    has_terms = _IMPORT_PRICES[0] in SPECIFICATIONS[settings.specification].optional_columns
    return has_terms and not settings.inputs.import_prices


def _dropped(columns: list[str]) -> str:
    return " ".join(
        f"The sample has no values of {column}, so the {_TERMS[column][1]} term is dropped."
        for column in columns
    )


def lags_of(specification: Specification) -> dict[str, int]:
    """How many quarters before the sample each column must start."""
    return {
        "log_gdp": PRESAMPLE,
        "inflation": specification.inflation_lags,
        "expected_inflation": 2,
        "interest_rate": 2,
        "oil_inflation": 1,
        "import_inflation": 0,
        "covid": 2,
    }


def _usable_columns(data: pd.DataFrame, specification: Specification) -> pd.DataFrame:
    if not isinstance(data.index, pd.PeriodIndex) or not data.index.freqstr.startswith("Q"):
        raise InputError("Laubach-Williams needs quarterly data, indexed by a quarterly PeriodIndex.")
    if data.index.has_duplicates:
        raise InputError(f"The data contain {data.index[data.index.duplicated()][0]} twice. Keep one row.")
    table = data.filter([*specification.columns, *specification.optional_columns]).astype(float)
    table = table.dropna(axis="columns", how="all")
    table.attrs = {}  # pandas would copy them at every step.
    if absent := [column for column in specification.columns if column not in table]:
        raise InputError(f"The data have no values of {', '.join(absent)}, which the model needs.")
    return table.reindex(pd.period_range(table.index.min(), table.index.max(), name="date"))


def _dates(
    table: pd.DataFrame, settings: Lw, specification: Specification, origin: Mapping[Hashable, Any]
) -> tuple[pd.PeriodIndex, list[str]]:
    lags, notes = lags_of(specification), []
    starts = {column: table[column].first_valid_index() + lags[column] for column in table}
    ends = {column: table[column].last_valid_index() for column in table}
    earliest, latest = max(starts.values()), min(ends.values())
    late = ", ".join(column for column in table if starts[column] == earliest)
    short = ", ".join(column for column in table if ends[column] == latest)

    usual = earliest if origin.get("own_start") else max(earliest, OFFICIAL_START)
    start = pd.Period(settings.sample_start or usual)
    end = pd.Period(settings.sample_end or latest)
    if start < earliest:
        raise InputError(
            f"sample_start is {start}, but the lags of {late} allow no start before {earliest}. "
            "Start later, or supply earlier data."
        )
    if end > latest:
        raise InputError(f"sample_end is {end}, but the values of {short} end in {latest}. End earlier.")
    if not settings.sample_start and start > OFFICIAL_START:
        is_from_us_series = origin.get("series") == US_SERIES
        message = f"The sample starts in {start}, the first quarter that the lags of {late} allow."
        notes.append(
            _short_start(message, max(starts, key=starts.__getitem__)) if is_from_us_series else message
        )
    if not settings.sample_end and end < max(ends.values()):
        notes.append(f"The sample ends in {end}, where the values of {short} end.")
    dates = pd.period_range(start, end, name="date")
    if len(dates) < SHORTEST:
        raise InputError(
            f"The sample from {start} to {end} has {len(dates)} quarters, and the model needs at least "
            f"{SHORTEST}. Supply more data, or widen sample_start and sample_end."
        )
    return dates, notes


def _short_start(message: str, column: str) -> Finding:
    """The US series all reach back to the official start, so a file has lost its first rows."""
    source = _SOURCE_SERIES.get(
        column, "the source of import prices" if column in _IMPORT_PRICES else "PCECTPI"
    )
    message += f" It should start in {OFFICIAL_START}: {source} starts late."
    return note("short_start", message, "Supply the whole series, or set sample_start.")


def _check_complete(table: pd.DataFrame, dates: pd.PeriodIndex, specification: Specification) -> None:
    lags = lags_of(specification)
    for column in table:
        used = table[column].loc[dates[0] - lags[column] : dates[-1]]
        if len(holes := used.index[~np.isfinite(used)]):
            raise InputError(
                f"{column} has no value for {', '.join(map(str, holes[:5]))}. "
                "Supply it, or move sample_start or sample_end past the hole."
            )


def _regimes(dates: pd.PeriodIndex, windows: tuple[KappaWindow, ...]) -> np.ndarray:
    regime = np.zeros(len(dates), dtype=np.int64)
    for number, window in enumerate(windows, 1):
        regime[(dates >= pd.Period(window.start)) & (dates <= pd.Period(window.end))] = number
    return regime


def _regressors(table: pd.DataFrame, dates: pd.PeriodIndex, specification: Specification) -> np.ndarray:
    rows = table.index.get_indexer(dates)

    def mean(column: str, *lags: int) -> np.ndarray:
        if column not in table:
            return np.zeros(len(rows))
        return np.mean([table[column].to_numpy()[rows - lag] for lag in lags], axis=0)

    def relative(column: str, lag: int) -> np.ndarray:
        return mean(column, lag) - mean("inflation", lag) * (column in table)

    columns = {
        "y1": 100 * mean("log_gdp", 1),
        "y2": 100 * mean("log_gdp", 2),
        "real_rate": mean("interest_rate", 1, 2) - mean("expected_inflation", 1, 2),
        "pi1": mean("inflation", 1),
        "pi2_4": mean("inflation", 2, 3, 4),
        "pi5_8": mean("inflation", 5, 6, 7, 8) if specification.inflation_lags == 8 else np.zeros(len(rows)),
        "oil": relative("oil_inflation", 1),
        "imports": relative("import_inflation", 0),
        "one": np.ones(len(rows)),
        **{f"d{lag}": mean("covid", lag) for lag in range(3)},
    }
    return np.column_stack([columns[name] for name in REGRESSORS])
