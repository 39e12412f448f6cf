"""Writes the config's `economy` section from the columns found in a user's tables. This is `rstar init`."""

import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from rstar.core.countries import economy_name, is_valid_code, standard_code
from rstar.core.errors import InputError
from rstar.data.inputs import lw, seasonal
from rstar.data.sources.vintage import Vintage
from rstar.data.tables.column_sources import FoundColumn
from rstar.data.tables.detect import roles
from rstar.data.tables.detect.user_table import Requirements, read_own_table
from rstar.models.lw import sample
from rstar.models.lw.windows import PANDEMIC, choose_windows
from rstar.own_data.one_table.input_table import Inputs, lw_needs, read_inputs
from rstar.own_data.one_table.request import EstimateRequest
from rstar.settings.config import with_defaults
from rstar.settings.lw import Lw

MODEL = "hlw_anchored"
"""The table is read as `rstar estimate` reads it for this model."""
_KEYS = {
    "log_gdp": "real_gdp",
    "inflation": "price_index",
    "interest_rate": "policy_rate",
    "covid": "covid_indicator",
}
"""The config's key for each role that is not a key itself."""
_UNEMPLOYMENT = "unemployment"


@dataclass(frozen=True)
class NewEconomy:
    """What the user says about the economy."""

    code: str
    name: str = ""
    inflation_target: float | None = None

    def __post_init__(self) -> None:
        if not is_valid_code(self.code, self.name):
            raise InputError(
                f"--economy {self.code} is not a country's ISO code. Give a code such as SWE or SE, or EA "
                "for the euro area. For an economy that has none, choose three letters and add --name."
            )

    @property
    def in_words(self) -> str:
        return self.name or economy_name(self.code)


@dataclass(frozen=True)
class FirstConfig:
    text: str
    vintage: Path
    """The folder that the config's files are relative to."""
    warnings: list[str]


def first_config(request: EstimateRequest, economy: NewEconomy, vintage: Path | None = None) -> FirstConfig:
    """The config for the request's tables. By default, the vintage is the folder that contains them."""
    settings = request.config.models[MODEL].as_lw()
    request = _for_this_economy(request, settings, economy)
    inputs = read_inputs(_without_unemployment(request), settings)
    columns = inputs.reading.columns | _monthly_unemployment(request, settings)
    folders = [_absolute(Path(each.file)).parent for each in columns.values()]
    vintage = _absolute(vintage) if vintage else Path(os.path.commonpath(folders))
    series = {_KEYS.get(role, role): _series(role, each, request, vintage) for role, each in columns.items()}
    lines = [*_economy_section(economy, series, inputs), *_model_section(inputs, settings)]
    text = "\n".join(lines) + "\n"
    # Read the config back as a run would, so that the user is given no command that fails on it.
    config = with_defaults(yaml.safe_load(text))
    table = lw.build(Vintage.open(vintage), config.models[MODEL].as_lw())
    warnings = [*inputs.reading.role_warnings, *_other_economy(columns, economy), *table.attrs["warnings"]]
    return FirstConfig(text, vintage, warnings)


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100 (a link to a file belongs to the folder that it is in)


def _without_unemployment(request: EstimateRequest) -> EstimateRequest:
    columns, forms = ({**given} for given in (request.columns, request.forms))
    columns.pop(_UNEMPLOYMENT, None)
    forms.pop(_UNEMPLOYMENT, None)
    return replace(request, columns=columns, forms=forms)


def _for_this_economy(request: EstimateRequest, settings: Lw, economy: NewEconomy) -> EstimateRequest:
    """If the tables have the GDP of several economies, choose the user's. The other series follow it."""
    books, own_sheet = request.books(), f"{standard_code(economy.code)} input data"
    if not request.sheet and any(book.has(own_sheet) for book in books):
        return replace(request, sheet=own_sheet)
    gdp, *others = lw_needs(settings).required
    if any(roles.role_named(name, gdp, stand_ins=True) for name in request.columns):
        return request
    wanted = Requirements([gdp], allow_holes=True, unread=others)
    for name in ("", economy.in_words.removeprefix("the "), economy.code, standard_code(economy.code)):
        choice = {"real_gdp": name} if name else {}
        with suppress(InputError):
            (found,) = read_own_table(books, wanted, request.sheet, choice).columns.values()
            if not name or any(roles.role_named(each, gdp, True) for each in (found.heading, found.name)):
                return replace(request, columns=choice | dict(request.columns))
    return request


