"""The input table of the Laubach-Williams family, from raw series or from the New York Fed's sheet."""

import numpy as np
import pandas as pd

from rstar.errors import InputError
from rstar.inputs.covid import covid_table, on_dates
from rstar.inputs.expectations import projected_inflation
from rstar.inputs.reader import Piece, Reader
from rstar.inputs.transforms import compound, growth
from rstar.settings.lw import Lw
from rstar.sources.readings import read
from rstar.sources.vintage import Vintage

_FIRST_QUARTER = pd.Period("1959Q1")
_FUNDS_RATE_FROM = pd.Period("1965Q1")
_PRICES = {"oil_inflation": "oil_import_prices", "import_inflation": "nonoil_import_prices"}


def build(vintage: Vintage, settings: Lw, covid: pd.DataFrame | None = None) -> pd.DataFrame:
    """The table through the last complete quarter. `attrs` has its sources, notes and warnings.

    `covid` is the result of `covid_table`, where that has been made already.
    """
    source, builder = settings.inputs.source, _Builder(vintage, settings, covid)
    notes = builder.notes
    if source == "workbook" or (source == "workbook_or_series" and vintage.has(settings.workbook)):
        table = read(vintage, f"nyfed_hlw.{settings.inputs.economy}" if builder.is_hlw else "nyfed_lw")
        origin = f"{vintage.label(settings.workbook)}, sheet '{settings.sheet}'"
        sources = dict.fromkeys(table, origin)
    else:
        table, sources = builder.table(), builder.sources
        if source == "workbook_or_series":
            notes.append("The vintage has no New York Fed workbook, so the inputs are built from raw series.")

    ends = {column: table[column].last_valid_index() for column in table.dropna(axis="columns", how="all")}
    end = min(ends.values())
    if settings.inputs.end and pd.Period(settings.inputs.end) <= end:
        end = pd.Period(settings.inputs.end)
        notes.append(f"The inputs end in {end}, as inputs.end asks.")
    elif end < max(ends.values()):
        short = " and ".join(column for column in ends if ends[column] == end)
        notes.append(f"The inputs end in {end}, the last quarter of {short}. Other series go further.")
    else:
        notes.append(f"The inputs end in {end}, the last quarter of every series.")
    table = table.loc[:end]
    table.attrs |= builder.provenance(sources)
    return table


class _Builder(Reader):
    """Builds the columns from raw series, and records where each came from."""

    def __init__(self, vintage: Vintage, settings: Lw, covid: pd.DataFrame | None) -> None:
        super().__init__(vintage)
        self.settings, self.covid = settings, covid
        self.is_hlw = settings.is_hlw
        self.sources: dict[str, str] = {}

    def table(self) -> pd.DataFrame:
        gdp, origin = self._piece("GDPC1")
        columns = {"log_gdp": self._splice("log_gdp", (np.log(gdp), origin))}
        columns["inflation"] = inflation = self._inflation()
        expected = inflation.rolling(4).mean() if self.is_hlw else projected_inflation(inflation)
        method = "Four-quarter mean of inflation" if self.is_hlw else "Rolling projection of inflation"
        columns["expected_inflation"] = self._splice("expected_inflation", (expected, method))
        columns["interest_rate"] = self._interest_rate()
        if not self.is_hlw:
            columns |= self._import_prices()
        table = pd.DataFrame(columns).rename_axis("date").sort_index().loc[_FIRST_QUARTER:]
        table.attrs = {}
        if self.settings.has_covid:
            table["covid"] = self._covid(table.index)
        return table

    def _inflation(self) -> pd.Series:
        early, early_origin = self._piece("PCECTPI")
        prices, origin = self._piece(self.settings.inputs.price_index)
        early_inflation = growth(early).loc[: prices.first_valid_index()]
        if prices.first_valid_index() > _FIRST_QUARTER:
            self.warnings.append(
                f"{self.settings.inputs.price_index} starts only in {prices.first_valid_index()}, so "
                "inflation until then is that of PCECTPI. That can move r* much: supply the series from 1959."
            )
        return self._splice("inflation", (early_inflation, early_origin), (growth(prices), origin))

    def _interest_rate(self) -> pd.Series:
        discount, discount_origin = self._piece("INTDSRUSM193N", day_weighted=True)
        funds, funds_origin = self._piece("FEDFUNDS")
        early = (discount if self.is_hlw else discount.round(4)).loc[: _FUNDS_RATE_FROM - 1]
        pieces = (early, discount_origin), (funds.loc[_FUNDS_RATE_FROM:], funds_origin)
        return compound(self._splice("interest_rate", *pieces))

    def _import_prices(self) -> dict[str, pd.Series]:
        """The New York Fed's columns as far as they go: no public series reproduces its import prices."""
        sheet, columns = self._sheet() if self.vintage.has("nyfed_lw") else pd.DataFrame(), {}
        for column, name in _PRICES.items():
            pieces = [(sheet[column], self.vintage.label("nyfed_lw"))] if column in sheet else []
            if self.vintage.has(name):
                prices, origin = self._piece(name)
                pieces.append((growth(prices), origin))
            if pieces:
                columns[column] = self._splice(column, *pieces)
        if "import_inflation" in columns and "import_inflation" not in sheet:
            self.warnings.append(
                "Import prices are BEA's throughout, for want of the New York Fed's sheet. They rise more "
                "slowly than the Fed's series, which can move r* by about a point."
            )
        return columns

    def _covid(self, dates: pd.PeriodIndex) -> pd.Series:
        settings = self.settings.inputs.covid
        if settings.source == "nyfed":
            self.sources["covid"] = self.vintage.label("nyfed_lw")
            column = self._sheet().get("covid")
            if column is None:
                raise InputError(f"{self.vintage.path('nyfed_lw')} has no column covid.ind.")
            # Past the end of the sheet, the indicator is known only once it has been phased out.
            column = column.reindex(dates)
            return column.mask(column.isna() & (dates >= pd.Period(settings.zero_from)), 0.0)
        self.sources["covid"] = self.vintage.label("oxcgrt")
        indicator, warnings = on_dates(
            covid_table(self.vintage, settings) if self.covid is None else self.covid, dates
        )
        self.warnings += warnings
        return indicator

    def _sheet(self) -> pd.DataFrame:
        return read(self.vintage, "nyfed_lw")

    def _piece(self, name: str, day_weighted: bool = False) -> Piece:
        return self.quarterly(name, day_weighted or self.is_hlw), self.labels(name)

    def _splice(self, column: str, *pieces: Piece) -> pd.Series:
        """Each piece continues from the quarter after the one before it ends."""
        parts: list[pd.Series] = []
        origins = []
        for series, origin in pieces:
            part = series.loc[parts[-1].index[-1] + 1 :] if parts else series
            if part.notna().any():
                parts.append(part.loc[part.first_valid_index() : part.last_valid_index()])
                origins.append(f"{origin}, to {parts[-1].index[-1]}")
        if not parts:
            raise InputError(f"{column} has no values in {' or '.join(origin for _, origin in pieces)}.")
        self.sources[column] = "; then ".join(origins)
        spliced = pd.concat(parts)
        return spliced.reindex(pd.period_range(spliced.index[0], spliced.index[-1], name="date"))
