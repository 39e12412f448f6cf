"""The path of r* in each scenario and model, and the sensitivity of r* to growth and inflation."""

from collections.abc import Collection, Iterable, Mapping
from pkgutil import resolve_name

import numpy as np
import pandas as pd

from rstar.analysis.results import ModelResults
from rstar.analysis.scenarios.conditioning import conditioning_path
from rstar.analysis.scenarios.model import ScenarioModel
from rstar.core.errors import EstimationError, InputError
from rstar.core.labels import economy_name, label, listed, number
from rstar.settings.scenarios import Scenario

COLUMNS = ("scenario", "model", "date", "rstar")
_SHOCKED = ("gdp_growth", "inflation")


def paths(
    models: Mapping[str, ModelResults], scenarios: Mapping[str, Scenario], headline: Collection[str] = ()
) -> pd.DataFrame:
    """The table of `COLUMNS`. A date is the first day of its quarter.

    `attrs` has, by scenario, what it `states` and its `notes`; and by section of the report, what its models
    `assume`. `headline` names the headline models, which decide the economy that a scenario is about.
    """
    candidates, rows, states, notes = _scenario_models(models.values()), [], {}, {}
    for name, scenario in scenarios.items():
        try:
            stated, found, notes[name] = _run_scenario(candidates, scenario, headline)
        except InputError as error:
            raise InputError(f"Scenario {name}: {error}") from error
        states[name] = _describe(stated)
        for model, path in found.items():
            rows += [(name, model, quarter.start_time, path[quarter]) for quarter in stated.index]
    table = pd.DataFrame(rows, columns=COLUMNS)
    table.attrs = {"states": states, "notes": notes, "assume": _assumptions(candidates, table)}
    return table


def sensitivities(models: Mapping[str, ModelResults], headline: Collection[str] = ()) -> pd.DataFrame:
    """How far r* moves for one point more growth or inflation, at an annual rate, in the next quarter alone.

    The policy rate stays as it is. `date` is that of the first r* that reflects the quarter. NaN: the model
    does not have the variable. `attrs` has that `quarter`, the `notes` and what the models `assume`.
    """
    candidates, notes = _by_default(_scenario_models(models.values()), headline)
    last, rows = _last_quarter(candidates), []
    for each in candidates:
        try:
            _require_data_before(each, last + 1)
            stated = pd.DataFrame(each.recent, pd.period_range(last + 1, periods=1))
            base, moves = each.follow(stated, last), dict.fromkeys(_SHOCKED, np.nan)
            for name in filter(each.sees, _SHOCKED):
                moves[name] = (each.follow(stated.assign(**{name: stated[name] + 1}), last) - base).iloc[-1]
            rows.append((each.model.name, base.index[-1].start_time, *moves.values()))
        except EstimationError as error:
            notes.append(f"{each.model.mention} is left out. {error}")
    table = pd.DataFrame(rows, columns=["model", "date", *_SHOCKED])
    table.attrs = {"quarter": str(last + 1), "notes": notes, "assume": _assumptions(candidates, table)}
    return table


def _scenario_models(models: Iterable[ModelResults]) -> list[ScenarioModel]:
    return [resolve_name(name)(model) for model in models if (name := model.declaration.scenario_model)]


def _run_scenario(
    candidates: list[ScenarioModel], scenario: Scenario, headline: Collection[str]
) -> tuple[pd.DataFrame, dict[str, pd.Series], list[str]]:
    """The conditioning path, r* in each model that can use it, and notes on the other models."""
    if not scenario.models:
        chosen, notes = _by_default(candidates, headline)
    else:
        chosen, notes = _named(candidates, scenario.models), []
    if not chosen:
        raise InputError("no model of this run can follow a scenario.")
    last, found = _last_quarter(chosen), {}
    stated = conditioning_path(scenario, last)
    if (start := stated.index[0]) > last + 1:
        raise InputError(f"it starts in {start}, but the data end in {last}. Start it in {last + 1}.")
    if start <= last:
        notes.append(f"It takes the place of the data from {start} to {min(last, stated.index[-1])}.")
    for each in chosen:
        try:
            _require_data_before(each, start)
            found[each.model.name] = each.follow(stated, last)
        except EstimationError as error:
            notes.append(f"{each.model.mention} is left out. {error}")
    if not found:
        raise InputError(f"no model can follow it. {' '.join(notes)}")
    return stated, found, [*stated.attrs.get("notes", []), *notes]


def _named(candidates: list[ScenarioModel], names: Iterable[str]) -> list[ScenarioModel]:
    able = {each.model.name: each for each in candidates}
    if unable := [name for name in names if name not in able]:
        raise InputError(
            f"{unable[0]} is not among this run's models that can follow a scenario: "
            f"{', '.join(able) or 'none'}."
        )
    chosen = [able[name] for name in dict.fromkeys(names)]
    if len(economies := sorted({each.model.economy for each in chosen})) > 1:
        raise InputError(f"its models are of {listed(economies)}. Give each economy a scenario of its own.")
    return chosen


def _by_default(
    candidates: list[ScenarioModel], headline: Collection[str]
) -> tuple[list[ScenarioModel], list[str]]:
    """The models of the headline's economy, without those of rstar's own that are not in the headline."""
    candidates = [
        each for each in candidates if each.model.name in headline or not each.model.declaration.is_own
    ]
    models = (each.model for each in candidates)
    first = min(models, key=lambda model: (model.name not in headline, not model.is_us), default=None)
    economy = first.economy if first else ""
    others = [each.model.mention for each in candidates if each.model.economy != economy]
    reason = f"because they are not models of {economy_name(economy)}"
    notes = [f"These models are left out, {reason}: {listed(others)}."] if others else []
    return [each for each in candidates if each.model.economy == economy], notes


def _last_quarter(candidates: list[ScenarioModel]) -> pd.Period:
    """Months come out ahead of GDP, so a monthly model counts only where there is no other."""
    return max(((each.is_quarterly, each.last_quarter) for each in candidates), default=(False, pd.NaT))[1]


def _require_data_before(candidate: ScenarioModel, start: pd.Period) -> None:
    if candidate.last_quarter < start - 1:
        raise EstimationError(f"It ends in {candidate.last_quarter}.")
    if (first := candidate.model.estimates.index[0].asfreq("Q")) >= start:
        raise EstimationError(f"It starts only in {first}.")


def _assumptions(candidates: list[ScenarioModel], table: pd.DataFrame) -> dict[str, str]:
    shown = set(table["model"])
    return {each.model.declaration.section: each.ASSUMES for each in candidates if each.model.name in shown}


def _describe(stated: pd.DataFrame) -> str:
    def values(column: pd.Series) -> str:
        if column.nunique() == 1:
            return f"of {number(column.iloc[0])}"
        ends = column.iloc[[0, -1]]
        turns = [turn for turn in (column.min(), column.max()) if not ends.min() <= turn <= ends.max()]
        by_way = f" by way of {' and '.join(map(number, turns))}" * bool(turns)
        return f"from {number(ends.iloc[0])} to {number(ends.iloc[-1])}{by_way}"

    span = " to ".join(dict.fromkeys(map(str, stated.index[[0, -1]])))
    variables = "; ".join(f"{label(name)} {values(column)}" for name, column in stated.items())
    return f"{span}, in percent: {variables}."
