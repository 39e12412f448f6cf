"""The input table of the Bluebook's simple equation and small model. Rates are compounded annual yields."""

import datetime as dt
from collections.abc import Mapping
from functools import cached_property

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.core.findings import warning
from rstar.data.inputs.joined_levels import joined_levels
from rstar.data.inputs.reader import Reader, SourcedSeries
from rstar.data.inputs.splice import Segment
from rstar.data.inputs.staff_data import StaffArchive, required_gap_revision, restated
from rstar.data.inputs.transforms import compound, growth, quarterly_mean
from rstar.data.sources.loading import load_source
from rstar.data.sources.readers.philadelphia import read_gaps
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.checks import holes
from rstar.settings.bluebook import KNOWN_THEN, GapModelSettings, SmallSettings
from rstar.settings.lw_inputs import EconomyInputs

# Quarters kept ahead of the sample, for the lags.
_LEAD_IN = 8
_ROLES = ("policy_rate", "price_index")
_FEWEST_PROXY_QUARTERS = 40
# Since 1949 CBO's gap has averaged within 1.7 percent of zero over any twenty years, and 2.3 over any ten.
# A new base year moves GDP by the inflation of four or five years: 7 percent in 2023.
_LARGEST_MEAN_GAP = 3.0
_LARGEST_SHORT_MEAN_GAP = 4.5
_LONG_SPAN = 80
_DIVIDEND_YIELDS = (0.5, 15.0)


def build(
    vintage: Vintage, settings: GapModelSettings, models: Mapping[str, pd.DataFrame] | None = None
) -> pd.DataFrame:
    """Build the input table of the Bluebook's single equation or small model from a vintage.

    The columns may end at different dates. With `gap: model`, give that model's estimates in `models`, as in
    `{"lw": result.estimates}`.
    """
    reader = BluebookReader(vintage, models or {}, settings.inputs)
    (inflation, origin), rate = reader.core_inflation, reader.level("policy_rate")
    is_yield = settings.inputs.series("policy_rate").annual_yield and not settings.inputs.joins_sheet
    columns = {
        "output_gap": reader.gap(settings),
        "real_rate": (
            (rate.values if is_yield else compound(rate.values)) - inflation,
            f"{rate.origin}; {origin}",
        ),
        "core_inflation": (inflation, origin),
    }
    if isinstance(settings, SmallSettings):
        columns |= _small_model(reader, settings)
    start = min(pd.Period(settings.sample_start), pd.Period("1966Q1")) - _LEAD_IN
    quarters = pd.period_range(start, max(start, inflation.index[-1]), name="date")
    table = pd.DataFrame({name: series.reindex(quarters) for name, (series, _) in columns.items()})
    for name, column in table.items():
        if column.isna().all():
            raise InputError(f"{name} has no values from {start} on. It comes from {columns[name][1]}.")
        for period in holes(column):
            raise InputError(f"{name} has a hole in {period}. Supply the value in {columns[name][1]}.")
    if isinstance(settings, SmallSettings):
        knots, levels = zip(*settings.target_path(), strict=True)
        table["surplus_target"] = np.interp(quarters.asi8, pd.PeriodIndex(knots, freq="Q").asi8, levels)
        columns["surplus_target"] = table["surplus_target"], "The setting fiscal_target"
    limited_by = _limited_by(reader, settings, columns["output_gap"])
    origins = {name: origin for name, (_, origin) in columns.items()}
    if settings.uses():
        table, origins = _as_known(reader, settings.greenbook_date, table, origins)
    table.attrs = reader.provenance(origins) | {"limited_by": limited_by}
    if settings.measure_gap_error:
        table.attrs["gap_revision"] = required_gap_revision(read_gaps(vintage.path("greenbook_gap")), vintage)
    return table


def annual_yield(rate: pd.Series) -> pd.Series:
    """Of a bond that pays twice a year."""
    return 100 * ((1 + rate / 200) ** 2 - 1)


def _as_known(
    reader: "BluebookReader", day: dt.date, table: pd.DataFrame, origins: dict[str, str]
) -> tuple[pd.DataFrame, dict[str, str]]:
    """The table and its columns' origins, with prices and potential growth as of the Greenbook of `day`."""
    vintage, last = reader.vintage, pd.Period(day, "Q") - 1
    if lacks := [vintage.file(name) for name in KNOWN_THEN if not vintage.has(name)]:
        message = f"Prices and potential growth are today's, not those known on {day}."
        reader.warnings.append(warning("doubtful_data", message, f"Add {', '.join(lacks)} to the vintage."))
        return table, origins
    archive = StaffArchive(vintage)
    try:
        known = archive.known(day, last, table["output_gap"])
    except InputError as error:
        raise InputError(f"as_known cannot be used with the Greenbook of {day}: {error}") from error
    prices = reader.labels("realtime_core_prices", "greenbook_projections")
    changed = {
        "core_inflation": prices,
        "real_rate": f"{reader.labels('FEDFUNDS')}; {prices}",
        "potential_growth": reader.labels("realtime_gdp", "greenbook_gap", "greenbook_projections"),
    }
    reader.notes.append(f"Prices and potential growth are as known on {day}. The other inputs are today's.")
    return restated(table, known, last), {name: changed.get(name, origin) for name, origin in origins.items()}


