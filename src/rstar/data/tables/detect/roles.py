"""Finds a column's role from its heading. A role names what a column contains, such as `price_index`."""

import re
from collections.abc import Collection
from functools import cache, lru_cache
from itertools import chain

from rstar.data.tables.detect import vocabulary as v
from rstar.data.tables.grid import key, unaccented, without_footnote
from rstar.data.tables.prepared import OTHER_HEADINGS
from rstar.data.tables.reshape import VALUE_HEADINGS

_UNSPACED = "\u3040-\u30ff\u3400-\u9fff\uac00-\ud7a3"
"""Kana, Chinese characters and hangul."""


def _any(words: str) -> str:
    """A pattern for a heading with any of these words."""
    patterns = unaccented(words).split()
    inside = [word for word in patterns if re.search(f"[{_UNSPACED}]", word)]
    whole = "|".join(word for word in patterns if word not in inside).replace("_", " ?")
    return "(?=.*(?:" + "|".join([rf"(?<!\S)(?:{whole})(?!\S)", *inside]) + "))"


def _none(words: str) -> str:
    return f"(?!{_any(words)})"


_GDP = _any(v.GDP) + _none(f"{v.REMARK} {v.NOT_REAL_GDP} {v.DEFLATOR}")
_GDP_LEVEL = _GDP + _none(v.CHANGE)
_INDEX = _none(f"{v.REMARK} {v.CHANGE} {v.LOG} {v.NOT_PRICES}")
_WHOLE = f"(?:{_none(v.PARTS)}|{_any(f'{v.CORE} {v.WITHOUT}')})"
_DOMESTIC = _none(f"{v.REMARK} {v.NOT_PRICES} {v.GDP} {v.OIL} {v.IMPORTS}") + _WHOLE
_PRICES = _DOMESTIC + _none(f"{v.CHANGE} {v.LOG}")
_ANY_PRICES = f"{v.CONSUMER_PRICES} {v.PRICES}"
_RATE = _none(f"{v.REMARK} {v.NOT_SHORT_RATES}")
_PRICE = r"prix precios? prezz[io] preços? \w*preis\w* цен\w* 价格 油价 物価 価格 유가 물가"
_NOT_OIL = _none(r"non\w* excluding ex less")

# For each role, its patterns, the preferred one first.
_PATTERNS = {
    "log_gdp": (_GDP_LEVEL + _any(v.LOG), r"((l|ln|log)(r|real)?gdp|r?gdp(ln|log)|(l|ln|log)(pib|bip|pil))$"),
    "real_gdp": (_GDP_LEVEL + _none(v.LOG) + _any(v.REAL), _GDP_LEVEL + _none(v.LOG)),
    "inflation": (r"(core |cpi |hicp |pce )*inflation( rate)?( %)?$",),
    "price_index": (
        _any("pcepilfe") + _none(f"{v.CHANGE} {v.LOG}"),
        _PRICES + _any(_ANY_PRICES) + _any(v.CORE),
        _PRICES + _any(v.CONSUMER_PRICES),
        _PRICES + _any(_ANY_PRICES),
        _INDEX + _any(f"{v.DEFLATOR} gdpdef gdp_price_index") + _none(v.IMPORTS),
    ),
    "policy_rate": (
        _RATE + _any(v.POLICY_RATES),
        _RATE + _any(v.MARKET_RATES) + _none(v.BANKS_RATES),
        r"(rate|taux|tasa|taxa|tasso)( %)?$",
        _RATE + _any(v.OTHER_SHORT_RATES),
        _RATE + _any(v.MARKET_RATES),
    ),
    "oil_prices": (
        _INDEX + _any("oil_prices? brent wti") + _NOT_OIL,
        _INDEX + _any(v.OIL) + _any(_PRICE) + _NOT_OIL,
    ),
    "import_prices": (
        _INDEX + _any("import_prices?"),
        _INDEX + _any(v.IMPORTS) + _any(_PRICE) + _none(f"{v.OIL} {v.CORE}"),
    ),
    "covid": (r"((d|dummy) )?(covid|pandemic)( ?19)?( (dummy|index|indicator|variable))?$",),
    "stringency": (_any("stringency(_index)?") + _none(v.REMARK),),
    "unemployment": (_any(v.UNEMPLOYMENT) + _none(f"{v.REMARK} natural youth gap change"),),
}
# Headings of the same thing in another form, which are used only if none of the above matches.
_STAND_INS = {
    "real_gdp": (
        _GDP + _any(v.CHANGE) + _none(f"{v.ON_THE_YEAR} {v.INFLATION}"),
        _GDP + _any(v.CHANGE) + _none(v.INFLATION),
        r"(d|dl|dln|dlog|g) ?r?gdp$|growth( rate)?( %)?$",
    ),
    "price_index": (
        _DOMESTIC + _any(_ANY_PRICES) + _none(v.CHANGE) + r"|(l|ln|log)(cpi|hicp|ipc|pce)\w*$",
        _DOMESTIC + _any(f"{_ANY_PRICES} {v.INFLATION}") + _none(v.ON_THE_YEAR),
        _DOMESTIC + _any(f"{_ANY_PRICES} {v.INFLATION}") + r"|(d|dl|dln|dlog)(cpi|hicp|pce)$",
    ),
    "oil_inflation": (_any(v.OIL) + _any(v.INFLATION) + _NOT_OIL, r"oil$"),
    "import_inflation": (_any(v.IMPORTS) + _any(v.INFLATION), r"imports?$"),
}
_OWN_HEADINGS = {
    **OTHER_HEADINGS,
    # A column headed `gdp` may be a level or a logarithm, so its values decide.
    "log_gdp": ("gdp.log",),
    "real_gdp": ("gdp_level",),
    "price_index": ("price_level",),
    "real_rate": ("real_interest_rate",),
}
_RESERVED = {*map(key, chain(("date", "inflation"), *_OWN_HEADINGS.values()))} - {"gdplevel", "pricelevel"}
"""Headings of prepared columns and dates, which have no other role."""
_LEVELS = ("real_gdp", "price_index")
_CONTRADICTIONS = {
    **dict.fromkeys(("real_gdp", "log_gdp"), v.NOT_REAL_GDP),
    **dict.fromkeys(("price_index", "inflation"), v.NOT_PRICES),
    **dict.fromkeys(("policy_rate", "interest_rate"), v.NOT_SHORT_RATES),
}
EXAMPLES = {
    "real_gdp": "Real GDP",
    "price_index": "CPI",
    "policy_rate": "Policy rate",
    "unemployment": "Unemployment rate",
}
STAND_IN = 100
"""The ranks of stand-ins start here."""


