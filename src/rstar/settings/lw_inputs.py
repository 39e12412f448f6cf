"""Where a model gets its data. The defaults are those of the United States."""

from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from typing import Annotated, Any, Literal, Self, cast

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Discriminator,
    Field,
    Tag,
    field_validator,
    model_validator,
)

from rstar.settings.base import Encoding, Quarter, Section, omitted_at_default
from rstar.settings.series_url import SeriesUrl, Url

US_SERIES = {"real_gdp": "GDPC1", "price_index": "PCEPILFE", "policy_rate": "FEDFUNDS"}
_US_IDS = US_SERIES | {"unemployment": "UNRATE"}
NYFED_ECONOMIES = ("US", "CA", "EA")
"""The economies in the New York Fed's HLW workbook."""
_COUNTRIES = {"US": "USA", "CA": "CAN", "UK": "GBR"}

FredId = Annotated[str, Field(pattern=r"^[A-Za-z0-9_]+$")]
# fmt: off
_ROLES = (
    "real_gdp", "log_gdp", "price_index", "inflation", "policy_rate", "interest_rate", "expected_inflation",
    "oil_prices", "oil_inflation", "import_prices", "import_inflation", "covid", "stringency",
)
Form = Literal[
    "level", "log", "log10", "100log", "previous_100", "per_year", "per_quarter", "per_month", "fraction",
    "fraction_per_quarter", "fraction_per_month", "basis_points", "on_the_year", "fraction_on_the_year",
    "year_before_100",
]
# fmt: on


class _Hashable(dict):
    """Frozen settings can be hashed only if all their values can."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


Forms = Annotated[dict[str, Form], AfterValidator(lambda forms: _Hashable(forms))]


def _check_roles(forms: dict[str, Form]) -> dict[str, Form]:
    if unknown := [name for name in forms if name not in _ROLES]:
        raise ValueError(f"there is no role {unknown[0]}: choose from {', '.join(_ROLES)}")
    return forms


_NOT_IN_VINTAGE = "give a path inside the vintage's folder, such as canada/gdp.csv"


def _stay_inside(file: str) -> str:
    path = PurePosixPath(file.replace("\\", "/"))
    if path.is_absolute() or ".." in path.parts:
        raise ValueError(_NOT_IN_VINTAGE)
    return str(path)


PathInVintage = Annotated[str, AfterValidator(_stay_inside)]


def stringency_reading(country: str) -> str:
    """The name under which OxCGRT's index for a country is read."""
    return "oxcgrt" if country == "USA" else f"oxcgrt.{country}"


class CovidIndicator(Section):
    """The COVID supply indicator. It is zero before the pandemic, then equals the stringency index, and then
    falls to zero in a straight line."""

    source: Literal["oxcgrt", "nyfed", "none"] = "oxcgrt"
    """`oxcgrt` builds the indicator from OxCGRT's stringency index. `nyfed` copies the New York Fed's column,
    which comes from an earlier release of that index. With `none`, the model has no COVID indicator."""
    optional: bool = omitted_at_default(False)
    """Whether the model can run without that file. It is then read only if the data go beyond 2019, and in
    that case its absence is a finding."""
    country: str | None = Field(None, pattern=r"^[A-Z]{3}$")
    """OxCGRT's three-letter code for the country. If null, it follows from `economy`."""
    start: Quarter = "2020Q1"
    """The first quarter in which the indicator equals the index."""
    end: Quarter = "2022Q4"
    """The last quarter in which the indicator equals the index."""
    zero_from: Quarter = "2024Q4"
    """The quarter in which the indicator has fallen back to zero."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.start <= self.end < self.zero_from:
            raise ValueError("start, end and zero_from must come in that order")
        return self


class OwnSeries(Section):
    """A monthly or quarterly series: in a file of the vintage, on FRED, or at an address."""

    file: PathInVintage | None = None
    """The path of the series' file, inside the vintage's folder."""
    fred: FredId | None = None
    """The series' id on FRED."""
    url: Url | None = omitted_at_default(None)
    """The address of the series' file, which is downloaded into a dated vintage."""
    member: str | None = omitted_at_default(None)
    """The name of the file inside a zip archive, if the archive contains several tables."""
    column: str | None = None
    """The series' heading or code, if the file has several series. As in `rstar estimate --column`, a
    country may come first: `"Sweden: CPI"`."""
    sheet: str | None = None
    """The sheet of the workbook, if several sheets have such a series."""
    encoding: Encoding = None
    """The encoding of a text file, such as cp1252. If null, it is detected."""
    start: Quarter | None = None
    """The first quarter that is taken from the series. If null, the whole series is taken."""
    form: Form | None = omitted_at_default(None)
    """The series' units, as in `rstar estimate --form`, such as `log` or `per_quarter`. If you give a form,
    the file is read and checked just as that command does it. If null, GDP and prices must be levels, and a
    rate must be in percent a year."""
    annual_yield: bool = omitted_at_default(False)
    """Set this if the policy rate is an annual yield already, so that LW and HLW do not compound it."""
    date_column: str | None = omitted_at_default(None)
    """The heading of the dates, for a series that has a `form`. If null, the dates are detected."""

    @field_validator("file")
    @classmethod
    def _can_name_a_source(cls, file: str | None) -> str | None:
        """The suffix tells the path from a FRED id. A colon would mean a drive or an address."""
        if file and (":" in file or not PurePosixPath(file).suffix):
            raise ValueError(_NOT_IN_VINTAGE)
        return file

    @model_validator(mode="after")
    def _one_origin(self) -> Self:
        if [self.file, self.fred, self.url].count(None) != 2:
            raise ValueError(
                "give one of file, fred and url. To replace the one that an earlier config file gives, "
                "set that to null"
            )
        if self.fred and (self.column or self.sheet or self.encoding or self.member):
            raise ValueError("encoding, column, sheet and member go with file or url, not with fred")
        if self.date_column and (self.fred or not self.form):
            raise ValueError("date_column goes with a file and a form")
        return self

    @property
    def source(self) -> str:
        """Its name among the vintage's sources: a FRED id, or the path of its file in the vintage."""
        return cast(SeriesUrl, self.url).file if self.url else self.file or str(self.fred)


