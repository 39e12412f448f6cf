"""The Jinja environment of the HTML pages, with the filters that format numbers, tables and figures."""

import base64
import json
from functools import cache, partial
from pathlib import Path
from typing import Any

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined

from rstar.core.errors import InputError
from rstar.core.labels import capital, label, number, signed, span, when
from rstar.core.storage import read_json
from rstar.publish.report.charts import chart_library


def template_environment() -> Environment:
    loader = PackageLoader("rstar.publish.report")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters |= {each.__name__: each for each in (capital, label, number, signed, span, when)}
    environment.filters |= {"cell": _cell, "cells": _cells, "figures": cache(_figures), "period": pd.Period}
    environment.filters["as_json"] = partial(json.dumps, ensure_ascii=False)
    environment.globals["chart_library"] = chart_library
    return environment


def _figures(folder: Path) -> list[dict[str, str]]:
    """A folder's figures as data addresses, with their captions."""
    try:
        captions = read_json(folder / "captions.json")
        images = {name: base64.b64encode((folder / f"{name}.png").read_bytes()).decode() for name in captions}
    except (InputError, FileNotFoundError) as error:
        raise InputError(f"{folder} is damaged. Delete that folder and run again to rebuild it.") from error
    return [
        {"name": name, "source": f"data:image/png;base64,{images[name]}", "caption": captions[name]}
        for name in captions
    ]


def _cells(table: pd.DataFrame) -> pd.DataFrame:
    return table.apply(lambda column: column.astype(object).map(partial(_cell, decimals=_decimals(column))))


def _decimals(column: pd.Series) -> int | None:
    """The decimals of a column that is already rounded, such as the memo's, so that no zeros are added."""
    values = column.dropna()
    return next((n for n in range(3) if values.dtype == float and values.round(n).equals(values)), None)


def _cell(value: Any, decimals: int | None = None) -> str:
    if value is None or (isinstance(value, float) and pd.isna(value)):
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if decimals is None:
        decimals = 0 if value.is_integer() else 3 + (abs(value) < 0.1) + (abs(value) < 0.001)
    return format(value, ".1e" if 0 < abs(value) < 0.0001 else f",.{decimals}f").replace("-", "−")
