"""Which estimates are older than the others, and why."""

from collections.abc import Iterable

import pandas as pd

from rstar.analysis.headlines import Headline
from rstar.core.labels import listed, when
from rstar.data.sources.catalog import is_source, source


def newest_quarter(found: Iterable[Headline]) -> pd.Period:
    """The quarter that an up-to-date estimate reaches."""
    found = list(found)
    return max(map(_quarter_of_data, [each for each in found if each.concept.is_lasting] or found))


def quarters_behind(headline: Headline, newest: pd.Period) -> int:
    last_whole = (headline.date.asfreq("M", "end") + 1).asfreq("Q") - 1
    return max(0, (newest - last_whole).n)


def warning(headline: Headline, newest: pd.Period) -> str | None:
    """A warning if the model ends before the others and is not meant to."""
    model = headline.model
    if not quarters_behind(headline, newest) or model.declaration.ends_early(model.settings):
        return None
    if any(each.code == "behind" for each in model.diagnostics.findings):
        return None  # The model's own warning names the series and the remedy.
    if names := model.inputs.attrs.get("limited_by"):
        files = listed([source(name).path if is_source(name) else name for name in names])
        advice = f"It is limited by {files}. Download a new vintage once the publisher has added to that."
    elif others := model.settings.pools():
        advice = f"It is limited by whichever of {listed(others)} ends first. Bring that model up to date."
    else:
        advice = "Supply newer data for the source of its inputs that ends first."
    return f"The estimate ends in {when(headline.date)}, while others reach {newest}. {advice}"


def _quarter_of_data(headline: Headline) -> pd.Period:
    """Monthly data run about a quarter ahead of GDP, and a short-run r* is dated a quarter after its data."""
    if not headline.concept.is_lasting:
        return headline.date.asfreq("Q") - 1
    return headline.date if headline.date.freqstr.startswith("Q") else (headline.date - 2).asfreq("Q") - 1
