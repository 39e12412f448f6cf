"""What columns are called in sentences, tables and figures."""

import re

_LABELS = {
    "log_gdp": "GDP",
    "gdp_growth": "GDP growth",
    "oil_inflation": "oil prices",
    "import_inflation": "import prices",
    "covid": "COVID indicator",
    "parameters": "re-estimated parameters",
}


def label(column: str) -> str:
    words = column.replace("_one_sided", ", one-sided").replace("_two_sided", ", two-sided")
    return _LABELS.get(column) or re.sub(r"^([ru])star", r"\1*", words).replace("_", " ")


def heading(column: str) -> str:
    """The label, to start a line."""
    words = label(column)
    return words[0].upper() + words[1:]


def signed(value: float, digits: int = 2) -> str:
    """A change with its sign. One that rounds to zero has none."""
    return f"{value:+.{digits}f}".replace("-", "−") if round(value, digits) else f"{0:.{digits}f}"
