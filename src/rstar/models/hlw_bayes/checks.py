"""Whether the chains can be trusted, and how much r* owes to the priors, in figures and in plain words."""

import numpy as np
import pandas as pd

from rstar.core.diagnostics import Diagnostics
from rstar.core.findings import warning
from rstar.models.hlw_bayes.anchor import LOOK_AHEAD
from rstar.models.hlw_bayes.pooling import PooledChains
from rstar.models.hlw_bayes.states import SIDES
from rstar.models.lw.identification import TEN_YEARS, far_from_the_real_rate
from rstar.models.lw.sample import SHORTEST, Sample
from rstar.settings.hlw_bayes import BayesChecks, BayesSettings

OWN_ESTIMATOR = (
    "This is rstar's own estimator: the Holston-Laubach-Williams model with rstar's priors. It is not the "
    "New York Fed's, and its r* can differ from the New York Fed's by more than a point."
)
_ANCHORED = (
    "An anchor draws r* towards the real rate, so it says less about the stance of policy, and the bands "
    "assume that the anchor is right.",
    f"The anchor's weight in each quarter looks {LOOK_AHEAD} quarters ahead, at the size of the real rate's "
    "changes. So a one-sided estimate is not what could have been known at the time.",
)
START_CHANGE = "Change in the latest r* without the first ten years"
"""The title of a fact in the diagnostics."""
_LONGER = "Raise sampler.burn_in and sampler.draws before publishing."
_BARELY_NARROWED = 0.8


def diagnose(
    fit: PooledChains, loose: PooledChains | None, parameters: pd.DataFrame, settings: BayesSettings
) -> Diagnostics:
    sample, checks = fit.sample, settings.checks
    report = Diagnostics(
        list(sample.warnings), [OWN_ESTIMATOR, *_ANCHORED * settings.anchored, *sample.notes]
    )
    report.facts = {
        "Sample": f"{sample.dates[0]} to {sample.dates[-1]}",
        "Chains": fit.chains,
        "Draws kept": len(fit.draws),
        "Probability inside the bands": f"{settings.band:.0%}",
    }
    quality = {"As set": _quality(fit)}
    report.warnings += _chain_warnings(fit, checks, "The chains") + _rstar_warnings(fit, checks)
    for name, row in parameters[parameters["shift"].abs() > checks.max_prior_shift].iterrows():
        report.warnings.append(
            warning(
                "doubtful_data",
                f"The data conflict with the prior of {name} ({row['prior']}): its estimate, "
                f"{row['estimate']:.3g}, is {abs(row['shift']):.1f} prior standard deviations away.",
                f"Check the units of the inputs, or change priors.{fit.marginals[name].key}.",
            )
        )
    if unmoved := list(parameters.index[parameters["sd_ratio"] > _BARELY_NARROWED]):
        report.notes.append(
            f"The data say little about {', '.join(unmoved)}: they narrow the prior by less than "
            f"{1 - _BARELY_NARROWED:.0%}."
        )
    if loose:
        quality["Looser"] = _quality(loose)
        report.warnings += _chain_warnings(
            loose, checks, "The chains for the looser priors", settings.looser.factor
        )
        _compare(fit, loose, settings, report)
    report.tables["Convergence"] = pd.DataFrame.from_dict(quality, orient="index").rename_axis("Priors")
    return report


def report_start_change(
    sample: Sample, change: float | None, checks: BayesChecks, report: Diagnostics
) -> None:
    dates = sample.dates
    if change is None:
        report.notes.append(
            "The sample is too short to show how far r* moves when the first ten years are dropped: it has "
            f"{len(dates)} quarters, and that check needs {TEN_YEARS + SHORTEST}."
        )
        return
    report.facts[START_CHANGE] = change
    sentence = (
        f"When the first ten years are dropped, so that the sample starts in {dates[TEN_YEARS]}, r* in "
        f"{dates[-1]} moves by {change:+.2f} at the posterior mode."
    )
    if abs(change) > checks.max_start_change:
        report.warnings.append(
            warning("fragile", f"r* depends heavily on where the sample starts. {sentence}")
        )
    else:
        report.notes.append(sentence)


def _rhats(fit: PooledChains) -> pd.Series:
    """A chain that never moved has no R-hat, which is as bad as an infinite one."""
    of_rstar = fit.convergence.filter(like="_rhat").max(axis=None, skipna=False)
    return pd.Series({**fit.mixing["rhat"], "r*": of_rstar}).fillna(np.inf)


def _monte_carlo_error(fit: PooledChains) -> float:
    """Of r*, as a root mean square over dates, on the side where it is larger."""
    return float(np.sqrt((fit.convergence.filter(like="_mcse") ** 2).mean().max()))


