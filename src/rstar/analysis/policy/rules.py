"""What policy rules prescribe, from each model's r*."""

from collections.abc import Mapping

import pandas as pd

from rstar.analysis.policy import conditions
from rstar.analysis.policy.optional_sources import OptionalSources
from rstar.core.errors import InputError
from rstar.core.findings import note, typed
from rstar.core.text import listed
from rstar.data.inputs.bluebook import BluebookReader
from rstar.data.inputs.transforms import quarterly_mean
from rstar.data.sources.vintage import Vintage
from rstar.settings.lw_inputs import EconomyInputs
from rstar.settings.policy import Rule

_FIGURES = ("prescription", "rstar", "inflation", "inflation_target", "gap", "previous_rate", "policy_rate")
_COLUMNS = {"rule": str, "model": str, "date": "datetime64[ns]"} | dict.fromkeys(_FIGURES, float)
_OKUN = 2


def prescription(rule: Rule, inputs: pd.DataFrame) -> pd.Series:
    """`inputs` has rstar, inflation, inflation_target and gap and, for a rule that smooths, previous_rate."""
    miss = inputs["inflation"] - inputs["inflation_target"]
    neutral = inputs["rstar"] + inputs["inflation"]
    aim = neutral + rule.inflation_weight * miss + rule.gap_weight * inputs["gap"]
    return rule.smoothing * inputs["previous_rate"] + (1 - rule.smoothing) * aim if rule.smoothing else aim


def prescriptions(
    vintage: Vintage,
    rules: Mapping[str, Rule | None],
    rstars: Mapping[str, pd.Series],
    estimates: Mapping[str, pd.DataFrame],
    target: float,
    inputs: EconomyInputs | None = None,
    titles: Mapping[str, str] | None = None,
) -> pd.DataFrame:
    """A row for each rule, model in `rstars` and whole quarter, with the inputs beside the prescription.

    `estimates` has those of any model that gives a gap, and `titles` its name for readers. `attrs["rules"]`
    describes each rule, and `attrs["remarks"]` what stood in or was filled.
    """
    series = inputs or EconomyInputs()
    # Inflation over a year has no seasonal pattern, and should equal that of the stance.
    series = series if series.joins_sheet else series.model_copy(update={"seasonally_adjust": False})
    optional, reader = OptionalSources(vintage), BluebookReader(vintage, estimates, series)
    pieces, about = [], {}
    for name, rule in rules.items():
        if not rule or not rstars:
            continue
        title = rule.title or name
        if lack := _missing_inputs(rule, reader):
            remedy = "Supply that, or choose another gap or gap_model under policy.rules."
            message = f"Left out, because the run lacks {lack}."
            optional.notes.append(note("side_file", message, remedy, title))
            continue
        with optional.attempt(title):
            gap, origin = _gap(rule, reader, titles or {})
            rate, prices = (reader.level(role).values for role in conditions.ROLES)
            inflation = conditions.over_a_year(prices)
            common = {"inflation": inflation, "gap": gap, "previous_rate": rate.shift(), "policy_rate": rate}
            for model, rstar in rstars.items():
                terms = pd.DataFrame(common | {"rstar": quarterly_mean(rstar), "inflation_target": target})
                rows = optional.known(terms.assign(prescription=prescription(rule, terms)))
                rows = rows.assign(rule=name, model=model, date=rows.index.start_time).sort_index()
                pieces.append(rows.dropna(subset=["prescription", "policy_rate"]))
            about[name] = rule.model_dump() | {"title": title, "gap": origin}
    table = pd.concat(pieces, ignore_index=True) if pieces else pd.DataFrame()
    table = table.reindex(columns=list(_COLUMNS)).astype(_COLUMNS)
    filled = [each.message for each in typed(reader.warnings) if each.code == "filled"]
    remarks = [conditions.about_prices(vintage, series), *map(str, reader.notes), *filled]
    return optional.finished(table, rules=about, remarks=list(dict.fromkeys(remarks)))


def _missing_inputs(rule: Rule, reader: BluebookReader) -> str:
    """The files and the model that the rule needs and the run lacks, in words."""
    vintage, inputs = reader.vintage, reader.inputs
    model, sources = rule.gap_model, [*inputs.sources_of(conditions.ROLES)]
    if inputs.economy != "US" and not model:
        return f"a model that gives the {rule.gap} gap"
    if rule.gap == "unemployment":
        sources.append(inputs.series("unemployment").source)
        if not model:
            sources.append("NROU")
    elif not (model := model or _stand_in_model(vintage)):
        sources += ["GDPC1", "GDPPOT"]
    lacks = [vintage.file(name) for name in sources if not vintage.has(name)]
    if model and model not in reader.models:
        lacks.append(f"the model {model}")
    return listed(lacks)


def _stand_in_model(vintage: Vintage) -> str | None:
    stand_in = None if vintage.has("GDPPOT") else vintage.stand_ins.get("GDPPOT")
    return stand_in.model if stand_in else None


def _gap(rule: Rule, reader: BluebookReader, titles: Mapping[str, str]) -> tuple[pd.Series, str]:
    """The gap that the rule uses, and its description."""
    names = {name: f"the model {name}" for name in reader.models} | dict(titles)
    if rule.gap == "unemployment":
        ustar = _of_model(reader, rule.gap_model, "ustar") if rule.gap_model else reader.quarterly("NROU")
        whose = names[rule.gap_model] if rule.gap_model else _cbo_or_stand_in(reader.vintage, "NROU")
        return _OKUN * (ustar - reader.level("unemployment").values), f"2(u* − u), with u* from {whose}"
    if model := rule.gap_model or _stand_in_model(reader.vintage):
        return _of_model(reader, model, "output_gap_two_sided"), f"the output gap from {names[model]}"
    return reader.cbo_gap[0], f"the output gap from {_cbo_or_stand_in(reader.vintage, 'GDPPOT')}"


def _cbo_or_stand_in(vintage: Vintage, name: str) -> str:
    return vintage.file(name) if name in vintage.stand_ins else "CBO"


def _of_model(reader: BluebookReader, model: str, column: str) -> pd.Series:
    if column not in reader.models[model]:
        raise InputError(f"The model {model} does not estimate {column}. Name another as gap_model.")
    return quarterly_mean(reader.models[model][column])
