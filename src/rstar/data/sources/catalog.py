"""The one table of sources. It drives the downloads, the readers' checks and the credits."""

import re
from dataclasses import dataclass
from datetime import date
from enum import Enum
from pathlib import PurePosixPath
from typing import Any, Literal

from rstar.core.errors import InputError
from rstar.data.tables.bounds import Bounds

FRED_NOTICE = (
    "This product uses the FRED® API but is not endorsed or certified "
    "by the Federal Reserve Bank of St. Louis."
)


class History(Enum):
    """What a publisher can say about an earlier day."""

    ALFRED = "as known on the day"
    UNREVISED = "never revised"
    NONE = "no history"


@dataclass(frozen=True)
class Source:
    name: str
    title: str
    publisher: str
    licence: str
    path: str
    """Where a vintage keeps the file."""
    site: str
    """The key of its base address under `download.addresses` in the config."""
    remote: str
    """The rest of its address, or FRED's id."""
    history: History = History.NONE
    final_since: date | None = None
    """The day after which the publisher no longer changed the file."""
    member: str = ""
    """The file to take out, where the download is an archive."""
    other_stems: tuple[str, ...] = ()
    """Other names that the file goes by, without the suffix."""
    column: str = ""
    """The heading or code of the series in the file."""
    units: str = ""
    frequency: Literal["M", "Q", ""] = ""
    plausible: Bounds | None = None
    stale_after: int | None = None
    """Months after its last period by which a newer one is overdue. None: its end does not matter."""
    regular_from: int = 0
    """The year before which holes are normal."""
    only_for: str = ""
    """The one comparison or side model that needs it, if that is all. A vintage can finish without it."""
    years: range = range(0)
    """Years that FRED is known to have values for. A download that lacks one did not come whole."""

    @property
    def is_context(self) -> bool:
        """Whether it is only shown beside the estimates, so that its absence is just a note."""
        return self.only_for in (_OUTSIDE, _RULES)


_PUBLIC = "Public domain"
_BANK_TERMS = "The publisher's terms of use"
_BEA = "Bureau of Economic Analysis"
_BOARD = "Federal Reserve Board"
_CBO = "Congressional Budget Office"
_SMALL = "the Bluebook small model"
_OUTSIDE = "an outside measure of r*"
_RULES = "policy rules on the unemployment gap"
_STAFF_RATES = "the staff's own real-rate paths in Greenbook-consistent r*"

# No release has GDP moving 5 percent in a quarter before 2020, or prices 4. A new base year moves them more.
_GDP = Bounds(500, 200_000, jump=0.05, pandemic_jump=0.15, in_logs=True)
_PRICES = Bounds(1, 2_000, jump=0.04, in_logs=True)
_SHORT_RATE = Bounds(-2, 40, reaches=0.3, jump=8)
_YIELD = Bounds(-2, 40, reaches=0.3, jump=3)
# Some past vintages of the national accounts go back only to 1959.
_YEARS = range(1960, 2026)


def _fred(name: str, title: str, publisher: str, units: str, **details: Any) -> Source:
    details = {"licence": _PUBLIC, "history": History.ALFRED, "units": units, "column": name, **details}
    return Source(name, title, publisher, path=f"fred/{name}.csv", site="fred", remote=name, **details)


def _outside(name: str, title: str) -> Source:
    return _fred(name, title, _BOARD, "percent", only_for=_OUTSIDE)


def _bea(name: str, title: str, file: str, **details: Any) -> Source:
    return Source(name, title, _BEA, _PUBLIC, f"bea/{file}", "bea", file, **details)


def _reserve_bank(
    name: str, title: str, city: str, site: str, remote: str, file: str = "", **details: Any
) -> Source:
    path = f"{site}/{file or remote.rpartition('/')[2]}"
    return Source(name, title, f"Federal Reserve Bank of {city}", _BANK_TERMS, path, site, remote, **details)


def _real_time(name: str, title: str, variable: str, file: str) -> Source:
    return Source(
        name,
        title,
        "Federal Reserve Bank of Philadelphia",
        _BANK_TERMS,
        f"philadelphia_fed/{file}",
        "philadelphia_real_time",
        file,
        column=variable,
        only_for="the estimates from the data known at the time",
    )