def _quality(fit: PooledChains) -> dict[str, float]:
    return {
        "R-hat, largest": _rhats(fit).max(),
        "Effective draws, worst parameter": fit.mixing["ess"].min().round(),
        "Monte Carlo error of r*, RMS": _monte_carlo_error(fit),
        "Monte Carlo error of r*, last date": fit.convergence["rstar_one_sided_mcse"].iloc[-1],
        "Divergent draws": fit.divergent,
    }


def have_mixed(fit: PooledChains, checks: BayesChecks, leeway: float) -> bool:
    # The parameters come first, since r* takes a pass of the smoother for each draw.
    has_enough_draws = fit.mixing["ess"].min() >= checks.min_ess / leeway
    return has_enough_draws and not _convergence_problems(fit, checks, leeway)


def _convergence_problems(fit: PooledChains, checks: BayesChecks, leeway: float) -> list[str]:
    """The second fit has fewer draws of a wider posterior, so each limit is `leeway` times as wide for it."""
    rhats, ess, error = _rhats(fit), fit.mixing["ess"], _monte_carlo_error(fit)
    max_rhat, min_ess = 1 + leeway * (checks.max_rhat - 1), checks.min_ess / leeway
    reasons = []
    if rhats.max() > max_rhat:
        reasons.append(f"R-hat is {rhats.max():.3f} for {rhats.idxmax()}, and should be under {max_rhat:g}")
    if ess.min() < min_ess:
        reasons.append(f"{ess.idxmin()} has {ess.min():.0f} effective draws, and needs {min_ess:g}")
    if error > leeway * checks.max_mcse:
        reasons.append(f"another seed would move r* by about {error * 2**0.5:.2f} points")
    return reasons


def _chain_warnings(fit: PooledChains, checks: BayesChecks, chains: str, leeway: float = 1) -> list[str]:
    warnings: list[str] = []
    if reasons := _convergence_problems(fit, checks, leeway):
        message = f"{chains} have not converged: {'; '.join(reasons)}."
        warnings.append(warning("unconverged", message, _LONGER))
    if fit.divergent > checks.max_divergent * len(fit.draws):
        warnings.append(
            warning(
                "unconverged",
                f"{chains} may miss part of the posterior: {fit.divergent} of {len(fit.draws)} draws "
                "are divergent.",
                "Raise sampler.target_acceptance.",
            )
        )
    return warnings


def _rstar_warnings(fit: PooledChains, checks: BayesChecks) -> list[str]:
    """Priors always give a number, so say when it is of no use or hard to believe."""
    rstar, rates = fit.states["rstar_one_sided"], fit.sample.x["real_rate"]
    warnings: list[str] = []
    mean, sd, date = rstar.mean()[-1], rstar.sd()[-1], fit.sample.dates[-1]
    if sd > checks.max_standard_error:
        warnings.append(
            warning(
                "unidentified",
                f"r* in {date} is uncertain by ±{sd:.1f} points, so neither the data nor the priors "
                "determine it.",
                "Check the units of the inputs, or tighten priors.minus_a3 and priors.sigma_z.",
            )
        )
    if not rates.min() - sd < mean < rates.max() + sd:
        warnings.append(
            warning(
                "unidentified",
                f"r* in {date} is {mean:.1f} ± {sd:.1f}, outside the whole range of the real rate, "
                f"{rates.min():.1f} to {rates.max():.1f}.",
                "Check the units of the inputs, and initial.z_mean.",
            )
        )
    elif distance := far_from_the_real_rate(fit.sample, mean):
        warnings.append(warning("unidentified", f"r* is hard to believe: {distance}."))
    return warnings


def _compare(fit: PooledChains, loose: PooledChains, settings: BayesSettings, report: Diagnostics) -> None:
    for side in SIDES:
        change = loose.states[f"rstar_{side}"].mean() - fit.states[f"rstar_{side}"].mean()
        title = f"Change in {side.replace('_', '-')} r* with looser priors, RMS"
        report.facts[title] = float(np.sqrt((change**2).mean()))
    before, after = (each.states["rstar_one_sided"].mean()[-1] for each in (fit, loose))
    sentence = (
        f"With priors {settings.looser.factor:g} times as wide for {', '.join(settings.looser.priors)}, "
        f"r* in {fit.sample.dates[-1]} moves by {after - before:+.2f}, to {after:.2f}."
    )
    if abs(after - before) > settings.checks.max_looser_change:
        report.warnings.append(warning("fragile", f"r* depends heavily on the priors. {sentence}"))
    else:
        report.notes.append(sentence)
