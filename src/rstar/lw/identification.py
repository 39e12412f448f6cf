"""Whether the data determine r*. The likelihood has a maximum even when they do not."""

import numpy as np

from rstar.errors import EstimationError
from rstar.findings import warning
from rstar.lw.fit import Fit
from rstar.lw.kalman import run_filter
from rstar.lw.sample import Sample
from rstar.lw.scores import at_maximum, scores

REMEDY = "use the model hlw_bayes, whose priors supply what the data lack (rstar estimate hlw_bayes FILE)"


def check_identified(sample: Sample, fit: Fit) -> list[str]:
    """Raise if this stage shows that r* is not identified. With `allow_unidentified`, return the warning."""
    if fit.stage == 1 and "sigma4" in fit.collapsed():
        cause = "stage 1 makes potential output a straight line, which says nothing about λg"
    elif fit.stage != 3 or not (cause := _why_not_identified(sample, fit)):
        return []
    finding = f"r* is not identified by these data: {cause}. Instead, {REMEDY}."
    if not sample.settings.allow_unidentified:
        raise EstimationError(f"{finding} To see this estimate anyway, set allow_unidentified: true.")
    return [
        warning("unidentified", f"{finding} This estimate is shown only because allow_unidentified is set.")
    ]


def _why_not_identified(sample: Sample, stage3: Fit) -> str:
    """Two conditions, each at one standard error.

    r* is the IS curve's intercept divided by a₃. By Fieller's theorem, such a ratio has no bounded
    confidence interval unless the divisor's interval excludes zero. And given all parameters, the band
    of r* must be narrower than the range of the real rate, which is known without any model.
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
        )

    filtered = run_filter(stage.data, stage.system(theta, initial))
    weights = np.zeros(stage.size)
    weights[[stage.g, stage.z]] = 4 * p["c"], 1
    learned = (weights @ filtered.gains[-1, -1]) ** 2 / filtered.variances[-1, -1]
    error = np.sqrt(max(weights @ filtered.covariances[-1, -1] @ weights - learned, 0))
    if 2 * error > np.ptp(rates := sample.x["real_rate"]):
        return (
            f"its latest value is uncertain by ±{error:.1f} points even if the parameters are right, which "
            f"is wider than the whole range of the real rate, {rates.min():.1f} to {rates.max():.1f}"
        )
    return ""
