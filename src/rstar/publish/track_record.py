"""The track record in words, and its scores as the terminal and the report show them."""

import pandas as pd

from rstar.core.labels import number, quoted, span
from rstar.core.text import counted, listed
from rstar.settings.track_record import YEARS_AHEAD

_SIGNIFICANCE = 0.05
_ERRORS = {
    "rms_revision": "RMS revision",
    "rmse_five_years": "RMSE, 5 years on",
    "rmse_years_3_to_7": "RMSE, years 3 to 7",
}
CAVEATS = (
    "A revision is today's two-sided estimate less the first estimate. Each RMSE compares the first estimate "
    "with the real policy rate: five years later, or on average from three to seven years later. Coverage "
    "is the share of the first bands that contain today's estimate. It overstates how reliable the bands "
    "are, because today's estimate is not the truth. The first estimates use today's revised data, and "
    "settings that were chosen with hindsight."
)


def shown_scores(scores: pd.DataFrame) -> pd.DataFrame:
    """The scores as text, in the order of the config, which is not a ranking."""

    def text(column: str, form: str = "") -> list[str]:
        return ["" if pd.isna(x) else format(x, form) if form else number(x) for x in scores[column]]

    columns = {"Origins": text("origins", "d")} | {title: text(name) for name, title in _ERRORS.items()}
    return pd.DataFrame(columns | {"Coverage": text("coverage", ".0%")}, list(scores["title"]))


def sentences(scores: pd.DataFrame) -> list[str]:
    """What the scores show. Every statement is worked out from them."""
    models = scores[(scores["kind"] == "model") & (scores["origins"] > 0)]
    if models.empty:
        return ["No model has a first estimate."]
    said, origins = [], int(models["origins"].max())
    if len(revisions := models["rms_revision"].dropna()):
        sizes = span(revisions.min(), revisions.max())
        said.append(f"First estimates have since been revised by {sizes} points, as a root mean square.")
    said += _against_the_current_rate(models)
    windows = counted(max(1, origins // YEARS_AHEAD), "independent five-year window")
    said.append(f"The record does not rank the models, because it has only {windows}.")
    return said


def _against_the_current_rate(models: pd.DataFrame) -> list[str]:
    tested, subject = models.dropna(subset="p_value"), "the real rate five years on"
    if tested.empty:
        return [f"There are too few origins to test whether a model forecasts {subject}."]
    differs, is_lower = tested["p_value"] < _SIGNIFICANCE, tested["excess_squared_error"] < 0
    better, worse = (
        listed([*map(quoted, tested["title"][differs & side])]) for side in (is_lower, ~is_lower)
    )
    if better:
        said = [f"The current real rate forecasts {subject} significantly worse than {better}."]
    else:
        said = [f"No model forecasts {subject} better than the current real rate by a significant margin."]
    if worse:
        said.append(f"The current real rate forecasts it significantly better than {worse}.")
    return said