def _monthly_unemployment(request: EstimateRequest, settings: Lw) -> dict[str, FoundColumn]:
    """The economy's unemployment rate, if the tables have it by month."""
    usual, is_chosen = lw_needs(settings), _UNEMPLOYMENT in request.columns
    wanted = replace(usual, required=[*usual.required, (_UNEMPLOYMENT,)], allow_holes=True)
    try:
        reading = read_own_table(request.books(), wanted, request.sheet, request.columns, request.forms)
    except InputError:
        if is_chosen:
            raise
        return {}
    name = reading.name(_UNEMPLOYMENT)
    if reading.series[_UNEMPLOYMENT].index.freqstr != "M":
        request.tell(f"'{name}' is left out, because the Kansas City model needs monthly unemployment.")
    elif is_chosen or not reading.role_warnings:
        request.tell(f"'{name}' is taken as the monthly unemployment rate.")
        return {_UNEMPLOYMENT: reading.columns[_UNEMPLOYMENT]}
    return {}


def _series(role: str, column: FoundColumn, request: EstimateRequest, vintage: Path) -> dict[str, Any]:
    """The keys of one series."""
    if not (path := _absolute(Path(column.file))).is_relative_to(vintage):
        raise InputError(f"{column.file} is not inside the vintage's folder, {vintage}. Copy it there.")
    dates = (text for name, text in request.columns.items() if roles.role_named(name, ["date"]))
    keys = {
        "file": path.relative_to(vintage).as_posix(),
        "sheet": column.sheet,
        "column": column.name_in_sheet,
        "form": column.form,
        "annual_yield": role == "interest_rate",
        "start": column.start,
        "date_column": next(dates, None),
        "encoding": request.encoding,
    }
    return {key: value for key, value in keys.items() if value}


def _economy_section(economy: NewEconomy, series: dict[str, Any], inputs: Inputs) -> Iterator[str]:
    yield "# Written by rstar init. Check each column and its form before you rely on the results."
    yield "# The files are relative to the vintage's folder. docs/guides/your-economy.md explains the keys."
    yield "economy:"
    yield _line("code", economy.code)
    if economy.name:
        yield _line("name", economy.name)
    if economy.inflation_target is None:
        yield "  # Give the central bank's target here, in percent a year. Without it, 2 is assumed."
        yield "  # inflation_target: 2"
    else:
        yield _line("inflation_target", economy.inflation_target)
    yield from (_line(key, keys) for key, keys in series.items())
    if patterned := seasonal.seasonal_roles(inputs.reading.series):
        names = " and ".join(_KEYS.get(role, role) for role in patterned)
        yield f"  # A seasonal pattern was found in {names}. An officially adjusted series would be better."
        yield _line("seasonally_adjust", True)
    if "covid" not in inputs.table and inputs.table.index[-1] >= PANDEMIC:
        yield "  # The table has no COVID indicator. To use OxCGRT's index, put its file into the vintage"
        yield "  # and delete the next line."
        yield _line("covid", {"source": "none"})
    monthly = {
        _KEYS.get(role, role) for role, each in inputs.reading.series.items() if each.index.freqstr == "M"
    }
    if _UNEMPLOYMENT in series and {"price_index", "policy_rate"} <= monthly:
        yield "  # With these monthly series, you can add the Kansas City Fed's model."
        yield "  # further_models: [kansas_city]"


def _model_section(inputs: Inputs, settings: Lw) -> Iterator[str]:
    """What `rstar estimate` infers from a table of the United States or of the New York Fed."""
    own: dict[str, Any] = {}
    table = inputs.table
    if not table.attrs["own_start"] and sample.widest_sample(table, settings)[0] < sample.OFFICIAL_START:
        own["sample_start"] = str(sample.OFFICIAL_START)
    if "kappa_windows" in table.attrs:
        windows = choose_windows(settings, table.attrs["kappa_windows"], table.index, [], [])
        own["kappa_windows"] = [each.model_dump(include={"name", "start", "end"}) for each in windows]
    if own:
        yield "# The New York Fed's own estimates from such data have these settings."
        yield "models:"
        yield _line(MODEL, own)


def _line(key: str, value: Any) -> str:
    """A key and its value on one line. The YAML library quotes the user's text where it needs quotes."""
    text = yaml.safe_dump([value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=10**6)
    return f"  {key}: {text.strip()[1:-1]}"


def _other_economy(columns: dict[str, FoundColumn], economy: NewEconomy) -> Iterator[str]:
    """Warn if the table itself says that its GDP is another economy's."""
    gdp = next(iter(columns.values()))
    theirs = roles.economy(f"{gdp.country} {gdp.name}".strip(), by_series=True)
    if theirs and theirs != roles.economy(economy.in_words):
        yield f"'{gdp.name}' seems to be of {theirs}, and the config is for {economy.in_words}."
