"""Start values of the parameters, from regressions on the gap between GDP and a rough trend."""

import numpy as np
from scipy.optimize import least_squares

from rstar.lw.sample import PRESAMPLE, Sample
from rstar.lw.state_space import Stage
from rstar.lw.trends import kinked_trend


def start_values(stage: Stage) -> np.ndarray:
    """The official start of the stage's free parameters, moved inside their bounds."""
    sample = stage.sample
    rough = sample.output - kinked_trend(sample.output, sample.specification.trend_kinks)
    gaps = np.array([rough[PRESAMPLE - lag : len(rough) - lag] for lag in range(3)])
    covid = np.array([sample.x[f"d{lag}"] for lag in range(3)])

    values = _output_equation(stage, gaps, covid)
    values |= _phillips_curve(sample, gaps[1] - values["phi"] * covid[1])
    values |= {"g": 0.85, "a5": -values["a3"], "c": 1.0, "sigma4": 0.7 if stage.number == 3 else 0.5}
    values |= {window.name: window.initial for window in sample.windows}
    return np.clip([values[name] for name in stage.free], *stage.bounds())


def _output_equation(stage: Stage, gaps: np.ndarray, covid: np.ndarray) -> dict[str, float]:
    names = ["a1", "a2", *(["a3", "a4"] if stage.number > 1 else []), *({"phi"} & {*stage.free})]
    given = {"a3": 0.0, "a4": 0.0, "phi": stage.fixed.get("phi", 0.0)}

    def residuals(values: np.ndarray) -> np.ndarray:
        p = given | dict(zip(names, values, strict=True))
        gap = gaps - p["phi"] * covid
        return gap[0] - p["a1"] * gap[1] - p["a2"] * gap[2] - p["a3"] * stage.sample.x["real_rate"] - p["a4"]

    fit = least_squares(residuals, np.zeros(len(names)), method="lm", xtol=1e-12, ftol=1e-12)
    return given | dict(zip(names, fit.x, strict=True)) | {"sigma1": _standard_error(fit.fun, len(names))}


def _phillips_curve(sample: Sample, lagged_gap: np.ndarray) -> dict[str, float]:
    x, inflation = sample.x, sample.observed[:, 1]
    design = np.column_stack([x["pi1"], x["pi2_4"], lagged_gap, x["oil"], x["imports"], x["pi5_8"]])
    slopes, _, rank, _ = np.linalg.lstsq(design, inflation)
    values = dict(zip(("b1", "b2", "b3", "b4", "b5"), slopes, strict=False))
    return values | {"sigma2": _standard_error(inflation - design @ slopes, int(rank))}


def _standard_error(residuals: np.ndarray, coefficients: int) -> float:
    return float(np.sqrt(residuals @ residuals / (len(residuals) - coefficients)))