def background(
    vintage: Vintage, settings: GapModelSettings, models: Mapping[str, pd.DataFrame] | None = None
) -> pd.DataFrame:
    """Quarterly inflation, and the growth of the potential behind the gap, as far as it is projected."""
    reader = BluebookReader(vintage, models or {}, settings.inputs)
    columns = {
        "inflation": growth(reader.level("price_index").values),
        "potential_growth": reader.growth_behind_gap(settings)[0],
    }
    return pd.DataFrame(columns).sort_index().rename_axis("date")


def _limited_by(reader: "BluebookReader", settings: GapModelSettings, gap: SourcedSeries) -> list[str]:
    """The sources that end the sample, with a warning if that is early and no setting asks for it."""
    gap_end, ends = gap[0].last_valid_index(), {limit.source: limit.end for limit in reader.limits}
    # r* runs to the quarter after the data.
    if settings.sample_end and pd.Period(settings.sample_end) <= min(gap_end, *ends.values()) + 1:
        return []
    if gap_end < min(ends.values()):
        if settings.gap == "greenbook":
            return ["greenbook_gap"]
        reader.limit(
            gap_end, "", f"the output gap ({gap[1]})", "Take the gap from a model that is up to date."
        )
    return reader.limited_by(ends.get("GDPC1", gap_end), *(reader.level(role).end for role in _ROLES))


class BluebookReader(Reader):
    """The series that several of the memo's models share."""

    def __init__(
        self, vintage: Vintage, models: Mapping[str, pd.DataFrame], inputs: EconomyInputs | None = None
    ) -> None:
        super().__init__(vintage)
        self.models, self.inputs = models, inputs or EconomyInputs()
        self._levels: dict[str, Segment] = {}

    def level(self, role: str) -> Segment:
        """One of the economy's series, by quarter."""
        if role not in self._levels:
            self._levels[role] = level = joined_levels(self, self.inputs, [role])[role]
            self.limit(level.end, level.source, level.origin)
        return self._levels[role]

    def quarterly(self, name: str, day_weighted: bool = False) -> pd.Series:
        series = super().quarterly(name, day_weighted)
        self.limit(series.last_valid_index(), name)
        return series

    @cached_property
    def core_inflation(self) -> SourcedSeries:
        prices = self.level("price_index")
        return growth(prices.values).rolling(4).mean(), prices.origin

    @cached_property
    def cbo_gap(self) -> SourcedSeries:
        """It is an error if GDP and potential are in the prices of different years."""
        gap, origin = self.unchecked_gap
        limit = _LARGEST_MEAN_GAP if gap.count() >= _LONG_SPAN else _LARGEST_SHORT_MEAN_GAP
        if abs(gap.mean()) > limit and not self._potential_stand_in:
            raise InputError(
                f"{self.vintage.path('GDPC1')} and {self.vintage.file('GDPPOT')} seem to be in dollars of "
                f"different base years: from {gap.first_valid_index()} to {gap.last_valid_index()} GDP is on "
                f"average {abs(gap.mean()):.1f} percent {'above' if gap.mean() > 0 else 'below'} potential, "
                "where the mean gap should be near zero. CBO follows a rebasing of GDP only months later. "
                "Supply both in one base year, or take the Laubach-Williams gap until then: set `gap: model` "
                "for bluebook_simple and bluebook_small."
            )
        return gap, origin

    @cached_property
    def unchecked_gap(self) -> SourcedSeries:
        if model := self._potential_stand_in:
            return self._from_model(model, "output_gap", is_stand_in=True)
        return 100 * (self.quarterly("GDPC1") / self.quarterly("GDPPOT") - 1), self.labels("GDPC1", "GDPPOT")

    def cbo_growth(self) -> SourcedSeries:
        if model := self._potential_stand_in:
            return self._from_model(model, "g", is_stand_in=True)
        return growth(self.quarterly("GDPPOT")), self.labels("GDPPOT")

    def growth_behind_gap(self, settings: GapModelSettings) -> SourcedSeries:
        return self._from_model(settings.gap_model, "g") if settings.gap == "model" else self.cbo_growth()

    def gap(self, settings: GapModelSettings) -> SourcedSeries:
        if settings.gap == "model":
            return self._from_model(settings.gap_model, "output_gap")
        if settings.gap == "cbo":
            return self.cbo_gap
        path, day = self.vintage.path("greenbook_gap"), settings.greenbook_date
        gaps = read_gaps(path)
        if day not in gaps:
            nearest = min(gaps, key=lambda other: abs(other - day))
            raise InputError(f"{path} has no Greenbook of {day}. The nearest greenbook_date is {nearest}.")
        # From its own quarter on, a Greenbook's gap is a forecast.
        staff = gaps[day].loc[gaps[day].first_valid_index() : pd.Period(day, "Q") - 1]
        cbo, origin = self.cbo_gap
        self.notes.append(
            f"The output gap is the Board staff's as of {day}, and CBO's before {staff.index[0]}."
        )
        return pd.concat([cbo.loc[: staff.index[0] - 1], staff]), f"{origin}; {self.labels('greenbook_gap')}"

    @cached_property
    def frbus(self) -> pd.DataFrame:
        """The history, never the projection, of the FRB/US series that the small model uses."""
        path = self.vintage.path("frbus_data")
        data = load_source(self.vintage, "frbus_data")
        names = ["ptr", "ynidn", "ymsdn", "hggdpt", "gfsrpn", "xgdpn"]
        if absent := [name.upper() for name in names if name not in data]:
            raise InputError(f"{path}: LONGBASE.TXT lacks {', '.join(absent)}.")
        end = pd.Period(data.attrs["history_end"])
        remedy = "The Board updates this database some months after GDP. Download a new vintage once it has."
        self.limit(end, "frbus_data", remedy=remedy)
        return data.loc[:end, names]

    @property
    def _potential_stand_in(self) -> str | None:
        stand_in = self.vintage.stand_ins.get("GDPPOT")
        return stand_in.model if stand_in else None

    def _from_model(self, model: str, series: str, is_stand_in: bool = False) -> SourcedSeries:
        column = f"{series}_two_sided"
        if column not in self.models.get(model, ()):
            raise InputError(
                f"The inputs need {column} from the model {model}, which must be an LW or HLW model."
            )
        words = {"output_gap": "output gap", "g": "growth of potential"}[series]
        opening = "The vintage has no CBO potential output, so the" if is_stand_in else "The"
        self.notes.append(f"{opening} {words} is the two-sided estimate of the model {model}.")
        return self.models[model][column], f"The model {model}, {column}"


