"""Fits the published config to the economy that the `economy` section names.

It fills in what the user has left open, before the config is checked. So each model's settings describe
that model completely, in an edition too. For the United States with its usual series, it changes no model.
"""

from collections.abc import Mapping
from typing import Any

from rstar.core.errors import InputError
from rstar.settings.economy import EconomySettings
from rstar.settings.lw_inputs import NYFED_ECONOMIES, US_SERIES, EconomyInputs, LwInputs
from rstar.settings.publish import HeadlineSettings
from rstar.settings.tvp_var import TvpVarSettings

Entry = dict[str, Any]

GAP_MODEL = "hlw_anchored"
"""Its output gap takes the place of CBO's, which exists only for the United States."""
_US_ON_REQUEST = ("hlw_anchored",)
_INPUTS: dict[str, type[EconomyInputs]] = {
    "lw": LwInputs,
    "hlw_bayes": LwInputs,
    "tvp_var": EconomyInputs,
    "bluebook_simple": EconomyInputs,
    "bluebook_small": EconomyInputs,
}
"""The families that take the section's series, and the class of their `inputs`."""

# The rest applies outside the United States.
_SECTIONS: dict[str, Entry] = {
    "headline": {"models": [GAP_MODEL, "lubik_matthes"]},
    # Many countries publish GDP two months after the quarter, which is a month later than the United States.
    "review": {"late": 7},
    "real_time": {"in_report": False},
}
_FAMILIES: dict[str, Entry] = {
    # Maximum likelihood and the gap equation often fail to identify r* here. The review reports that, and
    # holds the run if the model is in the headline.
    "lw": {"allow_unidentified": True},
    "bluebook_simple": {"allow_unidentified": True, "gap": "model", "gap_model": GAP_MODEL},
    "hlw_bayes": {},
    "tvp_var": {
        "note": "Its priors were chosen for the United States.",
        "sampler": {"chains": 4, "draws": 16_000},
        # In an early period of high inflation, no practical number of draws gives the precision of US runs.
        "checks": {"last_years": 5, "max_mcse": 0.1},
    },
}
"""The families that can be estimated, and the values that replace the published ones."""
_TITLES = {
    "hlw_anchored": "rstar's anchored HLW",
    "hlw_bayes": "rstar's HLW with priors",
    "kansas_city": "Kansas City VAR",
    "kansas_city_change": "Kansas City VAR, unemployment in changes",
}


def fitted_to_economy(raw: Mapping[str, Any], published: Mapping[str, Entry]) -> dict[str, Any]:
    """`raw` is a merged config whose models are already extended. `published` has the published models."""
    economy = EconomySettings.model_validate(raw.get("economy") or {})
    config = {**raw, "economy": economy}
    config["models"] = {
        name: _with_series(name, entry, economy, published) for name, entry in config["models"].items()
    }
    config["headline"] = _with_target(config.get("headline", {}), economy)
    on_request: tuple[str, ...] = _US_ON_REQUEST
    if not economy.is_us:
        config |= {key: values | config.get(key, {}) for key, values in _SECTIONS.items()}
        config = _without_us_models(config, economy, published)
        config["policy"] = _with_model_gaps(config)
        on_request = tuple(name for name in published if name in config["models"])
    if unknown := [name for name in economy.further_models if name not in config["models"]]:
        raise InputError(f"economy.further_models: there is no model {unknown[0]}.")
    if "on_request" in config:
        on_request, wanted = config["on_request"], set(economy.further_models)
    else:
        wanted = _wanted_models(config, economy, on_request)
    if wanted & set(on_request) or not economy.is_us:
        config["on_request"] = [name for name in on_request if name not in wanted]
    return config


def _with_series(name: str, entry: Entry, economy: EconomySettings, published: Mapping[str, Entry]) -> Entry:
    """The model with the economy's series, unless it names an economy or takes the New York Fed's sheet."""
    family, own = entry.get("family", ""), entry.get("inputs", {})
    if family not in _INPUTS or "economy" in own or own.get("source", "series") != "series":
        return entry
    if not (inputs := economy.given_inputs(_INPUTS[family])):
        return entry
    # A value that some published model has was not chosen by the user, so the economy's may replace it.
    usual = [each for each in published.values() if each["family"] == family]
    own = {key: value for key, value in own.items() if not _is_published_covid(key, value, usual)}
    if _INPUTS[family] is LwInputs:
        inputs |= _lw_inputs(economy)
        own |= {"covid": inputs["covid"] | own.get("covid", {})}
    changes: Entry = {"sample_start": None} if family == "tvp_var" and _has_own_data(economy) else {}
    if not economy.is_us:
        changes |= _FAMILIES.get(family, {}) | ({"title": _TITLES[name]} if name in _TITLES else {})
    entry = entry | {"inputs": inputs | own}
    for key, value in changes.items():
        if isinstance(value, dict):
            entry[key] = value | entry.get(key, {})
        elif key not in entry or any(entry[key] == each.get(key, ...) for each in usual):
            entry[key] = value
    return entry