def own_series_in(section: Section) -> Iterator[tuple[str, OwnSeries]]:
    """Each series that these settings give by keys, at any depth, with its role."""
    for key, value in section:
        if isinstance(value, OwnSeries):
            yield key, value
        elif isinstance(value, Section):
            yield from own_series_in(value)


def _series_tag(value: Any) -> str:
    return "[id]" if isinstance(value, str) else "[keys]"


def _refuse_bare_path(series: Any) -> Any:
    if isinstance(series, str) and "." in series:
        raise ValueError("that is not a FRED id. Give a file as {file: PATH}")
    return series


# With the tags, a fault is reported for the form that was given, and not for both.
Series = Annotated[
    Annotated[FredId, Tag("[id]")] | Annotated[OwnSeries, Tag("[keys]")],
    Discriminator(_series_tag),
    BeforeValidator(_refuse_bare_path),
]
OptionalSeries = Annotated[OwnSeries | None, Field(exclude_if=lambda series: series is None)]


class EconomyInputs(Section):
    """The economy that a model is fitted to, and where its series are."""

    economy: str = Field("US", pattern=r"^[A-Z]{2,3}$")
    """US, CA or EA, which have a sheet in the HLW workbook, or any country's code, such as GBR."""
    real_gdp: Series = "GDPC1"
    """Real GDP: a FRED id, or a `file` or a `url` with its `column`. See docs/guides/your-economy.md."""
    price_index: Series = "PCEPILFE"
    """The monthly or quarterly price index, given likewise."""
    policy_rate: Series = "FEDFUNDS"
    """The policy rate as quoted, in percent, given likewise."""
    unemployment: Series | None = omitted_at_default(None)
    """The unemployment rate, for a VAR that has it. If null, only the United States has one."""
    forms: Annotated[Forms, AfterValidator(_check_roles)] = omitted_at_default({}, validate_default=True)
    """How your own series are given, as in `{price_index: 100log}`. See docs/reference/tables.md."""
    early_history: bool = False
    """Whether to take the quarters before GDP, prices or the policy rate start from the New York Fed's input
    sheet."""
    continue_sheet: bool = omitted_at_default(False)
    """Take the New York Fed's sheet as far as it goes, and only newer quarters from those three series."""
    seasonally_adjust: bool = False
    """Whether to seasonally adjust prices, and also GDP if it has a seasonal pattern."""
    end: Quarter | None = None
    """The last quarter of the input table. If null, every complete quarter is kept."""

    @field_validator("economy")
    @classmethod
    def _as_nyfed_names_it(cls, economy: str) -> str:
        return {"USA": "US", "CAN": "CA"}.get(economy, economy)

    @model_validator(mode="after")
    def _of_one_economy(self) -> Self:
        if "economy" not in self.model_fields_set and not self.is_us_series("real_gdp"):
            raise ValueError(
                "real_gdp is given, so say which economy it is for: set economy to US or a country code "
                "like GBR"
            )
        if self.economy not in NYFED_ECONOMIES and self._reads_sheet():
            raise ValueError(
                f"the New York Fed has no sheet for {self.economy}, only for {', '.join(NYFED_ECONOMIES)}. "
                "Use source: series and covid.source: oxcgrt, without early_history and continue_sheet"
            )
        if self.early_history and self.continue_sheet:
            raise ValueError(
                "set either early_history or continue_sheet. They differ in whether your series or the New "
                "York Fed's sheet is taken in the quarters that both have"
            )
        american = [role for role in US_SERIES if self.is_us_series(role)]
        if american and self.economy != "US" and not self._is_sheet_only():
            raise ValueError(
                f"economy {self.economy} needs its own {', '.join(american)}"
                + ", or else source: workbook" * (self.economy in NYFED_ECONOMIES)
            )
        return self

    def _reads_sheet(self) -> bool:
        return self.joins_sheet

    def _is_sheet_only(self) -> bool:
        return False

    def series(self, role: str) -> OwnSeries:
        """`role` is real_gdp, price_index, policy_rate or unemployment."""
        given = getattr(self, role) or _US_IDS[role]
        return OwnSeries(fred=given) if isinstance(given, str) else given

    def is_us_series(self, role: str) -> bool:
        return self.series(role).source == _US_IDS[role]

    @property
    def joins_sheet(self) -> bool:
        """Whether the series are joined to the New York Fed's sheet."""
        return self.early_history or self.continue_sheet

    def sources_of(self, roles: Iterable[str]) -> tuple[str, ...]:
        """The sources of these series by quarter. Joining the sheet takes all three series, and the sheet."""
        names = [self.series(role).source for role in (*roles, *(US_SERIES if self.joins_sheet else ()))]
        return tuple(dict.fromkeys(names + ["nyfed_hlw"] * self.joins_sheet))

    def reading(self, source: str) -> str:
        """The name of this economy's part of a source, where the file contains several economies."""
        return f"{source}.{self.economy}" if source == "nyfed_hlw" else source


