"""What columns, economies and numbers are called in sentences, tables and figures."""

import re

import pandas as pd

from rstar.core.countries import economy_name as economy_name
from rstar.core.text import counted as counted
from rstar.core.text import listed as listed
from rstar.core.text import spelt as spelt

_LABELS = {
    "log_gdp": "GDP",
    "gdp_growth": "GDP growth",
    "gdp_level": "GDP",
    "oil_inflation": "oil prices",
    "import_inflation": "import prices",
    "covid": "COVID indicator",
    "parameters": "re-estimated parameters",
}


def label(column: str) -> str:
    words = column.replace("_one_sided", ", one-sided").replace("_two_sided", ", two-sided")
    words = re.sub(r"_(lower|upper|short_run|medium_run)$", r", \1", words)
    return _LABELS.get(column) or re.sub(r"^([ru])star", r"\1*", words).replace("_", " ")


def heading(column: str) -> str:
    """The label, to start a line."""
    return capital(label(column))


def capital(words: str) -> str:
    """Symbols such as r*, and the name rstar, keep their case."""
    return words if re.match(r"[a-z]\b(?! [a-z])|rstar\b", words) else words[:1].upper() + words[1:]


def quoted(title: str) -> str:
    """In quotation marks if its commas would break a sentence."""
    return f"“{title}”" if "," in title else title


def policy_rate_name(economy: str) -> str:
    return "funds rate" if economy == "US" else "policy rate"


def number(value: float, digits: int = 2) -> str:
    return f"{value:z.{digits}f}".replace("-", "−")


def signed(value: float, digits: int = 2) -> str:
    """A change with its sign. One that rounds to zero has none."""
    return "+" * bool(round(value, digits) > 0) + number(value, digits)


def span(low: float, high: float, digits: int = 1) -> str:
    ends = dict.fromkeys(number(end, digits) for end in (low, high))
    return " to ".join(ends)


def when(date: pd.Period, in_full: bool = False) -> str:
    return str(date) if date.freqstr.startswith("Q") else date.strftime("%B %Y" if in_full else "%b %Y")
