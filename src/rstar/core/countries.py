"""Economies' codes and names."""

import re
from typing import Any

_NAMES = {"US": "the United States", "CA": "Canada", "EA": "the euro area"}
_TAKES_THE_ARTICLE = r"(Republic|Islands|Kingdom|Emirates|Federation|Netherlands|Philippines|Bahamas|Gambia)$"


def economy_name(economy: str) -> str:
    """The name inside a sentence, such as "the Netherlands" for NLD. An unknown code is its own name."""
    if (code := standard_code(economy)) in _NAMES:
        return _NAMES[code]
    if not (country := _country(code)):
        return economy
    name = getattr(country, "common_name", country.name)
    return f"the {name}" if re.search(_TAKES_THE_ARTICLE, name) else name


def is_valid_code(code: str, name: str) -> bool:
    """Whether the code is a known one, or else three letters of the user's own that come with a name."""
    return economy_name(code) != code or (bool(name) and len(code) == 3 and code.isalpha())


def standard_code(economy: str) -> str:
    """US, CA or EA, as in the New York Fed's workbook, and for another country its three-letter ISO code."""
    code = {"USA": "US", "CAN": "CA", "UK": "GBR"}.get(economy, economy)
    return country.alpha_3 if code not in _NAMES and (country := _country(code)) else code


def _country(code: str) -> Any:
    # A run for the United States need not pay for this import.
    import pycountry

    return pycountry.countries.get(alpha_2=code) or pycountry.countries.get(alpha_3=code)
