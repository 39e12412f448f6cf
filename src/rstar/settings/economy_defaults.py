"""Fits the published config to the economy that the `economy` section names.

This happens before the config is checked, so each model's settings describe that model completely, in an
edition too. For the United States with its usual series, it changes no model.

By then the user's config has been merged into the published one. So a model's value counts as the user's own
choice, and is kept, only if no published model of its family has that value.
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
    "tvp_var": {
        "note": "Its priors were chosen for the United States.",
        "sampler": {"chains": 4, "draws": 16_000},
        # In an early period of high inflation, no practical number of draws gives the precision of US runs.
        "checks": {"last_years": 5, "max_mcse": 0.1},
    },
}
"""By family, the values that replace the published ones."""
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
        name: _fitted_model(name, entry, economy, published) for name, entry in config["models"].items()
    }
    config["headline"] = _with_target(config.get("headline", {}), economy)
    if not economy.is_us:
        config |= {key: values | config.get(key, {}) for key, values in _SECTIONS.items()}
        config = _without_us_models(config, economy, published)
        config["policy"] = _with_model_gaps(config)
    if unknown := [name for name in economy.further_models if name not in config["models"]]:
        raise InputError(f"economy.further_models: there is no model {unknown[0]}.")
    if "on_request" not in config:
        config["on_request"] = _default_on_request(config, economy, published)
    elif set(config["on_request"]) & set(economy.further_models):
        config["on_request"] = [name for name in config["on_request"] if name not in economy.further_models]
    return config


def _fitted_model(name: str, entry: Entry, economy: EconomySettings, published: Mapping[str, Entry]) -> Entry:
    """The model with the economy's series, unless it names an economy or takes the New York Fed's sheet."""
    family, own_inputs = entry.get("family", ""), entry.get("inputs", {})
    if family not in _INPUTS or "economy" in own_inputs or own_inputs.get("source", "series") != "series":
        return entry
    if not (inputs := economy.given_inputs(_INPUTS[family])):
        return entry
    same_family = [each for each in published.values() if each["family"] == family]
    inputs |= own_inputs
    if _INPUTS[family] is LwInputs:
        if _has_own_data(economy):
            inputs = {"own_start": True, "import_prices": economy.is_us} | inputs
        own_covid = own_inputs.get("covid", {})
        is_published = any(own_covid == each.get("inputs", {}).get("covid") for each in same_family)
        inputs["covid"] = _covid_section(economy) | ({} if is_published else own_covid)

    entry = entry | {"inputs": inputs}
    for key, default in _model_defaults(name, family, economy).items():
        if isinstance(default, dict):
            entry[key] = default | entry.get(key, {})
        elif key not in entry or entry[key] in [each[key] for each in same_family if key in each]:
            entry[key] = default
    return entry


def _has_own_data(economy: EconomySettings) -> bool:
    """Whether GDP, prices and the policy rate all differ from the usual US series."""
    return not any(map(economy.inputs.is_us_series, US_SERIES))


def _covid_section(economy: EconomySettings) -> Entry:
    """The economy's `inputs.covid`, for the LW and HLW models."""
    defaults: Entry = {}
    if _has_own_data(economy):
        defaults["optional"] = True
        if economy.model_code == "EA":  # OxCGRT has no index for the euro area as a whole.
            defaults["source"] = "nyfed"
    return defaults | economy.covid.model_dump(exclude_defaults=True)


def _model_defaults(name: str, family: str, economy: EconomySettings) -> Entry:
    """The model's other settings whose published values do not suit the economy."""
    defaults: Entry = {}
    if family == "tvp_var" and _has_own_data(economy):
        defaults["sample_start"] = None
    if not economy.is_us:
        defaults |= _FAMILIES.get(family, {})
        if name in _TITLES:
            defaults["title"] = _TITLES[name]
    return defaults


def _with_target(headline: Entry, economy: EconomySettings) -> Entry:
    """The section `headline`, with the economy's inflation target."""
    if (target := economy.inflation_target) is None:
        return headline
    if headline.get("inflation_target", target) not in (target, HeadlineSettings().inflation_target):
        raise InputError(
            f"economy.inflation_target is {target:g}, but headline.inflation_target is "
            f"{headline['inflation_target']}. Give only the first of these two settings."
        )
    return headline | {"inflation_target": target}


def _without_us_models(config: Entry, economy: EconomySettings, published: Mapping[str, Entry]) -> Entry:
    """The config without the models that cannot be estimated, and without comparisons with US estimates."""
    models, chosen = {}, {*config["headline"]["models"], *economy.further_models}
    for name, entry in config["models"].items():
        if not (missing := _missing_data(entry, economy, is_published=name in published)):
            models[name] = entry
        elif name in chosen:
            raise InputError(
                f"The model {name} cannot be estimated for {economy.in_words}, because it needs {missing}. "
                "Take it out of headline.models and economy.further_models."
            )
    dropped = config["models"].keys() - models.keys()
    # Of the published series, only the New York Fed's HLW estimates cover other economies.
    covered = ["nyfed_hlw"] if economy.model_code in NYFED_ECONOMIES else []
    comparisons = {
        name: rule
        for name, rule in config.get("comparisons", {}).items()
        if name not in dropped and (name not in published or rule["source"] in covered)
    }
    config = config | {"models": models, "comparisons": comparisons}
    if "on_request" in config:
        config["on_request"] = [name for name in config["on_request"] if name not in dropped]
    return config


def _missing_data(entry: Entry, economy: EconomySettings, is_published: bool) -> str:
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


def _default_on_request(config: Entry, economy: EconomySettings, published: Mapping[str, Entry]) -> list[str]:
    """The published models that a whole run leaves out, if the user has not set `on_request`.

    A model still runs if the user has chosen it, or if a running model or a policy rule takes its output gap.
    """
    optional = [GAP_MODEL] if economy.is_us else [name for name in published if name in config["models"]]
    chosen = {*config["headline"].get("models", ()), *economy.further_models}
    running = [entry for name, entry in config["models"].items() if name in chosen or name not in optional]
    rules = config.get("policy", {}).get("rules", {}).values()
    gap_models = {entry.get("gap_model") for entry in running if entry.get("gap") == "model"}
    gap_models |= {rule.get("gap_model") for rule in rules if rule}
    return [name for name in optional if name not in chosen | gap_models]