def _small_model(reader: BluebookReader, settings: SmallSettings) -> dict[str, SourcedSeries]:
    frbus = reader.frbus

    def real_yield(name: str) -> pd.Series:
        return annual_yield(reader.quarterly(name)) - frbus["ptr"]

    is_cbo = settings.potential_growth == "cbo"
    potential = reader.cbo_growth() if is_cbo else (frbus["hggdpt"], reader.labels("frbus_data"))
    # YMSDN is Microsoft's one-off payout of 2004. Wealth is in millions, dividends in billions.
    dividend_yield = 100 * (frbus["ynidn"] - frbus["ymsdn"]) / (reader.quarterly("BOGZ1LM893064105Q") / 1000)
    if (usual := dividend_yield.median()) < _DIVIDEND_YIELDS[0] or usual > _DIVIDEND_YIELDS[1]:
        raise InputError(
            f"The dividends in {reader.vintage.path('frbus_data')} are {usual:.2g} percent of the equities "
            f"in {reader.vintage.file('BOGZ1LM893064105Q')}, where 2 to 6 is usual. Check the units: "
            "dividends must be in billions of dollars, and equities in millions."
        )
    return {
        "real_bond_rate": (real_yield("BAA"), reader.labels("BAA", "frbus_data")),
        "potential_growth": potential,
        "equity_premium": (
            dividend_yield - real_yield("GS10") + potential[0],
            reader.labels("BOGZ1LM893064105Q", "GS10", "frbus_data"),
        ),
        "surplus": _surplus(reader),
    }


def _surplus(reader: BluebookReader) -> SourcedSeries:
    """CBO's series, continued by its regression on the NIPA surplus and the gap with two lags."""
    surplus, origin = quarterly_mean(reader.series("cbo")), reader.labels("cbo")
    # Another base year only scales and shifts the regressors, which leaves the fitted values as they are.
    gap, frbus = reader.unchecked_gap[0], reader.frbus
    actual = 100 * frbus["gfsrpn"] / (frbus["xgdpn"] / (1 + gap / 100))
    regressors = pd.DataFrame(
        {"constant": 1.0, "actual": actual, **{f"gap_{k}": gap.shift(k) for k in range(3)}}
    ).dropna()
    later = regressors.loc[surplus.index[-1] + 1 :]
    shared = regressors.index.intersection(surplus.dropna().index)
    if later.empty or len(shared) < _FEWEST_PROXY_QUARTERS:
        reader.limit(surplus.index[-1], "cbo")
        return surplus, origin
    slopes = np.linalg.lstsq(regressors.loc[shared], surplus[shared])[0]
    reader.notes.append(
        f"CBO's surplus ends in {surplus.index[-1]}. Through {later.index[-1]} it is continued by a "
        "regression on the federal surplus in the national accounts and the output gap."
    )
    return pd.concat([surplus, later @ slopes]), f"{origin}, to {surplus.index[-1]}; then a proxy"
