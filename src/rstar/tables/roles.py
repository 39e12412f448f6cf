"""What a column holds, judging by its heading. A role is the name of what it holds, such as `price_index`."""

import re
from collections.abc import Collection
from itertools import chain

from rstar.tables.grid import key, unaccented
from rstar.tables.prepared import OTHER_HEADINGS


def _any(words: str) -> str:
    """A pattern for a heading with any of these words. A _ may be a space or nothing."""
    return rf"(?=.*(?<!\S)(?:{'|'.join(words.split()).replace('_', ' ?')})(?!\S))"


def _none(words: str) -> str:
    return f"(?!{_any(words)})"


_REMARK = "date datum flag status source note notes comment forecast weight weights"
_CHANGE = r"""
    % percent pct change changes chg growth yoy qoq mom y_y q_q m_m ^d dl dln dlog diff rate rates variation
    variacion variazione croissance crecimiento veranderung\w* wachstum\w* inflation\w* infl"""
_LOG = "log ln logs logarithm"
_GDP_NAMES = r"""
    r?gdp gdpr real_gdp gdp_real gross_domestic_product output bip pib pil bbp bnp bkt pkb hdp
    bruttoinlands?produkt produit_interieur_brut produc?to_inter\w+_bruto prodotto_interno_lordo
    bruto_binnenlands_product bruttona[ts]\w+produkt gdpc1 abmi b1gq clvm\w+ ngdprsaxdc\w+"""
_NOT_REAL_GDP = r"""
    nominal\w* current courants corrientes correnti jeweiligen deflator deflateur deflactor price_index
    potential pot trend gap capita head hour debt world foreign"""
_REAL = r"real\w* reel rgdp gdpr gdpc1 volume\w* chain\w* constant\w* preisbereinigt"
_CONSUMER_PRICES = r"""
    (core)?_cpi\w* (core)?_hicp\w* (core)?_pce(pi|pilfe|ctpi)? h?vpi h?ipc[ah]? inpc h?kpi\w* lik
    [a-z]{3}cpi\w+mei consumer_prices? \w*verbraucherpreis\w* konsument\w*pr\w+ consumentenprijs\w*
    forbrugerpris\w* prix precios prezzi precos"""
_ANY_PRICES = f"{_CONSUMER_PRICES} prices? price_index price_level preisindex"
_CORE = r"core\w* underlying less excluding excl ex cpix cpilfesl kern\w*"
_NOT_PRICES = r"expect\w* target house housing producer ppi share stock commodity export\w* gold real"
_POLICY_RATES = r"""
    policy(_interest)?(_rate)? bank_rate cash_rate key_(interest_)?rate base_rate fed(eral)?_funds(_rate)?
    ffr effr dff ocr overnight repo(_rate)? refi(nancing)? mro call_rate target_rate selic tpm leitzins\w*
    taux_directeur politica styrrant\w+ reporant\w+ styringsrent\w+ beleidsrente"""
_MARKET_RATES = r"""
    interest(_rate)? short_(term_)?rate nominal_rate discount_rate deposit_(facility_)?rate money_market
    t_bill treasury_bill tb3ms ir3tib\w+ irstci\w+ interbank \w+ibor(\dm)? eonia estr sonia saron
    \w*zins(satz)? rente ranta taux_d_interet tasa_de_interes tipo_de_interes tasso_di_interesse juros"""
_NOT_SHORT_RATES = r"""
    real reel reale[rs]? realzins\w* natural neutral change spread long 10_y\w* ten mortgage exchange
    unemployment inflation growth uncertainty"""

_GDP = _any(_GDP_NAMES) + _none(f"{_REMARK} {_CHANGE} {_NOT_REAL_GDP}")
_INDEX = _none(f"{_REMARK} {_CHANGE} {_LOG} {_NOT_PRICES}")
_PRICES = _INDEX + _none(rf"{_GDP_NAMES} oil brent wti import\w*")
_RATE = _none(f"{_REMARK} {_NOT_SHORT_RATES}")

# For each role, its patterns, the preferred one first.
_PATTERNS = {
    "log_gdp": (_GDP + _any(_LOG), r"((l|ln|log)(r|real)?gdp|r?gdp(ln|log))$"),
    "real_gdp": (_GDP + _none(_LOG) + _any(_REAL), _GDP + _none(_LOG)),
    "inflation": (r"(core |cpi |hicp |pce )*inflation( rate)?( %)?$",),
    "price_index": (
        _any("pcepilfe"),
        _PRICES + _any(_ANY_PRICES) + _any(_CORE),
        _PRICES + _any(_CONSUMER_PRICES),
        _PRICES + _any(_ANY_PRICES),
        _INDEX + _any("deflator gdpdef gdp_price_index") + _none(r"import\w*"),
    ),
    "policy_rate": (_RATE + _any(_POLICY_RATES), _RATE + _any(_MARKET_RATES), r"(rate|taux|tasa)( %)?$"),
    "oil_prices": (_INDEX + _any("oil_prices? brent wti") + _none(r"non\w* excluding ex less"),),
    "import_prices": (_INDEX + _any("import_prices?"),),
    "stringency": (_any("stringency(_index)?") + _none(_REMARK),),
    "unemployment": (
        _any("unrate unemployment_rate jobless_rate arbeitslosenquote taux_de_chomage")
        + _none(f"{_REMARK} natural youth gap change"),
    ),
}
_OWN_HEADINGS = {
    **OTHER_HEADINGS,
    # A column headed `gdp` may hold either: its values decide.
    "log_gdp": ("gdp.log",),
    "real_gdp": ("gdp_level",),
    "price_index": ("price_level",),
    "real_rate": ("real_interest_rate",),
}
_SETTLED = {key(name) for name in ("date", "inflation", *chain(*_OWN_HEADINGS.values()))} - {
    "gdplevel",
    "pricelevel",
}
"""Headings of prepared columns and dates, which have no other role."""
_LEVELS = ("real_gdp", "price_index")
EXAMPLES = {
    "real_gdp": "Real GDP",
    "price_index": "CPI",
    "policy_rate": "Policy rate",
    "unemployment": "Unemployment rate",
}


def rank(role: str, heading: str) -> int | None:
    """How well a heading fits a role: 0 is best, and None is not at all."""
    words = " ".join(re.findall(r"%|[^\W_]+", unaccented(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading))))
    words = re.sub(r" annual(i[sz]ed)? rates?\b", "", words)
    own = [key(name) for name in (role, *_OWN_HEADINGS.get(role, ()))]
    # Units in brackets can turn a level into something else.
    if key(heading) in own and not (role in _LEVELS and re.match(_any(f"{_CHANGE} {_LOG}"), words)):
        return own.index(key(heading))
    patterns = enumerate(() if key(heading) in _SETTLED else _PATTERNS.get(role, ()), len(own))
    return next((place for place, pattern in patterns if re.match(pattern, words)), None)


def named(name: str, roles: Collection[str]) -> str | None:
    """The role that a user means: by its own name, or by a heading such as `gdp` or `cpi`."""
    ranks = {role: place for role in roles if (place := rank(role, name)) is not None}
    return min(ranks, key=ranks.__getitem__, default=None)
