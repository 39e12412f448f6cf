"""Pool several models' r*, so that the bands also include the uncertainty about which model is right."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.errors import EstimationError
from rstar.core.findings import warning
from rstar.models.bluebook import memo
from rstar.models.bluebook.bands import BAND_IN_WORDS, BANDS, CONCEPTS, flag_pandemic
from rstar.models.bluebook.tables import error_table
from rstar.models.bluebook.uncertainty import aggregate
from rstar.models.result import BaseResult
from rstar.settings.bluebook import FRBUS_COLUMNS, PoolSettings

_RANGE_FROM = "1986Q1"
_ROUGH_FAMILIES = ("bluebook_small", "frbus")


@dataclass(frozen=True)
class Member:
    """One model of a pool."""

    family: str
    """The model's family, such as `bluebook_simple`."""
    title: str
    """The model's name in tables."""
    estimates: pd.DataFrame
    """The `estimates` of the model's result."""
    standard_errors: pd.DataFrame
    """The `standard_errors` of the model's result, by source of error and concept."""


@dataclass(frozen=True, repr=False)
class Result(BaseResult):
    estimates: pd.DataFrame
    points: pd.DataFrame
    """The short-run estimates that were pooled, by model."""
    standard_errors: pd.DataFrame
    """By concept and source of error, with a column for each model and one `across_models`."""
    diagnostics: Diagnostics


def estimate(members: Mapping[str, Member], settings: PoolSettings, rng: np.random.Generator) -> Result:
    """Pool the models in `members`, which has a `Member` under each model's name.

    The estimate is the models' mean. Its main bands leave out future shocks, as the Bluebook's did.
    """
    diagnostics = Diagnostics(
        facts={"Models pooled": ", ".join(members), "Draws a model and date": settings.draws}
    )
    if absent := [name for name in settings.members if name not in members]:
        diagnostics.warnings.append(
            warning(
                "incomplete",
                f"The pool contains only {', '.join(members)}: {', '.join(absent)} could not run, so the "
                "bands understate model uncertainty.",
            )
        )
    errors = _complete_errors(members, settings, diagnostics)
    series, tables = [], {}
    for concept in CONCEPTS:
        points = _points(members, concept, settings)
        if points.columns.empty:
            continue
        table = pd.DataFrame({name: errors[name][concept] for name in points}).dropna(how="all")
        pooled, table["across_models"] = _pool(points, table, f"rstar_{concept}", settings.draws, rng)
        series.append(pooled)
        tables[concept] = table
        diagnostics.facts[f"Pooled for {concept.replace('_', '-')} r*"] = (
            f"{', '.join(points)}; {points.index[0]} to {points.index[-1]}"
        )
        models = {name: (members[name].title, members[name].family) for name in points}
        title, printed = error_table(
            concept, table, models | {"across_models": ("Across models", "bluebook")}
        )
        diagnostics.tables[title] = printed

    estimates = pd.concat(series, axis="columns").sort_index()
    points = _points(members, "short_run", settings)
    if len(members) > 1 and not (recent := points.loc[_RANGE_FROM:].dropna()).empty:
        spread = (recent.max(axis="columns") - recent.min(axis="columns")).mean()
        diagnostics.facts[f"Mean range of the short-run estimates from {_RANGE_FROM} (memo: 1.48)"] = spread
    points.attrs = {"sources": {name: f"The model {name}" for name in points}, "notes": [], "warnings": []}
    points.attrs["rough"] = [name for name in points if members[name].family in _ROUGH_FAMILIES]
    estimates["real_rate"] = next(iter(members.values())).estimates["real_rate"]
    flag_pandemic(estimates, diagnostics)
    by_source = pd.concat(tables, names=["concept", "source"])
    return Result(estimates, points, by_source, diagnostics, title="The Bluebook's range", band=BAND_IN_WORDS)


def pooled_quantiles(
    points: pd.DataFrame, errors: pd.Series, draws: int, rng: np.random.Generator
) -> pd.DataFrame:
    """The edges of the bands at each date, from `draws` normal values around each model's estimate."""
    scale = errors[points.columns].to_numpy()
    edges = [
        np.quantile(rng.normal(centres, scale, (draws, len(scale))), list(BANDS.values()))
        for centres in points.to_numpy()
    ]
    return pd.DataFrame(edges, points.index, list(BANDS))


def _pool(
    points: pd.DataFrame, errors: pd.DataFrame, name: str, draws: int, rng: np.random.Generator
) -> tuple[pd.DataFrame, pd.Series]:
    """The pooled estimate with its bands, and the standard errors across models."""
    columns, across = {name: points.mean(axis="columns", skipna=False)}, {}
    for source, label in (("current_conditions", name), ("all_sources", f"{name}_with_shocks")):
        if source in errors.index:
            edges = pooled_quantiles(points, errors.loc[source], draws, rng)
            across[source] = (edges["_upper"] - edges["_lower"]).mean() / 2
            columns |= {label: columns[name], **edges.add_prefix(label)}
    return pd.DataFrame(columns), pd.Series(across)


def _points(members: Mapping[str, Member], concept: str, settings: PoolSettings) -> pd.DataFrame:
    """The estimates over the span that all models share, so that the pool's make-up never changes."""
    columns = {}
    for name, member in members.items():
        if member.family != "frbus":
            columns[name] = member.estimates[f"rstar_{concept}"]
        elif concept == "short_run":
            columns[name] = member.estimates[FRBUS_COLUMNS[settings.frbus_variant]]
    if not columns:
        return pd.DataFrame()
    points = pd.DataFrame(columns).loc[settings.sample_start :]
    if (shared := points.dropna().index).empty:
        raise EstimationError(
            f"{', '.join(points)} share no quarter from sample_start, {settings.sample_start}."
        )
    return points.loc[shared[0] : shared[-1]]


def _complete_errors(
    members: Mapping[str, Member], settings: PoolSettings, diagnostics: Diagnostics
) -> dict[str, pd.DataFrame]:
    """Every member's standard errors. Those that FRB/US cannot compute are borrowed, and the notes say so."""
    errors = {name: member.standard_errors for name, member in members.items() if member.family != "frbus"}
    if errors:
        potential = np.mean([table.at["potential_output", "short_run"] for table in errors.values()])
        origin = f"the mean over {' and '.join(errors)}"
    else:
        potential, origin = memo.STANDARD_ERRORS["short_run"]["frbus"]["potential_output"], "the memo's"
    for name in [name for name in members if name not in errors]:
        simulated = members[name].standard_errors.at["future_shocks", "short_run"]
        shocks = simulated if settings.frbus_shock_error is None else settings.frbus_shock_error
        own = {"coefficients": settings.frbus_coefficient_error, "potential_output": potential}
        errors[name] = aggregate(pd.DataFrame({"short_run": own | {"future_shocks": shocks}}))
        how = "simulated"
        if settings.frbus_shock_error is not None:
            how = f"set to {shocks:.2f}; simulated, it is {simulated:.2f}"
        diagnostics.notes.append(
            f"Two standard errors of {name} are borrowed, not computed: that from coefficients "
            f"({settings.frbus_coefficient_error:.2f}; the memo took 0.73 from an unpublished model) and "
            f"that from potential output ({potential:.2f}, {origin}). The one from future shocks is {how}."
        )
        diagnostics.facts[f"Residuals of {name}"] = settings.frbus_variant
    diagnostics.notes.append(
        "The standard errors from potential output assume how much the output gap is mismeasured, unless a "
        "model sets measure_gap_error. By default they use the memo's assumptions. Columns headed 'memo' "
        "are printed figures for 1980 to 2004."
    )
    return errors
