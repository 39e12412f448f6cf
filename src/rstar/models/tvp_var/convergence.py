"""Whether the chains can be trusted, in figures and in plain words."""

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.findings import warning
from rstar.core.text import counted
from rstar.models.tvp_var.plausibility import STAR_NAMES
from rstar.settings.tvp_var import TvpVarSettings

TRACE_Q = "Trace of Q"
_W = "W, unemployment"
_OUTSIZED_SHOCK = 10
"""In multiples of the 90th percentile of changes. The US has about 35 in April 2020, and 3 before that."""
_FAR_BELOW = 10
"""A chain stands apart if another chain's median W is this many times its own."""
_LAST_ERRORS = {"lower_mcse": "Band's lower end", "mcse": "Median", "upper_mcse": "Band's upper end"}


def drift_names(settings: TvpVarSettings) -> list[str]:
    return [TRACE_Q, *(f"W, {name}" for name in settings.variables)]


def error_to_meet(summary: pd.DataFrame) -> float:
    """The larger of the Monte Carlo errors at the last date and as a root mean square over dates."""
    return float(max(summary["mcse"].iloc[-1], _rms_error(summary)))


def diagnose(
    stars: dict[str, pd.DataFrame],
    drifts: pd.DataFrame,
    settings: TvpVarSettings,
    sample: pd.DataFrame | None = None,
) -> Diagnostics:
    """`stars` has each natural rate's summary by date, and `drifts` that of Q and W, from `pooling`.

    Without `sample`, the data are taken to include a shock like that of 2020.
    """
    by_chain = drifts.filter(like="chain ").T
    needs_high_w = sample is None or _has_outsized_shock(sample, settings)
    report = Diagnostics(warnings=_stuck_chains(by_chain, settings, needs_high_w))
    more = "lower sampler.target_mcse" if settings.sampler.target_mcse else "sampler.draws"
    quality, remedy = {}, f"Raise sampler.burn_in and {more} before publishing."
    for star, summary in stars.items():
        name = STAR_NAMES[star]
        gaps = summary.filter(like="chain ").sub(summary["median"], axis="index")
        by_chain[f"{name}, RMS gap to all chains"] = np.sqrt((gaps**2).mean())
        quality[name] = {
            "R-hat, largest": summary["rhat"].max(),
            "Effective draws, median date": round(summary["ess"].median()),
            "Effective draws, worst date": round(summary["ess"].min()),
            "Monte Carlo error, RMS": _rms_error(summary),
            "Monte Carlo error, largest": summary["mcse"].max(),
            "Monte Carlo error, last date": summary["mcse"].iloc[-1],
        }
        years = settings.checks.last_years
        faults = _too_imprecise(
            name, summary.tail(years * settings.periods_a_year) if years else summary, settings
        )
        report.warnings += [warning("unconverged", fault, remedy, subject=name) for fault in faults]
        if not faults and (earlier := _too_imprecise(name, summary, settings)):
            report.notes.append(
                f"{' '.join(earlier)} That does not apply to the last {counted(years or 0, 'year')}."
            )
    if settings.sampler.target_mcse:
        report.warnings += _missed_target(
            stars["rstar"], settings.sampler.target_mcse, settings.sampler.max_draws
        )
    if settings.sampler.chains == 1:
        report.warnings.append(
            warning(
                "unconverged", "With one chain there is none to compare it with.", "Raise sampler.chains."
            )
        )
    report.tables = {
        "Convergence of the medians": pd.DataFrame(quality).T.rename_axis("Series"),
        "Monte Carlo errors at the last date": _errors_at_last_date(stars),
        "Each chain's medians": by_chain.rename(index=lambda name: name.removeprefix("chain ")).rename_axis(
            "Chain"
        ),
    }
    return report


def _too_imprecise(name: str, summary: pd.DataFrame, settings: TvpVarSettings) -> list[str]:
    """A sentence for each of the checks on R-hat and on the Monte Carlo error that these dates fail."""
    faults, error = [], _rms_error(summary)
    if (rhat := summary["rhat"].max()) > settings.checks.max_rhat:
        faults.append(
            f"The chains disagree about {name}: R-hat reaches {rhat:.3f} in "
            f"{summary['rhat'].idxmax()}, and should be under {settings.checks.max_rhat}."
        )
    if error > settings.checks.max_mcse:
        faults.append(
            f"The chains are too short: another seed would move {name} by about {error * 2**0.5:.2f} points."
        )
    return faults


def _rms_error(summary: pd.DataFrame) -> float:
    return float(np.sqrt((summary["mcse"] ** 2).mean()))


def _errors_at_last_date(stars: dict[str, pd.DataFrame]) -> pd.DataFrame:
    rows = {STAR_NAMES[star]: summary.filter(list(_LAST_ERRORS)).iloc[-1] for star, summary in stars.items()}
    return pd.DataFrame(rows).T.rename(columns=_LAST_ERRORS).rename_axis("Series")


def _missed_target(rstar: pd.DataFrame, target: float, cap: int) -> list[str]:
    if (error := error_to_meet(rstar)) <= target:
        return []
    cause = (
        f"The chains stopped at sampler.max_draws, {cap:,}, with a Monte Carlo error in r* of {error:.3g}. "
        f"sampler.target_mcse asks for {target:g}."
    )
    remedy = f"Raise sampler.max_draws to {cap * (error / target) ** 2:,.0f} or more, or raise the target."
    return [warning("unconverged", cause, remedy, subject="r*")]


def _has_outsized_shock(sample: pd.DataFrame, settings: TvpVarSettings) -> bool:
    """Whether unemployment makes a jump that only a jump in its volatility can explain."""
    if "unemployment" not in settings.variables:
        return False
    changes = sample["unemployment"].diff().abs().iloc[settings.rows_before_estimates :]
    return bool(changes.max() > _OUTSIZED_SHOCK * changes.quantile(0.9))


def _stuck_chains(medians: pd.DataFrame, settings: TvpVarSettings, needs_high_w: bool) -> list[str]:
    """A stuck chain explains large shocks by drifting coefficients, and keeps volatility nearly constant.

    Data without such a shock have a low W of their own. It is then a sign only if other chains differ.
    """
    most, least = settings.checks.max_trace_q, settings.checks.min_unemployment_w
    if least and _W in medians and not needs_high_w:
        least = min(least, float(f"{medians[_W].max() / _FAR_BELOW:.2g}"))
    warnings: list[str] = []
    for chain, row in medians.iterrows():
        signs = ["none of its draws is stable at every date"] if np.isnan(row[TRACE_Q]) else []
        if most and row[TRACE_Q] > most:
            signs.append(f"the trace of Q stays near {row[TRACE_Q]:.2g}, above {most}")
        if least and row.get(_W, least) < least:
            signs.append(f"unemployment's volatility hardly moves (W is {row[_W]:.2g}, below {least})")
        if signs:
            warnings.append(
                warning(
                    "unconverged",
                    f"{chain.capitalize()} looks stuck: {' and '.join(signs)}. That distorts the estimates.",
                    "Run again with a longer sampler.burn_in or another seed.",
                )
            )
    return warnings
