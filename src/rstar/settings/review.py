"""The thresholds of the review. docs/methods/review.md says how they were set."""

from pydantic import PositiveFloat, PositiveInt

from rstar.settings.base import Section


class ReviewSettings(Section):
    """When a run is held. Null switches a check off. The brief notes that, and any looser threshold."""

    strict: bool = False
    """End a held run with status 3."""
    late: PositiveInt | None = 5
    """Hold if the vintage's date is this many months or more after a headline model's last period."""
    gdp_revision: PositiveFloat | None = 0.75
    """The most that a past quarter's change in GDP may differ from the baseline's, in percent."""
    price_revision: PositiveFloat | None = 0.45
    """The same for a past month's or quarter's change in prices."""
    rate_revision: PositiveFloat | None = 0.1
    """The same for a past policy rate, in points."""
    unemployment_revision: PositiveFloat | None = 0.35
    """The same for a past unemployment rate, in points."""
    gdp_surprise: PositiveFloat | None = 1.75
    """The largest forecast error for a new quarter's GDP, in standard deviations."""
    price_surprise: PositiveFloat | None = 2.5
    """The same for inflation."""
    gdp_step: PositiveFloat | None = 1.15
    """Where no headline model forecasts GDP: the most that a new quarter's change may differ from the median
    of the twelve before, in percent."""
    price_step: PositiveFloat | None = 0.5
    """The most that a new month's change in prices may differ from the median of the twelve before."""
    rate_step: PositiveFloat | None = 0.97
    """The most that the policy rate may move in a new month, in points."""
    unemployment_step: PositiveFloat | None = 0.55
    """The same for the unemployment rate."""
    gdp_spike: PositiveFloat | None = 2.0
    """The most that GDP may leave its path for one quarter and come straight back, in percent."""
    price_spike: PositiveFloat | None = 0.75
    """The same for a month's prices."""
    rate_spike: PositiveFloat | None = 0.25
    """The same for a month's policy rate, in points."""
    unemployment_spike: PositiveFloat | None = 0.45
    """The same for a month's unemployment rate, in points."""
    restated: PositiveFloat | None = 0.25
    """The most that one-sided r* for the previous edition's last quarter may move, in points."""
    publisher: PositiveFloat | None = 0.5
    """With no previous edition: the largest gap from the published r* or u*, by the comparison's measure."""
    moved: PositiveFloat | None = 0.3
    """Warn if the latest r* is further than this from the previous edition's, in points."""
    potential_step: PositiveFloat | None = 0.25
    """Warn if potential GDP growth differs by more than this from the quarter before, in percent."""
    ustar_step: PositiveFloat | None = 0.1
    """Warn if a rule's noncyclical rate of unemployment moves by more than this in a quarter, in points."""
    gap_revision: PositiveFloat | None = 1.0
    """Warn if a rule's gap for a recent quarter differs from the previous edition's by more than this."""
    measure_step: PositiveFloat | None = 0.5
    """Warn if an outside measure, or a series behind it, moves by more than this between two values."""
    measure_revision: PositiveFloat | None = 0.5
    """Warn if a recent value of an estimated outside measure is revised by more than this, in points."""
    measure_distance: PositiveFloat | None = 2.5
    """Warn if an outside measure is further than this from the headline range, in points."""
