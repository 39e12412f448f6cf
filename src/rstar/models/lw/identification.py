"""Whether the data determine r*. The likelihood has a maximum even when they do not."""

import numpy as np

from rstar.core.errors import EstimationError
from rstar.core.findings import warning
from rstar.models.lw.fit import Fit, trends
from rstar.models.lw.fitted_model import at_maximum, scores
from rstar.models.lw.kalman import run_filter
from rstar.models.lw.sample import Sample
from rstar.models.lw.state_space import Stage

TEN_YEARS = 40
SEE_ANYWAY = "To see this estimate anyway, set allow_unidentified: true."
REMEDY = "The model hlw_anchored, whose priors supply what the data lack, may help, but has not been tried."
# In percentage points. docs/methods/lw.md says how near the New York Fed's own samples come.
_LARGEST_ERROR = 5
_FARTHEST_LATEST = 5
_FARTHEST_MEAN = 3
_STEP = 1e-6


def no_estimate(cause: str, hint: str = "") -> EstimationError:
    """The error contains a `Finding`, so that a caller can replace its remedy with one that it has tried."""
    return EstimationError(warning("unidentified", cause, f"{REMEDY} {hint}".strip()))


def check_identified(sample: Sample, fit: Fit) -> list[str]:
    """Raise if this stage shows that r* is not identified. With `allow_unidentified`, return the warning."""
    if fit.stage == 1 and "sigma4" in fit.collapsed():
        cause = "stage 1 makes potential output a straight line, which says nothing about λg"
    elif fit.stage != 3:
        return []
    else:
        cause, wide = _why_uncertain(sample, fit)
        # An imposed λz sets the width of the band, which then says nothing against the data.
        if sample.settings.lambda_z is None and not cause:
            cause = wide
        cause = cause or _why_implausible(sample, fit)
        if not cause:
            return [warning("fragile", f"With this lambda_z, r* is very imprecise: {wide}.")] if wide else []
    finding = f"r* is not identified by these data: {cause}."
    if not sample.settings.allow_unidentified:
        raise no_estimate(finding, SEE_ANYWAY)
    shown = "This estimate is shown only because allow_unidentified is set."
    return [warning("unidentified", f"{finding} {shown}", REMEDY)]


def far_from_the_real_rate(sample: Sample, latest: float) -> str:
    """Why `latest` is too far from the real rate of the last ten years to be r*, or an empty string."""
    recent = sample.x["real_rate"][-TEN_YEARS:].mean()
    if abs(latest - recent) <= _FARTHEST_LATEST:
        return ""
    return (
        f"its latest value is {latest:.1f}, where the real rate of the last ten years averages {recent:.1f}"
    )


def _why_uncertain(sample: Sample, stage3: Fit) -> tuple[str, str]:
    """The reason why r* has no usable band, and the reason why its band is too wide. Either may be empty.

    r* is the IS curve's intercept divided by a₃. By Fieller's theorem, such a ratio has no bounded
    confidence interval unless the divisor's interval excludes zero. Given all parameters, the band of r*
    must be narrower than the range of the real rate, which is known without any model. And with the
    parameters' errors, by the delta method, it must be narrow enough to say something about policy.
    """
    stage, theta, initial = at_maximum(sample, stage3)
    p, by_quarter, place = stage3.parameters, scores(stage, theta, initial), stage.free.index("a3")
    # Partialling out gives a₃'s entry of (D′D)⁻¹ even where φ or a κ rests on one quarter.
    own, others = by_quarter[place], np.delete(by_quarter, place, axis=0).T
    precision = np.linalg.norm(own - others @ np.linalg.lstsq(others, own)[0])
    if (t_statistic := p["a3"] * precision) > -1:
        return (
            f"they show no effect of the real rate on output (a3 = {p['a3']:.4f}, "
            f"t-statistic {t_statistic:.2f}), and r* is found by dividing by that effect"
        ), ""

    # φ and the κ are taken as known: in a sample that ends in 2020Q1, φ has no finite error.
    lasting = [name != "phi" and not name.startswith("kappa") for name in stage.free]
    steps = _STEP * np.eye(len(theta))[lasting]
    (latest, *moved), (error, *_) = _latest_rstar(stage, np.vstack([theta, theta + steps]), initial).T
    if 2 * error > np.ptp(rates := sample.x["real_rate"]):
        return (
            f"its latest value is uncertain by ±{error:.1f} points even if the parameters are right, which "
            f"is wider than the whole range of the real rate, {rates.min():.1f} to {rates.max():.1f}"
        ), ""
    # With slopes s, the shortest x that solves D′x = s has |x|² = s′(D′D)⁻¹s.
    slopes = (np.array(moved) - latest) / _STEP
    error = np.hypot(error, np.linalg.norm(np.linalg.lstsq(by_quarter[lasting], slopes)[0]))
    if error > _LARGEST_ERROR:
        return "", (
            f"its latest value, {latest:.1f}, is uncertain by ±{error:.1f} points, and the limit is "
            f"±{_LARGEST_ERROR}"
        )
    return "", ""


def _latest_rstar(stage: Stage, thetas: np.ndarray, initial: np.ndarray) -> np.ndarray:
    """For each row of parameters, the filter's last r* and its standard deviation."""
    found, weights = [], np.zeros(stage.size)
    for theta in thetas:
        filtered = run_filter(stage.data, stage.system(theta, initial))
        weights[[stage.g, stage.z]] = 4 * (stage.fixed | dict(zip(stage.free, theta, strict=True)))["c"], 1
        reduction = (weights @ filtered.gains[-1, -1]) ** 2 / filtered.variances[-1, -1]
        variance = weights @ filtered.covariances[-1, -1] @ weights - reduction
        found.append((weights @ filtered.means[-1, -1], np.sqrt(max(variance, 0))))
    return np.array(found)


def _why_implausible(sample: Sample, stage3: Fit) -> str:
    """The gap closes only where the real rate is at r*, so over decades the two have about the same mean."""
    rstar = trends(stage3.smoothed, stage3.parameters["c"])["rstar"].mean()
    rate = sample.x["real_rate"].mean()
    if abs(rstar - rate) > _FARTHEST_MEAN:
        return f"it averages {rstar:.1f} over the whole sample, where the real rate averages {rate:.1f}"
    return far_from_the_real_rate(sample, stage3.latest_rstar())