# fmt: off
_TABLE = (
    _fred("GDPC1", "Real GDP", _BEA, "billions of chained dollars",
          frequency="Q", plausible=_GDP, stale_after=6, years=_YEARS),
    _fred("PCEPILFE", "Core PCE price index", _BEA, "index points",
          frequency="M", plausible=_PRICES, stale_after=4, years=_YEARS),
    _fred("PCECTPI", "PCE price index", _BEA, "index points",
          frequency="Q", plausible=_PRICES, years=range(1960, 2020)),
    _fred("FEDFUNDS", "Effective federal funds rate", _BOARD, "percent",
          frequency="M", plausible=_SHORT_RATE, stale_after=3, years=_YEARS),
    _fred("UNRATE", "Unemployment rate", "Bureau of Labor Statistics", "percent",
          frequency="M", plausible=Bounds(1, 35, reaches=1, jump=3, pandemic_jump=12), stale_after=3,
          years=_YEARS),
    _fred("INTDSRUSM193N", "Discount rate", "International Monetary Fund", "percent",
          frequency="M", plausible=_SHORT_RATE, history=History.UNREVISED, licence="Copyright of the IMF",
          years=range(1960, 2020)),
    _fred("GS10", "Ten-year Treasury yield", _BOARD, "percent",
          frequency="M", plausible=_YIELD, stale_after=3, only_for=_SMALL),
    _fred("BAA", "Baa corporate bond yield", "Moody's", "percent",
          frequency="M", plausible=_YIELD, stale_after=3, licence="Copyright of Moody's", only_for=_SMALL),
    _fred("GDPPOT", "Real potential GDP", _CBO, "billions of chained dollars",
          frequency="Q", plausible=_GDP, stale_after=0, years=_YEARS),
    _fred("BOGZ1LM893064105Q", "Market value of corporate equities", _BOARD, "millions of dollars",
          frequency="Q", plausible=Bounds(5e4, 5e9, jump=0.5, in_logs=True), stale_after=8,
          regular_from=1952, only_for=_SMALL),
    _fred("NROU", "Noncyclical rate of unemployment", _CBO, "percent",
          frequency="Q", plausible=Bounds(1, 15, reaches=1, jump=1), only_for=_RULES),
    _outside("FEDTARMDLR", "FOMC's longer-run funds rate, median"),
    _outside("FEDTARCTLLR", "FOMC's longer-run funds rate, low end of the central tendency"),
    _outside("FEDTARCTHLR", "FOMC's longer-run funds rate, high end of the central tendency"),
    _outside("DFII5", "Five-year TIPS yield"),
    _outside("DFII10", "Ten-year TIPS yield"),
    _bea("bea_register", "Register of NIPA series", "SeriesRegister.txt"),
    _bea("oil_import_prices", "Prices of petroleum imports", "NipaDataQ.txt", column="B648RG",
         units="index points", frequency="Q", plausible=Bounds(0.5, 5_000, jump=1.2, in_logs=True),
         stale_after=6),
    _bea("nonoil_import_prices", "Prices of nonpetroleum goods imports", "NipaDataQ.txt", column="B187RG",
         units="index points", frequency="Q", plausible=Bounds(1, 2_000, jump=0.2, in_logs=True),
         stale_after=6),
    Source("oxcgrt", "COVID-19 stringency index", "Oxford COVID-19 Government Response Tracker", "CC BY 4.0",
           "oxcgrt/OxCGRT_timeseries_StringencyIndex_v1.csv", "oxcgrt",
           "timeseries_indices/OxCGRT_timeseries_StringencyIndex_v1.csv",
           final_since=date(2023, 6, 30), other_stems=("OxCGRT_compact_national_v1",)),
    _reserve_bank("nyfed_lw", "Laubach-Williams workbook", "New York", "nyfed",
          "Laubach_Williams_current_estimates.xlsx"),
    _reserve_bank("nyfed_lw_real_time", "Laubach-Williams real-time workbook", "New York", "nyfed",
          "Laubach_Williams_real_time_estimates.xlsx",
          only_for="the comparison with the New York Fed's real-time record"),
    _reserve_bank("nyfed_hlw", "Holston-Laubach-Williams workbook", "New York", "nyfed",
          "Holston_Laubach_Williams_current_estimates.xlsx"),
    Source("frbus_data", "FRB/US database", _BOARD, _PUBLIC, "frbus/data_only_package.zip", "frbus",
           "data_only_package.zip"),
    Source("frbus_model", "FRB/US model", _BOARD, _PUBLIC, "frbus/model.xml", "frbus", "pyfrbus.zip",
           member="models/model.xml", only_for="FRB/US and the estimates built on it"),
    Source("cbo", "Federal surplus without automatic stabilizers", _CBO, _PUBLIC,
           "cbo/autostabs_summary_quarterly.csv", "cbo", "autostabs_summary_quarterly.csv",
           column="surplus_ex_stabilizers_pct_potential_gdp", units="percent of potential GDP", frequency="Q",
           plausible=Bounds(-40, 15, reaches=0.4, jump=8, pandemic_jump=25), stale_after=18,
           only_for=_SMALL),
    _reserve_bank("greenbook_gap", "Greenbook output gaps", "Philadelphia", "philadelphia_fed",
          "greenbook_output_gap_dh_web.xlsx", "Greenbook_Output_Gap_DH_Web.xlsx",
          only_for="Greenbook-consistent r* and the staff's output gap"),
    _reserve_bank("greenbook_projections", "Greenbook projections", "Philadelphia", "philadelphia_fed",
          "documentation/gbweb_row_format.xlsx", "GBweb_Row_Format.xlsx",
          only_for=f"the replay of the Bluebooks, and {_STAFF_RATES}"),
    _reserve_bank("greenbook_rates", "Greenbook interest-rate assumptions", "Philadelphia",
          "philadelphia_fed", "greenbook_financial_assumptions_interestrates_web.xls", only_for=_STAFF_RATES),
    _real_time("realtime_gdp", "Real GDP in real time", "ROUTPUT", "ROUTPUTQvQd.xlsx"),
    _real_time("realtime_core_prices", "Core PCE prices in real time", "PCONX", "PCONXQvQd.xlsx"),
    _real_time("realtime_prices", "PCE prices in real time", "PCON", "pconQvQd.xlsx"),
    _reserve_bank("kansas_city", "Kansas City's published r* and u*", "Kansas City", "kansas_city_fed",
          "KCFed_ModelBased_Rstar_Ustar.csv", only_for="the comparison with Kansas City's series"),
    _reserve_bank("richmond", "Published Lubik-Matthes r*", "Richmond", "richmond_fed",
          "lubik_matthes_natural_rate_interest.xlsx", other_stems=("lubik_matthes",),
          only_for="the comparison with Richmond's series"),
    Source("dkw", "D'Amico, Kim and Wei's parts of yields", _BOARD, _PUBLIC, "board/DKW_updates.csv", "board",
           "DKW_updates.csv", column="exp.real.short.rate.5f5", units="percent", only_for=_OUTSIDE),
)
# fmt: on

