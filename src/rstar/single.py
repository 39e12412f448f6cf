"""One model on one table, without the workflow."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

import pandas as pd

from rstar import hlw_bayes, lw, tvp_var
from rstar.errors import InputError, RstarError
from rstar.families import FAMILIES
from rstar.inputs import levels, seasonal, summary
from rstar.lw.specification import SPECIFICATIONS
from rstar.settings.config import Config
from rstar.settings.effect import unread_settings
from rstar.settings.hlw_bayes import BayesSettings
from rstar.settings.lw import Lw
from rstar.settings.tracing import traced
from rstar.settings.tvp_var import TvpVarSettings
from rstar.sources import nyfed
from rstar.tables.grid import Book, key
from rstar.tables.own_table import Reading, Wanted, read_own_table

if TYPE_CHECKING:
    from rstar.publish.figures.style import Chart

# With these, a VAR can work out more of a period that lacks a release.
_VAR_EXTRAS = ("interest_rate", "price_level", "gdp_level")
_US_NAMES = {"usinputdata", "gdpc1", "fedfunds", "pcepilfe", "unrate"}


@dataclass(frozen=True)
class Request:
    """A model, a file, and the user's choices in reading it."""

    name: str
    path: Path
    config: Config
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """Headings by role."""
    seasonally_adjust: bool = False
    tell: Callable[[str], None] = lambda line: None
    """Takes each line of the account of what was read, before the estimation starts."""


@dataclass(frozen=True)
class Outcome:
    table: pd.DataFrame
    """The inputs. `attrs["is_us"]` says whether the file shows them to be of the United States."""
    result: Any
    latest: str
    """The last r* and its band, in words."""
    charts: Callable[[], Iterable[Chart]]


def estimate_file(name: str, path: Path, config: Config) -> lw.Result | hlw_bayes.Result | tvp_var.Result:
    return carry_out(Request(name, path, config)).result


def carry_out(request: Request) -> Outcome:
    name, models = request.name, request.config.models
    ways = {name: way for name, model in models.items() if (way := FAMILIES[model.family].estimate_table)}
    if name not in ways:
        raise InputError(f"{name} cannot be estimated from one table. Choose from {', '.join(ways)}.")
    keys: set[str] = set()
    outcome: Outcome = resolve_name(ways[name])(request, traced(models[name], keys, f"models.{name}."))
    outcome.result.diagnostics.warnings += unread_settings(name, request.config, keys)
    return outcome


def write_figures(request: Request, outcome: Outcome, folder: Path, recessions: bool | None = None) -> None:
    """US recessions are shaded if `recessions` says so or, without it, if the data are plainly the US's."""
    from rstar.publish.figures.style import Stamp, save_charts

    charts = list(outcome.charts())
    if not (outcome.table.attrs["is_us"] if recessions is None else recessions):
        for chart in charts:
            for shade in chart.figure.findobj(lambda artist: artist.get_gid() == "recession"):
                shade.remove()
    save_charts(charts, folder, Stamp(request.path.name, is_file=True))


def estimate_lw(request: Request, settings: Lw) -> Outcome:
    table = _lw_table(request, settings)
    if not settings.is_hlw and "expected_inflation" in table.attrs["derived"]:
        table.attrs["notes"].append("Expected inflation is HLW's. For LW's own, give expected_inflation.")
    with _naming(request, table):
        result = lw.estimate(table, settings, request.config.seed, request.name)
    last = result.estimates.iloc[-1]
    rstar, error = last["rstar_one_sided"], last.get("rstar_se")
    band = "no band, since draws is 0"
    if pd.notna(error):
        band = f"a band of {rstar - error:.2f} to {rstar + error:.2f} (± one standard error)"

    def charts() -> Iterable[Chart]:
        from rstar.publish.figures.lw import charts

        return charts(result.estimates, request.config.title(request.name))

    return Outcome(table, result, f"r* in {last.name}: {rstar:.2f} percent, with {band}.", charts)


def estimate_bayes(request: Request, settings: BayesSettings) -> Outcome:
    table = _lw_table(request, settings.as_lw())
    with _naming(request, table):
        result = hlw_bayes.estimate(table, settings, request.config.seed, request.name)

    def charts() -> Iterable[Chart]:
        from rstar.publish.figures.hlw_bayes import charts

        title = request.config.title(request.name)
        return charts(result.estimates, result.looser, result.densities, title, settings.band)

    latest = _latest_posterior(result.estimates, "rstar_one_sided", settings.band)
    return Outcome(table, result, f"{latest} This estimator is rstar's own, not the New York Fed's.", charts)


