"""The input table of the Laubach-Williams family, from raw series or from the New York Fed's sheet."""

from functools import cached_property

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import note, warning
from rstar.data.inputs import import_prices, levels, summary
from rstar.data.inputs.covid import covid_table, nyfed_indicator, on_dates
from rstar.data.inputs.economy import as_published, quarterly_levels
from rstar.data.inputs.expectations import projected_inflation, recent_inflation
from rstar.data.inputs.reader import Reader
from rstar.data.inputs.splice import Segment, mismatch, splice
from rstar.data.inputs.transforms import compound, growth
from rstar.data.sources.loading import load_source
from rstar.data.sources.vintage import Vintage
from rstar.settings.lw import BEFORE_COVID, Lw
from rstar.settings.lw_inputs import US_SERIES

_FIRST_US_QUARTER = pd.Period("1959Q1")
_FUNDS_RATE_FROM = pd.Period("1965Q1")
_COLUMNS = ("log_gdp", "inflation", "interest_rate")
"""What real GDP, the price index and the policy rate become."""


def build(vintage: Vintage, settings: Lw, covid: pd.DataFrame | None = None) -> pd.DataFrame:
    """Build the input table of an LW or HLW model from a vintage, through the last complete quarter.

    The table's `attrs` list its sources, notes and warnings. `limited_by` names the sources whose end limits
    the sample. A table that is built from raw series has four more. `series` is the source of each role, and
    `earlier_series` is any source before that, with its last quarter. `is_adjusted` says whether the series
    were seasonally adjusted, and `waived` lists the columns that the vintage declares it cannot give.

    The workflow passes `covid`, the COVID indicator's table, if it has built that already.
    """
    source = settings.inputs.source
    if source == "workbook" or (source == "workbook_or_series" and vintage.has(settings.workbook)):
        return _from_workbook(Reader(vintage), settings)
    builder = _Builder(vintage, settings, covid)
    if source == "workbook_or_series":
        builder.notes.append(
            note(
                "fallback",
                "The vintage has no New York Fed workbook, so the inputs are built from raw series.",
                f"Supply {vintage.file(settings.workbook)}, or set inputs.source: series.",
            )
        )
    return builder.table()


def _from_workbook(reader: Reader, settings: Lw) -> pd.DataFrame:
    sheet = load_source(reader.vintage, settings.reading(settings.workbook))
    ends = {column: sheet[column].last_valid_index() for column in sheet.dropna(axis="columns", how="all")}
    end = _end(reader, settings, ends)
    origin = f"{reader.vintage.label(settings.workbook)}, sheet '{settings.sheet}'"
    table = sheet.loc[:end]
    table.attrs |= reader.provenance(dict.fromkeys(table, origin))
    table.attrs["limited_by"] = [] if _ends_as_asked(settings, end) else [settings.workbook]
    return table


def _end(reader: Reader, settings: Lw, ends: dict[str, pd.Period]) -> pd.Period:
    """The table's last quarter, given that of each column, with a note that says why."""
    end, asked = min(ends.values()), settings.inputs.end
    if asked and pd.Period(asked) <= end:
        end, reason = pd.Period(asked), "as inputs.end asks"
    elif end < max(ends.values()):
        short = " and ".join(column for column in ends if ends[column] == end)
        reason = f"the last quarter of {short}. Other series go further"
    else:
        reason = "the last quarter of every series"
    if asked and pd.Period(asked) > end:
        reader.warnings.append(
            warning("no_effect", f"inputs.end is {asked}, which has no effect: the data end in {end}.")
        )
    reader.notes.insert(0, f"The inputs end in {end}, {reason}.")
    return end


def _ends_as_asked(settings: Lw, end: pd.Period) -> bool:
    return bool(settings.last_asked and pd.Period(settings.last_asked) <= end)


