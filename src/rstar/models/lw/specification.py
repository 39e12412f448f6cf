"""How the four published models differ. The procedure is the same for all."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Specification:
    inflation_lags: int = 8
    """Eight lags come with relative oil and import prices, four without."""
    trend_kinks: tuple[int, ...] = (56, 142)
    """Where the rough trend of GDP bends, in quarters from a year before the sample: 1974Q1 and 1995Q3."""
    covid_terms: bool = True
    lagged_trends: bool = False
    """The states hold last quarter's g and z."""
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