SOURCES: dict[str, Source] = {source.name: source for source in _TABLE}
SITES: tuple[str, ...] = tuple(dict.fromkeys(source.site for source in _TABLE))
BY_DAY: tuple[str, ...] = tuple(source.name for source in _TABLE if source.only_for == _OUTSIDE)
"""The series that are dated by trading day or by meeting."""


def is_source(name: str) -> bool:
    return name in SOURCES or bool(re.fullmatch(r"[A-Z0-9][A-Z0-9_]{0,59}", name))


def is_own_file(name: str) -> bool:
    """A model may name a file of the user's by its path in the vintage. Nothing downloads it."""
    return "." in name and ".." not in name.split("/")


def sources_in(file: str) -> list[str]:
    """The sources that a download keeps in this file, among them any FRED id outside the table."""
    names = dict.fromkeys([*SOURCES, PurePosixPath(file).stem])
    return [name for name in names if is_source(name) and source(name).path == file]


def source(name: str) -> Source:
    """The entry of that name. Any other FRED id gets one that says nothing of its units or frequency."""
    if is_own_file(name):
        return Source(name, "the user's own file", "the user", "The user's", name, site="", remote="")
    if not is_source(name):
        raise InputError(
            f"{name} is not a source. Give a FRED id in capitals or one of: {', '.join(SOURCES)}."
        )
    return SOURCES.get(name) or _fred(name, f"FRED series {name}", "FRED", "", licence="See its page on FRED")