class _Builder(Reader):
    """Builds the columns from raw series, and records where each came from."""

    def __init__(self, vintage: Vintage, settings: Lw, covid: pd.DataFrame | None) -> None:
        super().__init__(vintage)
        self.settings, self.covid = settings, covid
        self.is_us = settings.inputs.economy == "US"
        # Of the New York Fed's programs, only that of HLW for the US weights the months by their days.
        self.day_weighted = self.is_us and settings.is_hlw
        self.parts: dict[str, list[Segment]] = {}

    def table(self) -> pd.DataFrame:
        settings, inputs = self.settings, self.settings.inputs
        required = quarterly_levels(self, inputs, self.day_weighted)
        gdp, prices, rate = (required[role] for role in US_SERIES)
        series_ends = [
            max(level.end, self._sheet[column].last_valid_index()) if inputs.continue_sheet else level.end
            for level, column in zip((gdp, prices, rate), _COLUMNS, strict=True)
        ]
        for level, end in zip((gdp, prices, rate), series_ends, strict=True):
            self.limit(end, level.source, level.origin)
        self._gdp(gdp)
        self._inflation(prices)
        self._interest_rate(rate)
        if inputs.early_history and all(len(parts) == 1 for parts in self.parts.values()):
            message = "inputs.early_history has no effect: every series starts before the sheet."
            self.warnings.append(warning("no_effect", message))

        ends = {column: parts[-1].end for column, parts in self.parts.items()}
        first = min(parts[0].values.index[0] for parts in self.parts.values())
        first = max(first, _FIRST_US_QUARTER) if self.is_us and not inputs.has_own_start else first
        last = min(*ends.values(), pd.Period(inputs.end or series_ends[0]))
        if last < first:
            raise InputError(f"The data start in {first}, after inputs.end or the end of one series, {last}.")
        prices_abroad = self._import_prices(last)
        dates = pd.period_range(first, last, name="date")
        # Without an optional source, the model drops the term, and says whether that matters.
        if settings.has_covid and (
            settings.inputs_end_before_covid
            or (inputs.takes_published_covid and all(map(self.vintage.has, settings.may_read())))
        ):
            self._join("covid", self._covid(dates))
        self._optional_series(dates)
        ends |= {column: parts[-1].end for column, parts in self.parts.items() if parts[-1].end < last}
        end = _end(self, settings, ends)

        dates = pd.period_range(first, end, name="date")
        table = pd.DataFrame({column: self._values(column).reindex(dates) for column in self.parts})
        import_prices.state_continuation(self, prices_abroad, min(end, pd.Period(settings.sample_end or end)))
        if not all(map(inputs.is_us_series, US_SERIES)):
            self._summarise(table)
        limited_by = [] if _ends_as_asked(settings, end) else self.limited_by(*series_ends)
        table.attrs = self.provenance(self._sources()) | {
            "limited_by": limited_by,
            "series": {role: level.source for role, level in required.items()},
            "earlier_series": {
                role: [parts[0].source, str(parts[0].end)]
                for role, column in zip(US_SERIES, _COLUMNS, strict=True)
                if len(parts := self.parts[column]) > 1 or inputs.continue_sheet
            },
            "is_adjusted": inputs.seasonally_adjust,
            "waived": import_prices.waived(self),
        }
        if inputs.continue_sheet and "kappa_windows" in self._sheet.attrs:
            table.attrs["kappa_windows"] = self._sheet.attrs["kappa_windows"]
        if inputs.has_own_start:
            table.attrs["own_start"] = True
        return table

    def _gdp(self, gdp: Segment) -> None:
        own = gdp.with_values(np.log(gdp.values))
        early = self._history("log_gdp", own)
        # The two are in different units, so one is shifted to meet the other.
        if early and self.settings.inputs.continue_sheet:
            seam = early[0].end
            own = own.with_values(own.values - own.values.get(seam, np.nan) + early[0].values[seam])
        elif early:
            seam = own.values.first_valid_index()
            early = [
                early[0].with_values(early[0].values - self._sheet.at[seam, "log_gdp"] + own.values[seam])
            ]
        self._join("log_gdp", *early, own)

    def _inflation(self, prices: Segment) -> None:
        own, start = prices.with_values(growth(prices.values)), prices.values.first_valid_index()
        early = self._history("inflation", own)
        if self._takes("PCECTPI"):
            headline = growth(self.quarterly("PCECTPI")).loc[:start]
            early = [Segment(headline, self.labels("PCECTPI"), "PCECTPI")]
            if start > _FIRST_US_QUARTER:
                self.warnings.append(
                    warning(
                        "short_start",
                        f"{prices.source} starts only in {start}, so inflation until then is that of "
                        "PCECTPI. That can move r* much.",
                        "Supply the series from 1959.",
                        subject=prices.source,
                    )
                )
        self._join("inflation", *early, own)

        # LW's projection uses up eleven years of data, which few economies can spare.
        if self.is_us and not self.settings.is_hlw:
            expected = Segment(
                projected_inflation(self._values("inflation")), "Rolling projection of inflation"
            )
        else:
            expected = Segment(recent_inflation(self._values("inflation")), "Four-quarter mean of inflation")
        if expected.values.isna().all():
            raise InputError(f"{prices.origin} is too short to give expected inflation. Supply more years.")
        self._join("expected_inflation", *self._history("expected_inflation", expected), expected)

    def _interest_rate(self, rate: Segment) -> None:
        is_yield = self.settings.inputs.series("policy_rate").annual_yield
        own = rate if is_yield else rate.with_values(compound(rate.values))
        if self.is_us and rate.source == "FEDFUNDS":
            own = own.with_values(own.values.loc[_FUNDS_RATE_FROM:])
        early = self._history("interest_rate", own)
        if self._takes("INTDSRUSM193N"):
            discount = self.quarterly("INTDSRUSM193N", day_weighted=True).loc[: _FUNDS_RATE_FROM - 1]
            discount = discount if self.settings.is_hlw else discount.round(4)
            early = [Segment(compound(discount), self.labels("INTDSRUSM193N"), "INTDSRUSM193N")]
        self._join("interest_rate", *early, own)

    def _optional_series(self, dates: pd.PeriodIndex) -> None:
        """The user's own expected inflation and COVID indicator take the place of the usual ones."""
        inputs = self.settings.inputs
        has_covid = self.settings.has_covid and not self.settings.inputs_end_before_covid
        for role, chosen in inputs.optional_series.items():
            if role != "expected_inflation" and not has_covid:
                key = "covid_indicator" if role == "covid" else role
                message = f"inputs.{key} has no effect: the model has no COVID term, or ends before 2020."
                self.warnings.append(warning("no_effect", message))
                continue
            # GDP gives the calendar over which the COVID indicator is completed.
            series = {
                "log_gdp": self._values("log_gdp").reindex(dates),
                role: as_published(self, role, chosen),
            }
            column = "covid" if role == "stringency" else role
            values = levels.lw_table(series, inputs.covid)[column]
            self._join(column, Segment(values, self.labels(chosen.source), chosen.source))

    def _import_prices(self, last: pd.Period) -> dict[str, list[Segment]]:
        if self.settings.is_hlw or not self.is_us or not self.settings.inputs.import_prices:
            return {}
        inflation = self._values("inflation")
        found = {
            name: import_prices.import_prices(self, name, inflation, last) for name in import_prices.COLUMNS
        }
        found = {column: parts for column, parts in found.items() if parts}
        self.parts |= found
        return found

    def _covid(self, dates: pd.PeriodIndex) -> Segment:
        if dates[-1] <= pd.Period(BEFORE_COVID) or not self._takes(self.settings.covid_source):
            return Segment(pd.Series(0.0, dates).loc[:BEFORE_COVID], "Zero before the pandemic")
        source, inputs = self.settings.covid_source, self.settings.inputs
        if source == "oxcgrt":
            table = (
                covid_table(self.vintage, inputs.covid, inputs.country) if self.covid is None else self.covid
            )
            indicator, warnings = on_dates(table, dates)
            self.warnings += warnings
            return Segment(indicator, self.labels(source) + ("" if self.is_us else f", for {inputs.country}"))
        column = load_source(self.vintage, self.settings.reading(source)).get("covid")
        if column is None:
            raise InputError(f"{self.vintage.path(source)} has no column covid.ind.")
        part = Segment(nyfed_indicator(column, dates, inputs.covid), self.labels(source))
        if part.end < dates[-1]:
            self.limit(part.end, source, remedy="Supply a newer one, or set inputs.covid.source: oxcgrt.")
        return part

    def _history(self, column: str, own: Segment) -> list[Segment]:
        """The New York Fed's values: all of them with `continue_sheet`, or else those before `own` starts."""
        inputs = self.settings.inputs
        if not inputs.joins_sheet or own.values.isna().all():
            return []
        source, seam = self.settings.history_source, own.values.first_valid_index()
        sheet = Segment(self._sheet[column], self.labels(source), source)
        # The growth of GDP in the first new quarter needs its level in the quarter before.
        if seam > sheet.end + int(inputs.continue_sheet and column != "log_gdp"):
            raise InputError(
                f"{own.origin} starts in {seam}, after the end of {self.vintage.path(source)}, so the two "
                "cannot be joined. Supply a longer series or a newer workbook."
            )
        if inputs.continue_sheet:
            seam = sheet.end + 1
        elif seam <= sheet.values.first_valid_index():
            return []
        if own.source and own.end >= seam:
            known, other = (
                each.with_values(400 * each.values.diff()) if column == "log_gdp" else each
                for each in (sheet, own)
            )
            self.warnings += mismatch(column, known, other, seam)
        return [sheet.with_values(sheet.values.loc[: seam - 1])]

    @cached_property
    def _sheet(self) -> pd.DataFrame:
        return load_source(self.vintage, self.settings.reading(self.settings.history_source))

    def _takes(self, source: str) -> bool:
        """A source that the sample can do without is taken if the vintage has it."""
        wanted = self.settings.sources()
        return source in wanted and (wanted[source] or self.vintage.has(source))

    def _join(self, column: str, *parts: Segment) -> None:
        self.parts[column] = splice(parts)
        if not self.parts[column]:
            raise InputError(f"{column} has no values in {' or '.join(part.origin for part in parts)}.")

    def _values(self, column: str) -> pd.Series:
        values = pd.concat(part.values for part in self.parts[column])
        return values.reindex(pd.period_range(values.index[0], values.index[-1], name="date"))

    def _sources(self) -> dict[str, str]:
        return {
            column: "; then ".join(f"{part.origin}, to {part.end}" for part in parts)
            for column, parts in self.parts.items()
        }

    def _summarise(self, table: pd.DataFrame) -> None:
        """The user's own series have no known units to check, so say what they amount to."""
        table.attrs = {"derived": {"inflation": "growth of the price index"}}
        self.notes.append(" ".join(summary.describe(table)))
        self.warnings += summary.unit_warnings(table)
