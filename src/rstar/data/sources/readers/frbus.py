"""The Board's FRB/US files: the model's declarations and its database."""

import io
import math
import re
from pathlib import Path, PurePosixPath
from xml.etree.ElementTree import Element
from zipfile import ZipFile

import numpy as np
import pandas as pd

from rstar.core.errors import InputError
from rstar.data.tables.files import open_zip, parse_xml


def read_model(path: Path) -> pd.DataFrame:
    """Read FRB/US's model.xml into a table with a row for each variable.

    A row has the variable's equation under VAR expectations, as text, or else its projection rule.
    """
    rows: dict[str, dict[str, object]] = {}
    for variable in parse_xml(path).findall("variable"):
        name = variable.findtext("name", "").strip()
        if not re.fullmatch(r"[a-z][a-z0-9_]*", name) or name in rows:
            raise InputError(
                f"{path}: variable {len(rows) + 1} has a missing, repeated or odd name, {name!r}."
            )
        rows[name] = _declaration(variable, f"{path}, variable {name}")
    if not any(row["equation"] for row in rows.values()):
        raise InputError(
            f"{path} contains no equations. It should be models/model.xml from the Board's pyfrbus.zip."
        )
    declarations = pd.DataFrame.from_dict(rows, orient="index")
    declarations.attrs["file"] = str(path)
    return declarations


def read_database(path: Path) -> pd.DataFrame:
    """History and the Board's projection, with lower-case names. attrs["history_end"] divides them."""
    with open_zip(path) as archive:
        data = _table(archive, path, "LONGBASE.TXT")
        history_end = _table(archive, path, "HISTDATA.TXT").index[-1]
    if history_end not in data.index:
        raise InputError(f"{path}: HISTDATA.TXT ends in {history_end}, a quarter that LONGBASE.TXT lacks.")
    data.attrs["history_end"] = str(history_end)
    return data


def _declaration(variable: Element, place: str) -> dict[str, object]:
    equation = variable.findtext("standard_equation/python_equation", "").strip()
    rule = variable.findtext("exogenous_projection", "").strip()
    if variable.findtext("equation_type", "").strip() == "Exogenous":
        if equation or not rule.isdecimal():
            raise InputError(f"{place}: an exogenous variable needs an exogenous_projection and no equation.")
    elif not equation:
        raise InputError(f"{place}: it is not exogenous, and has no standard_equation/python_equation.")
    return {
        "equation": equation or None,
        "coefficients": dict(_coefficient(c, place) for c in variable.findall("standard_equation/coeff")),
        "is_stochastic": variable.findtext("stochastic_type", "NO").strip() != "NO",
        "projection_rule": None if equation else int(rule),
    }


def _coefficient(element: Element, place: str) -> tuple[str, float]:
    """The coefficient y_abc(3) is written y_abc_3 in the equation."""
    name, text = element.findtext("cf_name", "").strip(), element.findtext("cf_value", "")
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{place}: coefficient {name} is {text!r}, not a number.")
    return re.sub(r"\((\d+)\)$", r"_\1", name), value


def _table(archive: ZipFile, path: Path, name: str) -> pd.DataFrame:
    members = [member for member in archive.namelist() if PurePosixPath(member).name.upper() == name]
    if len(members) != 1:
        raise InputError(f"{path} should contain one {name}, but contains {len(members)}.")
    place = f"{path}, {name}"
    try:
        table = pd.read_csv(io.BytesIO(archive.read(members[0])), index_col="OBS")
    except ValueError as error:
        raise InputError(f"{place} is not a table with the quarters in a column OBS ({error}).") from error
    labels = table.index.astype(str)
    if labels.empty or not re.fullmatch(r"[12]\d{3}Q[1-4]", str(labels[0])):
        raise InputError(f"{place}: column OBS should start with a quarter, such as 1962Q1.")
    dates = pd.period_range(labels[0], periods=len(labels), freq="Q", name="date")
    if (wrong := np.flatnonzero(labels != dates.astype(str))).size:
        raise InputError(
            f"{place}, line {wrong[0] + 2}: expected {dates[wrong[0]]}, found {labels[wrong[0]]}."
        )
    for column in table.select_dtypes(exclude="number"):
        is_text = pd.to_numeric(table[column], errors="coerce").isna() & table[column].notna()
        raise InputError(f"{place}: {column} in {is_text.idxmax()} is not a number.")
    return pd.DataFrame(table.to_numpy(float), dates, table.columns.str.lower())