@lru_cache(4096)
def rank(role: str, heading: str, stand_ins: bool = False) -> int | None:
    """How well a heading fits a role: 0 is best, and None is not at all."""
    heading = without_footnote(heading)
    words = _words(without_annual_rate(heading))
    own = [key(name) for name in (role, *_OWN_HEADINGS.get(role, ()))]
    # Units in brackets can turn a level into something else.
    if key(heading) in own and not (role in _LEVELS and has_words(words, f"{v.CHANGE} {v.LOG}")):
        return None if contradicts(role, heading) else own.index(key(heading))
    if key(heading) in _RESERVED:
        return None
    patterns = [*enumerate(_PATTERNS.get(role, ()), len(own))]
    patterns += enumerate(_STAND_INS.get(role, ()) if stand_ins else (), STAND_IN)
    return next((place for place, pattern in patterns if _compiled(pattern).match(words)), None)


def contradicts(role: str, heading: str) -> bool:
    """Whether a heading names something else, such as nominal GDP, a real rate or expected inflation."""
    return role in _CONTRADICTIONS and has_words(heading, _CONTRADICTIONS[role])


def is_uninformative(heading: str) -> bool:
    """Whether a heading leaves open what the series is: it is a code, a known economy, or 'value'."""
    words = re.findall(r"[^\W_]+", heading)
    rest = [word for word in words if not economy(word)]
    if key(heading) in VALUE_HEADINGS or (rest == words and len(words) == 2 and economy(heading)):
        return True
    return not (
        has_words(heading, v.OTHER_SERIES) or re.search(r"[a-z]{5}|[^ -~]|(?i:.rate|rate.)", " ".join(rest))
    )


def role_named(name: str, roles: Collection[str], stand_ins: bool = False) -> str | None:
    """The role that a user means: by its own name, or by a heading such as `gdp` or `cpi`."""
    ranks = {role: place for role in roles if (place := rank(role, name, stand_ins)) is not None}
    return min(ranks, key=ranks.__getitem__, default=None)


def without_annual_rate(heading: str) -> str:
    return re.sub(r"(?i)(?<=[\W_])annual(i[sz]ed)?[ _]rates?\b", "", heading)


def has_words(heading: str, words: str) -> bool:
    """Whether a heading has any of these words, which are written as in `vocabulary`."""
    return bool(_finder(words).match(_words(without_footnote(heading))))


@lru_cache(4096)
def economy(heading: str, by_series: bool = False) -> str | None:
    """The economy that a heading names or, `by_series`, to which such a series belongs."""
    heading = re.sub(r"(?i)\bu\.?s\.? ?(\$|dollars?)|\bat (?=constant|current|market|chained)", " ", heading)
    for name, words in v.ECONOMIES.items():
        codes = "|".join(word for word in words.split() if word.isupper()) or "(?!)"
        # In a heading that is all capitals, DE between two words is Spanish.
        is_code = re.search(rf"(?i:^({codes})[_.]|[_.]({codes})$)|^({codes})\b|\b({codes})\)?$", heading)
        if is_code or has_words(heading, " ".join(word for word in words.split() if not word.isupper())):
            return name
    return next(
        (name for name, words in v.OWN_SERIES.items() if by_series and has_words(heading, words)), None
    )


@lru_cache(4096)
def _words(heading: str) -> str:
    heading = re.sub(r"^[Ll]['’]", "", heading)  # The French article, which is not l for logarithm.
    heading = re.sub(r"[({\[]t?-[1-9][)}\]]", " lag", heading)
    parted = re.sub(rf"(?<=[a-z]{{2}})(?=[A-Z])|(?<=[{_UNSPACED}])(?=[A-Za-z])", " ", heading)
    parted = re.sub(rf"(?<=[A-Za-z])(?=[{_UNSPACED}])", " ", parted)
    return " ".join(re.findall(r"%|[^\W_]+", unaccented(parted)))


_compiled = cache(re.compile)


@cache
def _finder(words: str) -> re.Pattern[str]:
    return re.compile(_any(words))
