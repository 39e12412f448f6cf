import numpy as np
import pandas as pd

from rstar.models.bluebook.small import SmallModel


def simulated_economy():
    """Data simulated from about the memo's small model, with a policy rule and a constant R*MR."""
    c, rng = SmallModel.printed(), np.random.default_rng(2004)
    dates = pd.period_range("1960Q1", "2025Q4", freq="Q", name="date")
    x, s, b, q, g, r = (np.full(len(dates), level) for level in (0.0, -2.0, 4.5, 3.4, 3.0, 2.0))
    target = np.where(dates.year < 1990, -2.0, -3.0)
    for t in range(6, len(dates)):
        e = rng.normal(size=6) * [0.7, 0.5, 0.4, 0.55, 0.05, 0.8]
        fiscal = c["a4"] * s[t - 4 : t].mean()
        x[t] = (
            c["a0"]
            + c["a1"] * x[t - 1]
            + c["a2"] * (b[t - 1] - g[t - 1])
            + c["a3"] * q[t - 1]
            + fiscal
            + e[0]
        )
        s[t] = (
            c["f1"] * target[t - 1]
            + c["f2"] * s[t - 1]
            + c["f3"] * s[t - 2]
            + c["f4"] * s[t - 6 : t - 2].mean()
        )
        s[t] += e[1]
        r[t] = 0.25 + 0.9 * r[t - 1] + 0.05 * x[t] + e[5]
        b[t] = c["h0"] + c["h1"] * b[t - 1] + c["h2"] * r[t] + c["h3"] * 2.5 + c["h4"] * x[t - 1] + e[2]
        q[t], g[t] = c["e0"] + c["e1"] * q[t - 1] + e[3], g[t - 1] + e[4]
    columns = [
        "output_gap",
        "real_rate",
        "real_bond_rate",
        "potential_growth",
        "equity_premium",
        "surplus",
        "surplus_target",
        "core_inflation",
    ]
    return pd.DataFrame(dict(zip(columns, [x, r, b, g, q, s, target, 2.0], strict=True)), dates)
