"""The thresholds of the review. docs/methods/review.md says how they were set."""

from pydantic import PositiveFloat, PositiveInt

from rstar.settings.base import Section


class ReviewSettings(Section):
    """The thresholds at which the review holds a run or warns. Null switches a check off. The brief notes any
    check that is switched off or loosened. The baseline is the previous edition or, without one, the New York
    Fed's input sheet."""

    strict: bool = False
    """If true, a held run ends with exit status 3, as with `--strict`."""
    late: PositiveInt | None = 5
    """Hold the run if the vintage's date is this many months or more after a headline model's last period."""
    gdp_revision: PositiveFloat | None = 0.75
    """Hold the run if a past quarter's change in GDP differs from the baseline's by more than this, in
    percent."""
    price_revision: PositiveFloat | None = 0.45
    """Hold the run if a past month's or quarter's change in prices differs from the baseline's by more than
    this, in percent."""
    rate_revision: PositiveFloat | None = 0.1
    """Hold the run if a past policy rate differs from the baseline's by more than this many points."""
    unemployment_revision: PositiveFloat | None = 0.35
    """Hold the run if a past unemployment rate differs from the baseline's by more than this many points."""
    gdp_surprise: PositiveFloat | None = 1.75
    """Hold the run if a new quarter's GDP is more than this many standard deviations from the model's
    forecast."""
    price_surprise: PositiveFloat | None = 2.5
    """Hold the run if a new quarter's inflation is more than this many standard deviations from the model's
    forecast."""
    gdp_step: PositiveFloat | None = 1.15
    """Hold the run if a new quarter's change in GDP differs by more than this from the median of the twelve
    changes before, in percent. This applies only if no headline model forecasts GDP."""
    price_step: PositiveFloat | None = 0.5
    """Hold the run if a new month's change in prices differs by more than this from the median of the twelve
    changes before, in percent."""
    rate_step: PositiveFloat | None = 0.97
    """Hold the run if the policy rate moves by more than this many points in a new month."""
    unemployment_step: PositiveFloat | None = 0.55
    """Hold the run if the unemployment rate moves by more than this many points in a new month."""
    gdp_spike: PositiveFloat | None = 2.0
    """Hold the run if GDP jumps by more than this in one quarter and comes straight back, in percent."""
    price_spike: PositiveFloat | None = 0.75
    """Hold the run if prices jump by more than this in one month and come straight back, in percent."""
    rate_spike: PositiveFloat | None = 0.25
    """Hold the run if the policy rate jumps by more than this many points in one month and comes straight
    back."""
    unemployment_spike: PositiveFloat | None = 0.45
    """Hold the run if the unemployment rate jumps by more than this many points in one month and comes
    straight back."""
    restated: PositiveFloat | None = 0.25
    """Hold the run if one-sided r* for the previous edition's last quarter is revised by more than this many
    points."""
    publisher: PositiveFloat | None = 0.5
    """If there is no previous edition, hold the run if r* or u* is more than this many points from the
    published series. The gap is measured as `comparisons.<name>.measure` says."""
    moved: PositiveFloat | None = 0.3
    """Warn if the latest r* is more than this many points from the previous edition's."""
    potential_step: PositiveFloat | None = 0.25
    """Warn if the growth of potential GDP differs by more than this from that of the quarter before, in
    percent."""
    ustar_step: PositiveFloat | None = 0.1
    """Warn if a rule's noncyclical rate of unemployment moves by more than this in a quarter, in points."""
    gap_revision: PositiveFloat | None = 1.0
    """Warn if a policy rule's gap for a recent quarter differs from the previous edition's by more than this
    many points."""
    measure_step: PositiveFloat | None = 0.5
    """Warn if an outside measure, or a series behind it, moves by more than this many points from one value
    to the next."""
    measure_revision: PositiveFloat | None = 0.5
    """Warn if a recent value of an estimated outside measure is revised by more than this, in points."""
    measure_distance: PositiveFloat | None = 2.5
    """Warn if an outside measure is further than this from the headline range, in points."""
