"""The New York Fed's workbooks of Laubach-Williams (LW) and Holston-Laubach-Williams (HLW) estimates."""

import re
from dataclasses import replace

import pandas as pd

from rstar.core.errors import InputError
from rstar.core.storage import FilePath
from rstar.data.tables.grid import Book, Grid, key
from rstar.data.tables.numbers import is_number, read_numbers
from rstar.data.tables.prepared import INPUT_SHEET, read_prepared
from rstar.data.tables.table import Header, find_header, read_rows

ECONOMIES = {"US": ("US", "United States"), "CA": ("Canada",), "EA": ("Euro Area",)}

# The gap is headed "Adj. output gap" in the vintages that have no other.
_LW_HEADINGS = {
    "rstar": ("rstar",),
    "g": ("g",),
    "z": ("z",),
    "output_gap": ("Output gap", "Adj. output gap"),
}
_HLW_GROUPS = {
    "rstar": "Natural Rate",
    "g": "Trend Growth",
    "z": "Other Determinants",
    "output_gap": "Output Gap",
}
_LW_ROWS = {"estimate": "estimate", "se": "standard_error", "tstat": "t_statistic"}
_STANDARD_ERRORS = {"r*": "rstar_se", "g": "g_se", "y*": "ystar_se"}


def read_inputs(path: FilePath, sheet: str = INPUT_SHEET) -> pd.DataFrame:
    """Read an input sheet of a New York Fed workbook, as the table that `lw.estimate` takes.

    HLW's sheets have no oil or import prices. If the workbook has parameters for the sheet,
    `attrs["kappa_windows"]` names their κ.
    """
    required = ("log_gdp", "inflation", "expected_inflation", "interest_rate")
    book = Book(path)
    table = read_prepared(
        book, required, ("oil_inflation", "import_inflation", "covid"), sheet, frequency="Q"
    )
    if (windows := read_kappa_windows(book, sheet)) is not None:
        table.attrs["kappa_windows"] = windows
    return table


def read_kappa_windows(path: FilePath, sheet: str = INPUT_SHEET) -> list[str] | None:
    """The κ that were estimated from an input sheet, such as `kappa_2020`. None if the file does not say."""
    book = Book(path)
    economy = next((name for name in ECONOMIES if key(f"{name} {INPUT_SHEET}") == key(sheet)), None)
    if not (book.has("parameters") and book.has(sheet) and (economy or key(sheet) == key(INPUT_SHEET))):
        return None
    try:
        estimates = _parameters(book.sheet("parameters"), economy)
    except InputError:  # A user's own sheet of that name. The model then says which windows it takes.
        return None
    if estimates["estimate"].filter(regex="(?i)^(a_|lambda|kappa)").isna().all():
        return None
    kappas = estimates[estimates.index.str.lower().str.startswith("kappa") & estimates["estimate"].notna()]
    names = [name.lower().replace("2020q2-q4", "2020") for name in kappas.index[~kappas["imposed"]]]
    # The workbooks of earlier rstar releases give the imposed κ of 2023 without a dagger.
    if economy in ("US", "CA") and kappas["estimate"].get("kappa_2023") == 1:
        return [name for name in names if name != "kappa_2023"]
    return names


def read_estimates(path: FilePath, economy: str | None = None) -> pd.DataFrame:
    """Read the published `rstar`, `g`, `z` and `output_gap` from a New York Fed workbook.

    LW's workbook has each as `_one_sided` and `_two_sided`. For HLW's workbook, name the `economy`, such as
    "US". It has only the one-sided estimates.
    """
    book = Book(path)
    return (
        _hlw_estimates(book.sheet("HLW Estimates"), economy) if economy else _lw_estimates(book.sheet("data"))
    )


def read_real_time(path: FilePath) -> pd.DataFrame:
    """The real-time record: for each quarter, the estimates of the vintage that ended in it.

    Quarters in which the New York Fed published none are NaN. The columns are those of `read_estimates`.
    """
    return first_released(read_releases(path))


def first_released(releases: dict[pd.Period, pd.DataFrame]) -> pd.DataFrame:
    """The table of `read_real_time`, from releases that have already been read."""
    latest = {quarter: estimates.loc[quarter] for quarter, estimates in releases.items()}
    return pd.DataFrame(latest).T.reindex(pd.period_range(min(latest), max(latest), name="date"))


def read_releases(path: FilePath) -> dict[pd.Period, pd.DataFrame]:
    """Each sheet of the real-time workbook in full, by the quarter in which its data end."""
    book = Book(path)
    releases = {}
    for sheet in book.names:
        if re.fullmatch(r"\d{4}q[1-4]", key(sheet)):
            grid, quarter = book.sheet(sheet), pd.Period(key(sheet), "Q")
            releases[quarter] = _lw_estimates(grid)
            if quarter not in releases[quarter].index:
                raise InputError(f"{grid.origin} has no estimate for {quarter}.")
    if not releases:
        raise InputError(f"{path} has no sheet named after a quarter, so it is not the real-time workbook.")
    return releases


