"""Start values of the parameters, from regressions on the gap between GDP and a rough trend."""

from collections.abc import Callable

import numpy as np

from rstar.models.lw.initial_state import kinked_trend
from rstar.models.lw.sample import PRESAMPLE, Sample
from rstar.models.lw.state_space import Stage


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

    values = _gauss_newton(residuals, np.zeros(len(names)))
    sigma1 = _standard_error(residuals(values), len(names))
    return given | dict(zip(names, values, strict=True)) | {"sigma1": sigma1}


def _gauss_newton(residuals: Callable[[np.ndarray], np.ndarray], values: np.ndarray) -> np.ndarray:
    """Least squares with the steps and the early stop of R's `nls`.

    Which maximum stage 1 reaches can turn on the seventh digit of its start, so converging further
    would lose published estimates.
    """
    left, length = residuals(values), 1.0
    for _ in range(50):
        # The residuals are linear in each parameter alone, so a unit step gives the derivative.
        jacobian = np.column_stack([residuals(values + unit) - left for unit in np.eye(len(values))])
        step = -np.linalg.lstsq(jacobian, left)[0]
        if np.linalg.norm(jacobian @ step) <= 1e-5 * np.linalg.norm(left + jacobian @ step):
            break
        while np.linalg.norm(residuals(values + length * step)) > np.linalg.norm(left):
            length /= 2
        values = values + length * step
        left, length = residuals(values), min(2 * length, 1.0)
    return values


def _phillips_curve(sample: Sample, lagged_gap: np.ndarray) -> dict[str, float]:
    x, inflation = sample.x, sample.observed[:, 1]
    design = np.column_stack([x["pi1"], x["pi2_4"], lagged_gap, x["oil"], x["imports"], x["pi5_8"]])
    slopes, _, rank, _ = np.linalg.lstsq(design, inflation)
    values = dict(zip(("b1", "b2", "b3", "b4", "b5"), slopes, strict=False))
    return values | {"sigma2": _standard_error(inflation - design @ slopes, int(rank))}


def _standard_error(residuals: np.ndarray, coefficients: int) -> float:
    return float(np.sqrt(residuals @ residuals / (len(residuals) - coefficients)))