def _has_own_data(economy: EconomySettings) -> bool:
    return not any(map(economy.inputs.is_us_series, US_SERIES))


def _is_published_covid(key: str, value: Any, usual: list[Entry]) -> bool:
    return key == "covid" and any(value == each.get("inputs", {}).get("covid") for each in usual)


def _lw_inputs(economy: EconomySettings) -> Entry:
    """The inputs that only the LW and HLW models have."""
    covid = economy.covid.model_dump(exclude_defaults=True)
    if not _has_own_data(economy):
        return {"covid": covid}
    # OxCGRT has no index for the euro area as a whole.
    usual = {"optional": True} | ({"source": "nyfed"} if economy.model_code == "EA" else {})
    return {"covid": usual | covid, "own_start": True, "import_prices": economy.is_us}


def _with_target(headline: Entry, economy: EconomySettings) -> Entry:
    if (target := economy.inflation_target) is None:
        return headline
    if headline.get("inflation_target", target) not in (target, HeadlineSettings().inflation_target):
        raise InputError(
            f"economy.inflation_target is {target:g}, but headline.inflation_target is "
            f"{headline['inflation_target']}. Give only the first."
        )
    return headline | {"inflation_target": target}


def _without_us_models(config: Entry, economy: EconomySettings, published: Mapping[str, Entry]) -> Entry:
    """The config without the models that cannot be estimated, and without comparisons with US estimates."""
    models, chosen = {}, {*config["headline"]["models"], *economy.further_models}
    for name, entry in config["models"].items():
        if not (lack := _lack(entry, economy, is_published=name in published)):
            models[name] = entry
        elif name in chosen:
            raise InputError(
                f"The model {name} cannot be estimated for {economy.in_words}, because it needs {lack}. "
                "Take it out of headline.models and economy.further_models."
            )
    dropped = config["models"].keys() - models.keys()
    # Of the published series, only the New York Fed's HLW estimates cover other economies.
    covered = ["nyfed_hlw"] * (economy.model_code in NYFED_ECONOMIES)
    comparisons = {
        name: rule
        for name, rule in config.get("comparisons", {}).items()
        if name not in dropped and (name not in published or rule["source"] in covered)
    }
    config = config | {"models": models, "comparisons": comparisons}
    if "on_request" in config:
        config["on_request"] = [name for name in config["on_request"] if name not in dropped]
    return config


def _lack(entry: Entry, economy: EconomySettings, is_published: bool) -> str:
    """What the model needs that the economy does not have. It is empty if the model stays in the config."""
    inputs, family = entry.get("inputs", {}), entry.get("family")
    if family in ("bluebook_small", "frbus", "greenbook", "bluebook"):
        return "data that exist only for the United States"
    if is_published and inputs.get("economy", "US") != economy.model_code:
        return "the New York Fed's inputs for another economy"
    variables = entry.get("variables", TvpVarSettings.model_fields["variables"].default)
    has_unemployment = inputs.get("unemployment") or inputs.get("economy") == "US"
    if family == "tvp_var" and "unemployment" in variables and not has_unemployment:
        return "economy.unemployment"
    return ""


def _with_model_gaps(config: Entry) -> Entry:
    """The section `policy`, in which each rule takes the output gap of a headline model if one has a gap."""
    models, policy = config["models"], config.get("policy", {})
    with_gap = [
        name
        for name in (*config["headline"]["models"], GAP_MODEL)
        if models.get(name, {}).get("family") in ("lw", "hlw_bayes")
    ]
    rules = dict(policy.get("rules", {}))
    for name, rule in rules.items():
        if with_gap and rule and rule.get("gap", "output") == "output" and not rule.get("gap_model"):
            rules[name] = rule | {"gap_model": with_gap[0]}
    return policy | {"rules": rules}


def _wanted_models(config: Entry, economy: EconomySettings, on_request: tuple[str, ...]) -> set[str]:
    """The models that the user has chosen for a whole run, and those whose output gap they take."""
    wanted = {*config["headline"].get("models", ()), *economy.further_models}
    running = [entry for name, entry in config["models"].items() if name in wanted or name not in on_request]
    rules = config.get("policy", {}).get("rules", {}).values()
    users = [*(entry for entry in running if entry.get("gap") == "model"), *filter(None, rules)]
    return wanted | {each["gap_model"] for each in users if each.get("gap_model")}