def read_parameters(path: FilePath, economy: str | None = None) -> pd.DataFrame:
    """Read the published parameters from a New York Fed workbook, under the workbook's names for them.

    The columns are `estimate`, `standard_error` and `t_statistic`, but only LW's estimated parameters have
    the last two. Further rows give `log_likelihood` (for LW), `lambda_g` and `lambda_z`. The standard errors
    `rstar_se`, `g_se` and `ystar_se` each have a row that ends in `_average` and one that ends in `_final`.
    """
    return _parameters(Book(path).sheet("parameters"), economy).drop(columns="imposed")


def _parameters(grid: Grid, economy: str | None) -> pd.DataFrame:
    """HLW's sheet lists the parameters down a column for each economy.

    LW's has the estimated ones across the top, with a row for each statistic, and lists the others below.
    """
    values: dict[str, dict[str, float]] = {}
    if economy:
        headings = {economy: ECONOMIES[economy]}
        header = find_header(grid, headings | {"name": ("Parameter",)})
        header.require(headings, headings)
        labels, column, first = header.columns.get("name", 0), header.columns[economy], header.row + 1
        across = {}
    else:
        headings = {"a_1": ("a_1",), "c": ("c",)}
        header = find_header(grid, headings)
        header.require(headings, headings)
        if not (column := header.columns["a_1"]):
            raise grid.fault(header.row, 0, "the rows have no labels.")
        labels, first, across = column - 1, header.row + 1, header.titles
        while first < len(grid.rows) and (statistic := _LW_ROWS.get(key(str(grid.cell(first, labels))))):
            for place, name in across.items():
                values.setdefault(name, {})[statistic] = _number(grid, first, place)
            first += 1
    values |= {name: {"estimate": value} for name, value in _listed(grid, first, labels, column).items()}
    frame = pd.DataFrame.from_dict(values, orient="index")
    frame = frame.reindex(list(values), columns=list(_LW_ROWS.values()))
    rows = range(first, len(grid.rows))
    imposed = [str(grid.cell(row, labels)) for row in rows if str(grid.cell(row, column)).endswith("†")]
    imposed += [name for place, name in across.items() if str(grid.cell(header.row + 1, place)).endswith("†")]
    return frame.assign(imposed=frame.index.isin(imposed)).rename_axis("parameter")


def _lw_estimates(grid: Grid) -> pd.DataFrame:
    header = find_header(grid, _LW_HEADINGS)
    header.require(_LW_HEADINGS, _LW_HEADINGS)
    grouped, columns = header.grouped(), {}
    for side in ("one_sided", "two_sided"):
        for name, headings in _LW_HEADINGS.items():
            places = [(key(f"{side} estimates"), key(heading)) for heading in headings]
            if not (found := [grouped[place] for place in places if place in grouped]):
                raise grid.fault(
                    header.row, 0, f"there is no {side.replace('_', '-')} {name} in this header."
                )
            columns[f"{name}_{side}"] = found[0]
    return _quarterly_columns(header, columns)


def _hlw_estimates(grid: Grid, economy: str) -> pd.DataFrame:
    header = find_header(grid, ECONOMIES)
    header.require(ECONOMIES, [economy])
    own = grid.headings(header.row)[header.columns[economy]]
    groups = {group: column for (group, heading), column in header.grouped().items() if heading == own}
    columns = {}
    for name, title in _HLW_GROUPS.items():
        if not (found := [column for group, column in groups.items() if group.startswith(key(title))]):
            raise grid.fault(header.row, 0, f"there is no '{title}' for {economy} in this header.")
        columns[f"{name}_one_sided"] = found[0]
    return _quarterly_columns(header, columns)


def _quarterly_columns(header: Header, columns: dict[str, int]) -> pd.DataFrame:
    table = read_rows(replace(header, columns=columns), unique_headings=False)
    table.require_frequency("Q")
    return table.frame


def _listed(grid: Grid, first: int, labels: int, column: int) -> dict[str, float]:
    """Values that stand one to a row, beside their labels."""
    found, section = {}, ""
    for row in range(first, len(grid.rows)):
        label = str(grid.cell(row, labels))
        if not is_number(str(grid.cell(row, column)).rstrip("†")):
            if key(label) == "se":
                section = "final" if "final" in label.lower() else "average"
        elif section and label in _STANDARD_ERRORS:
            found[f"{_STANDARD_ERRORS[label]}_{section}"] = _number(grid, row, column)
        else:
            found["log_likelihood" if key(label) == "loglikelihood" else label] = _number(grid, row, column)
    return found


def _number(grid: Grid, row: int, column: int) -> float:
    value = grid.cell(row, column)
    # A dagger marks a value that was imposed.
    if isinstance(value, str) and value.endswith("†"):
        return float(value.rstrip("†").replace(",", "."))
    return read_numbers(grid, [(row, column)])[0]