def estimate_var(request: Request, settings: TvpVarSettings) -> Outcome:
    required = [(name, *levels.VAR_LEVELS.get(name, ())) for name in settings.variables]
    optional = [(name,) for name in _VAR_EXTRAS] + [("inflation", "price_index")] * (
        "real_rate" in settings.variables
    )
    wanted = Wanted(required, optional, allow_holes=True)
    table = _read(request, wanted, lambda series: levels.var_table(series, settings))
    with _naming(request, table):
        result = tvp_var.estimate(table, settings, request.config.seed)

    def charts() -> Iterable[Chart]:
        from rstar.publish.figures.tvp_var import charts

        title = request.config.title(request.name)
        return charts(table, result.estimates, result.volatility, result.traces, settings, title)

    return Outcome(table, result, _latest_posterior(result.estimates, "rstar", settings.band), charts)


def _latest_posterior(estimates: pd.DataFrame, column: str, probability: float) -> str:
    last = estimates.iloc[-1]
    band = f"a {probability:.0%} band of {last[column + '_lower']:.2f} to {last[column + '_upper']:.2f}"
    return f"r* in {last.name}: {last[column]:.2f} percent, with {band}."


def _lw_table(request: Request, settings: Lw) -> pd.DataFrame:
    specification = SPECIFICATIONS[settings.specification]
    needs = {name: (name, level) for name, level in levels.LW_LEVELS.items()}
    required = [needs[name] for name in specification.columns if name in needs]
    optional = [("expected_inflation",), *(needs[name] for name in specification.optional_columns)]

    def derive(series: levels.Series) -> pd.DataFrame:
        return levels.lw_table(series, settings.inputs.covid if "stringency" in series else None)

    if settings.inputs.seasonally_adjust:
        request = replace(request, seasonally_adjust=True)
    return _read(request, Wanted(required, optional, settings.sheet, settings.inputs.end), derive)


def _read(request: Request, wanted: Wanted, derive: Callable[[levels.Series], pd.DataFrame]) -> pd.DataFrame:
    """The model's input table, with notes and warnings in `attrs`. The user is told what was read."""
    book = Book(request.path)
    reading = read_own_table(book, wanted, request.sheet, request.columns)
    series, notes, warnings = reading.series, [], reading.warnings
    with _naming(request):
        if request.seasonally_adjust:
            series, adjusted = seasonal.seasonally_adjust(series)
            notes += [f"'{reading.headings[role]}' is seasonally adjusted, by STL." for role in adjusted]
        else:
            warnings += [
                f"'{reading.headings[role]}' has a seasonal pattern, which the model would take for shocks. "
                "Give a seasonally adjusted series, or add --seasonally-adjust."
                for role in seasonal.seasonal_roles(series)
            ]
        table = derive(series)
    for line in _account(book, reading, table):
        request.tell(line)
    if wanted.end and table.index[-1] == pd.Period(wanted.end):
        notes.append(f"The inputs end in {wanted.end}, as inputs.end asks.")
    elif wanted.end:
        notes.append(f"The inputs end in {table.index[-1]}, before inputs.end.")
    warnings += summary.unit_warnings(table)

    is_us = bool(_US_NAMES & {*map(key, (*reading.sheets, *reading.headings.values()))})
    is_us |= reading.sheets == [nyfed.INPUT_SHEET] and "oil_inflation" in table
    table.attrs |= {"notes": notes, "warnings": warnings, "is_us": is_us}
    if reading.sheets and (windows := nyfed.read_kappa_windows(book, reading.sheets[0])) is not None:
        table.attrs["kappa_windows"] = windows
    return table


def _account(book: Book, reading: Reading, table: pd.DataFrame) -> Iterator[str]:
    sheets = " and ".join(f"'{name}'" for name in reading.sheets)
    yield f"Read {book}{f', sheet {sheets}' if sheets else ''}:"
    for role, values in reading.series.items():
        frequency = "monthly" if values.index.freqstr == "M" else "quarterly"
        span = f"{values.first_valid_index()} to {values.last_valid_index()}"
        means = "" if values.index.freqstr == table.index.freqstr else ", in quarterly means"
        yield f"  {role}: column '{reading.headings[role]}', {frequency}, {span}{means}"
    yield from (f"  {name}: {method}" for name, method in table.attrs["derived"].items())
    if others := [f"'{name}'" for name in book.names if name not in reading.sheets]:
        yield f"Other sheets: {', '.join(others)}. --sheet chooses one."
    yield from (*reading.notes, *summary.describe(table))


@contextmanager
def _naming(request: Request, table: pd.DataFrame | None = None) -> Iterator[None]:
    """Add the file's name to an error, and the warnings on its table, which may be the cause."""
    try:
        yield
    except RstarError as error:
        warnings = [] if table is None else table.attrs["warnings"]
        raise type(error)("\nWarning: ".join([f"{request.path}: {error}", *warnings])) from error
