"""How the four published models differ, and what their parameters mean. All four share one procedure."""

from collections.abc import Iterable
from dataclasses import dataclass

PARAMETER_DESCRIPTIONS = {
    "a1": "Output gap on its first lag",
    "a2": "Output gap on its second lag",
    "a3": "Output gap on the real rate less r* (IS slope)",
    "a4": "Intercept of the IS curve in stage 2",
    "a5": "Output gap on trend growth in stage 2",
    "b1": "Inflation on its first lag",
    "b2": "Inflation on its lags 2 to 4",
    "b3": "Inflation on the output gap (Phillips slope)",
    "b4": "Inflation on relative oil prices",
    "b5": "Inflation on relative import prices",
    "c": "r* on trend growth",
    "g": "Trend growth a quarter in stage 1",
    "sigma1": "Size of shocks to the output gap",
    "sigma2": "Size of shocks to inflation",
    "sigma4": "Size of shocks to potential output",
    "rho": "Persistence of the real rate's distance from r*",
    "sigma5": "Size of shocks to that distance, relative to changes in the real rate",
    "phi": "Potential output on the COVID indicator",
    "log_likelihood": "Log-likelihood at the maximum",
    "lambda_g": "Shocks to trend growth relative to potential output",
    "lambda_z": "Effect of shocks to z relative to shocks to the gap",
    "sigma_g": "Size of shocks to trend growth, at an annual rate",
    "sigma_z": "Size of shocks to z, the other determinants of r*",
    "sigma_rstar": "Size of shocks to r*",
}


@dataclass(frozen=True)
class Specification:
    inflation_lags: int = 8
    """Eight lags come with relative oil and import prices, four without."""
    trend_kinks: tuple[int, ...] = (56, 142)
    """Where the rough trend of GDP bends, in quarters from a year before the sample: 1974Q1 and 1995Q3."""
    covid_terms: bool = True
    lagged_trends: bool = False
    """The states contain last quarter's g and z."""
    least_squares_start: bool = False
    """The initial state is from least squares in stages 1 and 2, and from the rough trend in stage 3."""
    detrends_stage1: bool = False
    """Stage 1 takes g·t out of output, which shifts the lags in its initial state by g and 2g."""
    bounds_b3_in_stage1: bool = True
    rival_b3_starts: tuple[float, ...] = (0.2,)
    """Where stage 1 also starts, to find the maximum that the official programs find."""
    c: float | None = None
    """The coefficient of trend growth in r*, if it is not estimated."""
    rejects_draws: bool = True
    """The Monte Carlo discards parameters that break the bounds."""

    @property
    def columns(self) -> tuple[str, ...]:
        """Input columns that the model cannot do without."""
        return "log_gdp", "inflation", "expected_inflation", "interest_rate"

    @property
    def optional_columns(self) -> tuple[str, ...]:
        """Input columns whose terms are dropped when they are absent."""
        prices = ("oil_inflation", "import_inflation") if self.inflation_lags == 8 else ()
        return (*prices, "covid") if self.covid_terms else prices


SPECIFICATIONS = {
    "lw2023": Specification(),
    "lw2003": Specification(
        covid_terms=False,
        lagged_trends=True,
        least_squares_start=True,
        bounds_b3_in_stage1=False,
        rejects_draws=False,
    ),
    "hlw2023": Specification(inflation_lags=4, trend_kinks=(), detrends_stage1=True),
    "hlw2017": Specification(
        inflation_lags=4,
        trend_kinks=(),
        covid_terms=False,
        lagged_trends=True,
        detrends_stage1=True,
        rival_b3_starts=(),
        c=1.0,
    ),
}


def describe_parameters(names: Iterable[str]) -> dict[str, str]:
    """A short description of each parameter, including the κ, whose names come from the settings."""
    return {name: PARAMETER_DESCRIPTIONS.get(name) or _kappa(name) for name in names}


def _kappa(name: str) -> str:
    return f"Scale of shocks in the window {name.removeprefix('kappa_')}" if name.startswith("kappa_") else ""