class LwInputs(EconomyInputs):
    """Where the workflow gets the model's input table."""

    source: Literal["series", "workbook", "workbook_or_series"] = "series"
    """Where the input table comes from. `series` builds it from raw series, and `workbook` takes the New York
    Fed's input sheet. `workbook_or_series` takes the sheet if the vintage has it, and otherwise builds the
    table."""
    expected_inflation: OptionalSeries = None
    """Your own series of expected inflation, in a file. If null, it is derived from inflation."""
    covid_indicator: OptionalSeries = None
    """Your own COVID indicator, in a file. It takes the place of `covid.source`."""
    stringency: OptionalSeries = None
    """Your own stringency index, in a file. The COVID indicator is built from it, as `covid` says."""
    import_prices: bool = True
    """Set this to false if you have no prices of oil and other imports. LW then drops those two terms, with a
    note."""
    own_start: bool = omitted_at_default(False)
    """Whether the sample starts as early as the series allow, even before 1961Q1."""
    covid: CovidIndicator = CovidIndicator()

    @field_validator("expected_inflation", "covid_indicator", "stringency")
    @classmethod
    def _in_a_file(cls, series: OwnSeries | None) -> OwnSeries | None:
        if series and series.fred:
            raise ValueError("give this series as a file, not as a FRED id")
        return series

    def _reads_sheet(self) -> bool:
        return self.joins_sheet or self.source != "series" or self.covid.source == "nyfed"

    def _is_sheet_only(self) -> bool:
        return self.source == "workbook"

    @property
    def optional_series(self) -> dict[str, OwnSeries]:
        """The user's own series beside the three that every model needs, by role."""
        given = {
            "expected_inflation": self.expected_inflation,
            "covid": self.covid_indicator,
            "stringency": self.stringency,
        }
        return {role: series for role, series in given.items() if series}

    @property
    def has_own_start(self) -> bool:
        """Whether the series are used from their own start, as `rstar estimate` uses a table."""
        return self.own_start and not self.joins_sheet

    @property
    def takes_published_covid(self) -> bool:
        """Whether the COVID indicator comes from OxCGRT or the New York Fed."""
        return self.covid.source != "none" and not (self.covid_indicator or self.stringency)

    @property
    def country(self) -> str:
        """The economy's code in OxCGRT's files. Empty if that is not known."""
        own = self.economy if len(self.economy) == 3 else ""
        return self.covid.country or _COUNTRIES.get(self.economy, own)


OtherInputs = Annotated[EconomyInputs, Field(exclude_if=lambda inputs: inputs == EconomyInputs())]
"""For the families that had no `inputs` in release 0.3, whose acceptances depend on the dumped settings."""
